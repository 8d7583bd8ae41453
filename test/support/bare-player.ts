/** The player with no app around it, for streams that the demo lacks. A test bundles this into a page. */
import { Platform } from '../../src/tv/backend/platform';
import { Session } from '../../src/tv/backend/session';
import { dashOpening } from '../../src/tv/playback/dash-opening';
import { lazyEngines } from '../../src/tv/playback/engines';
import { Player } from '../../src/tv/playback/player';
import { Timeline } from '../../src/tv/playback/timeline';
import { browserHost } from '../../src/tv/runtime/host';
import { Http, xhrTransport } from '../../src/tv/runtime/http';
import { createRuntime } from '../../src/tv/runtime/runtime';
import { readSettings } from '../../src/tv/runtime/settings';

const runtime = createRuntime(browserHost);
const settings = readSettings({ streamLimiter: 'none' }, '');
const platform = new Platform(new Http(xhrTransport, runtime.clock), settings);
const session = new Session(platform, runtime.scheduler, async () => ({}));
const timeline = Object.assign(new Timeline(runtime.clock), { enabled: true });
const video = document.body.appendChild(document.createElement('video'));
/** The ids that authorisation was asked for. A channel is granted the stream in its `granted`. */
const asked: string[] = [];
const ask = async ({ id, granted }: any) => (asked.push(id), granted);
const authorise = ({ content }: any) => ask(content);
const player = new Player({
  runtime,
  timeline,
  video,
  authoriser: { authorise, authoriseAhead: ask },
  loadEngine: lazyEngines((path) => `/static/${path}`),
  settings,
  session,
});

Object.assign(window, { player, timeline, video, asked, dashOpening });
