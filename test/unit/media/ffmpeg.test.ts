import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findFfmpeg, runFfmpeg } from '../../../src/headend/media/ffmpeg';
import { removeFolder, scratchFolder } from '../../support/headend';

(process.platform === 'win32' ? describe.skip : describe)('finding ffmpeg', () => {
  let folder: string;
  beforeEach(() => (folder = scratchFolder()));
  afterEach(() => removeFolder(folder));

  /** A program that lists one encoder. */
  function program(name: string, encoder: string, mode = 0o755) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho " V..... ${encoder} "\n`, { mode });
    return join(folder, name);
  }

  test('TENFOOT_FFMPEG comes first, then PATH', () => {
    program('ffmpeg', 'libx264');
    const own = program('own', 'libx264');
    expect(findFfmpeg({ PATH: folder, TENFOOT_FFMPEG: own })).toBe(own);
    expect(findFfmpeg({ PATH: folder })).toBe('ffmpeg');
  });

  test('a TENFOOT_FFMPEG that is of no use is an error, not passed over', () => {
    for (const named of [program('own', 'mpeg4'), join(folder, 'absent')]) {
      expect(() => findFfmpeg({ TENFOOT_FFMPEG: named })).toThrow(`TENFOOT_FFMPEG names ${named}`);
    }
  });

  test("one on PATH without libx264 gives way to the npm package's, which is made executable", () => {
    program('ffmpeg', 'mpeg4');
    const path = program('packaged', 'libx264', 0o644);
    jest.resetModules().doMock('@ffmpeg-installer/ffmpeg', () => ({ path }), { virtual: true });
    expect(findFfmpeg({ PATH: folder })).toBe(path);
    expect(statSync(path).mode & 0o100).toBeTruthy();
    jest.resetModules().dontMock('@ffmpeg-installer/ffmpeg');
  });

  test('with none at all, the error says what to do', () => {
    const absent = () => {
      throw new Error('Cannot find module');
    };
    jest.resetModules().doMock('@ffmpeg-installer/ffmpeg', absent, { virtual: true });
    expect(() => findFfmpeg({ PATH: folder })).toThrow(/No ffmpeg .* TENFOOT_FFMPEG/);
    jest.resetModules().dontMock('@ffmpeg-installer/ffmpeg');
  });
});

describe('running ffmpeg', () => {
  const COPY = '-f u8 -ar 8000 -i pipe:0 -t 1 -f u8 pipe:1'.split(' ');

  test('it may stop reading before its input ends', async () => {
    const output = await runFfmpeg(COPY, { stdin: Buffer.alloc(8_000_000, 7) });
    expect(output).toEqual(Buffer.alloc(8000, 7));
  });

  test("a failure of the input's maker is the run's failure", async () => {
    function* stdin() {
      yield Buffer.alloc(100);
      throw new Error('no more frames');
    }
    await expect(runFfmpeg(COPY, { stdin: stdin() })).rejects.toThrow('no more frames');
  });
});
