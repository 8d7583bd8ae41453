/** The operator's products. */
import { Type, type Static } from '@sinclair/typebox';
import { amountOf, decimalsOf, parseMoney, type Money } from '../../../core/money';
import { RECURRENCES } from '../../../core/offers';
import { toUnixSeconds } from '../../../core/time';
import type { Localised, ProductDetails } from '../../catalogue/model';
import { markCatalogueChanged } from '../../catalogue/version';
import { inTransaction, type Db } from '../../db/open';
import { blackoutLedger } from '../../events/desk/blackouts';
import { assertExist, conflict, IDS, only, TIME, type Entry, type Ledger } from '../../events/desk/ledger';
import { isoTime } from '../../events/model';
import { OPERATOR } from '../../events/store';
import { badRequest, readTime } from '../../events/times';
import { removeProduct } from '../grants';
import { packsByMember, productsById, withBundled } from '../products';

const { Optional } = Type;
const PRODUCT_ID = /^[\w.:-]{1,200}$/;
const TEN_YEARS = 3650 * 86_400;
const PERIODS = [
  ['startPurchase', 'endPurchase'],
  ['startValidity', 'endValidity'],
] as const;

const WORD = Type.String({ minLength: 1, maxLength: 200 });
const PROSE = Type.String({ minLength: 1, maxLength: 2000 });
const TEXT = Type.Union([PROSE, Type.Record(Type.String(), PROSE, { minProperties: 1 })], {
  description: 'A text, or one for each locale.',
});
const SECONDS = Type.Integer({ minimum: 1, maximum: TEN_YEARS });

const PRODUCT = only({
  title: TEXT,
  description: Optional(TEXT),
  terms: Optional(TEXT),
  type: Type.String({ pattern: '^(single|subscription)$' }),
  price: Optional(only({ amount: Type.String({ description: 'Such as "9.99".' }), currency: Type.String() })),
  recurrence: Optional(Type.String({ pattern: `^(${RECURRENCES.join('|')})$` })),
  rentalSeconds: Optional(SECONDS),
  consumptionWindowSeconds: Optional(SECONDS),
  viewings: Optional(Type.Integer({ minimum: 0, maximum: 1000 })),
  bundles: Optional(IDS),
  coversReplay: Optional(Type.Boolean()),
  startPurchase: Optional(TIME),
  endPurchase: Optional(TIME),
  startValidity: Optional(TIME),
  endValidity: Optional(TIME),
  capability: Optional(WORD),
  cas: Optional(
    only({ id: WORD, instanceName: Optional(WORD), mopId: Optional(WORD), productType: Optional(WORD) }),
  ),
  privateMetadata: Optional(PROSE),
  profileName: Optional(WORD),
});
type Input = Static<typeof PRODUCT>;

function readPrice({ amount, currency }: NonNullable<Input['price']>): Money {
  if (!Intl.supportedValuesOf('currency').includes(currency))
    throw badRequest('price/currency: give an ISO 4217 code in capitals, such as EUR.');
  const money = parseMoney(amount, currency);
  if (money) return money;
  throw badRequest(`price/amount: give a plain number with at most ${decimalsOf(currency)} decimals.`);
}

const localised = (text: string | Localised): Localised => (typeof text === 'string' ? { '': text } : text);

function detailsOf({ id: _id, ...input }: Input & { id?: string }): ProductDetails {
  const { title, description, terms, price, type } = input;
  const misplaced = (
    type === 'single'
      ? (['recurrence'] as const)
      : (['rentalSeconds', 'consumptionWindowSeconds', 'viewings'] as const)
  ).find((field) => input[field]);
  if (misplaced) throw badRequest(`${misplaced} is not for a product of the type ${type}.`);
  const details = {
    ...input,
    title: localised(title),
    description: description && localised(description),
    terms: terms && localised(terms),
    price: price && readPrice(price),
  } as ProductDetails;
  for (const [start, end] of PERIODS) {
    for (const field of [start, end])
      details[field] = input[field] === undefined ? undefined : readTime(field, input[field]);
    if ((details[end] ?? Infinity) <= (details[start] ?? 0))
      throw badRequest(`${end} must be after ${start}.`);
  }
  return details;
}

