import { identityOf, recognise } from '../line-up/identity';
import { counted, SourceFault } from '../problems';
import type { ReadSource } from '../read-source';
import { hasCopy, loadGuide, loadPlaylist, type StoredSource } from './sources';

/** A shorter line-up may well change by half. */
const MIN_GUARDED_CHANNELS = 5;

async function lossOf(
  source: ReadSource,
  old: StoredSource,
  folder: string,
): Promise<{ had: number; lost: number }> {
  if (old.kind === 'guide') {
    const { channels, copy } = loadGuide(folder, old);
    copy.close();
    const ids = new Set(source.kind === 'guide' ? source.channels.map(({ id }) => id) : []);
    return { had: channels.length, lost: channels.filter(({ id }) => !ids.has(id)).length };
  }
  const { entries } = await loadPlaylist(folder, old);
  const before = entries.map((entry) => ({ identity: identityOf(old.id, entry) }));
  const after = source.kind === 'playlist' ? source.entries.map((entry) => identityOf(old.id, entry)) : [];
  return { had: before.length, lost: before.length - recognise(after, before).size };
}

/** Refuses a source that would take channels away by what looks like an accident. */
export async function refuseLosses(
  source: ReadSource,
  old: StoredSource,
  { folder, stored, unattended }: { folder: string; stored: StoredSource[]; unattended?: boolean },
): Promise<void> {
  const isCutShort = source.kind === 'playlist' && source.isCutShort;
  const listsChannels = old.kind === 'playlist' || stored.every(({ kind }) => kind === 'guide');
  if (!(isCutShort || unattended) || !listsChannels || !hasCopy(folder, old)) return;
  const { had, lost } = await lossOf(source, old, folder);
  const loss = `would remove ${lost.toLocaleString('en')} of its ${counted(had, 'channel')}`;
  if (isCutShort && lost > 0) throw new SourceFault(`it is cut short in the middle of an entry, and ${loss}`);
  if (unattended && had >= MIN_GUARDED_CHANNELS && lost * 2 > had) {
    throw new SourceFault(`it ${loss}; if that is meant, "tenfoot import" accepts it`);
  }
}
