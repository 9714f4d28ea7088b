import { domainOf } from "../../../../engine/measures/parameters";
import { areaAddress, parseSpan, spanAddress } from "../../../../workbook/address";
import type { Area } from "../../../../workbook/workbook";
import { describe, type MeasureChoice, parameterHeading, paramOf } from "../../../book/choice";
import { areasOf, type Source } from "../../../book/source";
import { formula, inQuotes } from "../../../calls/formula";
import { parameterInput } from "../../../sheets/input-kinds";
import { MEASURE, PARAMETERS } from "../../../sheets/measure-cells";
import type { SheetBuilder } from "../../../sheets/sheet-builder";
import { MAP, OPTIONS_LABEL, PARTS, watchEdges } from "../../../sheets/source-cells";
import { REOPEN } from "../../../sheets/status";
import type { ScenarioRows } from "./scenario-rows";

// These write the labels that every wizard's sheet has, but with no call to the add-in.

export const WRITE_AGAIN = `${REOPEN}, and insert the sheet again.`;

/** Writes parameters that the working follows, and gives each one's cell, or for a table its column. */
export function writeParameters(sheet: SheetBuilder, choice: MeasureChoice): string[] {
  const { name, formula: definition, parameters, tabular } = describe(choice);
  sheet.derived(MEASURE, name, { note: definition });
  if (parameters.length === 0) return [];
  const headings = parameters.map(parameterHeading);
  // Excel's own functions would not understand a level such as "1 in 200".
  const read = (cell: string, k: number): string =>
    `IF(ISNUMBER(${cell}),${parameterInput(parameters[k], choice.rows[0][k]).read(cell)},NA())`;
  const domains = parameters.map(domainOf).join(" and ");
  const check = (cells: string): void =>
    sheet.check(
      PARAMETERS,
      `COUNT(${cells})=ROWS(${cells})*COLUMNS(${cells})`,
      inQuotes(`${PARAMETERS}: type numbers with ${domains}.`),
    );

  if (tabular) {
    const table = sheet.inputTable(
      PARAMETERS,
      headings.map((heading) => ({ heading, align: "right" })),
      choice.rows,
    );
    check(table.range(0, headings.length));
    return headings.map((_, k) => table.range(k));
  }
  const readers = parameters.map((_, k) => (cell: string) => read(cell, k));
  const readings = sheet.inputs(PARAMETERS, choice.rows[0], readers, { note: headings.join(", ") });
  check(readings);
  const span = parseSpan(readings)!;
  return headings.map((_, k) => spanAddress({ ...span, column: span.column + k, columns: 1 }));
}

/** Records a measure that the sheet does not follow. */
export function recordMeasure(sheet: SheetBuilder, choice: MeasureChoice): void {
  const { name, parameters, tabular } = describe(choice);
  const [rows, note] = [paramOf(choice), "Built into the weights below."];
  sheet.derived(MEASURE, name, { note });
  const columns = parameters.map((parameter) => ({ heading: parameterHeading(parameter) }));
  if (rows && tabular) sheet.inputTable(PARAMETERS, columns, rows, { fixed: columns.length });
  else if (rows) sheet.derived(PARAMETERS, rows[0], { note: columns.map(({ heading }) => heading).join(", ") });
}

/** Writes where the table is, and has Status say if it is no longer the table that the working was laid out for. */
export async function writeTable(sheet: SheetBuilder, source: Source, data: ScenarioRows): Promise<void> {
  const { range, total, probs, map } = areasOf(source);
  const parts: [string, Area | null][] = [
    [PARTS.range.label, range],
    [PARTS.total.label, total],
    [PARTS.probs.label, probs],
  ];
  for (const [label, area] of parts) {
    if (!area) continue;
    const cells = areaAddress(area);
    sheet.derived(label, formula(`ROWS(${cells})`), { format: '#,##0" rows"' });
    const keepsItsShape = `AND(ROWS(${cells})=${area.rows},COLUMNS(${cells})=${area.columns})`;
    sheet.check(label, keepsItsShape, inQuotes(`${label}: rows or columns have been added or deleted. ${WRITE_AGAIN}`));
  }
  const others = data.runs
    .map((run) => areaAddress(run))
    .map((cells) => `SUMPRODUCT(1*(TRIM(${cells})<>""))-COUNT(${cells})`);
  const text = "a cell holds text or an error, where Excel's own sums need a number.";
  sheet.check(`${PARTS.range.label}, cells`, `${others.join("+")}=0`, inQuotes(`${PARTS.range.label}: ${text}`));
  await watchEdges(sheet, PARTS.range.label, source);
  if (source.options.length > 0)
    sheet.derived(OPTIONS_LABEL, source.options.join(" "), { note: "Built into the formulas below." });
  if (map) sheet.inputTable(MAP, [{ heading: "Column" }, { heading: "Unit" }], map, { fixed: 2 });
}
