import { sumOf } from "../numerics/sum";
import type { Total } from "../scenarios/total";
import { inAmounts } from "./amounts";
import { Ledger, reinstatementPremium } from "./ledger";
import { PooledBook } from "./pooled-book";
import { type CapitalMeasure, capitalRelief, costOfRelief } from "./relief";
import type { SignedTreaty } from "./signed-treaty";
import type { YearBook } from "./year-book";
import { eachYear, totalOverYears, type YearWeights } from "./year-weights";

/** The whole book under one programme. */
export interface ProgrammeOutcome {
  /** Of the net loss, as is `risk`. */
  readonly mean: number;
  readonly risk: number;
  readonly expectedRecovery: number;
  readonly netCost: number;
  readonly capitalRelief: number;
  readonly costOfRelief: number | null;
}

/** The whole book's net loss in each year, with the means of its recoveries and reinstatement premiums. */
export function netOverYears(
  ledger: Ledger,
  weights: YearWeights,
): { net: Total; recovery: number; reinstatements: number } {
  const totals = new Float64Array(weights.years.length);
  const { net, accounts, book } = ledger;
  let [recovery, reinstatements, magnitude] = [0, 0, 0];
  eachYear(ledger, weights, (place, probability) => {
    let total = 0;
    let size = 0;
    for (let at = 0; at < ledger.rows * book.units; at++) {
      total += net[at];
      size += Math.abs(net[at]);
    }
    for (let t = 0; t < accounts.length; t++) {
      if (accounts[t].paid === 0) continue;
      const premium = reinstatementPremium(accounts[t]);
      total += premium;
      recovery += probability * accounts[t].recovery;
      reinstatements += probability * premium;
    }
    totals[place] = total;
    magnitude = Math.max(magnitude, size);
  });
  return { net: totalOverYears(totals, weights, magnitude), recovery, reinstatements };
}

/** The book without cover, and then under each programme, whose levels and means are set afresh. */
export function compareProgrammes(
  whole: YearBook,
  programmes: readonly (readonly SignedTreaty[])[],
  weights: YearWeights,
  capital: CapitalMeasure,
): ProgrammeOutcome[] {
  const pooled = new PooledBook(whole, [...new Set(programmes.flat())]);
  const { book } = pooled;
  let grossRisk: number | undefined;
  return [[], ...programmes].map((signed) => {
    const treaties = inAmounts(
      book,
      signed.map((treaty) => pooled.adapt(treaty)),
      weights,
    );
    const { net, recovery, reinstatements } = netOverYears(new Ledger(book, treaties), weights);
    const risk = capital.measure.value(net);
    grossRisk ??= risk;
    const netCost = sumOf(treaties.map(({ share, premium }) => share * premium)) + reinstatements - recovery;
    const relief = capitalRelief(capital, grossRisk - risk, recovery - reinstatements);
    return {
      mean: net.mean,
      risk,
      expectedRecovery: recovery,
      netCost,
      capitalRelief: relief,
      costOfRelief: costOfRelief(netCost, relief, grossRisk),
    };
  });
}
