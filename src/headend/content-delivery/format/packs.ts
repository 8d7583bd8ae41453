import { parseMoney, type Money } from '../../../core/money';
import type { ProductDetails } from '../../catalogue/model';
import { localised, named, type Pack, type PagesFile } from './file';

export function priceOf({ price = '' }: Pack): Money | undefined {
  const [amount = '', currency = ''] = price.split(' ');
  return parseMoney(amount, currency) ?? undefined;
}

/** The products that a stored file's packs make. */
export function definedPacks({ collections = [], pictures }: PagesFile): Map<string, ProductDetails> {
  const products = new Map<string, ProductDetails>();
  for (const pack of collections.flatMap(({ packs }) => packs)) {
    const { id, title, description, terms, picture, recurrence = 'monthly', products: bundles } = pack;
    if (!bundles || !title) continue;
    products.set(id, {
      title: localised(title),
      description: description === undefined ? undefined : localised(description),
      terms: terms === undefined ? undefined : localised(terms),
      pictures: picture === undefined ? undefined : { card: named(pictures, picture) ?? picture },
      type: 'subscription',
      price: priceOf(pack),
      recurrence,
      bundles,
    });
  }
  return products;
}
