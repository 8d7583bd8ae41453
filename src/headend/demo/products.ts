import type { Money } from '../../core/money';
import type { Localised, ProductDetails, Programme } from '../catalogue/model';

const HOUR = 3600;

const euros = (cents: number): Money => ({ minorUnits: cents, currency: 'EUR' });

function monthly(title: Localised, description: Localised, cents: number): ProductDetails {
  const terms = {
    en: 'When you cancel, you keep it to the end of the month that is paid for.',
    sv_SE: 'När du säger upp behåller du det månaden ut.',
  };
  return { title, description, terms, type: 'subscription', recurrence: 'monthly', price: euros(cents) };
}

export const PRODUCTS = {
  'demo-entertainment': monthly(
    { en: 'Entertainment Pack', sv_SE: 'Underhållningspaketet' },
    { en: 'Drama, comedy and classics, with restart and catch-up.', sv_SE: 'Drama, komedi och klassiker.' },
    999,
  ),
  'demo-discover': monthly(
    { en: 'Discover Pack', sv_SE: 'Upptäckarpaketet' },
    { en: 'Science, history and the world outside.', sv_SE: 'Vetenskap, historia och världen utanför.' },
    599,
  ),
  'demo-cinema': monthly(
    { en: 'Cinema Pass', sv_SE: 'Filmpasset' },
    { en: 'A library of films, whenever you like.', sv_SE: 'Ett filmbibliotek, när du vill.' },
    799,
  ),
  'demo-premium': monthly(
    { en: 'Premium Pack', sv_SE: 'Premiumpaketet' },
    {
      en: 'The premium channels, and the programmes that are blacked out without it.',
      sv_SE: 'Premiumkanalerna, och programmen som annars är spärrade.',
    },
    1499,
  ),
} satisfies Record<string, ProductDetails>;

export type ProductId = keyof typeof PRODUCTS;

/** Price lists, which are not for sale themselves: each title gets a product of its own from one of them. */
const RENTALS = {
  'demo-rent-new': { price: euros(499), consumptionWindowSeconds: 48 * HOUR },
  'demo-rent-classic': { price: euros(249), consumptionWindowSeconds: 72 * HOUR, viewings: 3 },
} satisfies Record<string, Partial<ProductDetails>>;

export type RentalKind = keyof typeof RENTALS;

/** The product that rents one title. @param title the title's name, which the household's list and bill show */
export function rentalFor(
  titleId: string,
  kind: RentalKind,
  title: Localised = { en: 'Film rental', sv_SE: 'Hyrfilm' },
): { id: string; details: ProductDetails } {
  const terms = {
    en: 'For private viewing on your household’s devices.',
    sv_SE: 'För privat bruk på hushållets enheter.',
  };
  return {
    id: `${kind}-${titleId}`,
    details: { title, terms, type: 'single', rentalSeconds: 30 * 24 * HOUR, ...RENTALS[kind] },
  };
}

export const eventProductId = (programmeId: string): string => `demo-event-${programmeId}`;

/** It is on sale from when it is listed until two days after it, so that it can be caught up with too. */
export function eventProduct({ stop, details }: Programme): ProductDetails {
  return {
    title: details.title,
    description: {
      en: 'This showing alone: live, from its start, or for two days afterwards.',
      sv_SE: 'Bara den här visningen: direkt, från början eller i två dagar efteråt.',
    },
    type: 'single',
    price: euros(399),
    endValidity: stop + 48 * HOUR,
  };
}
