import type { Cell } from "../../../cells/cell";
import { counted } from "../../../cells/limits";
import { areaAddress, spanAddress } from "../../../workbook/address";
import type { Area, Workbook } from "../../../workbook/workbook";
import type { Setting } from "../../book/memory";
import { readCells } from "../../book/read-cells";
import { openScenarios } from "../../book/scenarios";
import { areasOf, scenariosIn, type Source, unitColumns } from "../../book/source";
import { type Argument, type Call, callOf, literal, preview } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import type { PaneSession } from "../../controls/pane";
import { reopenTable } from "../../controls/reopen";
import { unusedName } from "../../parts/unused-name";
import { LOOKS } from "../../sheets/looks";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { writeSource } from "../../sheets/source-cells";
import { REOPEN } from "../../sheets/status";
import type { Work } from "../../work/use-work";
import {
  copulaProblem,
  type CopulaSettings,
  DESCRIBE,
  GAUSSIAN,
  type Joined,
  joinedFrom,
  readCopula,
  writeCopula,
  writeScenarios,
} from "./joining";
import { readMembers, writeMembers } from "./member-cells";
import { type PairEntries, matrixOf, type MatrixMember, membersProblem, memberNames, UNCORRELATED } from "./members";

export interface JoinedTables extends CopulaSettings {
  /** Each one's table is in the slot of its id. */
  readonly members: readonly MatrixMember[];
  readonly correlations: PairEntries;
}

export const JOINED_TABLES: Setting<JoinedTables> = {
  key: "describe.tables",
  initial: { members: [], correlations: UNCORRELATED, ...GAUSSIAN },
};

const TABLES = "Tables";

export const slotOf = ({ id }: MatrixMember): string => `describe.table.${id}`;

export function joiningProblem(joining: JoinedTables, sources: readonly (Source | undefined)[]): string | undefined {
  const { members, correlations } = joining;
  if (members.length < 2) return "Add two tables or more.";
  const problems = sources.map((source, k) => {
    const { name } = members[k];
    if (!source || source.lost) return `The cells of ${name} are gone. Remove it, and add it again.`;
    if (areasOf(source).probs) return `${name} has probabilities. Only equally likely scenarios can be joined.`;
    if (source.options.includes("payoff")) return `${name} holds profits. Change their sign, so that they are losses.`;
    if (source.options.includes("skipblanks"))
      return `Delete the blank rows of ${name}, which would count as years without loss.`;
    const [rows, first] = [scenariosIn(source), sources[0] ? scenariosIn(sources[0]) : 0];
    return rows === first
      ? undefined
      : `${name} has ${counted(rows)} scenarios, and ${members[0].name} has ${counted(first)}. They must have as many.`;
  });
  return problems.find(Boolean) ?? membersProblem(members, correlations, "table") ?? copulaProblem(joining);
}

/** A column of one of the tables, without its heading. */
interface TakenUnit {
  readonly name: string;
  readonly table: number;
  readonly cells: Area;
}

/** A name that two tables use is led by its table's. */
function unitsAmong(members: readonly MatrixMember[], sources: readonly Source[]): TakenUnit[] {
  const all = sources.flatMap((source, table) =>
    unitColumns(source).map(({ name, area }) => ({
      name,
      table,
      cells: { ...area, row: area.row + Number(source.headed), rows: scenariosIn(source) },
    })),
  );
  const names: string[] = [];
  return all.map((unit) => {
    const isShared = all.some(({ name, table }) => name === unit.name && table !== unit.table);
    names.push(unusedName(isShared ? `${members[unit.table].name} ${unit.name}` : unit.name, names));
    return { ...unit, name: names.at(-1)! };
  });
}

/** Each table has been checked alone, so the joined range is taken as it is. */
function joinCall(units: readonly TakenUnit[], args: Record<"range" | "correlations" | "df" | "seed", Argument>): Call {
  return callOf("JOINSCENARIOS", {
    ...args,
    blocks: [units.map(({ table }) => table + 1)],
    options: literal("header asis zeroblanks"),
  });
}

export interface JoinedFigures extends Joined {
  readonly joining: JoinedTables;
  readonly sources: readonly Source[];
}

