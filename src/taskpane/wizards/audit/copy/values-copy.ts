import type { Cell } from "../../../../cells/cell";
import { counted } from "../../../../cells/limits";
import { InputError } from "../../../../engine/errors";
import { areaAddress, spanAddress } from "../../../../workbook/address";
import type { Area, Format, SheetPlan, Workbook } from "../../../../workbook/workbook";
import { call, quoted } from "../../../calls/formula";
import { readCells } from "../../../book/read-cells";
import { INPUTS, readSavedSheet, readStamp, stampOf } from "../../../sheets/saved-sheet";
import { HEADINGS_LOOK, widthFor } from "../../../sheets/looks";
import { unusedSheetName } from "../../../sheets/sheet-builder";
import { readSource } from "../../../sheets/saved-source";
import { isCalculating } from "../../../sheets/when-calculated";
import { areasOf } from "../../../book/source";
import type { Work } from "../../../work/use-work";
import { callsIn } from "../formulas/calls";
import { fingerprints, version } from "./fingerprints";
import { guessFormats } from "./guess-formats";

const MOST_CELLS = 500_000;
const MOST_FORMULAS = 20_000;
/** Longer text is a sentence, which runs on into the cells beside it. */
const LONGEST_LABEL = 32;
const MANUAL = "Manual, so the values may be older than the data. To be sure, press F9 and copy again.";

/** Every formula, with its address. If they are too many, ours alone. */
async function listFormulas(workbook: Workbook, area: Area): Promise<{ heading: string; rows: string[][] }> {
  const all = (await workbook.readFormulas(area)).flatMap((formulas, row) =>
    formulas.flatMap((text, column) =>
      text ? [[spanAddress({ row, column, rows: 1, columns: 1 }, false), text]] : [],
    ),
  );
  if (all.length <= MOST_FORMULAS) return { heading: "Formula", rows: all };
  const rows = all.filter(([, text]) => callsIn(text).length > 0);
  return { heading: `Formula: only Comeasure's, of ${counted(all.length)} in all`, rows };
}

/** The audit sheet calls none of our functions, so this call stands for the table that it reads. */
async function auditedTable(workbook: Workbook, sheet: string): Promise<string> {
  const source = await readSource(workbook, await readSavedSheet(workbook, sheet));
  if (!source) return "";
  const { range, total, probs } = areasOf(source);
  const [table, totals, chances] = [range, total, probs].map((part) => part && areaAddress(part));
  return call("SCENARIOINFO", table, totals, null, null, chances, quoted(source.options.join(" ")));
}

/** A sheet's values, each at its own address, above a stamp that says what made them. */
export async function valuesCopy(workbook: Workbook, sheet: string, work: Work): Promise<SheetPlan> {
  const used = await workbook.usedArea(sheet);
  if (!used) throw new InputError(`The sheet ${sheet} is empty. Show the sheet that you want to copy.`);
  const area = { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  if (area.rows * area.columns > MOST_CELLS) {
    throw new InputError(
      `The sheet ${sheet} has over ${counted(MOST_CELLS)} cells. Copy the sheet that holds the results.`,
    );
  }
  const values = await readCells(workbook, area, work.signal);
  if (values.some((row) => row.some(isCalculating)))
    throw new InputError("The sheet is still calculating. Try again when it has finished.");
  const formulas = await listFormulas(workbook, area);
  const scope = { workbook, sheet, work };
  const wizard = (await readStamp(workbook, sheet))?.wizard;
  const reads = wizard === "audit" ? [await auditedTable(workbook, sheet)] : formulas.rows.map(([, text]) => text);
  const tables = await fingerprints(reads, scope);

  // A copy cannot be reopened or changed, so it must not say that it can.
  const top = area.rows + 1;
  const reworded = new Map<Cell, string>(
    wizard
      ? [
          [stampOf(wizard), `Values only. The stamp and the formulas start at row ${top + 1}.`],
          [INPUTS, "Inputs, as they were"],
        ]
      : [],
  );
  const cells = values.map((row) => row.map((cell) => (cell === "" ? null : (reworded.get(cell) ?? cell))));

  const facts = [
    ["Stamp", "Nothing on this sheet recalculates"],
    ["Copied from", sheet],
    ["Copied at", `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`],
    ["Version", await version(scope)],
    ...((await workbook.isManual()) ? [["Calculation", MANUAL]] : []),
    ...tables.map(([fingerprint, table]) => ["Fingerprint", fingerprint, null, `of ${table}`]),
    ...(tables.length > 0 ? [] : [["Fingerprint", "None: no formula of Comeasure's here reads a table"]]),
  ];
  const stamp = [...facts, [], ["Cell", formulas.heading], ...formulas.rows];
  const band = (row: number): Format => ({
    span: { row, column: 0, rows: 1, columns: Math.max(4, area.columns) },
    ...HEADINGS_LOOK,
  });
  const title = wizard ? [{ span: { row: 0, column: 0, rows: 1, columns: 1 }, bold: true, fontSize: 16 }] : [];
  const labelsIn = (column: number): string[] =>
    values
      .map((row) => row[column])
      .filter(
        (cell): cell is string => typeof cell === "string" && cell.length <= LONGEST_LABEL && !/^\s|\.$/.test(cell),
      );
  return {
    name: await unusedSheetName(workbook, `${sheet.slice(0, 22)} (values)`),
    blocks: [
      { row: 0, column: 0, cells },
      { row: top, column: 0, cells: stamp },
    ],
    formats: [...title, ...guessFormats(values), band(top), band(top + facts.length + 1)],
    columnWidths: values[0].map((_, column) =>
      labelsIn(column).reduce((most, text) => Math.max(most, widthFor(text)), widthFor("")),
    ),
    hideGridlines: Boolean(wizard),
  };
}
