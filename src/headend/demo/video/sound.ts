import { Random } from '../random';

const SAMPLE_RATE = 12_000;
const PENTATONIC = [0, 2, 4, 7, 9, 12, 14, 16];
const PEAK = 0.16;

/** The options with which ffmpeg reads what `composeTune` gives. */
export const TUNE_FORMAT = ['-f', 'f32le', '-ar', String(SAMPLE_RATE), '-ac', '1'];

/** Soft bells over a slow bass, in a key of its own. A note that rings past the end goes on at the start. */
export function composeTune(seed: string, seconds: number, octave = 0): Buffer {
  const random = new Random(`tune ${seed}${'+'.repeat(octave)}`);
  const samples = new Float32Array(seconds * SAMPLE_RATE);
  const keynote = 196 * 2 ** (octave + random.whole(0, 9) / 12);

  function strike(start: number, semitones: number, ringSeconds: number): void {
    const step = (2 * Math.PI * keynote * 2 ** (semitones / 12)) / SAMPLE_RATE;
    const [first, length] = [Math.round(start * SAMPLE_RATE), ringSeconds * SAMPLE_RATE];
    for (let index = 0; index < length; index++) {
      const envelope = Math.min(1, index / 150) * (1 - index / length) ** 3;
      const tone = Math.sin(step * index) + 0.25 * envelope * Math.sin(2 * step * index);
      samples[(first + index) % samples.length]! += envelope * tone;
    }
  }

  const beats = random.pick([12, 16]);
  for (let beat = 0; beat < beats; beat++) {
    const start = (beat * seconds) / beats;
    if (beat % 4 === 0) strike(start, beat === 0 ? -12 : random.pick([-8, -5, -3]), 4);
    if (random.chance(0.8)) strike(start, random.pick(PENTATONIC), 2);
  }
  const loudest = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return Buffer.from(samples.map((sample) => (sample * PEAK) / loudest).buffer);
}
