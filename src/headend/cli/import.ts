import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { SECOND } from '../../core/time';
import { pagesSource } from '../content-delivery/desk/store';
import { UserError } from '../errors';
import { DEFAULT_DATA_DIR, openHeadend, type Headend } from '../headend';
import { importSources, removeSources, type ImportOptions } from '../import/import';
import { progressLines, reportLines } from '../import/report';
import { addSourceOptions, sourceRequests, type SourceOptions } from '../import/source-options';
import { labelOf, readSources } from '../import/store/sources';
import { note, oneLine } from './terminal';

export { addSourceOptions, sourceRequests };

interface ImportFlags extends SourceOptions {
  data: string;
  json?: boolean;
  list?: boolean;
  remove?: boolean;
}

const EXAMPLES = `
SOURCE= limits a value to one source, named as it was typed or by its place from 1.

Examples:
  tenfoot import channels.m3u guide.xml.gz
  tenfoot import https://example.com/list.m3u --follow-guide --json
  tenfoot import north.xml south.xml --timezone north.xml=Europe/Oslo --shift 2=-1.5
  tenfoot import pages.json5
  tenfoot import --list
  tenfoot import --remove guide-2`;

function print(flags: ImportFlags, json: unknown, lines: string[]): void {
  process.stdout.write(`${(flags.json ? [JSON.stringify(json, null, 2)] : lines.map(oneLine)).join('\n')}\n`);
}

async function listSources({ db }: Headend, flags: ImportFlags): Promise<void> {
  const pages = await pagesSource(db);
  const ofPages = pages ? [{ id: 'pages', location: pages.location, state: { ...pages, settings: {} } }] : [];
  const sources = [...(await readSources(db)), ...ofPages].map(({ id, location, state }) => ({
    id,
    source: labelOf(location),
    readAt: new Date(state.readAt * SECOND).toISOString(),
    settings: state.settings,
  }));
  const lines = sources.map(({ id, source, readAt, settings }) =>
    [id, source, `read ${readAt}`, ...Object.entries(settings).map((setting) => setting.join(' '))].join(
      '  ',
    ),
  );
  print(flags, sources, lines.length > 0 ? lines : ['No sources.']);
}

async function run(locations: string[], flags: ImportFlags): Promise<void> {
  if (flags.data.trim() === '' || locations.some((location) => location.trim() === ''))
    throw new UserError('An argument is empty');
  if (flags.list && locations.length > 0) throw new UserError('--list takes no source');
  if (!flags.list && locations.length === 0)
    throw new UserError('Name a playlist or a guide: a file or a URL');
  if ((flags.list || flags.remove) && !existsSync(flags.data))
    throw new UserError(`There is no data folder at ${flags.data}; name one with --data`);
  const requests = sourceRequests(locations, flags);
  const options: ImportOptions = {
    progress: progressLines(note),
    onWait: () => note('Waiting for another import to finish'),
  };
  const headend = await openHeadend({ dataDir: flags.data });
  try {
    if (flags.remove)
      await removeSources(
        headend,
        requests.map(({ location }) => location),
        options,
      );
    if (flags.remove || flags.list) return await listSources(headend, flags);
    const report = await importSources(headend, requests, options);
    print(flags, report, reportLines(report));
  } finally {
    await headend.db.destroy();
  }
}

export function importCommand(): Command {
  const command = new Command('import')
    .description('Read M3U playlists, XMLTV guides and a pages file, whether or not a server is running.')
    .argument('[source...]', 'files or URLs: plain, gzip, xz or zip')
    .option('--data <dir>', 'the folder that holds all state', DEFAULT_DATA_DIR)
    .option('--json', 'print the report as JSON')
    .option('--list', 'show the sources that were imported')
    .option('--remove', 'remove the named sources, with all that came from them')
    .addHelpText('after', EXAMPLES);
  return addSourceOptions(command).action(run);
}
