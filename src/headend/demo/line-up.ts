import type { Brand } from './artwork/recipe';
import { slug } from './describe';
import type { ProductId } from './products';
import { STATIONS } from './stations/all';
import type { Station } from './stations/station';

export interface DemoChannel {
  id: string;
  number: number;
  name: string;
  brand: Brand;
  station: Station;
  /** Channels with the same running order show the same programmes, `delayHours` apart. */
  runningOrder: string;
  delayHours: number;
  productId?: ProductId;
  /** Each of its programmes can be bought alone. */
  payPerView: boolean;
}

const FREE_CHANNELS = 8;
/** These have roles of their own, so a line-up too short to reach past them has no pay-per-view. */
const SHOWCASE_CHANNELS = 13;
const DISCOVER_GROUPS = ['Documentary', 'Lifestyle', 'News'];
const EDITIONS = [
  '',
  ...'Extra,Select,Replay,Max,North,South,East,West,Central,Capital,Coast,Highlands,Islands,Lakes,Valleys,Borders,Metro,Nordic,Baltic,Alpine,Iberia,Adriatic,Benelux,Atlantic,Pacific,Europe,Americas,Africa,Asia,Oceania,World'.split(
    ',',
  ),
];

/** Each edition is followed by its +1. Once the names run out they come round again, numbered. */
function versionOf(round: number): { edition: string; delayHours: number } {
  const index = Math.floor(round / 2);
  const lap = Math.floor(index / EDITIONS.length);
  const edition = words(EDITIONS[index % EDITIONS.length], lap > 0 ? String(lap + 1) : '');
  return { edition, delayHours: round % 2 };
}

function words(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** The last channel is one press down from the first, so the locked pair stands just before it. */
function productFor(number: number, count: number, station: Station): ProductId | undefined {
  if (number <= FREE_CHANNELS) return undefined;
  if (number === count - 1 || number === count - 2) return 'demo-premium';
  return DISCOVER_GROUPS.includes(station.group) ? 'demo-discover' : 'demo-entertainment';
}

/** A channel's id, name and guide depend on its number alone, whatever the size of the line-up. */
export function lineUp(count: number): DemoChannel[] {
  return Array.from({ length: count }, (_, index) => {
    const station = STATIONS[index % STATIONS.length]!;
    const { edition, delayHours } = versionOf(Math.floor(index / STATIONS.length));
    const tag = words(station.brand.tag, edition, delayHours ? `+${delayHours}` : '');
    const name = words(station.brand.name, tag);
    return {
      id: `demo-${slug(name)}`,
      number: index + 1,
      name,
      brand: { ...station.brand, tag },
      station,
      runningOrder: words(station.brand.name, edition),
      delayHours,
      productId: productFor(index + 1, count, station),
      payPerView: index + 1 === count - 2 && index >= SHOWCASE_CHANNELS,
    };
  });
}
