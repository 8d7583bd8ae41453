import { oneLine, progressOn } from '../../../src/headend/cli/terminal';

function written(isTTY: boolean, total: number) {
  const output: string[] = [];
  const progress = progressOn({ isTTY, write: (text) => output.push(text) });
  for (let done = 0; done <= total; done++) progress.report('Video', done, total);
  progress.end();
  return output;
}

test('a log gets a plain line for each quarter', () => {
  expect(written(false, 100)).toEqual([0, 25, 50, 75, 100].map((done) => `Video ${done}/100\n`));
});

test('a terminal gets one line, redrawn and then cleared', () => {
  const output = written(true, 2);
  expect(output[1]).toBe('\r\x1b[K[############............] Video 1/2');
  expect(output.at(-1)).toBe('\r\x1b[K');
  expect(output.join('')).not.toContain('\n');
});

test('printed text cannot break the line or steer the terminal', () => {
  expect(oneLine('a\r\nb\x1b[2Jc\x9b\n')).toBe('a b [2Jc');
});
