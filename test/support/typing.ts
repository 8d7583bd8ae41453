import { Typing } from '../../src/tv/ui/focus/typing';
import type { Tv } from './tv';

/** Types small letters and digits on a keyboard that has just opened, with the arrows and OK alone. Then Done. */
export async function typeAndFinish(tv: Tv, text: string) {
  await tv.until('the keyboard', ({ focus }) => focus?.kind === 'key');
  const typing = new Typing();
  const steps = (by: number, back: string, on: string) =>
    Array<string>(Math.abs(by)).fill(by < 0 ? back : on);
  let at = typing.current;
  for (const character of text) {
    const to = typing.caps.find((cap) => cap.text === character)!;
    await tv.press(
      ...steps(to.row - at.row, 'ArrowUp', 'ArrowDown'),
      ...steps(to.column - at.column, 'ArrowLeft', 'ArrowRight'),
      'Enter',
    );
    at = to;
  }
  await tv.press(...steps(6 - at.row, '', 'ArrowDown'), 'ArrowRight', 'ArrowRight', 'Enter');
}
