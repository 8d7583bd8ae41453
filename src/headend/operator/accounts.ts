import { Type } from '@sinclair/typebox';
import { forgive } from '../accounts/attempts';
import { only, text } from '../accounts/fields';
import { findAccount } from '../accounts/find';
import { ACCOUNT_CHANGE, ACCOUNT_QUERY, NEW_ACCOUNT } from '../accounts/manage/account-fields';
import { accountView, createAccount, listAccounts, updateAccount } from '../accounts/manage/accounts';
import { listProfiles, PROFILE, removeProfile, setProfile } from '../accounts/manage/profiles';
import { readBoxNetworks, setBoxNetworks } from '../accounts/sign-on/networks';
import { listOf, operation, type Topic } from './operation';

export const ACCOUNTS: Topic = {
  name: 'accounts',
  description: 'Add, find and change households.',
  columns: ['UID', 'accountNumber', 'name', 'status', 'creditSpent', 'creditLimit', 'currency'],
  operations: [
    operation({
      route: 'GET accounts',
      command: 'list --search linden --status ACTIVE',
      summary: "List accounts. A search finds part of a number or a name, a login, or a box's number",
      input: ACCOUNT_QUERY,
      run: (headend, _params, query) => listAccounts(headend, query),
    }),
    operation({
      route: 'POST accounts',
      creates: true,
      command:
        'add --account-number 1001 --status ACTIVE --user-login-id ada --user-name Ada --user-pin 2468 --user-password -',
      summary: 'Add an account with its first user. It is INACTIVE unless told',
      input: NEW_ACCOUNT,
      run: async (headend, _params, input) => accountView(headend, await createAccount(headend, input)),
    }),
    operation({
      route: 'GET accounts/:account',
      command: 'show demo',
      summary: 'Show an account',
      run: async (headend, { account }) => accountView(headend, await findAccount(headend.db, account)),
    }),
    operation({
      route: 'PUT accounts/:account',
      command: 'set 1001 --status SUSPENDED --credit-limit 25.00',
      summary: 'Change the given fields of an account',
      input: ACCOUNT_CHANGE,
      run: async (headend, { account }, change) =>
        accountView(headend, await updateAccount(headend, await findAccount(headend.db, account), change)),
    }),
    operation({
      route: 'DELETE accounts/:account',
      command: 'cancel 1001',
      summary: 'Cancel an account and its devices for good. Its records are kept',
      async run(headend, { account }) {
        const row = await findAccount(headend.db, account);
        return accountView(headend, await updateAccount(headend, row, { status: 'CANCELLED' }));
      },
    }),
    operation({
      route: 'POST accounts/:account/unlock',
      command: 'unlock demo',
      summary: "Forget an account's wrong passwords and PINs",
      async run({ db }, { account }) {
        const { uid, account_number } = await findAccount(db, account);
        await forgive(db, uid);
        return { unlocked: account_number };
      },
    }),
  ],
};

export const ACCOUNT_PROFILES: Topic = {
  name: 'account-profiles',
  description: 'Set limits on devices, users and streams that many accounts share.',
  columns: ['UID', 'name', ...Object.keys(PROFILE.properties)],
  operations: [
    operation({
      route: 'GET account-profiles',
      command: 'list',
      summary: 'List the account profiles',
      run: async ({ db }) => listOf(await listProfiles(db)),
    }),
    operation({
      route: 'PUT account-profiles/:profile',
      command: 'set family --max-mp-device-allowed 5 --max-streams-allowed 4',
      summary: 'Add an account profile, or change the given limits',
      input: PROFILE,
      run: ({ db }, { profile }, input) => setProfile(db, profile, input),
    }),
    operation({
      route: 'DELETE account-profiles/:profile',
      command: 'remove family',
      summary: 'Remove an account profile that no account has',
      run: ({ db }, { profile }) => removeProfile(db, profile),
    }),
  ],
};

export const BOX_NETWORKS: Topic = {
  name: 'box-networks',
  description: 'List the networks from which a set-top box may sign on with its number alone.',
  columns: [],
  operations: [
    operation({
      route: 'GET box-networks',
      command: 'show',
      summary: 'Show the networks from which a box needs no provisionPwd',
      run: async ({ db }) => ({ networks: await readBoxNetworks(db) }),
    }),
    operation({
      route: 'PUT box-networks',
      command: 'set --networks 10.20.0.0/16,fd00:20::/32',
      summary: 'Replace the networks from which a box needs no provisionPwd',
      input: only({
        networks: Type.Array(text(50), { maxItems: 1000, description: 'a list of CIDR ranges' }),
      }),
      run: ({ db }, _params, input) => setBoxNetworks(db, input.networks).then(() => input),
    }),
  ],
};
