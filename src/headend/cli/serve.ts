import { isIP } from 'node:net';
import { Command, InvalidArgumentError } from 'commander';
import { DEFAULT_KEEP_DAYS } from '../catalogue/prune';
import { LARGEST_DEMO } from '../demo/size';
import { DEFAULT_DATA_DIR } from '../headend';
import { ORIGIN_DEFAULTS } from '../origin/settings';
import {
  DEFAULT_HEARTBEAT_MS,
  DEFAULT_SESSION_TIMEOUT,
  LONGEST_HEARTBEAT_MS,
  LONGEST_SESSION_TIMEOUT,
  type SessionTimes,
} from '../sessions/times';
import { notEmpty, wholeNumber } from './arguments';
import { addSourceOptions, sourceRequests } from './import';

export interface ServeFlags extends SessionTimes {
  data: string;
  port: number;
  host: string;
  import?: string[];
  demo: boolean;
  demoChannels?: number;
  demoDays?: number;
  guests?: boolean;
  trustProxy?: string[];
  keepDays?: number;
  app?: string;
  liveWindow?: number;
  tokenSeconds?: number;
}

const EXAMPLES = `
Examples:
  tenfoot serve
  tenfoot serve --data my-tv --import channels.m3u --import https://example.com/guide.xml.gz
  tenfoot serve --host 0.0.0.0 --port 80 --guests
  tenfoot serve --data big-demo --demo-channels 1000`;

const addSource = (text: string, earlier: string[] = []): string[] => [...earlier, notEmpty(text)];

function addProxies(text: string, earlier: string[] = []): string[] {
  const ranges = text.split(',').map((range) => range.trim());
  for (const range of ranges) {
    const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
    const width = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits) < 1 || Number(bits) > width) {
      throw new InvalidArgumentError('Give an IP address, or a range such as 10.0.0.0/8.');
    }
  }
  return [...earlier, ...ranges];
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('Serve the TV app, its API and its video.')
    .option('--data <dir>', 'the folder that holds all state', notEmpty, DEFAULT_DATA_DIR)
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65535), 8080)
    .option('--host <host>', 'the address to listen on', notEmpty, '127.0.0.1')
    .option('--no-demo', 'leave an empty data folder empty')
    .option('--demo-channels <n>', "the demo's number of channels", wholeNumber(1, LARGEST_DEMO.channels))
    .option(
      '--demo-days <n>',
      "the span of the demo's guide, half of it past",
      wholeNumber(1, LARGEST_DEMO.days),
    )
    .option('--guests', 'let anyone browse, and watch what is free, without signing on')
    .option('--trust-proxy <address>', 'believe forwarding headers from here (repeatable)', addProxies)
    .option(
      '--keep-days <n>',
      `days to keep past programmes; 0 keeps all (default: ${DEFAULT_KEEP_DAYS}, sparing old guides)`,
      wholeNumber(0, 36500),
    )
    .option(
      '--session-timeout <seconds>',
      'how long a session lasts without a keep-alive; 0 asks for none',
      wholeNumber(0, LONGEST_SESSION_TIMEOUT),
      DEFAULT_SESSION_TIMEOUT,
    )
    .option(
      '--heartbeat-ms <n>',
      "the heartbeat's period; 0 asks for none",
      wholeNumber(0, LONGEST_HEARTBEAT_MS),
      DEFAULT_HEARTBEAT_MS,
    )
    .option(
      '--live-window <seconds>',
      'how far back a live channel can be paused or rewound',
      wholeNumber(12, 21600),
      ORIGIN_DEFAULTS.liveWindowSeconds,
    )
    .option(
      '--token-seconds <n>',
      'how long a media address works before the app must renew it',
      wholeNumber(2, 43200),
      ORIGIN_DEFAULTS.tokenSeconds,
    )
    .option('--app <dir>', 'serve this build of the TV app instead of the bundled one', notEmpty)
    .option(
      '--import <source>',
      'a playlist, guide or pages file to read now and on a schedule (repeatable)',
      addSource,
    )
    .addHelpText('after', EXAMPLES);
  addSourceOptions(command);

  return command.action(async (flags) => {
    const sources = sourceRequests(flags.import ?? [], flags);
    // Loaded late, so that other commands do not carry the server and its image library.
    const { runServer } = await import('./run-server.js');
    await runServer(flags, sources);
  });
}
