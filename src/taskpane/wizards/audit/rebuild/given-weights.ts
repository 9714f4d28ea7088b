import type { Cell } from "../../../../cells/cell";
import { areaAddress } from "../../../../workbook/address";
import type { Area } from "../../../../workbook/workbook";
import { measureArguments, type MeasureChoice } from "../../../book/choice";
import { openScenarios } from "../../../book/scenarios";
import { areasOf, type Source } from "../../../book/source";
import { callOf, preview } from "../../../calls/call";
import { formula, inQuotes } from "../../../calls/formula";
import { sum } from "../../../parts/numbers";
import type { SheetBuilder } from "../../../sheets/sheet-builder";
import type { Work } from "../../../work/use-work";
import { WRITE_AGAIN } from "./audit-inputs";
import { rankedColumns, type ScenarioRows } from "./scenario-rows";

/** Excel's sum of a row and ours may differ by this share of the largest cell. */
const SUM_TOLERANCE = 1e-12;

/** The cells of a row of `data` that lie in these columns. */
function within({ column, columns }: Area, data: ScenarioRows, cells: readonly Cell[]): Cell[] {
  return cells.slice(column - data.area.column, column - data.area.column + columns);
}

/** The add-in's weight for each row of `data`. With profits, they do the negating. */
export async function weightsOf(
  source: Source,
  choice: MeasureChoice,
  data: ScenarioRows,
  work: Work,
): Promise<number[]> {
  const { range, total, probs, options } = await openScenarios(source, work);
  const call = callOf("ALLOCWEIGHTS", { total: total ?? range, ...measureArguments(choice), probs, options });
  const column = await preview(call, work);
  const weightAt = (row: number): number => Number(column[row]?.[0] ?? 0);
  const { range: units, map } = areasOf(source);
  if (total || !map) return data.cells.map((_, i) => weightAt(data.area.row - source.area.row + i));
  // What GROUPUNITS makes of a table has one row of headings, and no spacers.
  const isSpacer = (cells: readonly Cell[]): boolean =>
    source.options.includes("skipblanks") && within(units, data, cells).every((cell) => String(cell).trim() === "");
  let row = 0;
  return data.cells.map((cells) => (isSpacer(cells) ? 0 : weightAt(++row)));
}

/**
 * Writes weights as values, beside the totals that they belong to. Returns the weights' address, and formula text for
 * whether the data are still those for which they were worked out.
 */
export function writeGivenWeights(
  sheet: SheetBuilder,
  source: Source,
  data: ScenarioRows,
  weights: readonly number[],
  amounts: string,
): { weights: string; areCurrent: string } {
  const { probs } = areasOf(source);
  const watched = [
    { heading: "Total", runs: rankedColumns(source), format: amounts },
    ...(probs ? [{ heading: "Probability", runs: [probs], format: "0.000000" }] : []),
  ];
  sheet.heading("The weights");
  sheet.note(
    "An allocation is the weights times a unit's column. These are the add-in's, from ALLOCWEIGHTS, as values.",
  );
  sheet.note(
    "They hold only for the totals and probabilities of that time, so the sheet gives no figures once one changes.",
  );
  sheet.gap();
  const changes = sheet.table([{ heading: "Changes since" }], 1);
  sheet.gap();
  const table = sheet.table(
    [
      { heading: "Scenario" },
      { heading: "Weight", format: "0.000000" },
      ...watched.flatMap(({ heading, format }) =>
        [`${heading} now`, `${heading} then`].map((text) => ({ heading: text, format })),
      ),
    ],
    weights.length,
  );
  table.fill(0, (row) => row + 1);
  table.fill(1, (row) => weights[row]);

  const differences = watched.map(({ runs }, k) => {
    const cellsOf = (row: number): number[] => runs.flatMap((run) => within(run, data, data.cells[row]).map(Number));
    const inTable = (run: Area, row: number): string =>
      areaAddress({ ...run, row: data.area.row + row, rows: 1 }, false);
    table.fill(2 + 2 * k, (row) => formula(`SUM(${runs.map((run) => inTable(run, row)).join()})`));
    table.fill(3 + 2 * k, (row) => sum(cellsOf(row)));
    const largest = weights.reduce((most, _, row) => Math.max(most, ...cellsOf(row).map(Math.abs)), 0);
    const tolerance = (SUM_TOLERANCE * largest).toExponential(1).toUpperCase();
    return `SUMPRODUCT(1*(ABS(${table.range(2 + 2 * k)}-${table.range(3 + 2 * k)})>${tolerance}))`;
  });
  // A spacer that is filled with zeros becomes a scenario, though its total stays.
  const counts = data.runs.map((run) => `COUNT(${areaAddress(run)})`).join("+");
  const filled = source.options.includes("skipblanks") ? [`ABS(${counts}-${data.numbers})`] : [];
  changes.set(0, 0, formula([...differences, ...filled].join("+")));
  const areCurrent = `${changes.cell(0, 0)}=0`;
  sheet.check(
    "The weights",
    areCurrent,
    inQuotes(`The data have changed since the weights were worked out. ${WRITE_AGAIN}`),
  );
  return { weights: table.range(1), areCurrent };
}
