import { veilOn } from '../../../core/adult';
import type { Channel, Listing, Programme } from '../../../core/content';
import { Fault } from '../../../core/faults';
import type { Related } from '../../stores/details';
import type { Services } from '../screen';

/** What a details screen was opened for. */
export interface Subject {
  /** A programme's or a channel's. */
  id: string;
  /** The programme as it was last seen, to show before the server answers, or if it cannot. */
  seen?: Programme;
}

export interface Found {
  item: Programme | Channel;
  channel: Channel | undefined;
  listing: Listing | null;
  related: Related | undefined;
  /** Why there is no more than the guide knows. */
  fault: Fault | null;
}

/** The guide's own record, which has a tuner's times. Undefined where that part of the guide has not come. */
function inGuide(
  { guide }: Services,
  { id, channelId, start, end }: Programme,
): Programme | null | undefined {
  guide.want(channelId, start, start + 1);
  if (guide.status(channelId, start) !== 'loaded') return undefined;
  return guide.slots(channelId, start, end).find(({ programme }) => programme?.id === id)?.programme ?? null;
}

/** Asks the stores for a subject. Null while nothing is known yet; a `Fault` where nothing will be. */
export function findSubject(services: Services, subject: Subject): Found | Fault | null {
  const { lineup, details } = services;
  const channel = lineup.find(subject.id);
  if (channel) return { item: channel, channel, listing: null, related: undefined, fault: null };

  const { listing, related } = details.of(subject.id);
  listing.want();
  if (listing.value) related.want();
  const known = listing.value?.programme ?? subject.seen;
  const guided = known && inGuide(services, known);
  if (listing.value === null && (!known || guided === null)) return new Fault('not-found');
  if (!known) return listing.fault;
  [known, ...(related.value?.showings ?? []), ...(related.value?.episodes ?? [])].forEach((each) =>
    veilOn(lineup.find(each.channelId), each),
  );
  const item = guided ? { ...known, start: guided.start, end: guided.end } : known;
  return {
    item: (subject.seen = item),
    channel: lineup.find(item.channelId),
    listing: listing.value ?? null,
    related: related.value,
    fault: listing.value ? (related.value ? null : related.fault) : listing.fault,
  };
}
