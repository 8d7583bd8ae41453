import { limiter } from '../../../src/headend/images/limiter';

test('jobs wait their turn, a failure frees its place, and a full queue refuses', async () => {
  const limit = limiter(1, 1);
  const started: string[] = [];
  let fail!: (error: Error) => void;
  const first = limit(() => new Promise((_resolve, reject) => (fail = reject)));
  const second = limit(async () => started.push('second'));
  await expect(limit(async () => started.push('third'))).rejects.toMatchObject({ status: 503 });
  expect(started).toEqual([]);

  fail(new Error('broken'));
  await expect(first).rejects.toThrow('broken');
  await second;
  await limit(async () => started.push('fourth'));
  expect(started).toEqual(['second', 'fourth']);
});