function entryOf(id: string, { pictures: _pictures, ...details }: ProductDetails): Entry<typeof PRODUCT> {
  const plain = (text: Localised | undefined): string | Localised | undefined =>
    text && Object.keys(text).join() === '' ? text[''] : text;
  const { price } = details;
  const times = PERIODS.flat().map((field) => [
    field,
    details[field] === undefined ? undefined : isoTime(details[field]),
  ]);
  return {
    id,
    ...details,
    title: plain(details.title),
    description: plain(details.description),
    terms: plain(details.terms),
    price: price && { amount: amountOf(price), currency: price.currency },
    ...Object.fromEntries(times),
  };
}

/** Without it, what it opens would be locked for good, and its holders would lose what they paid for. */
async function assertUnused(tx: Db, id: string, now: number): Promise<void> {
  const stop = (reason: string): never => {
    throw conflict(`${reason} To stop selling it, end its sale instead.`);
  };
  const [product] = await productsById(tx, [id]);
  const holder = tx
    .selectFrom('subscriptions')
    .select('uid')
    .where('product_id', '=', id)
    .where((row) => row.or([row('expires_at', 'is', null), row('expires_at', '>', now)]))
    .where((row) =>
      row.or([
        row('opened_at', 'is', null),
        row('window_seconds', 'is', null),
        row(row('opened_at', '+', row.ref('window_seconds')), '>', now),
      ]),
    );
  if ((product?.endValidity ?? Infinity) > now && (await holder.executeTakeFirst()))
    stop('A household holds it.');
  const [pack] = (await packsByMember(tx)).get(id) ?? [];
  if (pack) stop(`The pack ${pack} bundles it.`);
  for (const table of ['channels', 'contents', 'programmes'] as const) {
    const rows = tx.selectFrom(table).select(['id', 'details']).where('details', 'like', `%"${id}"%`);
    const user = (await rows.execute()).find((row) => JSON.parse(row.details).productIds?.includes(id));
    if (user) stop(`It is attached to ${user.id}.`);
  }
  const blackout = (await blackoutLedger.list(tx)).find(
    ({ productIds, endTime }) => productIds?.includes(id) && (!endTime || readTime('endTime', endTime) > now),
  );
  if (blackout) stop(`It lifts the blackout ${blackout.id}.`);
}

export const productLedger: Ledger<typeof PRODUCT> = {
  path: 'products',
  noun: 'product',
  input: PRODUCT,
  async list(db) {
    const rows = await db.selectFrom('products').selectAll().orderBy('id').execute();
    return rows.map(({ id, details }) => entryOf(id, JSON.parse(details)));
  },
  set({ db }, id, input) {
    if (!PRODUCT_ID.test(id))
      throw badRequest("A product's id is up to 200 letters, digits and any of _ . : -");
    const details = detailsOf(input);
    return inTransaction(db, async (tx) => {
      await assertExist(tx, 'products', details.bundles);
      if ((await withBundled(tx, await productsById(tx, details.bundles ?? []))).has(id))
        throw conflict('A pack cannot bundle itself, nor a pack that bundles it.');
      const [old] = await productsById(tx, [id]);
      const row = { owner: OPERATOR, details: JSON.stringify({ ...details, pictures: old?.pictures }) };
      await tx
        .insertInto('products')
        .values({ id, ...row })
        .onConflict((clash) => clash.column('id').doUpdateSet(row))
        .execute();
      await markCatalogueChanged(tx);
      return entryOf(id, details);
    });
  },
  remove: ({ db, clock }, id) =>
    inTransaction(db, async (tx) => {
      if ((await productsById(tx, [id])).length === 0) return false;
      const now = toUnixSeconds(clock.now());
      await assertUnused(tx, id, now);
      await removeProduct(tx, id, now);
      await markCatalogueChanged(tx);
      return true;
    }),
};
