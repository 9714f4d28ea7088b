import { InputError } from "../engine/errors";
import { type Block, unpack } from "./block";
import { type Cell, folded, isBlankOrZero } from "./cell";
import { checkResultSize } from "./limits";
import { nearest, placeOf, quoted } from "./messages";
import { needed } from "./values";

const COLUMNS = ["Name", "Covers", "Basis", "Attach", "Exhaust", "Limit", "Share", "CapUnit", "Notes"] as const;
const EXAMPLE = 'Put a header such as "Attach", "Limit" above a row for each treaty.';

export type TreatyColumn = (typeof COLUMNS)[number];

/** One treaty's cells, by heading. */
export interface TreatyRow {
  has(column: TreatyColumn): boolean;
  /** Null if the cell is blank or the table has no such column. */
  cell(column: TreatyColumn): Cell;
  /** The row, and the column if the table has it, for a message. */
  place(column: TreatyColumn): string;
}

function columnNamed(cell: Cell): TreatyColumn | undefined {
  return typeof cell === "string" ? COLUMNS.find((column) => folded(column) === folded(cell)) : undefined;
}

/** The first row with the most of our headings. Rows above it are titles. */
function findHeaderRow(rows: readonly Cell[][]): number {
  const counts = rows.map((cells) => cells.filter(columnNamed).length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  if (most > 0) return counts.indexOf(most);
  const texts = rows.findIndex((cells) => cells.every((cell) => typeof cell === "string"));
  if (texts < 0) throw new InputError(`treaties has no header row with the heading Attach. ${EXAMPLE}`);
  return texts;
}

function readHeader(rows: readonly Cell[][], headerRow: number): Map<TreatyColumn, number> {
  const columns = new Map<TreatyColumn, number>();
  rows[headerRow].forEach((heading, at) => {
    const refuse = (fault: string): never => {
      throw new InputError(`${placeOf("treaties", headerRow, at)}: ${fault}`);
    };
    const column = columnNamed(heading);
    if (column && column !== "Notes" && columns.has(column)) refuse(`${column} heads two columns. Keep one of them.`);
    if (column) {
      columns.set(column, at);
    } else if (!isBlankOrZero(heading)) {
      const likely = columnNamed(nearest(folded(String(heading)), COLUMNS.map(folded)));
      refuse(
        `${quoted(heading)} is not a term that is priced. Did you mean ${likely}? If not, leave the column out or head it Notes.`,
      );
    } else if (rows.some((cells, row) => row > headerRow && !isBlankOrZero(cells[at]))) {
      refuse("the column has no heading. Give it one, or head it Notes.");
    }
  });
  const place = placeOf("treaties", headerRow);
  if (!columns.has("Attach")) throw new InputError(`${place}: there is no Attach column. ${EXAMPLE}`);
  if (!columns.has("Exhaust") && !columns.has("Limit"))
    throw new InputError(`${place}: there is no Exhaust or Limit column. Add one; it may hold the word unlimited.`);
  return columns;
}

/** The rows under the header that hold a treaty. One that is empty but for its notes is passed over. */
export function readTreatyRows(argument: Block | null): TreatyRow[] {
  const block = needed("treaties", argument, EXAMPLE);
  checkResultSize(block.rows, block.columns, "Select only the table of treaties.");
  const rows = unpack(block);
  const headerRow = findHeaderRow(rows);
  const columns = readHeader(rows, headerRow);
  const terms = [...columns].filter(([column]) => column !== "Notes").map(([, at]) => at);
  const treaties = rows.flatMap((cells, row): TreatyRow[] => {
    if (row <= headerRow || terms.every((at) => isBlankOrZero(cells[at]))) return [];
    return [
      {
        has: (column) => columns.has(column),
        cell: (column) => cells[columns.get(column) ?? -1] ?? null,
        place: (column) => placeOf("treaties", row, columns.get(column), column),
      },
    ];
  });
  if (treaties.length > 0) return treaties;
  throw new InputError(
    `${placeOf("treaties", headerRow)}: no treaty lies under the header. Add a row for each treaty.`,
  );
}
