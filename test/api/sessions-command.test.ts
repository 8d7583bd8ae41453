/** These run the built command, so they need `dist`. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { systemClock } from '../../src/headend/clock';
import { openHeadend, PACKAGE_ROOT } from '../../src/headend/headend';
import { addChannels, channel } from '../support/catalogue';
import { serve } from '../support/serve';
import { listen } from '../support/server';
import { device } from '../support/sessions';

jest.setTimeout(180_000);

function tenfoot(...args: string[]) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [join(PACKAGE_ROOT, 'bin/tenfoot.js'), ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test('two servers and the command keep one exact count on one database', async () => {
  const other = await serve('--no-demo', '--session-timeout', '3600');
  const headend = await openHeadend({ dataDir: other.data, clock: systemClock });
  const here = await listen(headend, { sessionTimeout: 3000 });
  const sessions = (...args: string[]) => tenfoot('sessions', ...args, '--data', other.data);
  try {
    await addChannels(headend.db, [channel('one', 1, { title: { en: 'One\x1b[2J' } })]);
    await here.addHousehold('ada', { accountNumber: 'A-1' });
    expect((await sessions('limit', 'ada', '5')).stdout).toBe('A-1 may watch 5 streams at a time.\n');

    const box = device(here, await here.signOn('ada'));
    const paths = ['/srm/sessions', `${other.url}srm/sessions`];
    const answers = await Promise.all(
      Array.from({ length: 40 }, (_, n) => box.setUp('one', 'LIVE', paths[n % 2])),
    );
    const granted = answers.flatMap(({ body }) => body.successResponse?.sessionId ?? []);
    expect(granted).toHaveLength(5);
    expect(answers.filter(({ body }) => body.errorResponse?.errorCode === 'SRM-1002')).toHaveLength(35);

    expect((await sessions('list')).stdout).toMatch(
      /A-1 +Unnamed device +One \[2J +srm .*\n5 streams running\.\n$/,
    );
    expect(JSON.parse((await sessions('end', granted[0], '--json')).stdout)).toEqual({ ended: 1 });
    expect((await box.keepAlive(granted[0])).body.errorResponse.errorCode).toBe('SRM-1005');
    expect(JSON.parse((await sessions('viewers', '--json')).stdout).counts).toMatchObject([{ streams: 4 }]);
    expect((await box.setUp('one', 'LIVE', paths[1])).body.errorResponse.errorCode).toBe('SRM-1005');
    expect((await box.setUp('one', 'LIVE', paths[1])).body.successResponse.timeout).toBe(3600);
    expect((await sessions('end', '--account', 'A-1')).stdout).toBe('Ended 5 streams.\n');
    expect(await sessions('end')).toEqual({
      code: 1,
      stdout: '',
      stderr: 'tenfoot: Name a session, or a household with --account\n',
    });
  } finally {
    await here.close();
    await headend.db.destroy();
    await other.stop();
  }
});
