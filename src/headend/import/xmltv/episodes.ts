import { attribute, textOf, type XmlElement } from './element';

export interface Numbering {
  season?: number;
  episode?: number;
}

/** Daily soaps pass 10,000 episodes. Beyond these, a number is a date or a database key. */
const MAX_EPISODE = 20_000;
const MAX_SEASON = 200;
const ONSCREEN = /^(?:S(?:eason)?\s*(\d+)\W*)?(?:E(?:p|pisode)?\W*(\d+))?/i;
const BY_CROSS = /^(\d+)x(\d+)$/i;

function plausible(season: number, episode: number): Numbering | undefined {
  const isYear = season >= 1930 && season <= 2100;
  const numbering = {
    season: (season >= 1 && season <= MAX_SEASON) || isYear ? season : undefined,
    episode: episode >= 1 && episode <= MAX_EPISODE ? episode : undefined,
  };
  return (numbering.season ?? numbering.episode) ? numbering : undefined;
}

/** `season.episode.part`, each counted from zero, each optional, each perhaps with a `/total`. */
function fromXmltvNs(text: string): Numbering | undefined {
  const [, season, episode] = /^(\d*)(?:\/\d*)?\.(\d*)(?:[/.]|$)/.exec(text.replaceAll(' ', '')) ?? [];
  return plausible(season ? Number(season) + 1 : 0, episode ? Number(episode) + 1 : 0);
}

function fromOnscreen(text: string): Numbering | undefined {
  const [, season, episode] = BY_CROSS.exec(text) ?? ONSCREEN.exec(text) ?? [];
  return plausible(Number(season), Number(episode));
}

export function numberIn(system: string, elements: XmlElement[]): string {
  return textOf(elements.find((element) => (attribute(element, 'system') || 'onscreen') === system));
}

/** From a programme's `episode-num` elements. */
export function numberingOf(elements: XmlElement[]): Numbering {
  if (elements.length === 0) return {};
  return fromXmltvNs(numberIn('xmltv_ns', elements)) ?? fromOnscreen(numberIn('onscreen', elements)) ?? {};
}
