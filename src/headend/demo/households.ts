import { createHousehold } from '../accounts/households';
import type { Db } from '../db/open';
import { OWNER } from './owner';
import type { ProductId } from './products';

interface Household {
  login: string;
  name: string;
  smartcardId: string;
  caSn: string;
  products: ProductId[];
}

const HOUSEHOLDS: Household[] = [
  {
    login: 'demo',
    name: 'The Lindens',
    smartcardId: '7000000001',
    caSn: '1000000001',
    products: ['demo-entertainment', 'demo-discover', 'demo-cinema'],
  },
  {
    login: 'neighbour',
    name: 'The Okafors',
    smartcardId: '7000000002',
    caSn: '1000000002',
    products: ['demo-discover', 'demo-premium'],
  },
];

/** Adds the households that are missing. One that exists is left as its users have made it. */
export async function addHouseholds(db: Db, validFrom: number): Promise<void> {
  for (const { login, name, smartcardId, caSn, products } of HOUSEHOLDS) {
    const accountNumber = `DEMO-${smartcardId}`;
    const stored = db.selectFrom('accounts').select('uid').where('account_number', '=', accountNumber);
    if (await stored.executeTakeFirst()) continue;
    await createHousehold(db, {
      owner: OWNER,
      accountNumber,
      name,
      users: [{ loginId: login, name, password: login, pin: '0000' }],
      boxes: [{ smartcardId, caSn }],
      subscriptions: products.map((productId) => ({ productId, validFrom })),
    });
  }
}
