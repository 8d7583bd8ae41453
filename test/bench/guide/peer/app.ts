/**
 * The guide's peer. Only the views are its own: it signs on, loads and moves its cursor with the app's
 * code, so that both sides fetch the same answers and show the same programmes.
 */
import lng from '@lightningjs/core';
import file from '../../../../settings.json';
import type { Channel } from '../../../../src/core/content';
import { HOUR } from '../../../../src/core/time';
import { Metadata } from '../../../../src/tv/backend/metadata';
import { Platform } from '../../../../src/tv/backend/platform';
import { Session } from '../../../../src/tv/backend/session';
import { uploadsCanvasSoundly } from '../../../../src/tv/device/quirks';
import { browserHost } from '../../../../src/tv/runtime/host';
import { Http, xhrTransport } from '../../../../src/tv/runtime/http';
import { createRuntime } from '../../../../src/tv/runtime/runtime';
import { readSettings } from '../../../../src/tv/runtime/settings';
import { Guide } from '../../../../src/tv/stores/guide';
import { GuideCursor, ROWS, SPAN_MS } from '../../../../src/tv/ui/focus/guide-cursor';
import { stageOptions } from '../../../../src/tv/ui/surface';
import { applyTheme, colour } from '../../../../src/tv/ui/theme';
import { Grid } from './grid';
import { Header } from './header';
import { FONTS } from './text';

const KEYS = { ArrowUp: 'up', ArrowDown: 'down', ArrowLeft: 'left', ArrowRight: 'right' } as const;
const AHEAD = { rows: 4, ms: HOUR };

const settings = readSettings(file.appSettings, '');
const runtime = createRuntime(browserHost);
const { clock } = runtime;
const platform = new Platform(new Http(xhrTransport, clock), settings);
const card = async () => ({ smartcardId: settings.simulatedCard });
const metadata = new Metadata(new Session(platform, runtime.scheduler, card));
const guide = new Guide(runtime, metadata);

class App extends lng.Application {
  static _template() {
    return { Header: { type: Header }, Grid: { type: Grid } };
  }

  _getFocused() {
    return this.getByRef('Grid' as never);
  }
}

function start(channels: Channel[]) {
  const stage = {
    ...stageOptions('auto', innerHeight),
    forceTxCanvasSource: uploadsCanvasSoundly(),
    clearColor: colour('ground'),
  };
  const app = new App({ stage, keys: null } as any);
  document.body.appendChild(app.stage.getCanvas());
  const [header, grid] = app.children as [Header, Grid];
  const cursor = new GuideCursor({
    channels: () => channels,
    slotAt: (id, time) => guide.slotAt(id, time),
    now: () => clock.now(),
  });
  cursor.open(channels[0].id);
  grid.open(channels, cursor.from, clock.now());

  function want(first: number, count: number, marginMs: number) {
    for (const { id } of channels.slice(Math.max(0, first), first + count)) {
      guide.want(id, cursor.from - marginMs, cursor.from + SPAN_MS + marginMs, marginMs > 0);
    }
  }
  function show() {
    want(cursor.topRow, ROWS, 0);
    want(cursor.topRow - AHEAD.rows, ROWS + 2 * AHEAD.rows, AHEAD.ms);
    header.show(cursor.slot().programme ?? cursor.channel(), cursor.channel(), clock.now());
    grid.show(cursor, guide, clock.now());
  }
  addEventListener('keydown', ({ key }) => {
    if (!cursor.move(KEYS[key as keyof typeof KEYS])) return;
    header.keyPressed();
    show();
  });
  runtime.changes.subscribe(show);
  show();
  Object.assign(window, { focusedTitle: () => grid.focusedTitle });
}

async function loadFont(weight: keyof typeof FONTS) {
  const face = new FontFace(FONTS[weight], `url(/static/${settings.theme.fonts[weight]})`);
  document.fonts.add(await face.load());
}

applyTheme(settings);
void Promise.all([metadata.channels(), loadFont('regular'), loadFont('bold')]).then(([{ value }]) =>
  start(value),
);
