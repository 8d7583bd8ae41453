import { Command } from 'commander';
import { notEmpty, wholeNumber } from '../../cli/arguments';
import { operatorCommand } from '../../cli/operator';
import { shown, timesFrom, withTimes, type TimeFlags } from '../../events/commands/shared';
import { endRights, grant, LARGEST_PAGE, listBilling, listRights } from './households';

const ACCOUNT = "an account's number, or the login of one of its users";

const examples = (command: string, ...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  tenfoot ${command} ${line}`).join('\n')}`;

export function subscriptionsCommand(): Command {
  const help = (...lines: string[]): string => examples('subscriptions', ...lines);
  const list = operatorCommand<{ all?: boolean }>('list', async (headend, [account], { all }) =>
    shown(await listRights(headend, account!, all)),
  )
    .description("List a household's subscriptions, events and rentals.")
    .argument('<account>', ACCOUNT)
    .option('--all', 'those that have ended too')
    .addHelpText('after', help('list demo', 'list demo --all --json'));

  const give = operatorCommand<TimeFlags>('grant', async (headend, [account, productId], flags) =>
    shown(await grant(headend, account!, { productId, ...timesFrom(headend, flags) })),
  )
    .description('Give a household a product, with no charge.')
    .argument('<account>', ACCOUNT)
    .argument('<product>')
    .addHelpText('after', help('grant demo demo-premium', 'grant demo demo-premium --end now+48h'));

  const end = operatorCommand<{ atRenewal?: boolean }>(
    'end',
    async (headend, [account, productId], flags) => {
      const json = await endRights(headend, account!, productId!, flags.atRenewal);
      return {
        json,
        lines: [`Ended ${json.ended} ${json.ended === 1 ? 'right' : 'rights'} to ${productId}.`],
      };
    },
  )
    .description('Take a product from a household. Its streams of it stop at their next heartbeat.')
    .argument('<account>', ACCOUNT)
    .argument('<product>')
    .option('--at-renewal', 'let a subscription that was bought run to the end of the paid period')
    .addHelpText('after', help('end demo demo-premium'));

  return new Command('subscriptions')
    .description('See, grant and end what households hold.')
    .addCommand(list)
    .addCommand(withTimes(give))
    .addCommand(end)
    .addHelpText('after', help('list demo', 'grant demo demo-premium', 'end demo demo-premium'));
}

export function billingCommand(): Command {
  type Flags = TimeFlags & { account?: string; after?: number; limit?: number };
  const command = operatorCommand<Flags>('billing', async (headend, _args, flags) => {
    const { startTime: from, endTime: to } = timesFrom(headend, flags);
    const json = await listBilling(headend, { ...flags, from, to });
    const totals = json.totals.map(({ amount, currency }) => `Total: ${amount} ${currency}`);
    const more = json.next === undefined ? [] : [`There are more: add --after ${json.next}.`];
    return { json, lines: [...shown(json.records).lines, ...totals, ...more] };
  });
  return withTimes(command)
    .description('List billing records, oldest first, with a total for each currency.')
    .option('--account <account>', `only this household's: ${ACCOUNT}`, notEmpty)
    .option('--after <id>', 'only those after this record', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .option('--limit <n>', 'how many to show', wholeNumber(1, LARGEST_PAGE))
    .addHelpText('after', examples('billing', '--account demo', '--start 2030-06-01T00:00Z --json'));
}
