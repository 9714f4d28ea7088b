import type { Cell } from "../cells/cell";
import { kindOf } from "../cells/cell-kind";
import { isSummaryRow } from "./row-labels";
import { isBlank } from "./rows";

type Sample = readonly (readonly Cell[])[];

/** Neighbouring fields, past an empty column, that stop short of the table's rows. */
export interface SideBlock {
  readonly fields: readonly number[];
  /** Its first filled cell, as a row of the sample and a field. */
  readonly corner: readonly [row: number, field: number];
  /** It goes far enough down to be part of the table, with blanks for 0. */
  readonly isDoubtful: boolean;
}

const isNumber = (cell: Cell | undefined): boolean => kindOf(cell) === "number";

/** The runs of fields between empty columns. Titles above the header may cross the gaps. */
function runsOf(sample: Sample): number[][] {
  const rows = sample.slice(Math.max(0, sample.findIndex((cells) => cells.some(isNumber)) - 1));
  const width = Math.max(0, ...rows.map((cells) => cells.length));
  const runs: number[][] = [[]];
  for (let field = 0; field < width; field++) {
    if (rows.some((cells) => !isBlank(cells[field]))) runs[runs.length - 1].push(field);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** `isWhole` says that the sample is all that there is. */
export function findSideBlocks(sample: Sample, isWhole: boolean): SideBlock[] {
  const runs = runsOf(sample);
  if (runs.length < 2) return [];
  const rowsWith = (fields: readonly number[], test: (cell: Cell | undefined) => boolean): number[] =>
    sample.flatMap((cells, row) => (fields.some((field) => test(cells[field])) ? [row] : []));
  const sizes = runs.map((fields) => fields.reduce((sum, field) => sum + rowsWith([field], isNumber).length, 0));
  const lengths = runs.map((fields) => rowsWith(fields, isNumber).length);
  // A wide summary can have more cells than a table that is far longer.
  const long = runs.flatMap((_, k) => (lengths[k] > Math.max(...lengths) / 2 ? [k] : []));
  const main = runs[long.sort((a, b) => sizes[b] - sizes[a])[0] ?? 0];
  const scenarios = rowsWith(main, isNumber).filter(
    (row) => !isSummaryRow(sample[row].slice(0, main[main.length - 1] + 1)),
  );

  const end = scenarios[scenarios.length - 1];
  const stopsShort = (field: number): boolean => sample.slice(end).every((cells) => isBlank(cells[field]));
  const holdsNumbers = (field: number): boolean => rowsWith([field], isNumber).length > 0;

  return runs.flatMap((run) => {
    // A column of remarks beside a small table may go all the way down.
    const amounts = run === main ? [] : run.filter(holdsNumbers);
    const fields = amounts.length > 0 && amounts.every(stopsShort) ? run.filter(stopsShort) : run;
    const filled = rowsWith(fields, (cell) => !isBlank(cell));
    const reached = scenarios.filter((row) => row <= filled[filled.length - 1]);
    if (run === main || reached.length === scenarios.length) return [];
    const isDense = reached.filter((row) => filled.includes(row)).length >= 0.8 * reached.length;
    const isLabelled = rowsWith(fields, (cell) => kindOf(cell) === "label").some((row) => row >= scenarios[0]);
    const isShort = reached.length <= scenarios.length / 2;
    // A unit with few losses may stop short by chance.
    if (!isDense && !isLabelled && !(isShort && isWhole)) return [];
    const hasAmounts = rowsWith(fields, isNumber).length > 0;
    if (!hasAmounts && !isShort) return [];
    const corner = [filled[0], fields.find((field) => !isBlank(sample[filled[0]][field]))!] as const;
    return [{ fields, corner, isDoubtful: !isShort }];
  });
}
