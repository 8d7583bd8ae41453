import type { Command } from 'commander';
import { notEmpty, wholeNumber } from '../../cli/arguments';
import { operatorCommand, table } from '../../cli/operator';
import {
  ledgerCommand,
  repeated,
  set,
  timesFrom,
  withTimes,
  type TimeFlags,
} from '../../events/commands/shared';
import { ANALYTICS_BOUNDS, countEvents, USUAL_COUNT } from '../analytics';
import { breakingLedger, heroLedger, PLATFORMS, surveyLedger } from './notices';
import { changeSettings, type ContentoSettings } from './settings';

interface NoticeFlags extends TimeFlags {
  heading?: string;
  subheading?: string;
  tagline?: string;
  content?: string;
  related?: string[];
  level?: number;
  modest?: boolean;
  url?: string;
  platform?: string[];
}

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  tenfoot ${line}`).join('\n')}`;

function setCommand(ledger: Parameters<typeof set>[0], inputOf: (flags: NoticeFlags) => object): Command {
  const command = operatorCommand<NoticeFlags>('set', (headend, [id], flags) =>
    set(ledger, headend, id!, { ...inputOf(flags), ...timesFrom(headend, flags) }),
  );
  return withTimes(command)
    .description(`Add or replace a ${ledger.noun}. It runs from now and for good, unless told otherwise.`)
    .argument('<id>');
}

function breakingCommand(): Command {
  const setNews = setCommand(breakingLedger, ({ heading, subheading, tagline, level, content, related }) => ({
    heading,
    subheading,
    tagline,
    level,
    contentId: content,
    relatedIds: related,
  }))
    .requiredOption('--heading <text>', 'what has happened')
    .option('--subheading <text>', 'a line below that')
    .option('--tagline <text>', 'instead of "Breaking news"')
    .option('--content <id>', 'the title or episode that it plays')
    .option('--related <id>', 'a title or episode to list with it (repeatable)', repeated)
    .option('--level <n>', 'of several, the highest is shown', wholeNumber(1, 9));
  return ledgerCommand(
    breakingLedger,
    "Put breaking news at the top of Contento's start page.",
    [setNews],
    ['set storm --heading "Storm closes the bridge" --content evening-news --end now+2h'],
  );
}

function heroesCommand(): Command {
  const setHero = setCommand(heroLedger, ({ content, modest }) => ({
    contentId: content,
    prominence: modest ? 'hero' : 'superhero',
  }))
    .requiredOption('--content <id>', 'the title or episode')
    .option('--modest', 'show it as a hero rather than a superhero');
  return ledgerCommand(
    heroLedger,
    "Choose what leads Contento's start page.",
    [setHero],
    ['set weekend --content harbour-lights --end now+48h'],
  );
}

function surveysCommand(): Command {
  const setSurvey = setCommand(surveyLedger, ({ heading, subheading, url, platform }) => ({
    heading,
    subHeading: subheading,
    surveyUrl: url,
    platforms: platform,
  }))
    .requiredOption('--heading <text>', 'the question')
    .option('--subheading <text>', 'a line below that')
    .requiredOption('--url <address>', 'where it is answered; a TV shows it as a QR code')
    .option('--platform <name>', `only on this one (repeatable): ${PLATFORMS.join(', ')}`, repeated);
  return ledgerCommand(
    surveyLedger,
    "Offer a survey on Contento's start page.",
    [setSurvey],
    ['set spring --heading "How are we doing?" --url https://example.com/spring --platform smarttv'],
  );
}

function analyticsCommand(): Command {
  return operatorCommand<Partial<typeof USUAL_COUNT>>('analytics', async (headend, _args, flags) => {
    const json = await countEvents(headend, flags);
    const rows = json.groups.map(({ impressions, clicks, by }) => [
      impressions,
      clicks,
      ...Object.values(by).map((value) => String(value ?? '-')),
    ]);
    const heading = ['IMPRESSIONS', 'CLICKS', ...Object.keys(json.groups[0]?.by ?? {})];
    const lines = rows.length > 0 ? table([heading, ...rows]) : [];
    return { json, lines: [...lines, `In all: impressions ${json.impressions}, clicks ${json.clicks}.`] };
  })
    .description("Count the impressions and clicks on Contento's pages.")
    .option('--by <key>', 'a key of the analytics to count by (repeatable); contentId unless given', repeated)
    .option(
      '--days <n>',
      'how far back, today included',
      wholeNumber(1, ANALYTICS_BOUNDS.days),
      USUAL_COUNT.days,
    )
    .option('--limit <n>', 'how many lines to show', wholeNumber(0, 1e6), USUAL_COUNT.limit)
    .addHelpText('after', examples('analytics', 'analytics --by viewId --by listId --days 30 --json'));
}

function settingsCommand(): Command {
  return operatorCommand<Partial<ContentoSettings>>('contento', async ({ db }, _args, flags) => {
    const { timeZone, locale, access } = flags;
    const json = await changeSettings(db, { timeZone, locale, access });
    return { json, lines: table(Object.entries(json)) };
  })
    .description("Show or change Contento's settings.")
    .option('--time-zone <zone>', 'whose days "yesterday" and "today" are', notEmpty)
    .option('--locale <locale>', 'for a request that names no language, and for new slugs', notEmpty)
    .option('--access <who>', 'who may browse: anyone, or viewers who have signed on', notEmpty)
    .addHelpText('after', examples('contento', 'contento --time-zone Europe/Stockholm --locale sv_SE'));
}

export function contentoCommands(): Command[] {
  return [breakingCommand(), heroesCommand(), surveysCommand(), analyticsCommand(), settingsCommand()];
}
