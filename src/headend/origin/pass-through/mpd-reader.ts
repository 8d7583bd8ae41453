import { Parser } from 'htmlparser2';
import { element, type XmlElement } from '../xml';
import { sourceUnavailable } from './failures';

/** The elements that go through. Any other may hold an address (patches, steering, reporting, events) or a script. */
const KEPT_ELEMENTS = new Set([
  ...['MPD', 'Location', 'BaseURL', 'Period', 'AdaptationSet', 'ContentComponent', 'Representation'],
  ...['SegmentBase', 'SegmentList', 'SegmentTemplate', 'SegmentTimeline', 'S', 'SegmentURL'],
  ...[
    'Initialization',
    'RepresentationIndex',
    'ContentProtection',
    'EssentialProperty',
    'SupplementalProperty',
  ],
  ...['Role', 'Accessibility', 'Rating', 'Viewpoint', 'Label', 'AudioChannelConfiguration'],
  ...['ServiceDescription', 'Latency', 'PlaybackRate'],
]);
/** Leaves out other namespaces' attributes, such as `xlink:href`. */
const KEPT_ATTRIBUTE = /^(?!xmlns$)[a-z][a-z\d]*$/i;
const MAX_DEPTH = 32;
const MAX_ELEMENTS = 200_000;

/** Reads the parts of an MPD that a player needs. It forgives a bare `&`, and expands no entity of a DTD. */
export function readMpd(text: string): XmlElement {
  const document = element('');
  const open = [document];
  let count = 0;
  const parser = new Parser(
    {
      onopentag(qualifiedName, attributes) {
        if (open.length > MAX_DEPTH || ++count > MAX_ELEMENTS)
          throw sourceUnavailable('sent too large a manifest');
        const kept = Object.entries(attributes).filter(([name]) => KEPT_ATTRIBUTE.test(name));
        const child = element(qualifiedName.slice(qualifiedName.indexOf(':') + 1), Object.fromEntries(kept));
        if (KEPT_ELEMENTS.has(child.name)) open.at(-1)!.children.push(child);
        open.push(child);
      },
      ontext(piece) {
        const current = open.at(-1)!;
        current.text = (current.text ?? '') + piece;
      },
      onclosetag() {
        const closed = open.pop()!;
        closed.text = closed.text?.trim();
      },
    },
    { xmlMode: true },
  );
  parser.end(text);
  const root = document.children[0];
  if (root?.name !== 'MPD') throw sourceUnavailable('sent XML that is not a DASH manifest');
  return root;
}
