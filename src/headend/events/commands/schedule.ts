/** The commands for what is arranged on a channel. */
import type { Command } from 'commander';
import { wholeNumber } from '../../cli/arguments';
import { operatorCommand } from '../../cli/operator';
import { blackoutLedger } from '../desk/blackouts';
import { eventLedger, LONGEST_SLATE_SECONDS, moveEvent, USUAL_SLATE_SECONDS } from '../desk/events';
import { viewLedger } from '../desk/views';
import { ledgerCommand, repeated, set, shown, timesFrom, withTimes, type TimeFlags } from './shared';

interface BlackoutFlags extends TimeFlags {
  channel: string;
  region?: string[];
  upgrade?: string[];
  slate?: string;
}

export function blackoutsCommand(): Command {
  const setBlackout = operatorCommand<BlackoutFlags>('set', (headend, [id], flags) =>
    set(blackoutLedger, headend, id!, {
      channelId: flags.channel,
      ...timesFrom(headend, flags),
      regions: flags.region,
      productIds: flags.upgrade,
      slateChannelId: flags.slate,
    }),
  )
    .description(
      'Add or replace a blackout. It runs from now, for good and everywhere, unless told otherwise.',
    )
    .argument('<id>')
    .requiredOption('--channel <id>', 'the channel to black out')
    .option('--region <id>', 'where it applies (repeatable)', repeated)
    .option('--upgrade <product>', 'a product that lifts it (repeatable)', repeated)
    .option('--slate <channel>', 'a channel to show instead of the built-in slate');

  return ledgerCommand(
    blackoutLedger,
    'Black out a channel, by time and region.',
    [withTimes(setBlackout)],
    ['set derby --channel demo-stride-sport --region north --end now+2h --upgrade demo-premium'],
  );
}

interface EventFlags extends TimeFlags {
  channel?: string;
  title?: string;
  synopsis?: string;
  product?: string[];
  overflow?: boolean;
  preSlate?: string;
  postSlate?: string;
  preSlateSeconds?: number;
  postSlateSeconds?: number;
}

function overflowOf({
  overflow,
  preSlate,
  postSlate,
  preSlateSeconds,
  postSlateSeconds,
}: EventFlags): object | undefined {
  const slates = {
    preSlateSeconds,
    postSlateSeconds,
    preSlateChannelId: preSlate,
    postSlateChannelId: postSlate,
  };
  return overflow || Object.values(slates).some((value) => value !== undefined) ? slates : undefined;
}

export function eventsCommand(): Command {
  const seconds = wholeNumber(0, LONGEST_SLATE_SECONDS);
  const setEvent = operatorCommand<EventFlags>('set', (headend, [id], flags) =>
    set(eventLedger, headend, id!, {
      channelId: flags.channel,
      ...timesFrom(headend, flags),
      title: flags.title,
      synopsis: flags.synopsis,
      productIds: flags.product,
      overflow: overflowOf(flags),
    }),
  )
    .description("Add or replace a one-time event. With a programme's id, that programme becomes the event.")
    .argument('<id>')
    .option('--channel <id>', 'the channel that it is on')
    .option('--title <text>', 'its name in the guide')
    .option('--synopsis <text>', 'its description')
    .option('--product <id>', "a product that opens it, in place of the channel's (repeatable)", repeated)
    .option('--overflow', 'show slates before and after it; any slate flag means this too')
    .option('--pre-slate <channel>', 'a channel to show instead of the built-in pre-slate')
    .option('--post-slate <channel>', 'the same for the post-slate')
    .option('--pre-slate-seconds <n>', `how long before its start (default: ${USUAL_SLATE_SECONDS})`, seconds)
    .option('--post-slate-seconds <n>', `how long after its end (default: ${USUAL_SLATE_SECONDS})`, seconds);

  const move = operatorCommand<TimeFlags>('move', async (headend, [id], flags) =>
    shown(await moveEvent(headend, id!, timesFrom(headend, flags))),
  )
    .description("Move an event's start or end. The guide and the players follow.")
    .argument('<id>');

  return ledgerCommand(
    eventLedger,
    'Arrange one-time and overflow events.',
    [withTimes(setEvent), withTimes(move)],
    [
      'set final --channel demo-stride-sport --title "Cup final" --start now+5m --end now+2h --overflow',
      'move final --end now+30m',
    ],
  );
}

interface ViewFlags extends TimeFlags {
  event?: string;
  channel?: string;
  title: string;
  feed?: string;
  kind?: string;
}

export function viewsCommand(): Command {
  const setView = operatorCommand<ViewFlags>('set', (headend, [id], flags) =>
    set(viewLedger, headend, id!, {
      eventId: flags.event,
      channelId: flags.channel,
      title: flags.title,
      kind: flags.kind,
      feedChannelId: flags.feed,
      ...timesFrom(headend, flags),
    }),
  )
    .description(
      "Add or replace a view. An event's view keeps to the event's times unless it is given its own.",
    )
    .argument('<id>')
    .option('--event <id>', 'the event that it belongs to')
    .option('--channel <id>', 'or else the channel')
    .requiredOption('--title <text>', 'its name in the player')
    .option('--feed <channel>', 'the channel that carries its picture')
    .option('--kind <kind>', '`angle`, which is the default, or `360`');

  return ledgerCommand(
    viewLedger,
    'Offer other cameras and 360° streams.',
    [withTimes(setView)],
    ['set goal --event final --title "Behind the goal" --feed demo-halcyon-one'],
  );
}
