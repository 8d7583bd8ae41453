import { resolve } from 'node:path';
import { UserError } from '../errors';
import { isHttp, isUrl, resolveAddress, withoutPassword } from './address';
import { SourceFault, Warnings } from './problems';
import { readSource, type ReadPlan, type ReadSource } from './read-source';
import type { SourceRequest } from './request';
import { labelOf, type StoredSource } from './store/sources';

/** `total` is absent for a download of unknown size, and `done` is then in bytes. */
export type Progress = (step: string, done: number, total?: number) => void;

export interface ReadOptions {
  progress?: Progress;
  /** Told of a refused source. If it returns, the other sources go ahead. Without it, none does. */
  onRefusal?: (refusal: UserError, hasGoodData: boolean) => void;
}

interface Reading extends ReadOptions {
  folder: string;
  stored: StoredSource[];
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

/** The guide that a playlist names is reported, or read if that was asked for. Its failure is only a warning. */
async function followGuide(
  playlist: ReadSource,
  { followGuide, allowPrivate }: SourceRequest,
  reading: Reading,
): Promise<ReadSource | undefined> {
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
    const source = await readSource(plan, reading.folder);
    if (source.kind === 'guide') return source;
    throw new SourceFault('it is a playlist');
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    warnings.add(guide.line, `Cannot import the guide that it names, ${label}: ${error.message}`);
    return undefined;
  }
}

/** Reads each source once, in the order named, into new copies in `folder`. */
export async function readAll(
  requests: SourceRequest[],
  context: ReadOptions & { folder: string; stored: StoredSource[] },
): Promise<ReadSource[]> {
  const named = requests.map(({ location }) => located(location));
  const reading = { ...context, named };
  const sources: ReadSource[] = [];
  for (const [index, request] of requests.entries()) {
    const plan = planOf(request, true, reading);
    if (named.indexOf(plan.location) < index) continue;
    try {
      const source = await readSource(plan, context.folder);
      const guide = await followGuide(source, request, reading);
      sources.push(source, ...(guide ? [guide] : []));
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      const refusal = new UserError(`Cannot import ${plan.warnings.source}: ${error.message}`);
      if (!context.onRefusal) throw refusal;
      context.onRefusal(refusal, earlierSource(plan.location, reading) !== undefined);
    }
  }
  const timed = requests.find(({ settings }) => settings.timeZone ?? settings.shiftHours);
  if (timed && !sources.some(({ kind }) => kind === 'guide')) {
    sources[0]?.warnings.add(0, 'A time zone or a shift applies to a guide, and none was read');
  }
  return sources;
}
