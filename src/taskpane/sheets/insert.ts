import { type Cell, isErrorText } from "../../cells/cell";
import { InputError, shown } from "../../engine/errors";
import { spanAddress } from "../../workbook/address";
import { readCells } from "../book/read-cells";
import type { Work } from "../work/use-work";
import type { Expectation } from "./figures";
import { type SheetBuilder, STATUS_CELL } from "./sheet-builder";
import { ALL_WELL } from "./status";
import { isCalculating, whenCalculated } from "./when-calculated";

/** The top of a long table proves it well enough. */
const MOST_ROWS_COMPARED = 250;
/** A sheet's own arithmetic may differ from ours by this share of a block's largest figure. */
const PROOF_TOLERANCE = 1e-7;

export interface Inserted {
  readonly name: string;
  /** Sentences on what the host could not do, though the sheet was kept. */
  readonly notices: readonly string[];
}

/** How the cells that were read differ from those expected, if they do. */
export function differenceFrom({ row, column, cells }: Expectation, found: readonly Cell[][]): string | undefined {
  const size = Math.max(0, ...cells.map((line) => Math.max(0, ...line.map((cell) => Math.abs(Number(cell)) || 0))));
  const text = (cell: Cell): string => (typeof cell === "number" ? shown(cell) : `“${cell}”`);
  for (const [i, line] of found.entries()) {
    const j = cells[i].findIndex((wanted, k) => {
      const got = line[k];
      if (typeof wanted !== "number") return wanted !== null && String(wanted) !== String(got);
      return typeof got !== "number" || Math.abs(got - wanted) > PROOF_TOLERANCE * size;
    });
    if (j < 0) continue;
    const address = spanAddress({ row: row + i, column: column + j, rows: 1, columns: 1 }, false);
    return `Its cell ${address} came to ${text(line[j])}, where the pane has ${text(cells[i][j])}.`;
  }
  return undefined;
}

/** Why the sheet, once it has been calculated, is not what was previewed. Undefined if it is. */
async function disproof(
  { workbook, name: sheet, draft }: SheetBuilder,
  signal: AbortSignal,
): Promise<string | undefined> {
  let fault: string | undefined;
  async function read(): Promise<Cell[]> {
    const areas = draft.expected.map(({ row, column, cells }) => {
      return { sheet, row, column, rows: Math.min(cells.length, MOST_ROWS_COMPARED), columns: cells[0].length };
    });
    const [[[status]], ...found] = await Promise.all(
      [{ sheet, ...STATUS_CELL }, ...areas].map((area) => readCells(workbook, area, signal)),
    );
    const said = String(status);
    if (said.startsWith(ALL_WELL)) fault = draft.expected.map((one, k) => differenceFrom(one, found[k])).find(Boolean);
    else fault = said === "" || isErrorText(said) ? "Its formulas were not calculated." : `Its Status read: ${said}`;
    return [status, ...found.flat(2)];
  }
  // Long work may outlast one wait, and the user can cancel.
  while ((await whenCalculated(read, () => !fault, signal)).some(isCalculating));
  return fault;
}

/** Adds a sheet, reads it back and compares it with the preview. If anything fails, nothing of it is left. */
export async function insertSheet(sheet: SheetBuilder, work: Work): Promise<Inserted> {
  const { workbook, nameChanges, name } = sheet;
  const plan = sheet.plan();
  const names = [...nameChanges, ...(plan.names ?? [])].map((change) => change.name);
  const before = await workbook.readNames(names);
  const notices: string[] = [];
  work.signal.throwIfAborted();
  let isAdded = false;
  try {
    await workbook.setNames(nameChanges.filter(({ area }) => area?.sheet !== name));
    await workbook.addSheet(plan, { ...work, onLeftOut: (notice) => notices.push(notice) });
    isAdded = true;
    await workbook.setNames(nameChanges.filter(({ area }) => area?.sheet === name));
    const fault = await disproof(sheet, work.signal);
    if (fault && !(await workbook.isManual())) {
      throw new InputError(`The sheet did not match the pane, so it has been taken out again. ${fault}`);
    }
    if (fault) notices.push("Calculation is manual, so it could not be checked. Press F9, and read its Status.");
    return { name, notices };
  } catch (error) {
    await workbook.setNames(names.map((each, k) => ({ name: each, area: before[k] }))).catch(() => undefined);
    if (isAdded) await workbook.removeSheet(name);
    throw error;
  }
}
