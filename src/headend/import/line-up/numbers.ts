export interface NumberClaim {
  /** What the source asks for. */
  wanted?: number;
  /** What the channel had before. */
  previous?: number;
}

/**
 * A number for each claim, no two alike. A wanted number goes to its holder, else to the first that asks.
 * The rest keep theirs, or follow the highest in use. `reserved` are other owners', never given unasked.
 */
export function assignNumbers(claims: NumberClaim[], reserved: number[]): number[] {
  const numbers = new Map<NumberClaim, number>();
  const taken = new Set<number>();
  const grant = (numberOf: (claim: NumberClaim) => number | undefined): void => {
    for (const claim of claims) {
      const number = numbers.has(claim) ? undefined : numberOf(claim);
      if (number === undefined || taken.has(number)) continue;
      numbers.set(claim, number);
      taken.add(number);
    }
  };
  grant(({ wanted, previous }) => (wanted === previous ? wanted : undefined));
  grant(({ wanted }) => wanted);
  for (const number of reserved) taken.add(number);
  grant(({ previous }) => previous);
  let highest = [...taken].reduce((a, b) => Math.max(a, b), 0);
  return claims.map((claim) => numbers.get(claim) ?? ++highest);
}
