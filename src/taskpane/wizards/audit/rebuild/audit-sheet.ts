import { InputError } from "../../../../engine/errors";
import { areaAddress, parseSpan, spanAddress } from "../../../../workbook/address";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { describe, type MeasureChoice, parameterHeading } from "../../../book/choice";
import { amountCellFormat, sum } from "../../../parts/numbers";
import { formula, quoted } from "../../../calls/formula";
import { MEASURE, PARAMETERS } from "../../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../../sheets/sheet-builder";
import { MAP, OPTIONS, PARTS } from "../../../sheets/source-cells";
import { areasOf, type Source, unitsOf } from "../../../book/source";
import type { Work } from "../../../work/use-work";
import { BoardTable } from "../../../sheets/board-table";
import { allocate } from "../../../reports/allocation";
import { NATIVE_DISTORTIONS } from "./native-distortions";
import { scenarioRows } from "./scenario-rows";
import { writeWorking } from "./working";

const [NATIVE, ADD_IN, DIFFERENCE] = ["This sheet", "The add-in", "Difference"];
const AGREE = "This sheet and the add-in agree to eight figures.";
const DIFFER = "This sheet and the add-in differ. If the data or an input has changed since, write the sheet again.";

export function measureProblem(choice: MeasureChoice): string | undefined {
  if (NATIVE_DISTORTIONS[choice.name]) return undefined;
  return `${describe(choice).title} cannot be rebuilt here. Choose TVaR or another distortion, or check the sums with ALLOCWEIGHTS and SUMPRODUCT.`;
}

// These two write the labels that every wizard's sheet has, but with no call to the add-in.

/** Gives each parameter's cell, or its column. */
function writeParameters(sheet: SheetBuilder, choice: MeasureChoice): string[] {
  const { name, formula: definition, parameters, tabular } = describe(choice);
  sheet.derived(MEASURE, name, { note: `g(s): ${definition}` });
  const headings = parameters.map(parameterHeading);
  if (tabular) {
    const table = sheet.inputTable(
      PARAMETERS,
      headings.map((heading) => ({ heading, align: "right" })),
      choice.rows,
    );
    return headings.map((_, k) => table.range(k));
  }
  if (parameters.length === 0) return [];
  const cells = parseSpan(sheet.input(PARAMETERS, choice.rows[0], { note: headings.join(", ") }))!;
  return headings.map((_, k) => spanAddress({ ...cells, column: cells.column + k, columns: 1 }));
}

function writeTable(sheet: SheetBuilder, source: Source): void {
  const { range, total, probs, map } = areasOf(source);
  const parts = { [PARTS.range.label]: range, [PARTS.total.label]: total, [PARTS.probs.label]: probs };
  for (const [label, area] of Object.entries(parts)) {
    if (area) sheet.derived(label, formula(`ROWS(${areaAddress(area)})`), { format: '#,##0" rows"' });
  }
  if (source.options.length > 0)
    sheet.derived(OPTIONS, source.options.join(" "), { note: "Built into the formulas below." });
  if (map) sheet.inputTable(MAP, [{ heading: "Column" }, { heading: "Unit" }], map, { fixed: 2 });
}

/** A spectral allocation in Excel's own formulas, beside the add-in's figures as values. */
export async function auditSheet(
  workbook: Workbook,
  source: Source,
  choice: MeasureChoice,
  work: Work,
): Promise<SheetBuilder> {
  const problem = measureProblem(choice);
  if (problem) throw new InputError(problem);
  const g = NATIVE_DISTORTIONS[choice.name]!;
  // A new area object makes the cells be read afresh, so that the add-in's figures are those of this moment.
  const { names, amounts } = await allocate({ ...source, area: { ...source.area } }, choice, work);
  const data = await scenarioRows(workbook, source, work.signal);

  const sheet = await startSheet(workbook, {
    wizard: "audit",
    name: "Audit",
    title: `${describe(choice).title}, in Excel's own formulas`,
    subtitle: "It needs no add-in. It follows edits to the table's cells, but not rows or columns that are added.",
    labels: names,
  });
  sheet.heading("Allocation");
  const format = amountCellFormat([sum(amounts) / 100, ...amounts.map((amount) => amount / 100)]);
  const columns = [
    { heading: "Unit" },
    { heading: NATIVE, format },
    { heading: ADD_IN, format },
    { heading: DIFFERENCE, format: "0.0E+00" },
  ];
  const result = new BoardTable(sheet, columns, names.length);
  const setVerdict = sheet.note(null);
  sheet.note("The add-in's figures are values, from when this sheet was written.");

  const parameters = writeParameters(sheet, choice);
  writeTable(sheet, source);
  const weights = writeWorking(sheet, source, data, (s) => g(s, ...parameters), format);

  const units = unitsOf(source).map(({ area }): Area => ({ ...area, row: data.row, rows: data.rows }));
  const sign = source.options.includes("payoff") ? "-" : "";
  result.table.fill(0, (k) => names[k]);
  result.table.fill(1, (k) => formula(`${sign}SUMPRODUCT(${weights},${areaAddress(units[k])})`));
  result.table.fill(2, (k) => amounts[k]);
  result.addUp(NATIVE);
  result.addUp(ADD_IN);
  result.derive(DIFFERENCE, (cell) => `${cell(NATIVE)}-${cell(ADD_IN)}`);
  const size = (heading: string): string => `SUMPRODUCT(ABS(${result.range(heading)}))`;
  setVerdict(formula(`IF(${size(DIFFERENCE)}<=1E-08*${size(ADD_IN)},${quoted(AGREE)},${quoted(DIFFER)})`));
  return sheet;
}
