import { counted, countedNoun } from "../../cells/limits";
import type { Choice } from "../../cells/measures";
import { quoted } from "../../cells/messages";
import type { Options } from "../../cells/options";
import type { Scenarios } from "../../cells/scenarios";
import { shown } from "../../engine/errors";
import type { Fault } from "../../engine/faults";
import { norm } from "../../engine/numerics/spread";
import { sumOf } from "../../engine/numerics/sum";
import { atQuantile, placeOfQuantile, windowAt } from "../../engine/scenarios/conditioning";
import type { Total } from "../../engine/scenarios/total";
import { rowWeights, shareWithinGroups } from "../../engine/scenarios/weights";

const FEWEST_TAIL_ROWS = 100;
const FEW_ROWS = 3;
/** A few rows are suspect if they carry this share of an allocation, and this many times an even share. */
const HEAVY_SHARE = 0.2;
const HEAVY_RATIO = 2;
/** This many tied rows have a mean of their own, from which a smoothed figure may be this many standard errors away. */
const FEWEST_TIED_ROWS = 20;
const MOST_ERRORS_AWAY = 4;
const SMOOTHING_ROUNDING = 1e-9;

const amountShown = (amount: number): string =>
  Math.abs(amount) < 1e6 || Math.abs(amount) > 1e15 ? shown(amount) : counted(Math.round(amount));

/** Where an allocation rests on little, or on a convention. Throws if the scenarios do not allow the measure. */
export function measureWarnings(scenarios: Scenarios, choice: Choice, options: Options): Fault[] {
  const { total } = scenarios.portfolio;
  const levels = levelsOf(choice);
  const heavy = heavyRows(scenarios, choice);
  // A table declared to be the distribution itself has no sampling error to warn of.
  const isSample = !options.has("exact");
  const level = choice.measure.conditioning?.level;
  const warnings = [
    lowLevel(levels),
    isSample && thinTail(total, choice, levels),
    !choice.definition.levelIsNoQuantile && levels.map((q) => tieAt(total, q)).find(Boolean),
    isSample && heavy,
    level !== undefined && isSample && !options.has("smooth") && oneRow(total, level),
    level !== undefined && smoothedAway(scenarios, level),
  ];
  return warnings.filter((warning) => typeof warning === "object");
}

function levelsOf({ definition, parameters }: Choice): number[] {
  const levels = parameters.flatMap((row) => row.filter((_, k) => definition.parameters[k].kind === "level"));
  return levels.filter((q) => q > 0 && q < 1);
}

function lowLevel(levels: readonly number[]): Fault | undefined {
  const q = levels.find((level) => level < 0.5);
  if (q === undefined) return undefined;
  return {
    code: "low-level",
    cause: `A level below 0.5: ${shown(q)} lies among the good scenarios.`,
    remedies: [`For the worst ${shown(100 * q)}%, use ${shown(1 - q, 12)}.`],
  };
}

function thinTail(
  total: Total,
  { definition, parameters, measure }: Choice,
  levels: readonly number[],
): Fault | undefined {
  const amount = definition.parameters[0]?.kind === "amount" ? parameters[0][0] : measure.threshold?.(total);
  if (levels.length === 0 && amount === undefined) return undefined;
  const start = amount ?? total.quantile(Math.max(...levels));
  const edge = total.tiesUpTo(start);
  const rows = total.values.reduce((count, loss) => count + Number(loss > edge), 0);
  if (rows >= FEWEST_TAIL_ROWS) return undefined;
  return {
    code: "thin-tail",
    cause: `Thin tail: ${countedNoun(rows, "scenario")} beyond a total of ${amountShown(start)}. With under ${FEWEST_TAIL_ROWS} the split is noisy.`,
    remedies: ["Simulate more, or look less far into the tail."],
  };
}

/** The rows whose total is VaR, with that total and its group. */
function tiedAt(total: Total, q: number): { group: number; amount: number; rows: number } {
  const ranking = total.ranking();
  const group = total.quantileGroup(ranking, q);
  return { group, amount: ranking.levels[group], rows: ranking.starts[group + 1] - ranking.starts[group] };
}

function tieAt(total: Total, q: number): Fault | undefined {
  const { rows, amount } = tiedAt(total, q);
  if (rows === 1) return undefined;
  return {
    code: "tie",
    cause: `Tie at the quantile: ${counted(rows)} scenarios share the total ${amountShown(amount)} at level ${shown(q)}. They share their weight by probability, and growing a unit may cost more than shrinking it saves.`,
  };
}

function heavyRows({ portfolio, names }: Scenarios, { measure }: Choice): Fault | undefined {
  const { total } = portfolio;
  const weights = rowWeights(measure.weights(total), total);
  // Only the weights' proportions matter here, and those of the variance could overflow.
  const scale = norm(weights) || 1;
  const shares = portfolio.eachUnit((column) => {
    const largest = new Float64Array(FEW_ROWS);
    let whole = 0;
    for (let row = 0; row < total.rows; row++) {
      const part = Math.abs((weights[row] / scale) * column[row]);
      whole += part;
      if (part > largest[0]) largest.fill(part, 0, 1).sort();
    }
    return sumOf(largest) / whole || 0;
  });
  const share = Math.max(...shares);
  if (share < Math.max(HEAVY_SHARE, (HEAVY_RATIO * FEW_ROWS) / total.rows)) return undefined;
  return {
    code: "heavy-rows",
    cause: `A few rows carry an allocation: at most ${FEW_ROWS} scenarios make ${Math.round(100 * share)}% of the figure for ${quoted(names[shares.indexOf(share)])}. In another simulation it could move further than its standard error says.`,
  };
}

function oneRow(total: Total, q: number): Fault | undefined {
  const { rows, amount } = tiedAt(total, q);
  if (rows > 1 || windowAt(total, placeOfQuantile(total, q))) return undefined;
  return {
    code: "one-row",
    cause: `The split of VaR rests on one row: the scenario whose total is ${amountShown(amount)}.`,
    settlements: [{ option: "smooth", when: "the table is a sample from a simulation" }],
  };
}

function smoothedAway({ portfolio, names }: Scenarios, q: number): Fault | undefined {
  const { total, table } = portfolio;
  const { group, rows: count } = tiedAt(total, q);
  if (count < FEWEST_TIED_ROWS || !windowAt(total, placeOfQuantile(total, q))) return undefined;
  const tied = shareWithinGroups(total, total.ranking(), Float64Array.of(1), group);
  const [means, smoothed] = [tied, atQuantile(total, q)].map((weights) => portfolio.allocate(weights));
  const errorOf = (unit: number): number => {
    const byDraw = new Map<number, number>();
    tied.values.forEach((weight, k) => {
      const row = tied.rows?.[k] ?? k;
      const draw = total.drawOf(row);
      byDraw.set(draw, (byDraw.get(draw) ?? 0) + weight * (table.values[row * table.units + unit] - means[unit]));
    });
    return norm([...byDraw.values()]) * Math.sqrt(count / (count - 1));
  };
  const rounding = SMOOTHING_ROUNDING * (norm(means) + norm(smoothed));
  const unit = means.findIndex((mean, j) => Math.abs(smoothed[j] - mean) > MOST_ERRORS_AWAY * errorOf(j) + rounding);
  if (unit < 0) return undefined;
  return {
    code: "smoothed-tie",
    cause: `Smoothing moves the split of VaR: ${quoted(names[unit])} gets ${amountShown(smoothed[unit])}, but its mean in the ${counted(count)} rows tied at the quantile is ${amountShown(means[unit])}.`,
    settlements: [{ option: "exact", when: "the losses can take only these values" }],
  };
}
