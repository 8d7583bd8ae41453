import { parseDocument, Parser, type Handler } from 'htmlparser2';
import type { Localised } from '../../catalogue/model';
import { EntryFault } from '../problems';
import { oneLine } from '../text';

export interface XmlElement {
  name: string;
  /** As written. Read one with `attribute`. */
  attributes: Record<string, string>;
  /** Its own text, without its children's. */
  text: string;
  children: XmlElement[];
}

const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/gi;
const MAX_KNOWN_ENTITIES = 5000;
const MAX_LANGUAGES = 20;
/** An element that should hold only text, but has a `<` in it. */
const PROSE_WITH_MARKUP =
  /(<(title|sub-title|desc|category|display-name)(?:\s[^<>]*)?(?<!\/)>)([^<]*<(?!\/\2\s*>)[^]*?)(<\/\2\s*>|$)/g;
const MARKUP =
  /(<!\[CDATA\[[^]*?(?:\]\]>|$))|<!--[^]*?-->|<\/?(br|p|b|i|u|em|strong|span|font|a)(?:\s+\w+=[^<>]*)?\s*\/?>|</gi;

const knownEntities = new Map<string, string>();

/** Guides use HTML's entities too. In an attribute HTML takes only whole names, so `&notes;` stays as it is. */
function decodeEntity(entity: string): string {
  let text = knownEntities.get(entity);
  if (text === undefined) {
    const [element] = parseDocument(`<a b="${entity}">`).children;
    text = element && 'attribs' in element ? element.attribs.b! : entity;
    if (knownEntities.size < MAX_KNOWN_ENTITIES) knownEntities.set(entity, text);
  }
  return text;
}

function decodeEntities(text: string): string {
  return text.includes('&') ? text.replace(ENTITY, decodeEntity) : text;
}

/** Drops comments and HTML's formatting, and makes any other `<` plain text. */
function repairProse(_whole: string, startTag: string, name: string, prose: string, endTag: string): string {
  const repaired = prose.replace(MARKUP, (markup, cdata?: string, tag = '') => {
    if (cdata && !cdata.endsWith(']]>')) throw new EntryFault('a CDATA section in it is not closed');
    return cdata ?? (markup === '<' ? '&lt;' : /^(br|p)$/i.test(tag) ? '\n' : '');
  });
  if (!endTag) throw new EntryFault(`its <${name}> is not closed`);
  return startTag + repaired + endTag;
}

class TreeBuilder implements Partial<Handler> {
  readonly holder: XmlElement = { name: '', attributes: {}, text: '', children: [] };
  private readonly open = [this.holder];
  private inCdata = false;

  onopentag(name: string, attributes: XmlElement['attributes']): void {
    const element = { name, attributes, text: '', children: [] };
    this.open.at(-1)!.children.push(element);
    this.open.push(element);
  }
  ontext(text: string): void {
    this.open.at(-1)!.text += this.inCdata ? text : decodeEntities(text);
  }
  onclosetag(): void {
    if (this.open.length > 1) this.open.pop();
  }
  oncdatastart(): void {
    this.inCdata = true;
  }
  oncdataend(): void {
    this.inCdata = false;
  }
}

/** The parser knows no DTD, so nothing is fetched and no declared entity is expanded. */
export function parseElement(xml: string): XmlElement {
  const tree = new TreeBuilder();
  // Never reused: one that ended inside an attribute carries that over, even through `reset`.
  new Parser(tree, { xmlMode: true, decodeEntities: false }).end(xml.replace(PROSE_WITH_MARKUP, repairProse));
  const [element] = tree.holder.children;
  if (!element) throw new EntryFault('its start tag is broken');
  return element;
}

export function attribute(element: XmlElement, name: string, maxLength?: number): string {
  const value = element.attributes[name];
  return value ? oneLine(decodeEntities(value), maxLength) : '';
}

export function childrenOf(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return element?.children.filter(({ name }) => names.includes(name)) ?? [];
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function textOf(element: XmlElement | undefined): string {
  return element ? oneLine(element.text) : '';
}

/** The first text in each language, in the order written. */
export function localisedOf(elements: XmlElement[], clean: (text: string) => string): Localised | undefined {
  let texts: Localised | undefined;
  for (const element of elements.slice(0, MAX_LANGUAGES)) {
    const text = clean(element.text);
    const lang = attribute(element, 'lang');
    const locale = /^[a-z]{2,3}([-_][a-z\d]{2,8}){0,2}$/i.test(lang) ? lang.replaceAll('-', '_') : '';
    if (text) (texts ??= {})[locale] ??= text;
  }
  return texts;
}
