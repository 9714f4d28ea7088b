import { sumOf } from "../numerics/sum";
import type { Portfolio } from "../scenarios/portfolio";
import { weightedSums } from "../scenarios/kernel";
import { oneColumn, pick, sumRows, type Table } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { capsOf, layerOn, type Layer, settle, type LayerPayments } from "./layer";
import { pointsOf } from "./points";
import { subjectsOf } from "./subject";
import type { Treaty } from "./treaty";

/** A treaty whose attachment and exhaustion have been set by a portfolio, with their gradients. */
interface Terms {
  readonly treaty: Treaty;
  readonly layer: Layer;
  readonly attachGradient: Float64Array;
  readonly exhaustGradient: Float64Array;
}

/** A treaty at work on a table: its payment in each scenario, and that payment's exposure gradients. */
export class Cession {
  readonly treaty: Treaty;
  readonly payments: Float64Array;
  private readonly settlement: LayerPayments;

  constructor(
    private readonly terms: Terms,
    private readonly table: Table,
    subjects: Float64Array,
  ) {
    this.treaty = terms.treaty;
    this.settlement = settle(terms.treaty.share, terms.layer, subjects, capsOf(terms.treaty, table));
    this.payments = this.settlement.payments;
  }

  /** The same terms on other scenarios, which had no say in them. */
  on(table: Table): Cession {
    return new Cession(this.terms, table, sumRows(table, this.treaty.covers).sums);
  }

  /** Adds `factor` times each scenario's gradients (Major, equation 16) to `into`, which is laid out as the table. */
  addGradients(into: Float64Array, factor: number): void {
    const { payments, within, exhausted, capped } = this.settlement;
    const { units, values } = this.table;
    const { attachGradient, exhaustGradient } = this.terms;
    const { covers, share, capUnit } = this.treaty;
    const scale = factor * share;
    for (const row of within)
      for (const j of covers) into[row * units + j] += scale * (values[row * units + j] - attachGradient[j]);
    for (const row of exhausted)
      for (const j of covers) into[row * units + j] += scale * (exhaustGradient[j] - attachGradient[j]);
    for (const row of capped) into[row * units + capUnit!] += factor * payments[row];
  }

  /** Σᵢ wᵢ Zᵢⱼ for each unit j, without a table of the gradients Z. One number is every row's weight. */
  weighGradients(weights: Float64Array | number): Float64Array {
    const { payments, within, exhausted, capped } = this.settlement;
    const { attachGradient, exhaustGradient } = this.terms;
    const { covers, share, capUnit } = this.treaty;
    const weightsOf = (rows: Uint32Array): Float64Array | number =>
      typeof weights === "number" ? weights : pick(weights, rows);
    const inLayer = weightedSums(this.table, weightsOf(within), within, attachGradient);
    const beyond = typeof weights === "number" ? weights * exhausted.length : sumOf(pick(weights, exhausted));
    const sums = new Float64Array(this.table.units);
    for (const j of covers) {
      sums[j] = share * inLayer[j];
      if (exhausted.length > 0) sums[j] += share * beyond * (exhaustGradient[j] - attachGradient[j]);
    }
    if (capUnit !== null) sums[capUnit] += weightedSums(oneColumn(payments), weightsOf(capped), capped)[0];
    return sums;
  }
}

function cedeOne(portfolio: Portfolio, treaty: Treaty, subject: Total): Cession {
  const [attach, exhaust] = pointsOf(treaty, subject);
  const terms = {
    treaty,
    layer: layerOn(subject, attach.amount, exhaust.amount),
    attachGradient: attach.gradient(portfolio),
    exhaustGradient: exhaust.gradient(portfolio),
  };
  return new Cession(terms, portfolio.table, subject.values);
}

/** Applies treaties side by side to the gross losses. The portfolio's total is the sum of its units. */
export function cede(portfolio: Portfolio, treaties: readonly Treaty[]): Cession[] {
  const subjectOf = subjectsOf(portfolio);
  return treaties.map((treaty) => cedeOne(portfolio, treaty, subjectOf(treaty.covers)));
}
