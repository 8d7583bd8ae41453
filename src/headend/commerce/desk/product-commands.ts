import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { RECURRENCES } from '../../../core/offers';
import { lineUp } from '../../catalogue/line-up';
import { wholeNumber } from '../../cli/arguments';
import { operatorCommand } from '../../cli/operator';
import { inTransaction, type Db } from '../../db/open';
import { UserError } from '../../errors';
import {
  ledgerCommand,
  repeated,
  set,
  shown,
  timesFrom,
  withTimes,
  type TimeFlags,
} from '../../events/commands/shared';
import { assertExist, missing } from '../../events/desk/ledger';
import type { Headend } from '../../headend';
import type { LinkType } from '../tables';
import { changeProducts, LINK_TYPES, linkLedger } from './links';
import { productLedger } from './products';

const UNITS: Record<string, number> = { m: 60, h: 3600, d: 86_400 };

interface Flags extends TimeFlags {
  title?: string;
  type?: string;
  description?: string;
  terms?: string;
  price?: string;
  currency?: string;
  recurrence?: string;
  rental?: number;
  window?: number;
  viewings?: number;
  bundle?: string[];
  replay?: boolean;
  saleStart?: string;
  saleEnd?: string;
  casId?: string;
}

function length(text: string): number {
  const [, count, unit = ''] = /^(\d{1,6})([mhd])$/.exec(text) ?? [];
  if (!count) throw new InvalidArgumentError('Give a length such as 90m, 48h or 30d.');
  return Number(count) * UNITS[unit]!;
}

/** The product's fields that the flags give. */
function fieldsOf(headend: Headend, flags: Flags, oldCurrency?: string): object {
  const { title, type, description, terms, price, currency = oldCurrency, recurrence, viewings } = flags;
  if (price === undefined ? flags.currency !== undefined : currency === undefined)
    throw new UserError('Give --price and --currency together');
  const sale = timesFrom(headend, { start: flags.saleStart, end: flags.saleEnd });
  const validity = timesFrom(headend, flags);
  const fields = {
    ...{ title, type, description, terms, recurrence, viewings },
    price: price === undefined ? undefined : { amount: price, currency },
    rentalSeconds: flags.rental,
    consumptionWindowSeconds: flags.window,
    bundles: flags.bundle,
    coversReplay: flags.replay,
    startPurchase: sale.startTime,
    endPurchase: sale.endTime,
    startValidity: validity.startTime,
    endValidity: validity.endTime,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function setCommand(): Command {
  const command = operatorCommand<Flags>('set', (headend, [id], flags) => {
    const cas = flags.casId === undefined ? undefined : { id: flags.casId };
    return set(productLedger, headend, id!, { type: 'subscription', cas, ...fieldsOf(headend, flags) });
  });
  return withProductFlags(command.requiredOption('--title <text>', 'its name')).description(
    'Add a product, or replace all of it. --start and --end are when it can be watched.',
  );
}

function changeCommand(): Command {
  const command = operatorCommand<Flags>('change', (headend, [id], flags) =>
    inTransaction(headend.db, async (db) => {
      const old = (await productLedger.list(db)).find((product) => product.id === id);
      if (!old) throw missing('product', id!);
      const cas = flags.casId === undefined ? old.cas : { ...old.cas, id: flags.casId };
      const fields = { ...old, cas, ...fieldsOf(headend, flags, old.price?.currency) };
      return set(productLedger, { ...headend, db }, id!, fields);
    }),
  );
  return withProductFlags(command.option('--title <text>', 'its name')).description(
    'Change the given fields of a product, and keep the others.',
  );
}

function withProductFlags(command: Command): Command {
  const type = new Option('--type <type>', 'paid each period (the default), or once');
  return withTimes(command)
    .argument('<id>')
    .addOption(type.choices(['subscription', 'single']))
    .option('--description <text>', 'what it gives')
    .option('--terms <text>', 'the conditions shown before buying')
    .option('--price <amount>', 'such as 9.99; without one it can only be granted')
    .option('--currency <code>', 'such as EUR')
    .addOption(new Option('--recurrence <period>', 'monthly unless given').choices(RECURRENCES))
    .option('--rental <length>', 'how long it lasts from its purchase, such as 30d', length)
    .option('--window <length>', 'how long it lasts from its first play, such as 48h', length)
    .option('--viewings <n>', 'how often it may be started from the beginning', wholeNumber(0, 1000))
    .option('--bundle <product>', 'makes it a pack that gives this product too; repeatable', repeated)
    .option('--replay', 'it covers restart and catch-up (the default)')
    .option('--no-replay', 'it does not cover restart and catch-up')
    .option('--sale-start <time>', 'when it goes on sale')
    .option('--sale-end <time>', 'when it goes off sale')
    .option('--cas-id <id>', 'what the conditional access system calls it');
}

/** A channel may be named by its number, and a group stands for the channels that it has now. */
async function idsOf(db: Db, type: string, names: string[]): Promise<string[]> {
  if (type !== 'channel' && type !== 'group') return names;
  const channels = await lineUp(db);
  return names.flatMap((name) => {
    const found =
      type === 'group'
        ? channels.filter(({ details }) => details.categories?.includes(name))
        : (channels.find(({ id }) => id === name) ??
          channels.filter(({ number }) => String(number) === name));
    const ids = [found].flat().map(({ id }) => id);
    if (ids.length === 0) throw missing(type, name);
    return ids;
  });
}

function linkCommand(
  name: string,
  description: string,
  change: (ids: string[], id: string) => string[],
): Command {
  return operatorCommand(name, (headend, [product = '', type = '', names = '']) =>
    inTransaction(headend.db, async (db) => {
      await assertExist(db, 'products', [product]);
      const linkType = (type === 'group' ? 'channel' : type) as LinkType;
      const changed = [];
      for (const id of await idsOf(db, type, [names].flat()))
        changed.push(await changeProducts({ ...headend, db }, linkType, id, (ids) => change(ids, product)));
      return shown(changed);
    }),
  )
    .description(description)
    .argument('<product>')
    .addArgument(new Argument('<type>').choices([...LINK_TYPES, 'group']))
    .argument('<ids...>', "ids, channels' numbers, or the names of channel groups");
}

export function productsCommand(): Command {
  const attached = operatorCommand('attached', async ({ db }, [type]) =>
    shown(await linkLedger(type as LinkType).list(db)),
  )
    .description('List what products have been attached to.')
    .addArgument(new Argument('<type>').choices(LINK_TYPES));
  return ledgerCommand(
    productLedger,
    'Define what is for sale, and what each product opens.',
    [
      setCommand(),
      changeCommand(),
      linkCommand('attach', 'Make a product one of those that open something.', (ids, id) => [...ids, id]),
      linkCommand('detach', 'Undo that. A channel or title with no product is free.', (ids, id) =>
        ids.filter((each) => each !== id),
      ),
      attached,
    ],
    [
      'set sport --title "Sport Pack" --price 12.99 --currency EUR',
      'set film-7 --type single --title "Film 7" --price 3.99 --currency EUR --rental 30d --window 48h',
      'change sport --price 13.99',
      'change sport --sale-end now',
      'attach sport group Sport',
      'detach sport channel 12',
      'attached channel',
    ],
  );
}
