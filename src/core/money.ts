/** An amount in its currency's smallest unit, so that sums are exact. `currency` is an ISO 4217 code. */
export interface Money {
  minorUnits: number;
  currency: string;
}

const NO_DECIMALS = /^(BIF|CLP|DJF|GNF|ISK|JPY|KMF|KRW|PYG|RWF|UGX|VND|VUV|XAF|XOF|XPF)$/;
const THREE_DECIMALS = /^(BHD|IQD|JOD|KWD|LYD|OMR|TND)$/;

/** By ISO 4217, not by `Intl`, whose answer differs between engines. */
export function decimalsOf(currency: string): number {
  return NO_DECIMALS.test(currency) ? 0 : THREE_DECIMALS.test(currency) ? 3 : 2;
}

/** For the protocols that write money as a number, such as 9.99. */
export function toMajorUnits({ minorUnits, currency }: Money): number {
  return minorUnits / Math.pow(10, decimalsOf(currency));
}

/** Null unless it is a plain decimal number, of at most nine whole digits, that the currency can express. */
export function parseMoney(amount: string | number, currency: string): Money | null {
  const decimals = decimalsOf(currency);
  const [, whole, fraction = ''] = /^(\d{1,9})(?:\.(\d+?)0*)?$/.exec(String(amount)) ?? [];
  if (!whole || !/^[A-Z]{3}$/.test(currency) || Number(fraction.slice(decimals)) > 0) return null;
  return { minorUnits: Number(whole + `${fraction}000`.slice(0, decimals)), currency };
}

/** Such as `9.99`, made from the digits alone. */
export function amountOf({ minorUnits, currency }: Money): string {
  const decimals = decimalsOf(currency);
  const digits = String(minorUnits);
  return decimals ? `${digits.slice(0, -decimals) || 0}.${`000${digits}`.slice(-decimals)}` : digits;
}

/** Such as `9.99 EUR`. */
export function plainMoney(money: Money): string {
  return `${amountOf(money)} ${money.currency}`;
}

/** Making a format costs far more than using one, and each tile may show a price. */
const formats: Record<string, Intl.NumberFormat | undefined> = {};

/** @param locale with either separator: `sv_SE` or `sv-SE` */
export function formatMoney(money: Money, locale: string): string {
  const { currency } = money;
  try {
    const format = (formats[locale + currency] ??= new Intl.NumberFormat(locale.replace(/_/g, '-'), {
      style: 'currency',
      currency,
      minimumFractionDigits: decimalsOf(currency),
      maximumFractionDigits: decimalsOf(currency),
    }));
    // The narrow space of newer engines is missing from many fonts.
    return format.format(toMajorUnits(money)).replace(/\u202f/g, '\u00a0');
  } catch {
    // Some old engines have no Intl at all.
    return plainMoney(money);
  }
}
