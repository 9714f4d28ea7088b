import { faultAt, InputError } from "../errors";
import type { Place } from "../faults";
import { changeColumn, withLosses } from "../scenarios/altering";
import { Portfolio } from "../scenarios/portfolio";
import { leastEntropy } from "./least-entropy";
import { momentsOf, type View } from "./views";

/** A change to the losses of some units. */
export interface Alteration {
  readonly statistic: "scale" | "add";
  readonly units: readonly number[];
  /** The factor, or the amount to add. */
  readonly by: number;
}

/** What is to hold at once. The losses are altered first, in order, and the views are then met by new probabilities. */
export interface Stress {
  readonly alterations: readonly Alteration[];
  readonly views: readonly View[];
}

const MOST_ROWS_LISTED = 8;

/** The book under a stress. It is exact or smooth as it was. */
export function underStress(base: Portfolio, { alterations, views }: Stress): Portfolio {
  const altered = alterations.length > 0 ? alter(base, alterations) : base;
  const { table, total } = altered;
  const probs = stressedProbabilities(altered, views);
  return probs === total.probs ? altered : new Portfolio(table, total.withValues(total.values, { probs }));
}

function alter(base: Portfolio, alterations: readonly Alteration[]): Portfolio {
  const table = { ...base.table, values: base.table.values.slice() };
  for (const { statistic, units, by } of alterations) {
    const [factor, amount] = statistic === "scale" ? [by, 0] : [1, by];
    for (const unit of units) changeColumn(table, unit, factor, amount);
  }
  return withLosses(base, table);
}

/** The book's own probabilities, which are null if equal, are returned as they are if they meet the views. */
function stressedProbabilities(book: Portfolio, views: readonly View[]): Float64Array | null {
  const { probs, rows } = book.total;
  if (views.length === 0) return probs;
  const prior = probs ?? new Float64Array(rows).fill(1 / rows);
  const stressed = leastEntropy(prior, momentsOf(book, views));
  if (!stressed) throw conflictOf(views.map(({ place }) => place));
  return stressed === prior ? probs : stressed;
}

function conflictOf(places: readonly Place[]): Error {
  if (places.length === 1) {
    return faultAt(places[0], "the target is too near the edge of what the table can give.", "Choose a milder one.");
  }
  const rows = places.map(({ row = 0 }) => row + 1);
  const listed = rows.length > MOST_ROWS_LISTED ? "" : ` ${rows.slice(0, -1).join(", ")} and ${rows[rows.length - 1]}`;
  return new InputError({
    code: "conflict",
    place: places[0],
    cause: `the rows${listed} conflict: no positive probabilities meet them all at once.`,
    remedies: ["Soften or remove one of them."],
  });
}

/** 1 / Σp²: the number of equally likely rows that would be as informative (Kish). */
export function effectiveRows({ total }: Portfolio): number {
  return total.probs ? 1 / total.probs.reduce((sum, p) => sum + p * p, 0) : total.rows;
}
