/** This many values show how a column was rounded. */
const TELLING_VALUES = 50;

/** The place value of a number's last digit that is not 0: 0.01 for 2.35, and 100 for 1,200. */
export function lastPlace(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split("e");
  return 10 ** (Number(exponent) - Math.max(0, digits.length - 2));
}

/** The finest place that a column's values use, or 0 if they are all 0. */
export function finestPlace(values: Iterable<number>): number {
  let [finest, seen] = [Infinity, 0];
  for (const value of values) {
    if (value === 0 || !Number.isFinite(value)) continue;
    finest = Math.min(finest, lastPlace(value));
    if (++seen === TELLING_VALUES) break;
  }
  return seen === 0 ? 0 : finest;
}

/** How far a sum may be out when each of its terms is out by up to half of `place`: the worst case, or 5 deviations. */
export function roundingOfSum(place: number, terms: number): number {
  return Math.min(1, place) * Math.min(terms / 2, 1.5 * Math.sqrt(terms));
}
