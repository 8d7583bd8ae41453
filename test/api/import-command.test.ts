/** These run the built command and the built worker, so they need `dist`. */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PACKAGE_ROOT } from '../../src/headend/headend';
import { keepImported, REFRESH_PERIOD_MS } from '../../src/headend/import/schedule';
import { sourceRequests } from '../../src/headend/import/source-options';
import { entry, guide, playlist, programme, useImporter } from '../unit/import/support';

jest.setTimeout(180_000);
const tv = useImporter();

function tenfootImport(args: string[], env = {}) {
  const command = [join(PACKAGE_ROOT, 'bin/tenfoot.js'), 'import', '--data', tv.headend.dataDir, ...args];
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, command, { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

describe('tenfoot import', () => {
  test('prints the report alone with --json, then lists and removes its sources', async () => {
    const list = tv.file('list.m3u', playlist(entry('One', 'tvg-id="one"'), '#EXTINF:-1,Lost'));
    const { code, stdout } = await tenfootImport([
      list,
      tv.file('guide.xml', guide(programme('19:00', 'A'))),
      '--json',
    ]);
    const warnings = [{ source: list, line: 4, message: 'Skipped "Lost": it has no address' }];
    expect([code, JSON.parse(stdout)]).toEqual([0, { channels: 1, programmes: 1, contents: 0, warnings }]);
    expect((await tenfootImport(['--list'])).stdout).toMatch(/^guide-1 .*guide.xml.*\nplaylist-1 .*list.m3u/);
    const left = await tenfootImport(['--remove', 'guide-1', '--json']);
    expect(JSON.parse(left.stdout)).toMatchObject([{ id: 'playlist-1', source: list }]);
  });

  test('fails with one line that names the cause', async () => {
    const file = tv.file('guide.xml', '<html></html>');
    expect(await tenfootImport([file, '--json'])).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^tenfoot: Cannot import \S+guide.xml: it is a web page.*\n$/),
    });
  });

  test('makes no data folder just to list it', async () => {
    const folder = join(tv.headend.dataDir, 'typo');
    const { code, stderr } = await tenfootImport(['--list', '--data', folder]);
    expect([code, stderr, existsSync(folder)]).toEqual([1, expect.stringContaining('no data folder'), false]);
  });

  test.each(['America/Los_Angeles', 'Asia/Kathmandu', 'Pacific/Kiritimati'])(
    'gives the same times on a host in %s',
    async (TZ) => {
      const text = (channel: string) =>
        guide(
          programme('12:00-13:00', 'Local', { channel }).replaceAll(' +0000', ''),
          programme('19:00-20:00', 'Offset', { channel }).replaceAll('+0000', '-0200'),
        );
      await tenfootImport([tv.file('a', text('a')), tv.file('b', text('b')), '--timezone', '2=Europe/Oslo'], {
        TZ,
      });
      expect(await tv.schedule()).toEqual([
        '12:00-13:00 Local',
        '21:00-22:00 Offset',
        '11:00-12:00 Local',
        '21:00-22:00 Offset',
      ]);
    },
  );

  test('streams a guide, all on one channel, that is larger than its heap', async () => {
    const inner = `<desc>${'word '.repeat(1000)}</desc>`;
    const entries = Array.from({ length: 14_000 }, (_, hour) =>
      programme(`${hour}:00`, `Show ${hour}`, { inner }),
    );
    const file = tv.file('guide.gz', gzipSync(guide(entries.join('\n')), { level: 1 }));
    const { stdout } = await tenfootImport([file], { NODE_OPTIONS: '--max-old-space-size=48' });
    expect(stdout).toBe('Imported 1 channel and 14,000 programmes.\n');
  });
});

describe('a server’s imports', () => {
  const start = async (location: string, keepDays = 0) => {
    const printed: string[] = [];
    const stop = await keepImported(tv.headend, sourceRequests([location], {}), {
      keepDays,
      print: (line) => printed.push(line),
    });
    return { printed, stop };
  };

  test('run again on the clock, outlast a bad answer, and stop', async () => {
    let body = guide(programme('19:00', 'First'));
    const { url, requests } = await tv.serve((_, response) => response.end(body));
    const { printed, stop } = await start(url);
    expect(await tv.schedule()).toEqual(['19:00-20:00 First']);
    body = '<tv></tv>';
    await tv.headend.clock.advance(REFRESH_PERIOD_MS);
    expect(printed.at(-1)).toMatch(/no programmes. Its last good data stays/);
    expect(await tv.schedule()).toEqual(['19:00-20:00 First']);
    body = guide(programme('19:00', 'Second'));
    await tv.headend.clock.advance(REFRESH_PERIOD_MS);
    expect(await tv.schedule()).toEqual(['19:00-20:00 Second']);
    stop();
    await tv.headend.clock.advance(REFRESH_PERIOD_MS);
    expect(requests).toHaveLength(3);
  });

  test('stop the start only for a refused source with no good data', async () => {
    await expect(start(tv.file('guide.xml', ''))).rejects.toThrow(/Cannot import .*it is empty/);
    await tv.readGuide(programme('19:00', 'Good'));
    const { printed } = await start(tv.file('guide.xml', ''));
    expect(printed).toContainEqual(expect.stringContaining('Its last good data stays'));
  });

  test('keep a line-up that a notice would replace', async () => {
    await tv.readPlaylist(...[...'ABCDEF'].map((name) => entry(name)));
    const { printed } = await start(tv.file('list.m3u', playlist(entry('Expired'))));
    expect(printed).toEqual([
      expect.stringMatching(/6 of its 6 channels.*"tenfoot import" accepts it.*data stays/),
    ]);
    expect(await tv.channels()).toHaveLength(6);
  });

  test('leave out what the server would delete for its age, which the command keeps', async () => {
    const file = tv.file(
      'guide.xml',
      guide(programme('01:00-02:00', 'Old'), programme('40:00-41:00', 'Recent')),
    );
    await tv.headend.clock.advance(24 * 3600_000);
    await start(file, 1);
    expect(await tv.schedule()).toEqual(['40:00-41:00 Recent']);
    await tv.read([file]);
    expect(await tv.schedule()).toHaveLength(2);
  });
});
