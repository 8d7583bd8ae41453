import { Argument, type Command } from 'commander';
import { operatorCommand } from '../../cli/operator';
import { homeLedger, LIMITED, limitLedger, regionLedger } from '../desk/regions';
import type { Limited } from '../tables';
import { ledgerCommand, remove, set, shown } from './shared';

/** Commander gives a command's last, repeated argument as a list. */
const rest = (args: string[]): string[] => [args.at(-1)!].flat();

export function regionsCommand(): Command {
  const setRegion = operatorCommand('set', (headend, args) =>
    set(regionLedger, headend, args[0]!, { networks: rest(args) }),
  )
    .description('Add a region, or replace its networks.')
    .argument('<id>')
    .argument('[networks...]', 'CIDR ranges, or single addresses');

  const home = operatorCommand('home', async (headend, [account, regionId]) => {
    if (account === undefined) return shown(await homeLedger.list(headend.db));
    return regionId === undefined
      ? remove(homeLedger, headend, account)
      : set(homeLedger, headend, account, { regionId });
  })
    .description("Set a household's home region. With no region, clear it; with no account, list them.")
    .argument('[account]', "the account's number")
    .argument('[region]');

  const limit = operatorCommand('limit', async (headend, args) => {
    const [type, id] = args;
    const ledger = limitLedger(type as Limited);
    const regions = rest(args);
    if (id === undefined) return shown(await ledger.list(headend.db));
    return regions.length === 0 ? remove(ledger, headend, id) : set(ledger, headend, id, { regions });
  })
    .description('Limit something to some regions. With no regions, lift the limit; with no id, list them.')
    .addArgument(new Argument('<type>').choices(LIMITED))
    .argument('[id]')
    .argument('[regions...]');

  return ledgerCommand(
    regionLedger,
    'Say where viewers are, and what is limited to where.',
    [setRegion, home, limit],
    [
      'set north 10.1.0.0/16 fd00:1::/32',
      'home DEMO-7000000001 north',
      'limit channel demo-stride-sport north',
    ],
  );
}
