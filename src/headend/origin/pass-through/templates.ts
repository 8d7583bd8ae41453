/** DASH's segment templates. The head-end fills in all but the number and the time, which only a player knows. */
import { Refusal } from '../../errors';
import type { XmlElement } from '../xml';
import { sourceUnavailable } from './failures';
import { resolveAddress, type Linker } from './links';

const IDENTIFIER = /\$(RepresentationID|Bandwidth|Number|Time|)(?:%0(\d{1,2})d)?\$/g;
const MAX_TEMPLATE_CHARACTERS = 8000;

type Values = Record<string, string | number | undefined>;

function fill(template: string, values: Values): string {
  return template.replace(IDENTIFIER, (identifier, name: string, width = '0') => {
    const value = values[name];
    return value === undefined ? identifier : String(value).padStart(Number(width), '0');
  });
}

const escapeDollars = (text: string): string => text.split('$').join('$$');

/** A template for one representation, whose only blanks are in the query of a link. */
export function linkTemplate(
  template: string,
  base: string,
  representation: XmlElement,
  linkTo: Linker,
): string {
  const id = String(representation.attributes.id ?? '');
  if (template.length + id.length > MAX_TEMPLATE_CHARACTERS) {
    throw sourceUnavailable('names an address that is too long');
  }
  const own = fill(template, {
    RepresentationID: escapeDollars(id),
    Bandwidth: representation.attributes.bandwidth,
  });
  const url = resolveAddress(own, escapeDollars(base));
  if (new URL(url).host.includes('$')) throw sourceUnavailable('has a template in place of a host name');
  const blanks = new Set([...url.matchAll(IDENTIFIER)].map(([, name]) => name));
  return (
    linkTo({ kind: 'template', url }) +
    (blanks.has('Number') ? '&number=$Number$' : '') +
    (blanks.has('Time') ? '&time=$Time$' : '')
  );
}

/** The route lets only digits through, so a viewer cannot change the host or the folder. */
export function fillTemplate(template: string, { number, time }: { number?: string; time?: string }): string {
  const values: Values = { Number: number, Time: time, '': '$' };
  if ([...template.matchAll(IDENTIFIER)].some(([, name]) => values[name!] === undefined)) {
    throw new Refusal(400, 'bad-request', "This address needs a segment's number or time.");
  }
  return fill(template, values);
}
