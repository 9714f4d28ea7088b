import { underGrowth } from "../analysis/growth";
import { allocationOf } from "../measures/allocate";
import { sumOf } from "../numerics/sum";
import { shifted, type Table } from "../scenarios/table";
import { inAmounts } from "./amounts";
import { Ledger } from "./ledger";
import { marginalNet } from "./marginal-net";
import { type CapitalMeasure, capitalRelief } from "./relief";
import type { SignedTreaty } from "./signed-treaty";
import type { YearBook } from "./year-book";
import { UNIT_VIEWS } from "./year-tables";
import { eachYear, portfolioOverYears, type YearWeights } from "./year-weights";

/** What a programme does for each unit, and what each pays for it. */
export interface UnitCosts {
  readonly grossMeasure: number;
  readonly gross: Float64Array;
  readonly net: Float64Array;
  readonly relief: Float64Array;
  readonly capitalRelief: Float64Array;
  readonly expectedRecovery: Float64Array;
  readonly premium: Float64Array;
  readonly reinstatementPremium: Float64Array;
  readonly netCost: Float64Array;
  readonly marginalNet: Float64Array;
}

/** Units share a premium by their expected recoveries, or failing those by their mean losses, or else equally. */
function addPremium(treaty: SignedTreaty, recoveries: Float64Array, means: Float64Array, into: Float64Array): void {
  const { covers, share, premium } = treaty;
  const keys = [recoveries, means].map((byUnit) => covers.map((unit) => byUnit[unit]));
  const key = keys.find((parts) => sumOf(parts) > 0) ?? covers.map(() => 1);
  const sum = sumOf(key);
  covers.forEach((unit, k) => (into[unit] += share * premium * (key[k] / sum)));
}

export function unitCosts(
  book: YearBook,
  signed: readonly SignedTreaty[],
  weights: YearWeights,
  capital: CapitalMeasure,
  onProgress?: (done: number) => void,
): UnitCosts {
  const { units } = book;
  const { measure } = capital;
  const treaties = inAmounts(book, signed, weights);
  const ledger = new Ledger(book, treaties);
  const zeros = (rows: number): Table => ({ rows, units, values: new Float64Array(rows * units) });
  const [grossTable, netTable] = [zeros(weights.years.length), zeros(weights.years.length)];
  const [expectedRecovery, reinstatementPremium, premium, inYear] = [1, 1, 1, 1].map((rows) => zeros(rows).values);
  const recoveries = treaties.map(() => new Float64Array(units));
  eachYear(ledger, weights, (place, probability) => {
    UNIT_VIEWS.gross(ledger, grossTable.values, place * units);
    UNIT_VIEWS.net(ledger, netTable.values, place * units);
    UNIT_VIEWS.reinstatements(ledger, inYear.fill(0), 0);
    shifted(reinstatementPremium, probability, inYear, reinstatementPremium);
    ledger.accounts.forEach(
      ({ paid, byUnit }, t) => paid > 0 && shifted(recoveries[t], probability, byUnit, recoveries[t]),
    );
  });

  const [grossBook, netBook] = [portfolioOverYears(grossTable, weights), portfolioOverYears(netTable, weights)];
  treaties.forEach((treaty, t) => {
    shifted(expectedRecovery, 1, recoveries[t], expectedRecovery);
    addPremium(treaty, recoveries[t], grossBook.means, premium);
  });
  const [gross, net] = [allocationOf(grossBook, measure), allocationOf(netBook, measure)];
  const relief = shifted(gross, -1, net);
  const fallInMean = shifted(expectedRecovery, -1, reinstatementPremium);
  return {
    grossMeasure: measure.value(grossBook.total),
    gross,
    net,
    relief,
    capitalRelief: relief.map((fall, unit) => capitalRelief(capital, fall, fallInMean[unit])),
    expectedRecovery,
    premium,
    reinstatementPremium,
    netCost: shifted(premium, -1, fallInMean),
    // This comes last, since it overwrites the two tables.
    marginalNet: marginalNet(
      book,
      treaties,
      weights,
      underGrowth(measure, netBook.total),
      [grossTable.values, netTable.values],
      onProgress,
    ),
  };
}
