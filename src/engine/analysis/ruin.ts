import { faultAt, shown } from "../errors";
import { opt, say } from "../faults";
import { chanceAbove } from "../measures/stop-loss";
import { neighbourhoodOf } from "../scenarios/neighbourhood";
import type { Portfolio } from "../scenarios/portfolio";
import type { Total } from "../scenarios/total";

const FEWEST_ROWS_EACH_SIDE = 10;

/** How the chance of ruin depends on each unit (Venter, Major and Kreps, A3.2). */
export interface RuinGradient {
  /** E[X given Y = assets]. */
  readonly atAssets: Float64Array;
  /** The rise in the chance per proportional growth of each unit. */
  readonly slopes: Float64Array;
  /** P(Y > assets). */
  readonly chance: number;
}

export function ruinGradient(portfolio: Portfolio, assets: number): RuinGradient {
  const { total } = portfolio;
  if (!total.smooth) {
    throw faultAt(
      "range",
      "this table is taken as exact, and the chance of ruin on an exact table moves in steps, with no slope.",
      "Give 1,000 or more equally likely scenarios.",
      say`If it is a sample from a simulation, use the option ${opt("smooth")}.`,
    );
  }
  checkRowsAround(total, assets);
  const near = neighbourhoodOf(total, assets);
  if (!near) {
    throw faultAt(
      "assets",
      `the totals near ${shown(assets)} are a coarse lattice, or mostly tied, so the chance of ruin has no slope there.`,
      "Choose other assets, or simulate losses that vary continuously.",
    );
  }
  const atAssets = portfolio.allocate(near.weights);
  return { atAssets, slopes: atAssets.map((amount) => amount * near.density), chance: chanceAbove(total, assets) };
}

function checkRowsAround(total: Total, assets: number): void {
  let [below, above] = [0, 0];
  for (const loss of total.values) {
    if (loss > total.tiesUpTo(assets)) above++;
    else if (total.tiesUpTo(loss) < assets) below++;
  }
  if (Math.min(below, above) >= FEWEST_ROWS_EACH_SIDE) return;
  const [rows, side, change] = above <= below ? [above, "above", "Lower"] : [below, "below", "Raise"];
  throw faultAt(
    "assets",
    `the slope needs ${FEWEST_ROWS_EACH_SIDE} rows on each side of ${shown(assets)}, but only ${rows} ${rows === 1 ? "is" : "are"} ${side} it.`,
    `${change} the assets, or simulate more scenarios.`,
  );
}
