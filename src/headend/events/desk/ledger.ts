/** What the operator's routes and commands share: each kind of thing is listed, set and removed by its id. */
import { Type, type Static, type TObject, type TProperties } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { channelOf } from '../../catalogue/rows';
import type { Channel } from '../../catalogue/model';
import type { Db } from '../../db/open';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { badRequest } from '../times';

export interface Ledger<Input extends TObject = TObject> {
  /** Its part of a route's path, and what one entry is called. */
  path: string;
  noun: string;
  input: Input;
  /** Each entry is an `id`, and the input that would set it again. */
  list(db: Db): Promise<Entry<Input>[]>;
  set(headend: Headend, id: string, input: Static<Input>): Promise<Entry<Input>>;
  /** Says whether there was one. */
  remove(headend: Headend, id: string): Promise<boolean>;
}

export type Entry<Input extends TObject = TObject> = Static<Input> & { id: string };

export const ID = Type.String({ minLength: 1, maxLength: 1000 });
export const IDS = Type.Array(ID, { maxItems: 1000 });
export const TITLE = Type.String({ minLength: 1, maxLength: 200 });
export const TIME = Type.String({ maxLength: 100, description: 'ISO 8601, with a zone' });

/** A misspelt field is refused: a blackout that lost its `regions` so would apply everywhere. */
export const only = <Fields extends TProperties>(fields: Fields): TObject<Fields> =>
  Type.Object(fields, { additionalProperties: false });

export function checked<Input extends TObject>(schema: Input, input: unknown): Static<Input> {
  const error = Value.Errors(schema, input).First();
  if (error) throw badRequest(`${error.path.slice(1) || 'The body'}: ${error.message.toLowerCase()}.`);
  return input as Static<Input>;
}

export const missing = (noun: string, id: string): Refusal =>
  new Refusal(404, 'not-found', `There is no ${noun} ${JSON.stringify(id)}.`);

export const conflict = (message: string): Refusal => new Refusal(409, 'conflict', message);

/** An entry that was listed can be sent back as it is, with its `id`. */
export function setEntry(ledger: Ledger, headend: Headend, id: string, input: unknown): Promise<Entry> {
  if (!Value.Check(ID, id)) throw badRequest(`An id has from 1 to ${ID.maxLength} characters.`);
  const schema = only({ ...ledger.input.properties, id: Type.Optional(Type.Literal(id)) });
  return ledger.set(headend, id, checked(schema, input));
}

export async function removeEntry(ledger: Ledger, headend: Headend, id: string): Promise<void> {
  if (!(await ledger.remove(headend, id))) throw missing(ledger.noun, id);
}

const NOUNS = { regions: 'region', products: 'product', channels: 'channel', contents: 'title' };

export async function assertExist(db: Db, table: keyof typeof NOUNS, ids: string[] = []): Promise<void> {
  for (const id of ids) {
    const row = await db.selectFrom(table).select('id').where('id', '=', id).executeTakeFirst();
    if (!row) throw missing(NOUNS[table], id);
  }
}

/** A channel whose picture is to be shown on another. */
export async function standIn(db: Db, id: string, onChannelId: string): Promise<Channel> {
  if (id === onChannelId) throw badRequest('A channel cannot stand in for itself.');
  const row = await db.selectFrom('channels').selectAll().where('id', '=', id).executeTakeFirst();
  if (!row) throw missing('channel', id);
  if (!row.stream) throw conflict(`The channel ${JSON.stringify(id)} has no stream to show.`);
  return channelOf(row);
}
