import type { Cell } from "../../cells/cell";
import { areaAddress } from "../../workbook/address";
import { areasOf, type ByUnit, type Source, unitColumns } from "../book/source";
import { readTop } from "../book/survey";
import { formula, inQuotes } from "../calls/formula";
import { entryIn } from "../parts/entry";
import { unusedName } from "../parts/unused-name";
import { type InputKind, readingOf } from "./input-kinds";
import type { SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import type { Content, SheetColumn } from "./sheet-table";
import { REOPEN } from "./status";

const HEADING_NOW = "Heading now";

export interface UnitColumn extends SheetColumn {
  readonly kind: InputKind;
  /** One for each unit. */
  readonly values: readonly Content[];
  /** Formula text for what an empty cell means. Without it, the cell must be filled. */
  readonly ifBlank?: string;
  /** The whole column may be cleared, and then reads as `""`. */
  readonly allOrNone?: boolean;
}

/** A column of inputs as formulas should use it, in the order of the table's units. */
export interface UnitCells {
  readonly range: string;
  readonly cell: (unit: number) => string;
}

/**
 * A table of inputs with a row for each unit, such as profits. A row stays with its unit when that is renamed, and is
 * an error once the units have changed places.
 */
export async function writeUnitInputs(
  sheet: SheetBuilder,
  source: Source,
  label: string,
  columns: readonly UnitColumn[],
): Promise<UnitCells[]> {
  const units = unitColumns(source);
  const { range } = areasOf(source);
  const { headings } = await readTop(sheet.workbook, range);
  const typed = columns.map((column) => ({ ...column, format: column.format ?? column.kind.format }));
  const read = typed.map(({ heading, format }) => ({ heading: `${heading}, as read`, format }));
  const table = sheet.inputTable(
    label,
    [{ heading: "Unit" }, ...typed, ...read, { heading: HEADING_NOW }],
    units.map(({ name }, row) => [name, ...columns.map(({ values }) => values[row])]),
    { fixed: 1, readings: columns.length + 1 },
  );
  const [names, now] = [table.range(0), 1 + 2 * columns.length];

  table.fill(now, (row) => {
    const place = units[row].area.column - range.column;
    const cell = areaAddress({ ...units[row].area, rows: 1 });
    // Reopen takes #REF! for this unit's deletion, so a table that has merely grown narrower must give another error.
    const isInPlace = `EXACT(${cell},IFERROR(INDEX(${areaAddress({ ...range, rows: 1 })},1,${place + 1}),NA()))`;
    if (!source.headed || headings[place] !== units[row].name)
      return formula(`IF(${isInPlace},${table.cell(row, 0)},NA())`);
    const heading = `TRIM(${cell}&"")`;
    const isOwn = `OR(${heading}=TRIM(${table.cell(row, 0)}),SUMPRODUCT(1*(${names}=${heading}))=0)`;
    return formula(`IF(AND(${isInPlace},${isOwn}),${heading},NA())`);
  });
  const moved = inQuotes(`${label}: the table's units have changed places. ${REOPEN}, and insert the sheet again.`);
  sheet.check(`${label}, units`, `SUMPRODUCT(1*ISERROR(${table.range(now)}))=0`, moved);
  // Two renamed units may also have been pasted in each other's places, which no formula could see.
  sheet.caution(
    `${label}, names`,
    `IFERROR(SUMPRODUCT(1*(TRIM(${names})<>TRIM(${table.range(now)})))<2,TRUE)`,
    `several units have new names. Under ${label}, check each row against its “${HEADING_NOW}”, and type that as its Unit.`,
  );

  return columns.map(({ heading, kind, ifBlank, allOrNone }, k) => {
    const column = 1 + columns.length + k;
    const blank = allOrNone ? `IF(COUNTA(${table.range(k + 1)})=0,"",NA())` : ifBlank;
    table.fill(column, (row) =>
      formula(`IF(ISERROR(${table.cell(row, now)}),NA(),${readingOf(table.cell(row, k + 1), kind, blank)})`),
    );
    const failed = `1*ISERROR(${table.range(column)})`;
    const advice = inQuotes(`: ${kind.advice}${ifBlank ? "" : " An empty cell is not taken for 0."}`);
    const message = `${inQuotes(`${heading} of `)}&INDEX(${names},MATCH(1,${failed},0))&${advice}`;
    sheet.check(heading, `SUMPRODUCT(${failed})=0`, message);
    return { range: table.range(column), cell: (unit) => table.cell(unit, column) };
  });
}

/** For each column that has been renamed, the old name under which a sheet still lists its inputs. */
export function oldNamesOn(saved: SavedSheet, { columns }: Source): (string | undefined)[] {
  const listed = saved.tableLabels.flatMap((label) => {
    const now = saved.headings(label).indexOf(HEADING_NOW);
    return now < 0 ? [] : saved.table(label).map((row) => ({ then: String(row[0]), now: String(row[now]) }));
  });
  return columns.map(({ name }) => listed.find(({ then, now }) => now === name && then !== name)?.then);
}

/** Each unit's row of a saved table: by its name, since columns may have moved, or else by its place, if renamed. */
export function rowsByUnit(rows: readonly Cell[][], names: readonly string[]): (Cell[] | undefined)[] {
  // A repeated heading is told apart as it is among the units.
  const labels: string[] = [];
  for (const [label] of rows) labels.push(unusedName(String(label), labels));
  return names.map((name, k) => {
    if (labels.includes(name)) return rows[labels.indexOf(name)];
    return rows.length === names.length && !names.includes(labels[k]) ? rows[k] : undefined;
  });
}

/** One column of a saved table of units. */
export function readUnitCells(saved: SavedSheet, source: Source, label: string, heading: string): ByUnit<Cell> {
  const units = unitColumns(source);
  const names = units.map(({ name }) => name);
  const [column, now] = [heading, HEADING_NOW].map((text) => saved.headings(label).indexOf(text));
  const renamed = (row: Cell[]): Cell[] =>
    !names.includes(String(row[0])) && names.includes(String(row[now])) ? [row[now], ...row.slice(1)] : row;
  // Once a unit's column has been deleted, its row serves only a unit of the same name, and not one in the same place.
  const rows = rowsByUnit(saved.table(label).map(renamed), names).map((row, k) =>
    row?.[now] === "#REF!" && String(row[0]) !== names[k] ? undefined : row,
  );
  return Object.fromEntries(units.flatMap(({ id }, k) => (rows[k] && column >= 0 ? [[id, rows[k][column]]] : [])));
}

/** As `readUnitCells`, as numbers: null for an empty cell, and NaN for one that holds no number. */
export function readUnitNumbers(...where: Parameters<typeof readUnitCells>): ByUnit<number | null> {
  return Object.fromEntries(Object.entries(readUnitCells(...where)).map(([id, cell]) => [id, entryIn(cell)]));
}
