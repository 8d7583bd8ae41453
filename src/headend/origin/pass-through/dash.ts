/**
 * An MPD builds each address from parts at several levels. Here they are joined for each representation and
 * replaced by a link, so that no player is left with a base address to add a path of its own to.
 */
import { MPD_NAMESPACE, utcTiming } from '../manifest';
import { element, xmlLines, type XmlElement } from '../xml';
import { resolveAddress, type Linker } from './links';
import { readMpd } from './mpd-reader';
import { linkTemplate } from './templates';

const LEVELS = ['MPD', 'Period', 'AdaptationSet', 'Representation'];
const SEGMENT_INFO = ['SegmentBase', 'SegmentList', 'SegmentTemplate'];
const TEMPLATE_ATTRIBUTES = ['media', 'initialization', 'index', 'bitstreamSwitching'];
/** By element, the attributes that hold a plain address. Without the first, it means a range of the base address. */
const ADDRESS_ATTRIBUTES = new Map([
  ['SegmentURL', ['media', 'index']],
  ['Initialization', ['sourceURL']],
  ['RepresentationIndex', ['sourceURL']],
]);
/** Properties that make a player fetch a font or another MPD, or add to its addresses. */
const ADDRESS_PROPERTY = /urlparam|fontdownload|chaining|fallback/i;

/** About what one element or attribute takes when written. */
const PART_CHARACTERS = 50;

interface Rewrite {
  /** Where the MPD came from, after redirects. */
  url: string;
  timeUrl: string;
  linkTo: Linker;
  /** Throws once too many characters have been made. */
  spend(characters: number): void;
}

/** What a level inherits from those above it. */
interface Scope {
  base: string;
  segments?: XmlElement;
}

const childNamed = (parent: XmlElement, ...names: string[]): XmlElement | undefined =>
  parent.children.find(({ name }) => names.includes(name));

function narrow(scope: Scope, level: XmlElement): Scope {
  const address = childNamed(level, 'BaseURL')?.text;
  const base = address ? resolveAddress(address, scope.base) : scope.base;
  const own = childNamed(level, ...SEGMENT_INFO);
  const above = scope.segments;
  if (!own || own.name !== above?.name) return { base, segments: own ?? above };
  const overridden = new Set(own.children.map(({ name }) => name));
  const children = [...above.children.filter(({ name }) => !overridden.has(name)), ...own.children];
  return { base, segments: element(own.name, { ...above.attributes, ...own.attributes }, children) };
}

function mapAttributes(source: XmlElement, names: string[], change: (value: string) => string): XmlElement {
  const attributes = { ...source.attributes };
  for (const name of names) {
    if (attributes[name] !== undefined) attributes[name] = change(String(attributes[name]));
  }
  return { ...source, attributes };
}

/** A representation's own complete account of where its segments are. */
function addressing(
  representation: XmlElement,
  { base, segments }: Scope,
  { url, linkTo }: Rewrite,
): XmlElement[] {
  const link = (address: string): string => linkTo({ kind: 'media', url: resolveAddress(address, base) });
  // The MPD's own address must never become a link that is not rewritten.
  const baseUrl = (): XmlElement[] => (base === url ? [] : [{ ...element('BaseURL'), text: link('') }]);
  if (!segments) return baseUrl();

  const linked = mapAttributes(segments, TEMPLATE_ATTRIBUTES, (template) =>
    linkTemplate(template, base, representation, linkTo),
  );
  linked.children = segments.children
    .filter(({ name }) => name === 'SegmentTimeline' || ADDRESS_ATTRIBUTES.has(name))
    .map((child) => mapAttributes(child, ADDRESS_ATTRIBUTES.get(child.name) ?? [], link));
  const usesBase =
    segments.name === 'SegmentBase' ||
    segments.children.some(({ name, attributes }) => {
      const [main] = ADDRESS_ATTRIBUTES.get(name) ?? [];
      return main !== undefined && attributes[main] === undefined;
    });
  return usesBase ? [...baseUrl(), linked] : [linked];
}

function holdsNoAddress({ name, attributes }: XmlElement): boolean {
  if (['BaseURL', 'Location', ...SEGMENT_INFO].includes(name)) return false;
  return !ADDRESS_PROPERTY.test(String(attributes.schemeIdUri));
}

function sizeOf({ base, segments = element('') }: Scope): number {
  return base.length + PART_CHARACTERS * (segments.children.length + Object.keys(segments.attributes).length);
}

function rewriteLevel(level: XmlElement, above: Scope, rewrite: Rewrite): XmlElement {
  const scope = narrow(above, level);
  rewrite.spend(sizeOf(scope));
  const children = level.children
    .filter(holdsNoAddress)
    .map((child) => (LEVELS.includes(child.name) ? rewriteLevel(child, scope, rewrite) : child));
  if (level.name === 'Representation') children.push(...addressing(level, scope, rewrite));
  return { ...level, children };
}

/** An MPD's lines, with links for addresses and this head-end for its clock. */
export function rewriteDash(text: string, rewrite: Rewrite): Iterable<string> {
  const { url, linkTo, timeUrl } = rewrite;
  const source = readMpd(text);
  const root = rewriteLevel(source, { base: url }, rewrite);
  root.attributes = { xmlns: MPD_NAMESPACE, ...root.attributes };
  const location = childNamed(source, 'Location')?.text;
  if (location) {
    const next = linkTo({ kind: 'manifest', url: resolveAddress(location, url) });
    root.children.unshift({ ...element('Location'), text: next });
  }
  if (root.attributes.type === 'dynamic') root.children.push(utcTiming(timeUrl));
  return xmlLines(root);
}
