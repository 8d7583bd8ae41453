import { SECOND } from '../../core/time';
import { createHousehold } from '../accounts/households';
import type { NewUser } from '../accounts/manage/user-fields';
import type { Db } from '../db/open';
import { OWNER } from './owner';
import type { ProductId } from './products';

interface Household {
  name: string;
  users: NewUser[];
  smartcardId: string;
  caSn: string;
  products: ProductId[];
}

const HOUSEHOLDS: Household[] = [
  {
    name: 'The Lindens',
    users: [
      { loginId: 'demo', name: 'Alex', password: 'demo', pin: '0000' },
      { loginId: 'robin', name: 'Robin', password: 'robin', pin: '1111' },
      { loginId: 'demo-child', name: 'Mika', pin: '2222', childProfile: true, ageLimit: 7 },
    ],
    smartcardId: '7000000001',
    caSn: '1000000001',
    products: ['demo-entertainment', 'demo-discover', 'demo-cinema'],
  },
  {
    name: 'The Okafors',
    users: [{ loginId: 'neighbour', name: 'Ngozi', password: 'neighbour', pin: '0000' }],
    smartcardId: '7000000002',
    caSn: '1000000002',
    products: ['demo-discover', 'demo-premium'],
  },
];

/** Adds the households that are missing. One that exists is left as its users have made it. */
export async function addHouseholds(db: Db, validFrom: number): Promise<void> {
  for (const { name, users, smartcardId, caSn, products } of HOUSEHOLDS) {
    const accountNumber = `DEMO-${smartcardId}`;
    const stored = db.selectFrom('accounts').select('uid').where('account_number', '=', accountNumber);
    if (await stored.executeTakeFirst()) continue;
    const household = {
      owner: OWNER,
      accountNumber,
      name,
      users,
      boxes: [{ smartcardId, caSn, nUid: `N${caSn}` }],
      subscriptions: products.map((productId) => ({ productId, validFrom })),
    };
    await createHousehold(db, household, validFrom * SECOND);
  }
}
