import type { Portfolio } from "../scenarios/portfolio";
import type { Table } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { CAPPED, capsOf, EXHAUSTED, layerOn, type Layer, settle, type Settlement, WITHIN } from "./layer";
import { pointsOf } from "./points";
import { subjectsOf, sumCovered } from "./subject";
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
  private readonly zones: Settlement["zones"];

  constructor(
    private readonly terms: Terms,
    private readonly table: Table,
    subjects: Float64Array,
  ) {
    this.treaty = terms.treaty;
    ({ payments: this.payments, zones: this.zones } = settle(
      terms.treaty.share,
      terms.layer,
      subjects,
      capsOf(terms.treaty, table),
    ));
  }

  /** The same terms on other scenarios, which had no say in them. */
  on(table: Table): Cession {
    return new Cession(this.terms, table, sumCovered(table, this.treaty.covers).sums);
  }

  /** Adds `factor` times each scenario's gradients (Major, equation 16) to `into`, which is laid out as the table. */
  addGradients(into: Float64Array, factor: number): void {
    this.accumulate(into, this.table.units, factor);
  }

  /** Σᵢ wᵢ Zᵢⱼ for each unit j, with Z the gradients. One number is every row's weight. */
  weighGradients(weights: Float64Array | number): Float64Array {
    const sums = new Float64Array(this.table.units);
    this.accumulate(sums, 0, weights);
    return sums;
  }

  /** Adds row i's weighted gradients to `into`, from the place i × `stride` on. */
  private accumulate(into: Float64Array, stride: number, weights: Float64Array | number): void {
    const { zones, payments } = this;
    const { rows, units, values } = this.table;
    const { attachGradient, exhaustGradient } = this.terms;
    const { covers, share, capUnit } = this.treaty;
    for (let i = 0; i < rows; i++) {
      const zone = zones[i];
      if (zone === 0) continue;
      const weight = typeof weights === "number" ? weights : weights[i];
      if (zone === CAPPED) into[i * stride + capUnit!] += weight * payments[i];
      if (zone !== WITHIN && zone !== EXHAUSTED) continue;
      const top = zone === WITHIN ? values : exhaustGradient;
      const from = zone === WITHIN ? i * units : 0;
      for (let k = 0; k < covers.length; k++) {
        const j = covers[k];
        into[i * stride + j] += weight * share * (top[from + j] - attachGradient[j]);
      }
    }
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
