import { Refusal } from '../../errors';

const SECURITY_CODE = /\b(cvv|cvc|cv2|csc)2?\W*\d{3}/i;
const DIGIT_GROUPS = /\d+(?:[^\p{L}\d]+\d+)*/gu;

/** Luhn's check, on a number of a length and a first digit that payment cards have. */
function isCardNumber(digits: string): boolean {
  if (!/^[2-6]\d{12,18}$/.test(digits)) return false;
  const terms = [...digits].reverse().map((digit, at) => Number(digit) * (at % 2 ? 2 : 1));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

/** Any run of the groups may be the number, with an expiry date before or after it. */
function holdsCardNumber(run: string): boolean {
  const groups = run.split(/\D+/);
  return groups.some((_, from) => groups.some((__, to) => isCardNumber(groups.slice(from, to + 1).join(''))));
}

/** Card data would bring the database and its backups under the card industry's rules, so it is kept out. */
export function checkPaymentReference(reference: string): void {
  const plain = reference.normalize('NFKC');
  if (!SECURITY_CODE.test(plain) && !plain.match(DIGIT_GROUPS)?.some(holdsCardNumber)) return;
  const message =
    "paymentReference looks like card data. Give your payment provider's reference to the card instead.";
  throw new Refusal(400, 'card-data', message);
}
