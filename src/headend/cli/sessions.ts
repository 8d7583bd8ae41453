import { Command } from 'commander';
import { ACCOUNT_NAMES as ACCOUNT } from '../accounts/find';
import { HIGHEST_LIMIT } from '../accounts/manage/profiles';
import { UserError } from '../errors';
import {
  DEFAULT_PAGE,
  endHousehold,
  endSession,
  LARGEST_PAGE,
  listSessions,
  streamLimit,
} from '../operator/streams';
import { viewerCounts } from '../operator/viewers';
import { notEmpty, wholeNumber } from './arguments';
import { operatorCommand, table } from './operator';

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  tenfoot sessions ${line}`).join('\n')}`;
const streams = (count: number): string => `${count} ${count === 1 ? 'stream' : 'streams'}`;

function listCommand(): Command {
  return operatorCommand<Parameters<typeof listSessions>[1]>('list', async (headend, _args, flags) => {
    const json = await listSessions(headend, flags);
    const rows = json.sessions.map((one) => [
      one.sessionId,
      one.account ?? '-',
      one.deviceName,
      one.title || '-',
      one.kinds.join('+'),
      one.startedAt,
    ]);
    const lines =
      rows.length > 0
        ? table([['SESSION', 'ACCOUNT', 'DEVICE', 'WATCHING', 'HELD BY', 'SINCE'], ...rows])
        : [];
    const shown =
      rows.length < json.total ? `; ${rows.length} shown. Use --offset and --limit for the rest` : '';
    return { json, lines: [...lines, `${streams(json.total)} running${shown}.`] };
  })
    .description('List the running streams, oldest first.')
    .option('--account <account>', `only this household's: ${ACCOUNT}`, notEmpty)
    .option('--limit <n>', 'how many to show', wholeNumber(0, LARGEST_PAGE), DEFAULT_PAGE)
    .option('--offset <n>', 'how many to pass over', wholeNumber(0, 1e9))
    .addHelpText('after', examples('list', 'list --account demo --json'));
}

function endCommand(): Command {
  return operatorCommand<{ account?: string }>('end', async (headend, [sessionId], { account }) => {
    if (sessionId !== undefined && account !== undefined)
      throw new UserError('Name a session or an --account, not both');
    if (sessionId === undefined && account === undefined)
      throw new UserError('Name a session, or a household with --account');
    const json = await (account === undefined
      ? endSession(headend, sessionId!)
      : endHousehold(headend, account));
    return { json, lines: [`Ended ${streams(json.ended)}.`] };
  })
    .description("End a stream, or all of a household's. The box stops at its next keep-alive or heartbeat.")
    .argument('[session]', 'an id from "tenfoot sessions list"')
    .option('--account <account>', ACCOUNT, notEmpty)
    .addHelpText('after', examples('end 0b9d2f6e-5c1a-4e0b-9a57-3f1c8d7e2a41', 'end --account demo'));
}

function limitCommand(): Command {
  return operatorCommand('limit', async (headend, [account = '', limit]) => {
    const json = await streamLimit(headend, account, limit === undefined ? undefined : Number(limit));
    return { json, lines: [`${json.account} may watch ${streams(json.limit)} at a time.`] };
  })
    .description('Show or set how many streams a household may have at once. Running ones go on.')
    .argument('<account>', ACCOUNT)
    .argument('[streams]', 'the new limit', wholeNumber(0, HIGHEST_LIMIT))
    .addHelpText('after', examples('limit demo', 'limit DEMO-7000000001 2'));
}

function viewersCommand(): Command {
  return operatorCommand('viewers', async (headend) => {
    const counts = await viewerCounts(headend);
    const rows = counts.map((one) => [one.streams, one.viewers, one.plays, one.title || '-', one.contentId]);
    const lines =
      rows.length > 0
        ? table([['STREAMS', 'VIEWERS', 'PLAYS', 'TITLE', 'ID'], ...rows])
        : ['Nothing has been watched.'];
    return { json: { counts }, lines };
  })
    .description('Count the viewers of each channel and title.')
    .addHelpText('after', examples('viewers', 'viewers --data my-tv --json'));
}

export function sessionsCommand(): Command {
  return new Command('sessions')
    .description('See and end the running streams, and set limits, whether or not a server is running.')
    .addCommand(listCommand(), { isDefault: true })
    .addCommand(endCommand())
    .addCommand(limitCommand())
    .addCommand(viewersCommand())
    .addHelpText('after', examples('list', 'end --account demo', 'limit demo 2', 'viewers'));
}
