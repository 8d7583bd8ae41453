import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { pagesSource } from '../content-delivery/desk/store';
import type { Db } from '../db/open';
import { UserError } from '../errors';
import { isHttp, isUrl, resolveAddress, withoutPassword } from './address';
import { checkSource, type PagesText, type ReadPages } from './pages';
import { SourceFault, Warnings } from './problems';
import { readSource, type ReadPlan, type ReadSource } from './read-source';
import type { SourceRequest } from './request';
import { refuseLosses } from './store/losses';
import { labelOf, lacksScheme, type StoredSource } from './store/sources';
import { predecessorOf, type Holdings, type Successor } from './store/succession';

/** `total` is absent for a download of unknown size, and `done` is then in bytes. */
export type Progress = (step: string, done: number, total?: number) => void;

export interface ReadOptions {
  progress?: Progress;
  /** Nobody is there to see the report, so a source may not take away most of its channels. */
  unattended?: boolean;
  /** Told of a refused source. If it returns, the other sources go ahead. Without it, none does. */
  onRefusal?: (refusal: UserError, hasGoodData: boolean) => void;
}

interface Reading extends ReadOptions, Holdings {
  read: Successor[];
  /** The locations that the operator named. */
  named: string[];
}

const located = (location: string): string => (isUrl(location) ? location : resolve(location));

/** The stored source at this location, or at one that differs by its password alone and is not named too. */
function earlierSource(location: string, { stored, named }: Reading): StoredSource | undefined {
  const place = withoutPassword(location);
  return (
    stored.find((source) => source.location === location) ??
    stored.find((source) => withoutPassword(source.location) === place && !named.includes(source.location))
  );
}

function planOf(request: SourceRequest, namedByOperator: boolean, reading: Reading): ReadPlan {
  const location = located(request.location);
  const label = labelOf(request.location);
  return {
    location,
    settings: { ...earlierSource(location, reading)?.state.settings, ...request.settings },
    warnings: new Warnings(label),
    access: {
      allowPrivate: request.allowPrivate === true,
      namedByOperator,
      onProgress: (bytes, total) => reading.progress?.(`Reading ${label}`, bytes, total),
    },
  };
}

/** The stored sources that this import neither names nor has found a successor for. */
function unclaimed({ stored, named, read }: Reading): StoredSource[] {
  return stored.filter(
    (old) => !named.includes(old.location) && !read.some(({ predecessor }) => predecessor === old),
  );
}

/** Only its content shows that a source has moved. If it has, it is read again with the settings that it had. */
async function readSuccessor(plan: ReadPlan, reading: Reading): Promise<Successor | PagesText> {
  let source = await readSource(plan, reading.folder);
  if (source.kind === 'pages') return source;
  const predecessor = await predecessorOf(source, unclaimed(reading), reading);
  if (!predecessor) return source;
  const settings = { ...predecessor.state.settings, ...plan.settings };
  if (!isDeepStrictEqual(settings, plan.settings)) {
    source = await readSource(
      { ...plan, settings, warnings: new Warnings(plan.warnings.source) },
      reading.folder,
    );
    if (source.kind === 'pages') return source;
  }
  await refuseLosses(source, predecessor, reading);
  return { ...source, predecessor };
}

/** The guide that a playlist names is reported, or read if that was asked for. Its failure is only a warning. */
async function followGuide(
  playlist: ReadSource,
  { followGuide, allowPrivate }: SourceRequest,
  reading: Reading,
): Promise<Successor | undefined> {
  if (playlist.kind !== 'playlist' || !playlist.guide) return undefined;
  const { guide, whence, warnings } = playlist;
  const url = resolveAddress(guide.address, whence);
  if (!url || !isHttp(url)) {
    warnings.add(guide.line, 'The guide that it names is not at an http or https address, so it is not read');
    return undefined;
  }
  if (reading.named.some((location) => URL.canParse(location) && new URL(location).href === url.href)) return;
  const label = labelOf(url.href);
  if (!followGuide) {
    warnings.add(guide.line, `It names a guide, ${label}, which is read only with --follow-guide`);
    return undefined;
  }
  reading.named.push(url.href);
  const { encoding, ...settings } = playlist.settings;
  const plan = planOf({ location: url.href, settings, allowPrivate }, whence.allowPrivate, reading);
  try {
    const source = await readSuccessor(plan, reading);
    if (source.kind === 'guide') return source;
    throw new SourceFault(`it is a ${source.kind === 'pages' ? 'pages file' : source.kind}`);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    warnings.add(guide.line, `Cannot import the guide that it names, ${label}: ${error.message}`);
    return undefined;
  }
}

/** A provider's list must not be able to turn into the operator's pages, with packs and prices. */
function admitPages(db: Db, source: PagesText, reading: Reading): Promise<ReadPages> {
  const earlier = earlierSource(source.location, reading);
  if (!earlier) return checkSource(db, source);
  throw new SourceFault(`it was a ${earlier.kind} and is now a pages file; remove ${earlier.id} first`);
}

/** Reads each source once, in the order named, into new copies in `folder`. */
export async function readAll(
  requests: SourceRequest[],
  context: ReadOptions & Holdings & { db: Db },
): Promise<{ read: Successor[]; unclaimed: StoredSource[]; pages?: ReadPages }> {
  const named = requests.map(({ location }) => located(location));
  const read: Successor[] = [];
  const reading = { ...context, named, read };
  let pages: ReadPages | undefined;
  for (const [index, request] of requests.entries()) {
    const plan = planOf(request, true, reading);
    if (named.indexOf(plan.location) < index) continue;
    try {
      const source = await readSuccessor(plan, reading);
      if (source.kind === 'pages') {
        if (pages)
          throw new SourceFault(`a service has one pages file, and ${pages.warnings.source} is one too`);
        pages = await admitPages(context.db, source, reading);
        continue;
      }
      read.push(source);
      const guide = await followGuide(source, request, reading);
      if (guide) read.push(guide);
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      const hint = lacksScheme(request.location) ? '; if it is a URL, start it with http:// or https://' : '';
      const refusal = new UserError(`Cannot import ${plan.warnings.source}: ${error.message}${hint}`);
      if (!context.onRefusal) throw refusal;
      const hasPages = (await pagesSource(context.db))?.location === plan.location;
      context.onRefusal(refusal, hasPages || earlierSource(plan.location, reading) !== undefined);
    }
  }
  const timed = requests.find(({ settings }) => settings.timeZone ?? settings.shiftHours);
  if (timed && !read.some(({ kind }) => kind === 'guide')) {
    read[0]?.warnings.add(0, 'A time zone or a shift applies to a guide, and none was read');
  }
  return { read, unclaimed: unclaimed(reading), pages };
}
