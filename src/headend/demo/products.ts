import type { ProductDetails } from '../catalogue/model';

function monthly(en: string, sv_SE: string, cents: number): ProductDetails {
  return { title: { en, sv_SE }, type: 'subscription', price: { minorUnits: cents, currency: 'EUR' } };
}

export const PRODUCTS = {
  'demo-entertainment': monthly('Entertainment Pack', 'Underhållningspaketet', 999),
  'demo-discover': monthly('Discover Pack', 'Upptäckarpaketet', 599),
  'demo-cinema': monthly('Cinema Pass', 'Filmpasset', 799),
  'demo-premium': monthly('Premium Pack', 'Premiumpaketet', 1499),
};

export type ProductId = keyof typeof PRODUCTS;
