import { faultAt, faultThat, InputError } from "../engine/errors";
import { arg, type Fault, type Place, say } from "../engine/faults";
import { type Block, unpack } from "./block";
import { type Cell, isBlankOrZero } from "./cell";
import { checkResultSize } from "./limits";
import { closeTo, quoted } from "./messages";
import { type DecimalMark, settledMark } from "./text-number";
import type { UnitFinder } from "./unit-finder";
import { needed, textIn } from "./values";

/** The layout of a table of terms, such as treaties, stresses or limits: a header, and a row for each. */
export interface TermsLayout<Column extends string> {
  readonly argument: string;
  /** What one row is: "treaty". */
  readonly noun: string;
  /** Case, spaces and underscores do not matter in a heading. A column headed Notes is always allowed, and never read. */
  readonly columns: readonly Column[];
  readonly otherNames?: Readonly<Record<string, Column>>;
  /** Headings that are known but not taken here, each with the reason. */
  readonly refused?: Readonly<Record<string, Pick<Fault, "cause" | "remedies">>>;
  /** The table needs one column of each of these lists. */
  readonly needs: readonly (readonly Column[])[];
  /** Set if any other heading is one of these units. */
  readonly units?: UnitFinder;
}

/** One row's cells, by heading. A unit's column is asked for by the unit's number. */
export interface TermsRow<Column extends string> {
  /** Counted from 0 at the first row under the header. */
  readonly index: number;
  has(column: Column | number): boolean;
  /** Null if the cell is blank or the table has no such column. */
  cell(column: Column | number): Cell;
  /** The row, and the column if the table has it. */
  place(column?: Column | number): Place;
}

const NOTES = "Notes";

const headingKey = (heading: Cell): string => String(heading).toLowerCase().replace(/[\s_]/g, "");

function lookUp<Value>(heading: Cell, entries: Readonly<Record<string, Value>> = {}): Value | undefined {
  return Object.entries(entries).find(([name]) => headingKey(name) === headingKey(heading))?.[1];
}

/** The rows under the header. One that is empty but for its notes is passed over, and no column is ever ignored. */
export function readTerms<Column extends string>(given: Block | null, layout: TermsLayout<Column>): TermsRow<Column>[] {
  const { argument, noun, needs } = layout;
  const example = `Put a header such as ${needs.map(([column]) => `"${column}"`).join(", ")} above a row for each ${noun}.`;
  const block = needed(argument, given, example);
  checkResultSize(block.rows, block.columns, say`Select only the table of ${arg(argument)}.`);
  const rows = unpack(block);
  const known = {
    ...Object.fromEntries([...layout.columns, NOTES].map((column) => [column, column])),
    ...layout.otherNames,
  };
  const headerRow = findHeaderRow(rows, new Set(Object.keys(known).map(headingKey)));
  if (headerRow < 0) throw faultThat(argument, "has no header row.", example);
  const columns = readHeader(rows, headerRow, known, layout);
  const absent = needs.find((choices) => !choices.some((column) => columns.has(column)));
  if (absent) throw faultAt({ argument, row: headerRow }, `there is no ${absent.join(" or ")} column.`, example);

  const used = [...columns.values()];
  const found = rows.flatMap((cells, row): TermsRow<Column>[] => {
    if (row <= headerRow || used.every((at) => isBlankOrZero(cells[at]))) return [];
    const place = (column: Column | number = -1): Place => {
      const at = columns.get(column);
      return at === undefined
        ? { argument, row }
        : { argument, row, column: at, heading: String(rows[headerRow][at]).trim() };
    };
    const cell = (column: Column | number): Cell => cells[columns.get(column) ?? -1] ?? null;
    return [{ index: row - headerRow - 1, has: (column) => columns.has(column), cell, place }];
  });
  if (found.length > 0) return found;
  throw faultAt({ argument, row: headerRow }, `no ${noun} lies under the header.`, `Add a row for each ${noun}.`);
}

/** The decimal mark that the amounts in some columns prove, where they are text. */
export function markOfColumns<Column extends string>(
  rows: readonly TermsRow<Column>[],
  columns: readonly (Column | number)[],
): DecimalMark | null {
  return settledMark(rows.flatMap((row) => columns.map((column) => row.cell(column))));
}

/** The first row with the most known headings, or else the first that is all text. Rows above it are titles. */
function findHeaderRow(rows: readonly Cell[][], keys: ReadonlySet<string>): number {
  const counts = rows.map(
    (cells) => cells.filter((cell) => typeof cell === "string" && keys.has(headingKey(cell))).length,
  );
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return most > 0 ? counts.indexOf(most) : rows.findIndex((cells) => cells.every((cell) => typeof cell === "string"));
}

function readHeader(
  rows: readonly Cell[][],
  headerRow: number,
  known: Readonly<Record<string, string>>,
  { argument, columns: names, refused, units }: TermsLayout<string>,
): Map<string | number, number> {
  const columns = new Map<string | number, number>();
  rows[headerRow].forEach((heading, at) => {
    const place = { argument, row: headerRow, column: at };
    if (isBlankOrZero(heading)) {
      if (rows.every((cells, row) => row <= headerRow || isBlankOrZero(cells[at]))) return;
      throw faultAt(place, "the column has no heading.", "Give it one, or head it Notes.");
    }
    const text = textIn(heading, place);
    const column = lookUp(text, known) ?? units?.one(text, place);
    if (column === undefined) {
      const likely = closeTo(headingKey(text), names);
      const remedy = `${likely ? `Did you mean ${likely}? If not, leave` : "Leave"} the column out or head it Notes.`;
      const unknown = { cause: `${quoted(text)} is not a term that is read.`, remedies: [remedy] };
      throw new InputError({ place, ...(lookUp(text, refused) ?? unknown) });
    }
    if (columns.has(column))
      throw faultAt(
        place,
        `${typeof column === "string" ? column : quoted(text)} heads two columns.`,
        "Keep one of them.",
      );
    if (column !== NOTES) columns.set(column, at);
  });
  return columns;
}
