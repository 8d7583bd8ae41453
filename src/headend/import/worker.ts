/** The process in which a server's imports run. See `schedule.ts`. */
import { messageOf } from '../errors';
import { openHeadend } from '../headend';
import { importSources } from './import';
import { progressLines, reportLines } from './report';
import type { ImportJob, WorkerMessage } from './schedule';

function send(message: WorkerMessage): Promise<void> {
  return new Promise((sent) => process.send!(message, () => sent()));
}

async function run({ dataDir, requests, notBefore, firstRun }: ImportJob): Promise<void> {
  const print = (line: string): void => void send({ print: line });
  const headend = await openHeadend({ dataDir });
  let refused = 0;
  try {
    const report = await importSources(headend, requests, {
      notBefore,
      unattended: true,
      onWait: () => print('Waiting for another import to finish'),
      onRefusal(refusal, hasGoodData) {
        if (firstRun && !hasGoodData) throw refusal;
        refused++;
        print(`${refusal.message}. Its last good data stays.`);
      },
      progress: firstRun ? progressLines(print) : undefined,
    });
    if (refused < requests.length) for (const line of reportLines(report)) print(line);
  } finally {
    await headend.db.destroy();
  }
}

process.on('disconnect', () => process.exit());
process.once('message', (job: ImportJob) => {
  void run(job)
    .then(() => undefined, messageOf)
    // Messages keep their order, so once this one is sent, all are.
    .then((failure) => send({ failure }))
    .then(() => process.exit());
});
