import type { Db } from '../../db/open';
import type { Schema } from '../../db/schema';
import type { CatalogueWriter } from '../store/writer';
import type { Candidate, WarningsOf } from './candidates';
import { GUIDES_LIST, idGiver, recognise, type Identity } from './identity';
import { assignNumbers } from './numbers';

/** How a channel's programmes were last written. */
export interface Filling {
  guideIds: string[];
  /** Changes with the pairing, a time zone or a shift. */
  signature: string;
  /** The channel's first start, and the start of its guide as a whole. */
  from: number;
  guideFrom: number;
}

/** The `provenance` of an imported channel. */
export interface Provenance {
  identity: Identity;
  filling?: Filling;
}

export interface ListedChannel extends Candidate, Provenance {
  id: string;
  number: number;
}

type StoredChannel = Provenance & { row: Schema['channels'] };

const IMPORTED_OWNER = /^(playlist|guide)-\d+$/;

function list(
  candidates: Candidate[],
  stored: StoredChannel[],
  others: Schema['channels'][],
  warningsOf: WarningsOf,
): ListedChannel[] {
  const identities = candidates.map(({ identity }) => identity);
  const before = recognise(identities, stored);
  // A channel that a guide alone listed hands its id on to the playlist's entry for it, and back.
  const isGuideOnly = identities[0]?.list === GUIDES_LIST;
  const peers = stored.filter(({ identity }) => (identity.list === GUIDES_LIST) === isGuideOnly);
  const newId = idGiver(identities, new Set([...others, ...peers.map(({ row }) => row)].map(({ id }) => id)));
  const reserved = others.map(({ number }) => number);
  const numbers = assignNumbers(
    candidates.map(({ wantedNumber, identity }) => ({
      wanted: wantedNumber,
      previous: before.get(identity)?.row.number,
    })),
    reserved,
  );
  const fillings = new Map(stored.map(({ row, filling }) => [row.id, filling]));

  return candidates.map((candidate, index) => {
    const { owner, line, identity, wantedNumber } = candidate;
    const number = numbers[index]!;
    const warn = (message: string): void => warningsOf(owner)?.tally(line, message, String(wantedNumber));
    if (wantedNumber && wantedNumber !== number) warn('A channel number is taken, so a free one was given');
    else if (wantedNumber && reserved.includes(number)) warn('A channel number is also a demo channel’s');
    const id = before.get(identity)?.row.id ?? newId(identity);
    return { ...candidate, id, number, filling: fillings.get(id) };
  });
}

export function provenanceOf({ identity, filling }: Provenance): string {
  return JSON.stringify({ identity, filling });
}

/** Makes the imported channels those of `candidates`, keeping the id and number of each that was there before. */
export async function writeLineUp(
  candidates: Candidate[],
  { db, writer, warningsOf }: { db: Db; writer: CatalogueWriter; warningsOf: WarningsOf },
): Promise<ListedChannel[]> {
  const rows = await db.selectFrom('channels').selectAll().orderBy('number').execute();
  const others = rows.filter(({ owner }) => !IMPORTED_OWNER.test(owner));
  const imported = rows.filter(({ owner }) => IMPORTED_OWNER.test(owner));
  const stored = imported.map((row): StoredChannel => ({ ...JSON.parse(row.provenance!), row }));
  const channels = list(candidates, stored, others, warningsOf);

  const leftOver = new Map(imported.map((row) => [row.id, row]));
  for (const channel of channels) {
    const { id, owner, number, logo } = channel;
    const details = JSON.stringify(channel.details);
    const stream = channel.stream ? JSON.stringify(channel.stream) : null;
    const row = { id, owner, number, details, stream, provenance: provenanceOf(channel) };
    const old = leftOver.get(id);
    leftOver.delete(id);
    if (old?.number !== number || old.details !== details || old.stream !== stream)
      writer.putChannel(row, logo);
    else if (old.owner !== owner || old.provenance !== row.provenance)
      writer.noteChannel(id, owner, row.provenance);
    await writer.flushIfFull();
  }
  for (const id of leftOver.keys()) await writer.deleteChannel(id);
  await writer.flush();
  return channels;
}