export async function joinTables(
  workbook: Workbook,
  joining: JoinedTables,
  sources: readonly Source[],
  work: Work,
): Promise<JoinedFigures> {
  const { members, correlations, df, seed } = joining;
  // A fault in a table is found here, where it can be placed in that table's own cells.
  for (const source of sources) await preview(callOf("COSTDEV", { ...(await openScenarios(source, work)) }), work);
  const units = unitsAmong(members, sources);
  const columns: Cell[][][] = [];
  for (const { cells } of units) columns.push(await readCells(workbook, cells, work.signal));
  const range = [units.map(({ name }) => name), ...columns[0].map((_, i) => columns.map((column) => column[i][0]))];
  const matrix = matrixOf(members, correlations);
  const grid = await preview(joinCall(units, { range, correlations: matrix, df, seed }), work);
  return { ...joinedFrom(grid, memberNames(members), matrix, (unit) => units[unit].table), joining, sources };
}

/** Writes where a table is, and has Status report a change to it. Gives the address of a cell that is then FALSE. */
async function writeTable(sheet: SheetBuilder, { name }: MatrixMember, source: Source, place: number): Promise<string> {
  const { options } = await writeSource(sheet, source, ` ${place}`);
  const { range } = areasOf(source);
  const body = { ...range, row: range.row + Number(source.headed), rows: scenariosIn(source) };
  // A row that is inserted just under the header joins the one range and not the other.
  const holds = [range, body].map((area) => `ROWS(${areaAddress(area)})=${area.rows}`);
  // The join takes the cells as they are, so a word typed here would otherwise be ignored.
  holds.push(`${options()}=${inQuotes(source.options.join(" "))}`);
  if (source.headed) {
    const top = { ...range, rows: 1 };
    const [headings] = await readCells(sheet.workbook, top);
    holds.push(`TEXTJOIN("|",FALSE,${areaAddress(top)})=${inQuotes(headings.join("|"))}`);
  }
  const label = `Table ${place} is as it was joined`;
  const isSame = sheet.derived(label, formula(`IFERROR(AND(${holds.join()}),FALSE)`));
  const advice = `${name} has gained or lost rows, or its headings or options have changed. ${REOPEN}, and insert the sheet again.`;
  sheet.check(label, isSame, inQuotes(advice));
  return isSame;
}

export async function joinedSheet(
  workbook: Workbook,
  figures: JoinedFigures,
): Promise<{ sheet: SheetBuilder; source: Source }> {
  const { joining, sources, names } = figures;
  const subtitle = "Each table keeps its rows whole. Their order gives the tables' totals the rank correlations below.";
  const sheet = await startSheet(workbook, {
    wizard: DESCRIBE,
    name: "Joined",
    title: "Tables joined",
    subtitle,
    labels: names,
  });
  const copula = writeCopula(sheet, joining);
  const isSame: string[] = [];
  for (const [k, source] of sources.entries()) isSame.push(await writeTable(sheet, joining.members[k], source, k + 1));
  const { matrix } = writeMembers(sheet, TABLES, joining);
  const units = unitsAmong(joining.members, sources);

  // JOINSCENARIOS takes one range, so the tables are first laid side by side, to the right of the result.
  const source = writeScenarios(sheet, figures, ({ body }) => {
    const apart = { row: body.row - 1, column: units.length + 1, rows: body.rows + 1, columns: units.length };
    const columns = units.map((unit) => formula(`IF(${isSame[unit.table]},${areaAddress(unit.cells)},NA())`));
    const cells = [units.map((_, k) => (k === 0 ? "Before joining" : null)), units.map(({ name }) => name), columns];
    sheet.draft.blocks.push({ row: apart.row - 1, column: apart.column, cells });
    sheet.format(apart, { color: LOOKS.note.color, align: "right" });
    return joinCall(units, { range: spanAddress(apart), correlations: matrix, ...copula });
  });
  return { sheet, source };
}

export async function reopenJoinedTables(saved: SavedSheet, session: PaneSession): Promise<void> {
  const { members, correlations, places } = readMembers(saved, TABLES, 0, () => ({}));
  for (const [k, member] of members.entries()) {
    const slot = slotOf(member);
    if (!(await reopenTable(saved, session, { slot, suffix: ` ${places[k] + 1}` }))) session.tables.set(slot, null);
  }
  session.memory.set(JOINED_TABLES, { members, correlations, ...readCopula(saved) });
}
