import { at, channel, programme, useImporter } from '../unit/import/support';
import { runningBox, type BoxOptions, type RunningBox } from './running-box';
import { listen } from './server';

export const NAMES = ['one', 'two', 'three'];

/** From 17:00 until midnight, each hour is named like `one 19`. `instead` replaces some by their names. */
export function evening(
  instead: Record<string, [period: string, title: string, inner?: string]> = {},
  names = NAMES,
) {
  return [
    ...names.map((name) => channel(name, name)),
    ...names.flatMap((name) =>
      [17, 18, 19, 20, 21, 22, 23].map((hour) => {
        const usual = `${name} ${hour}`;
        const [period, title, inner] = instead[usual] ?? [`${hour}:00-${hour + 1}:00`, usual];
        return programme(period, title, { channel: name, inner });
      }),
    ),
  ];
}

/** Gives each test a head-end at 19:10 with that evening's guide, and boxes on it. */
export function useEvening() {
  let server: Awaited<ReturnType<typeof listen>>;
  const boxes: RunningBox[] = [];
  afterEach(async () => {
    for (const box of boxes.splice(0)) {
      box.standby();
      await box.settled();
    }
    await server.close();
  });
  const importer = useImporter();
  beforeEach(async () => {
    await importer.readGuide(...evening());
    server = await listen(importer.headend);
  });

  function start(options: BoxOptions = {}) {
    boxes.push(runningBox(server.url, options));
    return boxes.at(-1)!;
  }

  return {
    importer,
    server: () => server,
    start,
    msAt: (time: string) => at(time) * 1000,
    /** Started, past its first minutes, and with nothing asked so far. */
    async box(options: BoxOptions = {}) {
      const box = start(options);
      await box.settled();
      await box.pass(2000);
      await box.pass(130_000, 65_000);
      await box.pass(3000);
      box.asked();
      box.batches.length = 0;
      return box;
    },
  };
}
