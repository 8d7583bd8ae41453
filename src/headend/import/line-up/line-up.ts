import { linker } from '../../commerce/links';
import type { Db } from '../../db/open';
import type { Schema } from '../../db/schema';
import { redactWithin } from '../../net/redact';
import type { Share } from '../programmes/shares';
import type { CatalogueWriter } from '../store/writer';
import type { Candidate, WarningsOf } from './candidates';
import { readDeparted, writeDeparted, type Departed } from './departed';
import { groupBy, GUIDES_LIST, idGiver, recognise, type Identity } from './identity';
import { assignNumbers } from './numbers';

/** The `provenance` of an imported channel. */
export interface Provenance {
  identity: Identity;
  /** How its programmes were last written. */
  shares?: Share[];
}

export interface ListedChannel extends Candidate, Provenance {
  id: string;
  number: number;
}

type StoredChannel = Provenance & Departed;

interface Known {
  stored: StoredChannel[];
  departed: Departed[];
  /** Channels of other owners. */
  others: Schema['channels'][];
}

const IMPORTED_OWNER = /^(playlist|guide)-\d+$/;

/** A channel that guides alone listed hands its id, and so its history, to the first entry that pairs with it. */
function heirsOf(candidates: Candidate[], stored: StoredChannel[]): Map<Identity, string> {
  const guideOnly = stored.filter(({ identity }) => identity.list === GUIDES_LIST);
  const byGuideId = groupBy(guideOnly, ({ identity }) => identity.guideId);
  const heirs = new Map<Identity, string>();
  const handedOn = new Set<StoredChannel>();
  for (const { identity, feeds } of candidates) {
    if (identity.list === GUIDES_LIST || !feeds[0]) continue;
    const namesakes = byGuideId.get(redactWithin(feeds[0].channel.id)) ?? [];
    const isFedAlike = ({ shares }: StoredChannel): boolean =>
      feeds.some(({ guide }) => shares?.some(({ guideId }) => guideId === guide.id));
    const old = namesakes.length === 1 ? namesakes[0] : namesakes.find(isFedAlike);
    if (!old || handedOn.has(old)) continue;
    handedOn.add(old);
    heirs.set(identity, old.id);
  }
  return heirs;
}

/** The id and number that each channel had, whether it stayed or has come back. */
function formerPlaces(
  identities: Identity[],
  { stored, departed, others }: Known,
): Map<Identity, { id: string; number?: number }> {
  const stayed = recognise(identities, stored);
  const ids = new Set([...others, ...stored].map(({ id }) => id));
  const numbers = new Set([...stayed.values()].map(({ number }) => number));
  const places = new Map<Identity, { id: string; number?: number }>(stayed);
  const returned = recognise(
    identities.filter((identity) => !stayed.has(identity)),
    departed.filter(({ id }) => !ids.has(id)),
  );
  for (const [identity, { id, number }] of returned) {
    places.set(identity, { id, number: numbers.has(number) ? undefined : number });
  }
  return places;
}

function list(candidates: Candidate[], known: Known, warningsOf: WarningsOf): ListedChannel[] {
  const { stored, others } = known;
  const identities = candidates.map(({ identity }) => identity);
  const before = formerPlaces(identities, known);
  for (const [identity, id] of heirsOf(candidates, stored))
    if (!before.has(identity)) before.set(identity, { id });
  // When the last playlist goes, its ids are free for the guides' channels.
  const peers =
    identities[0]?.list === GUIDES_LIST
      ? stored.filter(({ identity }) => identity.list === GUIDES_LIST)
      : stored;
  const newId = idGiver(identities, new Set([...others, ...peers, ...before.values()].map(({ id }) => id)));
  const reserved = others.map(({ number }) => number);
  const numbers = assignNumbers(
    candidates.map(({ wantedNumber, identity }) => ({
      wanted: wantedNumber,
      previous: before.get(identity)?.number,
    })),
    reserved,
  );
  const shares = new Map(stored.map(({ id, shares }) => [id, shares]));

  return candidates.map((candidate, index) => {
    const { owner, line, identity, wantedNumber } = candidate;
    const number = numbers[index]!;
    const warn = (message: string): void => warningsOf(owner)?.tally(line, message, String(wantedNumber));
    if (wantedNumber && wantedNumber !== number) warn('A channel number is taken, so a free one was given');
    else if (wantedNumber && reserved.includes(number)) warn('A channel number is also a demo channel’s');
    const id = before.get(identity)?.id ?? newId(identity);
    return { ...candidate, id, number, shares: shares.get(id) };
  });
}

export function provenanceOf({ identity, shares }: Provenance): string {
  return JSON.stringify({ identity, shares });
}

interface LineUpContext {
  db: Db;
  writer: CatalogueWriter;
  warningsOf: WarningsOf;
  onRemoval: (channel: Identity) => void;
}

/** Makes the imported channels those of `candidates`, keeping the id and number of each that was there before. */
export async function writeLineUp(
  candidates: Candidate[],
  { db, writer, warningsOf, onRemoval }: LineUpContext,
): Promise<ListedChannel[]> {
  const rows = await db.selectFrom('channels').selectAll().orderBy('number').execute();
  const others = rows.filter(({ owner }) => !IMPORTED_OWNER.test(owner));
  const imported = rows.filter(({ owner }) => IMPORTED_OWNER.test(owner));
  const stored = imported.map(({ id, number, provenance }): StoredChannel => ({
    ...JSON.parse(provenance!),
    id,
    number,
  }));
  const departed = await readDeparted(db);
  const channels = list(candidates, { stored, departed, others }, warningsOf);

  const ids = new Set(channels.map(({ id }) => id));
  const lists = new Set(channels.map(({ identity }) => identity.list));
  const removed = stored.filter(({ id }) => !ids.has(id));
  const storedIds = new Set(stored.map(({ id }) => id));
  const stillAway = departed.filter(({ id }) => !storedIds.has(id));
  await writeDeparted(
    db,
    [...removed, ...stillAway].filter(({ identity }) => lists.has(identity.list)),
  );

  const linked = await linker(db, 'channel');
  const oldRows = new Map(imported.map((row) => [row.id, row]));
  for (const channel of channels) {
    const { id, owner, number, logo } = channel;
    const details = linked(id, JSON.stringify(channel.details));
    const stream = channel.stream ? JSON.stringify(channel.stream) : null;
    const row = { id, owner, number, details, stream, provenance: provenanceOf(channel) };
    const old = oldRows.get(id);
    if (old?.number !== number || old.details !== details || old.stream !== stream)
      writer.putChannel(row, logo, old ? 'update' : 'create');
    else if (old.owner !== owner || old.provenance !== row.provenance)
      writer.noteChannel(id, owner, row.provenance);
    await writer.flushIfFull();
  }
  for (const { id, identity } of removed) {
    onRemoval(identity);
    await writer.deleteChannel(id);
  }
  await writer.flush();
  return channels;
}
