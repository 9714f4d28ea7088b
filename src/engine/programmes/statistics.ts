import type { Measure } from "../measures/definition";
import { inAmounts } from "./amounts";
import { Ledger } from "./ledger";
import { annualCover, reinstatementFactor, type SignedTreaty } from "./signed-treaty";
import type { YearBook } from "./year-book";
import { eachYear, totalOverYears, type YearWeights } from "./year-weights";

/** Of a treaty's or a programme's recoveries in a year. */
export interface RecoveryStatistics {
  readonly deviation: number;
  readonly chanceOfClaim: number;
}

/** One treaty at its placed share. What has no meaning for it is null. */
export interface TreatyStatistics extends RecoveryStatistics {
  readonly expectedRecovery: number;
  readonly chanceOfFullLimit: number | null;
  readonly chanceOfExhaustion: number | null;
  readonly premium: number;
  readonly reinstatementPremium: number;
  readonly netCost: number;
  readonly lossOnLine: number | null;
  readonly rateOnLine: number | null;
  /** The premium that, with the reinstatement premiums it brings, meets the expected recovery (Sundt 1991). */
  readonly purePremium: number;
  /** The same with both means distorted. */
  readonly loadedPremium: number | null;
}

function recoveryStatistics(recoveries: Float64Array, weights: YearWeights): RecoveryStatistics {
  const total = totalOverYears(recoveries, weights);
  return { deviation: total.deviation(), chanceOfClaim: chanceOf(recoveries, weights) };
}

/** The chance of the years whose mark is above 0. Equal years are counted, so that 3 in 10 is exactly 0.3. */
function chanceOf(marks: Float64Array | Uint8Array, { settings: { probs } }: YearWeights): number {
  let sum = 0;
  for (let place = 0; place < marks.length; place++) if (marks[place] > 0) sum += probs ? probs[place] : 1;
  return probs ? Math.min(sum, 1) : sum / marks.length;
}

export function programmeStatistics(
  book: YearBook,
  signed: readonly SignedTreaty[],
  weights: YearWeights,
  distorted?: Measure,
): { treaties: TreatyStatistics[]; whole: RecoveryStatistics } {
  const ledger = new Ledger(book, inAmounts(book, signed, weights));
  const { length } = weights.years;
  const together = new Float64Array(length);
  const records = ledger.accounts.map((account) => ({
    account,
    paid: new Float64Array(length),
    fullLimit: new Uint8Array(length),
    exhausted: new Uint8Array(length),
  }));
  eachYear(ledger, weights, (place) => {
    for (const { account, paid, fullLimit, exhausted } of records) {
      together[place] += account.recovery;
      paid[place] = account.paid;
      fullLimit[place] = Number(account.hadFullLimit);
      exhausted[place] = Number(account.isExhausted);
    }
  });

  const treaties = records.map(({ account: { treaty }, paid, fullLimit, exhausted }): TreatyStatistics => {
    const recoveries = totalOverYears(
      paid.map((amount) => treaty.share * amount),
      weights,
    );
    const factors = totalOverYears(
      paid.map((amount) => reinstatementFactor(treaty, amount)),
      weights,
    );
    const premium = treaty.share * treaty.premium;
    const line = treaty.share * treaty.limit;
    const onLine = (amount: number): number | null => (line > 0 && line < Infinity ? amount / line : null);
    return {
      ...recoveryStatistics(recoveries.values, weights),
      expectedRecovery: recoveries.mean,
      chanceOfFullLimit: treaty.limit < Infinity ? chanceOf(fullLimit, weights) : null,
      chanceOfExhaustion: annualCover(treaty) < Infinity ? chanceOf(exhausted, weights) : null,
      premium,
      reinstatementPremium: premium * factors.mean,
      netCost: premium * (1 + factors.mean) - recoveries.mean,
      lossOnLine: onLine(recoveries.mean),
      rateOnLine: onLine(premium),
      purePremium: recoveries.mean / (1 + factors.mean),
      loadedPremium: distorted ? distorted.value(recoveries) / (1 + distorted.value(factors)) : null,
    };
  });
  return { treaties, whole: recoveryStatistics(together, weights) };
}
