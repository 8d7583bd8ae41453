/** A pages file as a source. It is stored in the database, so it keeps no copy. */
import { dirname } from 'node:path';
import { toUnixSeconds } from '../../core/time';
import { checkPages, MAX_FILE_BYTES, reportOn, type Checked } from '../content-delivery/desk/check';
import { pagesSource, publishPages, type Desk } from '../content-delivery/desk/store';
import { parse } from '../content-delivery/format/parse';
import { BadPages } from '../content-delivery/format/problems';
import type { Db } from '../db/open';
import { isUrl, type Whence } from './address';
import { SourceFault } from './problems';
import type { ReadPlan } from './read-source';
import { limited } from './read/chunks';
import { digest } from './text';

export type PagesText = ReadPlan & { kind: 'pages'; text: string; whence: Whence };
export type ReadPages = ReadPlan & { kind: 'pages'; checked: Checked };

export async function pagesText(chunks: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const chunk of limited(chunks, MAX_FILE_BYTES, 'the pages file')) text += chunk;
  return text;
}

export async function checkSource(db: Db, { text, whence, ...plan }: PagesText): Promise<ReadPages> {
  const folder = isUrl(plan.location) ? undefined : dirname(plan.location);
  try {
    return { ...plan, checked: await checkPages(db, parse(text), { ...whence, folder }) };
  } catch (error) {
    if (!(error instanceof BadPages)) throw error;
    throw new SourceFault(`${error.message}${error.isCutShort ? ', which "tenfoot pages check" lists' : ''}`);
  }
}

/** Gives the number of pages. Read on a schedule, a file that has not changed does not undo what was edited since. */
export async function importPages(
  desk: Desk,
  { location, checked, warnings }: ReadPages,
  unattended = false,
): Promise<number> {
  const source = {
    location,
    digest: digest(JSON.stringify(checked.file)),
    readAt: toUnixSeconds(desk.clock.now()),
  };
  if (!unattended || (await pagesSource(desk.db))?.digest !== source.digest)
    await publishPages(desk, checked, source);
  const report = await reportOn(desk.db, checked);
  for (const { line, path, message } of report.warnings) warnings.add(line, `${path}: ${message}`);
  return report.pages;
}
