import { InputError } from "../engine/errors";
import type { Place } from "../engine/faults";
import { weightedSums } from "../engine/scenarios/kernel";
import type { RowSums, Table } from "../engine/scenarios/table";
import { isNearlySum } from "./column-sums";
import { mayBeTotal, readHeading } from "./headings";
import { quoted } from "./messages";
import type { Range } from "./range";

const FEWEST_ROWS_ABOVE = 10;
const FEWEST_NON_ZERO_ROWS = 3;
/** A pasted sum may have been rounded, and no scenario comes this close to the sum of the others by chance. */
const SUM_TOLERANCE = 1e-6;
/** A scenario may well lie near the mean, so a mean must match to nearly every digit of the spread. */
const MEAN_TOLERANCE = 1e-9;
const MEAN_ROUNDING = 1e-14;

const WHAT_IT_IS = {
  total: "a total, which would be counted twice",
  identifier: "a label, not a loss",
  probability: "probabilities, not losses",
};

/** The columns without a heading may be units too, or may have been left out of the sum. */
function isSumOfOthers({ rows, units, values }: Table, headings: Range["headings"], column: number): boolean {
  const all = [...headings.keys()];
  const valueAt = (row: number, unit: number): number => values[row * units + unit];
  const choices = headings.includes(undefined) ? [all, all.filter((unit) => headings[unit] !== undefined)] : [all];
  return choices.some((among) => isNearlySum(rows, valueAt, column, among));
}

/** Refuses to add up a column whose heading shows that it is no unit, or whose heading and amounts show a total. */
export function checkHeadings(
  { argument, headings, table }: Pick<Range, "argument" | "headings" | "table">,
  evenAlone = false,
): void {
  if (headings.length < 2 && !evenAlone) return;
  headings.forEach((heading = "", column) => {
    const evidence = readHeading(heading);
    const listed = evidence?.certainty === "listed" ? evidence.role : "unit";
    const role = listed === "unit" && mayBeTotal(heading) && isSumOfOthers(table, headings, column) ? "total" : listed;
    if (role === "unit") return;
    throw new InputError({
      code: "not-a-unit",
      place: { argument, column },
      cause: `the heading ${quoted(heading)} suggests ${WHAT_IT_IS[role]}.`,
      remedies: ["Leave that column out."],
      settlements: [{ option: "asis", when: "it is a unit" }],
    });
  });
}

/** Refuses a table whose last row, found at `place`, holds the sums or the means of the rows above it. */
export function checkLastRow(table: Table, { sums, magnitude }: RowSums, place: Place): void {
  const above = table.rows - 1;
  if (above < FEWEST_ROWS_ABOVE) return;
  // The row sums rule nearly every table out without a pass over its cells.
  let sum = 0;
  for (let i = 0; i < above; i++) sum += sums[i];
  const isSum = Math.abs(sums[above] - sum) <= 4 * SUM_TOLERANCE * magnitude;
  const isMean = Math.abs(sums[above] - sum / above) <= 4 * MEAN_TOLERANCE * magnitude;
  const held = (isSum && holds(table, 1, "sums")) || (isMean && holds(table, 1 / above, "means"));
  if (held && hasVariedRows(table, above)) {
    const settlements = [{ option: "asis", when: "it is a scenario" }];
    throw new InputError({
      code: "summary-row",
      place,
      cause: `this row holds the ${held} of the rows above it.`,
      remedies: ["Leave it out."],
      settlements,
    });
  }
}

function holds(table: Table, weight: number, what: "sums" | "means"): string | false {
  const { units, values } = table;
  const above = table.rows - 1;
  const last = values.slice(above * units);
  const centre = what === "means" ? last : undefined;
  const gaps = weightedSums({ ...table, rows: above }, weight, null, centre);
  const matches = last.every((value, j) => {
    let spread = 0;
    for (let i = 0; i < above; i++) spread = Math.max(spread, Math.abs(values[i * units + j] - (centre ? value : 0)));
    if (centre) return Math.abs(gaps[j]) <= MEAN_TOLERANCE * spread + MEAN_ROUNDING * Math.abs(value);
    return Math.abs(gaps[j] - value) <= SUM_TOLERANCE * Math.max(spread, Math.abs(value));
  });
  return matches && what;
}

function hasVariedRows({ units, values }: Table, rows: number): boolean {
  let nonZero = 0;
  let unequal = false;
  for (let i = 0; i < rows && !(unequal && nonZero >= FEWEST_NON_ZERO_ROWS); i++) {
    const row = values.subarray(i * units, (i + 1) * units);
    if (row.some((value) => value !== 0)) nonZero++;
    unequal ||= row.some((value, j) => value !== values[j]);
  }
  return unequal && nonZero >= FEWEST_NON_ZERO_ROWS;
}
