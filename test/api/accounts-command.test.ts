/** These run the built command, so they need `dist`. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/headend/headend';
import { accountServer, outcome, type AccountServer } from '../support/accounts';

jest.setTimeout(180_000);

let tv: AccountServer;

beforeAll(async () => (tv = await accountServer()));
afterAll(() => tv.stop());

/** Standard input stays open, as a terminal's does. */
function tenfoot(line: string, input = '') {
  const args = [join(PACKAGE_ROOT, 'bin/tenfoot.js'), ...line.split(' '), '--data', tv.headend.dataDir];
  return new Promise<string>((resolve) => {
    const child = execFile(process.execPath, args, (error, stdout, stderr) =>
      resolve(error ? `${error.code} ${stderr}` : stdout),
    );
    if (input) child.stdin!.write(input);
  });
}

test('the commands manage a household beside a running server', async () => {
  const added = await tenfoot(
    'accounts add --account-number 1001 --status ACTIVE --credit-limit 25.50 --max-mp-device-allowed 2 --user-login-id ada --user-name Ada --user-password - --user-pin -',
    'two words\n0042\n',
  );
  expect(added).toMatch(/^limits +devices=2 activations=unlimited users=unlimited streams=3 *$/m);
  expect(added).toMatch(/^creditLimit +25\.5 *$/m);
  const token = await tv.signOn('ada', 'two words');
  const tryPin = async (value: string) =>
    (await tv.post('/adm/v1/user/accounts/actions/validatePin', { type: 'parental', value }, { token }))
      .status;
  expect(await tryPin('0042')).toBe(200);
  expect(await tryPin(JSON.parse(await tenfoot('users reset-pin 1001 ada --json')).newPin)).toBe(200);

  await tenfoot('devices add ada --nuid N1 --smartcard-id 0071 --status ACTIVE --banned true');
  expect(await tenfoot('devices list 1001')).toMatch(/STB +Set-top box +ACTIVE +true +true +0071 /);
  expect(await tenfoot('accounts set 1001 --status SUSPENDED --clear credit-limit')).not.toContain(
    'creditLimit',
  );
  expect(outcome(await tv.byPassword('ada', { password: 'two words' }))).toEqual([403, 20002]);
});

test('a mistake is one line that names the flag', async () => {
  expect(
    await Promise.all(
      ['accounts add', 'users set 1001 ada --age-limit old', 'users set 1001 ada --clear pin'].map((line) =>
        tenfoot(line),
      ),
    ),
  ).toEqual([
    '1 tenfoot: Give --user-name, --user-pin, --user-login-id\n',
    '1 tenfoot: --age-limit is not valid: give a whole number from 0 to 21.\n',
    '1 tenfoot: --clear cannot empty "pin"\n',
  ]);
});
