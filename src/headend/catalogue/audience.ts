import type { Description } from './model';

type Rated = Pick<Description, 'categories' | 'rating'>;

export function isAdult({ categories = [] }: Rated): boolean {
  return categories.some((name) => name.length === 5 && name.toLowerCase() === 'adult');
}

/** Whether something may be offered unasked: never what is adult, nor what is above a child's limit. */
export function suits(details: Rated, ageLimit?: number | null): boolean {
  return !isAdult(details) && (details.rating?.age ?? 0) <= (ageLimit ?? Infinity);
}
