/** Text that is safe to print as one line: a name or a path in it cannot move the cursor. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim();
}

/** Progress and warnings go to standard error, so that scripts can read standard output. */
export function note(text: string): void {
  process.stderr.write(`${oneLine(text)}\n`);
}

export interface Progress {
  report(step: string, done: number, total: number): void;
  end(): void;
}

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** On a terminal, a bar that is redrawn in place. In a log, a line for each quarter of each step. */
export function progressOn(output: { isTTY?: boolean; write(text: string): unknown }): Progress {
  let shown: { step: string; quarter: number } | undefined;
  return {
    report(step, done, total) {
      const share = total > 0 ? Math.min(done / total, 1) : 1;
      const quarter = Math.floor(share * 4);
      if (output.isTTY) {
        const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
        output.write(`${CLEAR_LINE}[${bar}] ${step} ${done}/${total}`);
      } else if (shown?.step !== step || shown.quarter !== quarter) {
        output.write(`${step} ${done}/${total}\n`);
      }
      shown = { step, quarter };
    },
    end() {
      if (output.isTTY && shown) output.write(CLEAR_LINE);
      shown = undefined;
    },
  };
}
