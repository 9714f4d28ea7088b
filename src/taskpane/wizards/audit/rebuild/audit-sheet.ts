import { areaAddress } from "../../../../workbook/address";
import type { Workbook } from "../../../../workbook/workbook";
import { describe } from "../../../book/choice";
import { unitColumns } from "../../../book/source";
import { formula, inQuotes } from "../../../calls/formula";
import { amountCellFormat, sum } from "../../../parts/numbers";
import type { Allocation } from "../../../reports/allocation";
import { BoardTable } from "../../../sheets/board-table";
import { type SheetBuilder, startSheet } from "../../../sheets/sheet-builder";
import type { Work } from "../../../work/use-work";
import { recordMeasure, writeParameters, writeTable } from "./audit-inputs";
import { weightsOf, writeGivenWeights } from "./given-weights";
import { nativeForm } from "./native-distortions";
import { scenarioRows } from "./scenario-rows";
import { writeWorking } from "./working";

const [NATIVE, ADD_IN, DIFFERENCE] = ["This sheet", "The add-in", "Difference"];
const AGREE = "This sheet and the add-in agree to eight figures.";
const DIFFER = "the add-in's figures differ. They are values, so insert the sheet again after any change.";

/** An allocation in Excel's own formulas, beside the add-in's figures as values. */
export async function auditSheet(
  workbook: Workbook,
  { source, choice, names, amounts }: Allocation,
  work: Work,
): Promise<SheetBuilder> {
  const data = await scenarioRows(workbook, source, work.signal);
  const native = nativeForm(choice.name);

  const sheet = await startSheet(workbook, {
    wizard: "audit",
    name: "Audit",
    title: `${describe(choice).title}, ${native ? "in Excel's own formulas" : "from the scenarios' weights"}`,
    subtitle: native
      ? "It needs no add-in. It follows edits to the table's cells, but not rows or columns that are added."
      : "It needs no add-in. It checks the sums, and takes the weights on trust.",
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

  let allocationOf: (losses: string) => string;
  if (native) {
    const parameters = writeParameters(sheet, choice);
    await writeTable(sheet, source, data);
    const g = (s: string): string => native.g(s, ...parameters);
    const weights = writeWorking(sheet, source, data.area, { ...native, g }, format);
    allocationOf = (losses) => `${source.options.includes("payoff") ? "-" : ""}SUMPRODUCT(${weights},${losses})`;
  } else {
    recordMeasure(sheet, choice);
    await writeTable(sheet, source, data);
    const given = await weightsOf(source, choice, data, work);
    const { weights, areCurrent } = writeGivenWeights(sheet, source, data, given, format);
    allocationOf = (losses) => `IF(${areCurrent},SUMPRODUCT(${weights},${losses}),NA())`;
  }

  const units = unitColumns(source).map(({ area }) => area);
  const { row, rows } = data.area;
  result.table.fill(0, (k) => {
    const heading = `${areaAddress({ ...units[k], rows: 1 })}&""`;
    return source.headed ? formula(`IF(${heading}="",${inQuotes(names[k])},${heading})`) : names[k];
  });
  result.table.fill(1, (k) => formula(allocationOf(areaAddress({ ...units[k], row, rows }))));
  result.table.fill(2, (k) => amounts[k]);
  result.expect(NATIVE, amounts);
  result.addUp(NATIVE);
  result.addUp(ADD_IN);
  result.derive(DIFFERENCE, (cell) => `${cell(NATIVE)}-${cell(ADD_IN)}`);
  const size = (heading: string): string => `SUMPRODUCT(ABS(${result.range(heading)}))`;
  const agree = `${size(DIFFERENCE)}<=1E-08*${size(ADD_IN)}`;
  setVerdict(formula(`IF(IFERROR(${agree},FALSE),${inQuotes(AGREE)},"See Status.")`));
  sheet.caution(ADD_IN, agree, DIFFER);
  return sheet;
}
