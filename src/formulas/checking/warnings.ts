import { firstFrom } from "../../cells/block";
import type { GivenCells } from "../../cells/kinds/kind";
import { counted } from "../../cells/limits";
import type { Choice } from "../../cells/measures";
import { quoted } from "../../cells/messages";
import type { Options } from "../../cells/options";
import type { Scenarios } from "../../cells/scenarios";
import { shown } from "../../engine/errors";
import { arg, type Fault, say } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import type { Total } from "../../engine/scenarios/total";
import { rowWeights } from "../../engine/scenarios/weights";

const FEWEST_TAIL_ROWS = 100;
const FEW_ROWS = 3;
/** A few rows are suspect if they carry this share of an allocation, and this many times an even share. */
const HEAVY_SHARE = 0.2;
const HEAVY_RATIO = 2;

const amountShown = (amount: number): string =>
  Math.abs(amount) < 1e6 || Math.abs(amount) > 1e15 ? shown(amount) : counted(Math.round(amount));
const plural = (count: number, noun: string): string => `${counted(count)} ${noun}${count === 1 ? "" : "s"}`;

/** What was read in a way that the user may not expect. */
export function readingWarnings({ ranges, filled }: Scenarios): Fault[] {
  const skipped = filled.dataRows - (filled.kept?.length ?? filled.dataRows);
  let [textNumbers, blanks] = [0, 0];
  for (const { block, firstRow, textNumbers: count } of ranges) {
    const before = (row: number): number => firstFrom(block.blanks, row * block.columns);
    textNumbers += count;
    blanks += before(firstRow + filled.dataRows) - before(firstRow) - skipped * block.columns;
  }
  const noted = ranges.find(({ headerRow, firstRow }) => firstRow > headerRow + 1);
  const warnings: (Fault | false)[] = [
    noted !== undefined && {
      code: "note-row",
      cause: say`Left out as a note on the header: ${{ argument: noted.argument, row: noted.headerRow + 1 }}.`,
      remedies: ["If it is a scenario, enter its amounts as numbers."],
    },
    textNumbers > 0 && {
      code: "text-numbers",
      cause: `Numbers read from text: ${plural(textNumbers, "cell")}. Excel's own SUM would pass over them.`,
    },
    blanks > 0 && {
      code: "blanks",
      cause: `Blanks read as 0: ${plural(blanks, "cell")}.`,
      remedies: ["Check that each means no loss."],
    },
  ];
  return warnings.filter((warning) => warning !== false);
}

export function uncheckedZeros(given: GivenCells): Fault[] {
  return Object.keys(given)
    .filter((argument) => given[argument]?.hasUncheckedZeros)
    .map((argument) => ({
      code: "unchecked-zeros",
      cause: say`Zeros in ${arg(argument)} were counted as they came: the sheet could not be read to see whether they are blanks.`,
      remedies: ["Press Ctrl+Alt+F9 to try again."],
    }));
}

/** Where an allocation rests on little, or on a convention. Throws if the scenarios do not allow the measure. */
export function measureWarnings(scenarios: Scenarios, choice: Choice, options: Options): Fault[] {
  const { total } = scenarios.portfolio;
  const levels = levelsOf(choice);
  // A table declared to be the distribution itself has no sampling error to warn of.
  const isSample = !options.has("exact");
  const heavy = heavyRows(scenarios, choice);
  const tie = levels.map((q) => tieAt(total, q)).find(Boolean);
  const warnings = [isSample && thinTail(total, choice, levels), tie, isSample && heavy];
  return warnings.filter((warning) => typeof warning === "string").map((cause) => ({ cause }));
}

function levelsOf({ definition, parameters }: Choice): number[] {
  const levels = parameters.flatMap((row) => row.filter((_, k) => definition.parameters[k].kind === "level"));
  return levels.filter((q) => q > 0 && q < 1);
}

function thinTail(
  total: Total,
  { definition, parameters, measure }: Choice,
  levels: readonly number[],
): string | undefined {
  const amount = definition.parameters[0]?.kind === "amount" ? parameters[0][0] : measure.threshold?.(total);
  if (levels.length === 0 && amount === undefined) return undefined;
  const edge = total.tiesUpTo(amount ?? total.quantile(Math.max(...levels)));
  const rows = total.values.reduce((count, loss) => count + Number(loss > edge), 0);
  if (rows >= FEWEST_TAIL_ROWS) return undefined;
  return `Thin tail: ${plural(rows, "scenario")} beyond a total of ${amountShown(edge)}. With under ${FEWEST_TAIL_ROWS} the split is noisy, so simulate more or look less far into the tail.`;
}

function tieAt(total: Total, q: number): string | undefined {
  const ranking = total.ranking();
  const group = total.quantileGroup(ranking, q);
  const rows = ranking.starts[group + 1] - ranking.starts[group];
  if (rows === 1) return undefined;
  return `Tie at the quantile: ${counted(rows)} scenarios share the total ${amountShown(ranking.levels[group])} at level ${shown(q)}. They share their weight by probability, and growing a unit may cost more than shrinking it saves.`;
}

function heavyRows({ portfolio, names }: Scenarios, { measure }: Choice): string | undefined {
  const { total } = portfolio;
  const weights = rowWeights(measure.weights(total), total);
  const shares = portfolio.eachUnit((column) => {
    const largest = new Float64Array(FEW_ROWS);
    let whole = 0;
    for (let row = 0; row < total.rows; row++) {
      const part = Math.abs(weights[row] * column[row]);
      whole += part;
      if (part > largest[0]) largest.fill(part, 0, 1).sort();
    }
    return whole && sumOf(largest) / whole;
  });
  const share = Math.max(...shares);
  if (share < Math.max(HEAVY_SHARE, (HEAVY_RATIO * FEW_ROWS) / total.rows)) return undefined;
  return `A few rows carry an allocation: at most ${FEW_ROWS} scenarios make ${Math.round(100 * share)}% of the figure for ${quoted(names[shares.indexOf(share)])}. In another simulation it could move further than its standard error says.`;
}
