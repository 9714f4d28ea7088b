import { InputError } from "../errors";
import { brief, say } from "../faults";
import { sumOf } from "../numerics/sum";
import type { Total } from "../scenarios/total";
import { inAmounts } from "./amounts";
import { Ledger, reinstatementPremium } from "./ledger";
import { Pooling } from "./pooling";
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
function netOverYears(ledger: Ledger, weights: YearWeights): { net: Total; recovery: number; reinstatements: number } {
  const totals = new Float64Array(weights.years.length);
  const { accounts } = ledger;
  let [recovery, reinstatements, magnitude] = [0, 0, 0];
  eachYear(ledger, weights, (place, probability) => {
    ledger.sumNet();
    totals[place] = ledger.netTotal;
    magnitude = Math.max(magnitude, ledger.netSize);
    for (let t = 0; t < accounts.length; t++) {
      if (accounts[t].paid === 0) continue;
      recovery += probability * accounts[t].recovery;
      reinstatements += probability * reinstatementPremium(accounts[t]);
    }
  });
  return { net: totalOverYears(totals, weights, magnitude), recovery, reinstatements };
}

/** Terms can fail in one programme alone, as when the treaty that inures to them is left out, so the fault names it. */
function inProgramme<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ ...error.fault, cause: say`under "${brief(name, 24)}", ${error.fault.cause}` });
  }
}

/** The book without cover, and then under each programme, whose levels and means are set afresh. */
export function compareProgrammes(
  whole: YearBook,
  programmes: readonly { readonly name: string; readonly treaties: readonly SignedTreaty[] }[],
  weights: YearWeights,
  capital: CapitalMeasure,
): ProgrammeOutcome[] {
  const pooling = new Pooling(whole.units, [...new Set(programmes.flatMap(({ treaties }) => treaties))]);
  const book = pooling.pooled(whole);
  let grossRisk: number | undefined;
  return [{ name: "Gross", treaties: [] }, ...programmes].map(({ name, treaties }) => {
    const adapted = treaties.map((treaty) => pooling.adapt(treaty));
    const { net, recovery, reinstatements } = inProgramme(name, () =>
      netOverYears(new Ledger(book, inAmounts(book, adapted, weights)), weights),
    );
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
