import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { constants } from 'node:os';
import { join, resolve } from 'node:path';
import { keepPruned } from '../catalogue/prune';
import type { Db } from '../db/open';
import { hasDemo, startDemo } from '../demo/demo';
import { UserError } from '../errors';
import { openHeadend, PACKAGE_ROOT, type Headend } from '../headend';
import { keepImported } from '../import/schedule';
import { buildServer } from '../server/server';
import { listenFailure, tryEndpoint, urlOf } from './listening';
import type { ServeFlags } from './serve';
import { note, progressOn } from './terminal';

type Sources = Parameters<typeof keepImported>[1];
type Stop = () => unknown;

function findApp(given: string | undefined): string {
  const appDir = resolve(given ?? join(PACKAGE_ROOT, 'dist/app'));
  if (existsSync(join(appDir, 'index.html'))) return appDir;
  if (given) throw new UserError(`--app: there is no index.html in ${appDir}`);
  note('The TV app is not built, so only the API will answer. Run "npm run build".');
  return appDir;
}

async function isEmpty(db: Db): Promise<boolean> {
  for (const table of ['channels', 'contents', 'sources', 'accounts'] as const) {
    if (await db.selectFrom(table).selectAll().limit(1).executeTakeFirst()) return false;
  }
  return true;
}

async function runDemoIfDue(headend: Headend, flags: ServeFlags): Promise<Stop> {
  const wanted = flags.demo && !flags.import && (await isEmpty(headend.db));
  if (!wanted && !(await hasDemo(headend.db))) {
    if (flags.demoChannels ?? flags.demoDays) note('This data folder has no demo, so its size is ignored.');
    return () => undefined;
  }
  const progress = progressOn(process.stderr);
  const size = { channels: flags.demoChannels, days: flags.demoDays };
  return startDemo(headend, { ...size, progress: progress.report }).finally(progress.end);
}

/** Gives the address that it listens on. Whatever it starts, it adds the way to stop to `stops`. */
async function start(flags: ServeFlags, sources: Sources, stops: Stop[]): Promise<string> {
  const { host, port, guests, trustProxy, keepDays, sessionTimeout, heartbeatMs } = flags;
  const { loopback } = await tryEndpoint(flags);
  const appDir = findApp(flags.app);
  const headend = await openHeadend({ dataDir: flags.data });
  headend.origin = { liveWindowSeconds: flags.liveWindow, tokenSeconds: flags.tokenSeconds };
  stops.push(() => headend.db.destroy());

  stops.push(await runDemoIfDue(headend, flags));
  if (flags.import)
    stops.push(await keepImported(headend, sources, { keepDays: keepDays ?? 0, print: note }));
  stops.push(await keepPruned(headend, keepDays, note));

  const server = await buildServer(headend, {
    guests,
    trustProxy,
    loopback,
    appDir,
    sessionTimeout,
    heartbeatMs,
  });
  stops.push(() => server.close());
  await server.listen({ host, port }).catch((error: unknown) => {
    throw listenFailure(error, flags);
  });
  return urlOf({ host, port: (server.server.address() as AddressInfo).port });
}

/** Runs the head-end until SIGINT or SIGTERM. */
export async function runServer(flags: ServeFlags, sources: Sources): Promise<void> {
  let askToStop: (() => void) | undefined;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    // Start-up writes in transactions and by renaming, so it can be cut short. So can a slow shutdown.
    process.on(signal, () => (askToStop ? askToStop() : process.exit(128 + constants.signals[signal])));
  }

  // A script that has read the ready line may close its pipes, and the server must outlive that.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => undefined);

  const stops: Stop[] = [];
  try {
    const url = await start(flags, sources, stops);
    await new Promise<void>((stop) => {
      askToStop = stop;
      process.stdout.write(`Tenfoot is ready at ${url}\n`);
    });
  } finally {
    askToStop = undefined;
    for (const stop of stops.reverse()) await stop();
  }
  // A picture that is still being fetched for a closed connection is not worth waiting for.
  process.exit(0);
}
