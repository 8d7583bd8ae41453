import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Whence } from './address';
import { readPlaylist, type Playlist } from './m3u/playlist';
import { pagesText, type PagesText } from './pages';
import type { Warnings } from './problems';
import { peek } from './read/chunks';
import { decoded } from './read/decode';
import { KIND_SAMPLE_LENGTH, kindOf } from './read/kind';
import { openSource, type Access } from './read/open';
import { unpacked } from './read/unpack';
import type { SourceSettings } from './request';
import { writeGuideCopy } from './store/guide-copy';
import { readGuide, type GuideChannel } from './xmltv/guide';

export interface ReadPlan {
  /** A URL or an absolute path. */
  location: string;
  settings: SourceSettings;
  access: Access;
  warnings: Warnings;
}

export type ReadSource = ReadPlan & { copy: string; whence: Whence } & (
    ({ kind: 'playlist' } & Playlist) | { kind: 'guide'; channels: GuideChannel[] }
  );

/** Reads a source to its end, into a new copy in `folder`. It changes nothing else, so a `SourceFault` costs nothing. */
export async function readSource(plan: ReadPlan, folder: string): Promise<ReadSource | PagesText> {
  const { location, settings, access, warnings } = plan;
  const copy = `${randomUUID()}.copy`;
  const file = join(folder, copy);
  const { bytes, whence, close } = await openSource(location, access);
  const text = decoded(unpacked(bytes, `${file}.zip`), settings.encoding, warnings);
  try {
    const { head, all } = await peek(text, KIND_SAMPLE_LENGTH);
    const kind = kindOf(head.join(''));
    if (kind === 'pages') return { ...plan, whence, kind, text: await pagesText(all) };
    if (kind === 'playlist') {
      const playlist = await readPlaylist(all, whence, warnings);
      await writeFile(file, JSON.stringify(playlist.entries), { flush: true });
      return { ...plan, copy, whence, kind: 'playlist', ...playlist };
    }
    const channels = await writeGuideCopy(file, (onProgramme) =>
      readGuide(all, { settings, whence, warnings, onProgramme }),
    );
    return { ...plan, copy, whence, kind: 'guide', channels };
  } finally {
    close();
    await text.return(undefined);
  }
}
