import type { Cell } from "../../../../cells/cell";
import { counted } from "../../../../cells/limits";
import { InputError } from "../../../../engine/errors";
import { areaAddress, spanAddress } from "../../../../workbook/address";
import type { Area, Format, SheetPlan, Workbook } from "../../../../workbook/workbook";
import { callOf, literal, textOf } from "../../../calls/call";
import { readCells } from "../../../book/read-cells";
import { INPUTS, readSavedSheet, readStamp } from "../../../sheets/saved-sheet";
import { HEADINGS_LOOK } from "../../../sheets/looks";
import { unusedSheetName } from "../../../sheets/sheet-builder";
import { readSource } from "../../../sheets/saved-source";
import { readWhenCurrent } from "../../../sheets/when-calculated";
import { areasOf } from "../../../book/source";
import type { Work } from "../../../work/use-work";
import { callsOurs } from "../formulas/written-calls";
import { columnWidthsFor, numberFormatRuns, tableLooks } from "./copied-formats";
import { runningVersion, type TableStamp, tableStamps } from "./fingerprints";

const MOST_CELLS = 500_000;
const MOST_FORMULAS = 20_000;
const NAMES_PER_ROW = 6;
const MANUAL = "Manual, so the values may be older than the data. To be sure, press F9 and copy again.";

/** Of any layout. */
const isStamp = (cell: Cell): boolean => String(cell).startsWith("Written by Comeasure (");

/** Every formula, with its address. If they are too many, ours alone. */
async function listFormulas(workbook: Workbook, area: Area): Promise<{ heading: string; rows: string[][] }> {
  const all = (await workbook.readFormulas(area)).flatMap((formulas, row) =>
    formulas.flatMap((text, column) =>
      text ? [[spanAddress({ row, column, rows: 1, columns: 1 }, false), text]] : [],
    ),
  );
  if (all.length <= MOST_FORMULAS) return { heading: "Formula", rows: all };
  const rows = all.filter(([, text]) => callsOurs(text));
  return { heading: `Formula: only Comeasure's, of ${counted(all.length)} in all`, rows };
}

/** The audit sheet calls none of our functions, so this call stands for the table that it reads. */
async function auditedTable(workbook: Workbook, sheet: string): Promise<string> {
  const source = await readSource(workbook, await readSavedSheet(workbook, sheet));
  if (!source) return "";
  const { range, total, probs } = areasOf(source);
  const parts = { range: areaAddress(range), total: total && areaAddress(total), probs: probs && areaAddress(probs) };
  return textOf(callOf("SCENARIOINFO", { ...parts, options: literal(source.options.join(" ")) }));
}

function stampRows({ label, fingerprint, units }: TableStamp): Cell[][] {
  const rows: Cell[][] = [["Fingerprint", fingerprint, null, `of ${label}`]];
  for (let k = 0; k < units.length; k += NAMES_PER_ROW)
    rows.push([k === 0 ? "Its units" : null, ...units.slice(k, k + NAMES_PER_ROW)]);
  return rows;
}

/** From A1 to the last cell in use. */
async function wholeSheet(workbook: Workbook, sheet: string): Promise<Area> {
  const used = await workbook.usedArea(sheet);
  if (!used) throw new InputError(`The sheet ${sheet} is empty. Show the sheet that you want to copy.`);
  const area = { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  if (area.rows * area.columns <= MOST_CELLS) return area;
  throw new InputError(
    `The sheet ${sheet} has over ${counted(MOST_CELLS)} cells. Copy the sheet that holds the results.`,
  );
}

/** A sheet's values, each at its own address, above a stamp that says what made them. */
export async function valuesCopy(workbook: Workbook, sheet: string, work: Work): Promise<SheetPlan> {
  // A result that has yet to spill would make the sheet larger, so its size is taken with its values.
  const read = async (): Promise<Cell[][]> => readCells(workbook, await wholeSheet(workbook, sheet), work.signal);
  const values = await readWhenCurrent(read, work.signal);
  const area = { sheet, row: 0, column: 0, rows: values.length, columns: values[0].length };
  const numberFormats = numberFormatRuns(values, await workbook.readNumberFormats(area));
  const formulas = await listFormulas(workbook, area);
  const scope = { workbook, sheet, work };
  const { wizard } = (await readStamp(workbook, sheet)) ?? {};
  const reads = wizard === "audit" ? [await auditedTable(workbook, sheet)] : formulas.rows.map(([, text]) => text);
  const tables = await tableStamps(reads, scope);

  // A copy cannot be reopened or changed, so it must not say that it can.
  const top = area.rows + 1;
  const reworded = (cell: Cell): Cell => {
    if (cell === INPUTS) return "Inputs, as they were";
    return isStamp(cell) ? `Values only. The stamp and the formulas start at row ${top + 1}.` : cell;
  };
  const cells = values.map((row) => row.map((cell, k) => (cell === "" ? null : k === 0 ? reworded(cell) : cell)));

  const facts = [
    ["Stamp", "Nothing on this sheet recalculates"],
    ["Copied from", sheet],
    ["Copied at", `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`],
    ["Version", await runningVersion(work)],
    ...((await workbook.isManual()) ? [["Calculation", MANUAL]] : []),
    ...tables.flatMap(stampRows),
    ...(tables.length > 0 ? [] : [["Fingerprint", "None: no formula of Comeasure's here reads a scenario table"]]),
  ];
  const stamp = [...facts, [], ["Cell", formulas.heading], ...formulas.rows];
  const band = (row: number): Format => ({
    span: { row, column: 0, rows: 1, columns: Math.max(4, area.columns) },
    ...HEADINGS_LOOK,
  });
  const title = wizard ? [{ span: { row: 0, column: 0, rows: 1, columns: 1 }, bold: true, fontSize: 16 }] : [];
  return {
    name: await unusedSheetName(workbook, `${sheet.slice(0, 22)} (values)`),
    blocks: [
      { row: 0, column: 0, cells },
      { row: top, column: 0, cells: stamp },
    ],
    formats: [...title, ...tableLooks(values), ...numberFormats, band(top), band(top + facts.length + 1)],
    columnWidths: columnWidthsFor(values),
    hideGridlines: Boolean(wizard),
  };
}
