import { Type } from '@sinclair/typebox';
import { toUnixSeconds } from '../../../core/time';
import { FOR_EVER, type BlackoutRule } from '../model';
import { blackouts } from '../store';
import { badRequest } from '../times';
import { channelIdOf, readSlate, readSpan, timesOf } from './fields';
import { assertExist, ID, IDS, only, TIME, type Entry, type Ledger } from './ledger';

const BLACKOUT = only({
  channelId: ID,
  startTime: Type.Optional(TIME),
  endTime: Type.Optional(TIME),
  regions: Type.Optional(IDS),
  action: Type.Optional(Type.String({ pattern: '^(DENY|ALLOW_WITH_UPGRADE)$' })),
  productIds: Type.Optional(IDS),
  slateChannelId: Type.Optional(ID),
});

function entryOf(rule: BlackoutRule): Entry<typeof BLACKOUT> {
  const { id, channelId, regions, action, productIds, slate } = rule;
  return { id, channelId, ...timesOf(rule), regions, action, productIds, slateChannelId: channelIdOf(slate) };
}

export const blackoutLedger: Ledger<typeof BLACKOUT> = {
  path: 'blackouts',
  noun: 'blackout',
  input: BLACKOUT,
  list: async (db) => (await blackouts.find(db, {})).map(entryOf),
  async set(headend, id, input) {
    const { db, clock } = headend;
    const { channelId, regions = [], productIds = [] } = input;
    const action = productIds.length > 0 ? 'ALLOW_WITH_UPGRADE' : 'DENY';
    if ((input.action ?? action) !== action) {
      throw badRequest('ALLOW_WITH_UPGRADE needs the productIds that lift it, and DENY takes none.');
    }
    // A rule that is set again keeps its start, or what it has hidden so far would open to catch-up.
    const start = (await blackouts.get(db, id))?.start ?? toUnixSeconds(clock.now());
    const span = readSpan(input, { start, stop: FOR_EVER });
    await assertExist(db, 'channels', [channelId]);
    await assertExist(db, 'regions', regions);
    await assertExist(db, 'products', productIds);
    const slate = await readSlate(headend, 'blackout', input.slateChannelId, channelId);
    const rule: BlackoutRule = { id, channelId, ...span, regions, action, productIds, slate };
    await blackouts.put(db, rule);
    return entryOf(rule);
  },
  remove: ({ db }, id) => blackouts.remove(db, id),
};
