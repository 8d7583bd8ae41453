export interface XmlElement {
  name: string;
  attributes: Record<string, string | number | undefined>;
  children: XmlElement[];
  text?: string;
}

export function element(
  name: string,
  attributes: XmlElement['attributes'] = {},
  children: XmlElement[] = [],
): XmlElement {
  return { name, attributes, children };
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character]!);

function* linesOf({ name, attributes, children, text }: XmlElement, indent: string): Generator<string> {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(String(value))}"`,
  );
  const open = `${indent}<${name}${pairs.join('')}`;
  if (children.length === 0) {
    yield text ? `${open}>${escape(text)}</${name}>` : `${open}/>`;
    return;
  }
  yield `${open}>`;
  for (const child of children) yield* linesOf(child, `${indent} `);
  yield `${indent}</${name}>`;
}

/** A document, line by line, so that a caller can stop one that grows too large. */
export function* xmlLines(root: XmlElement): Generator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield* linesOf(root, '');
}
