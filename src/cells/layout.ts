import { packRows } from "./block";
import type { Cell } from "./cell";
import { isDateText } from "./dates";
import { findHeading } from "./header";
import { type Certainty, readHeading } from "./headings";
import { type CellKind, kindOf } from "./cell-kind";

/** How many rows from the top show where a table starts, and what its columns are. */
export const SAMPLE_ROWS = 1_000;

const MOST_TITLE_ROWS = 100;

export interface Layout {
  readonly headerRow: number | null;
  readonly firstDataRow: number;
  /** It is `listed` if a formula, given the rows from the header down, finds the same without the option `header`. */
  readonly certainty: Certainty;
}

type Rows = Omit<Layout, "certainty">;
type Sample = readonly (readonly Cell[])[];
type Kinds = readonly CellKind[];

const count = (row: Kinds, ...kinds: CellKind[]): number => row.filter((kind) => kinds.includes(kind)).length;
const filled = (row: Kinds): number => row.length - count(row, "blank");
const words = (row: Kinds): number => count(row, "label", "unread amount");
/** A heading may be `NA`, for North America, so a row with more words than missing values is no data. */
const isData = (row: Kinds): boolean => row.includes("number") || count(row, "missing") > count(row, "label");

const isLabelled = (row: Kinds): boolean => row.find((kind) => kind !== "blank") === "label";

/** The row of words that most looks like a header, or −1. It follows a number only if it is wider than all above it. */
function fullestRowOfWords(rows: readonly Kinds[], sample: Sample): number {
  const data = rows.filter(isData);
  const width = Math.max(0, ...data.map(filled));
  const reach = Math.max(0, ...data.map((row) => row.length));
  // A title or a comment with commas in it can be as wide as the header below it.
  const isProse = (i: number): boolean =>
    filled(rows[i + 1]) === 0 || filled(rows[i]) > reach || /^(?:#|\/\/)\s*\S/.test(String(sample[i][0]));
  const differ = (i: number): boolean => new Set(sample[i].filter(Boolean)).size === filled(rows[i]);
  let best = -1;
  let widest = 0;
  let seenData = false;
  for (const [i, row] of rows.entries()) {
    if (isData(row)) {
      // A title may hold a number, as in "Seed, 42".
      if (filled(row) > 1 && !isLabelled(row)) break;
      seenData = true;
    } else if (words(row) > 0) {
      if (filled(row) > widest || (!seenData && filled(row) >= width && differ(i) && isProse(best))) best = i;
    }
    widest = Math.max(widest, filled(row));
  }
  return best;
}

/** Whether a row with numbers in it names the columns, as `Sim, 2024, 2025` does. */
function namesByNumber(row: readonly Cell[], below: Sample): boolean {
  const holdsNumbers = (j: number): boolean => below.some((cells) => kindOf(cells[j]) === "number");
  const labels = row.flatMap((cell, j) => (kindOf(cell) === "label" ? [{ text: String(cell), j }] : []));
  const codes = row.filter((cell) => kindOf(cell) === "number").map(Number);
  if (labels.filter(({ j }) => holdsNumbers(j)).length > codes.length) return true;
  if (codes.length === 0 || !codes.every(Number.isInteger) || new Set(codes).size < codes.length) return false;
  if (labels.some(({ text }) => readHeading(text)?.certainty === "listed")) return true;

  // pandas leaves the corner blank above its index, and numbers its columns from 0.
  const hasCorner =
    kindOf(row[0]) === "blank" && below.length > 0 && below.every((cells) => kindOf(cells[0]) !== "blank");
  if (hasCorner && row.slice(1).every((cell, k) => kindOf(cell) === "number" && Number(cell) === k)) return true;
  if (codes.length < 2 || codes.some((code, k) => code !== codes[0] + k)) return false;
  if (codes[0] >= 1950 && codes[0] <= 2100) return true;
  // Data frames number their columns from 0 or 1.
  const amounts = below.flat().filter((cell) => kindOf(cell) === "number");
  const fractions = amounts.filter((cell) => !Number.isInteger(Number(cell)));
  return (codes[0] === 0 || codes[0] === 1) && below.length >= 20 && fractions.length > amounts.length / 2;
}

function likelyRows(sample: Sample, rows: readonly Kinds[], header: boolean): Rows {
  const first = (from: number, test: (row: Kinds, i: number) => boolean): number => {
    const found = rows.findIndex((row, i) => i >= from && test(row, i));
    return found < 0 ? rows.length : found;
  };
  const under = (headerRow: number): Rows => {
    const amounts = rows[headerRow].map((_, j) => rows.some((row, i) => i > headerRow && row[j] === "number"));
    // A note such as "$m" is all words, and stands over amounts. A row with a date is a scenario, whatever it holds.
    const isNote = (row: Kinds, i: number): boolean =>
      count(row, "label") === filled(row) &&
      row.some((kind, j) => kind === "label" && amounts[j]) &&
      !sample[i].some((cell) => isDateText(cell) || /^\s*[1-9]|^0\d\W/.test(String(cell)));
    return { headerRow, firstDataRow: first(headerRow + 1, (row, i) => filled(row) > 0 && !isNote(row, i)) };
  };
  const top = first(0, (row) => filled(row) > 0);
  if (header && top < rows.length) return under(top);

  const best = fullestRowOfWords(rows, sample);
  const start = first(best + 1, isData);
  const width = Math.max(0, ...rows.slice(start).map(filled));
  if (best >= 0) {
    const named = filled(rows[best]);
    if (named > width / 2 || (named === width - 1 && rows[best][0] === "blank")) return under(best);
  }
  if (start < rows.length && namesByNumber(sample[start], sample.slice(start + 1))) return under(start);
  return { headerRow: null, firstDataRow: first(0, isData) };
}

/**
 * Where the table starts, below any block of titles that a blank row sets off. Such a block may hold numbers, so the
 * table must differ from it, by its width or by a header of its own, and be the larger.
 */
function rowBelowTitles(sample: Sample, rows: readonly Kinds[]): number {
  const wording = (i: number): string => sample[i].join().replace(/\s|,+$/g, "");
  const numbersIn = (from: number, to: number): number =>
    rows.slice(from, to).reduce((sum, row) => sum + count(row, "number"), 0);
  let start = 0;
  for (let i = 1; i < Math.min(rows.length - 1, MOST_TITLE_ROWS); i++) {
    if (filled(rows[i - 1]) > 0 || filled(rows[i]) === 0 || numbersIn(start, i) === 0) continue;
    const body = rows.findIndex((row, k) => k >= i && isData(row));
    if (body < 0) break;
    const above = rows.slice(start, i);
    const width = Math.max(...rows.slice(body, body + 20).map(filled));
    const isNarrower = above.every((row) => filled(row) < width);
    const head = rows.findIndex((row, k) => k >= i && k < body && filled(row) > width / 2);
    const isRepeat = head >= 0 && above.some((_, k) => wording(start + k) === wording(head));
    const isLarger = numbersIn(i, rows.length) > numbersIn(start, i);
    // Settings and statistics have a label on each row, where scenarios seldom do.
    const [labelledAbove, labelledBelow] = [above, rows.slice(body)].map((block) =>
      block.filter(isData).every(isLabelled),
    );
    const isTable = labelledAbove === labelledBelow ? isLarger : labelledAbove;
    const hasHeader = head >= 0 && !isRepeat;
    const isHeadless = !above.some((row) => !isData(row) && filled(row) >= width - 1 && filled(row) > 1);
    if (hasHeader ? isTable || (isNarrower && isLarger) : isNarrower && isHeadless && labelledAbove && !labelledBelow)
      start = i;
  }
  return start;
}

/** Finds the header and the data among a table's first rows. With `header`, the first filled row is the header. */
export function findLayout(sample: Sample, header = false): Layout {
  const kinds = sample.map((row) => row.map(kindOf));
  const start = header ? 0 : rowBelowTitles(sample, kinds);
  const found = likelyRows(sample.slice(start), kinds.slice(start), header);
  const [headerRow, firstDataRow] = [
    found.headerRow === null ? null : start + found.headerRow,
    start + found.firstDataRow,
  ];
  const listed = findHeading(packRows(sample.slice(headerRow ?? firstDataRow, firstDataRow + 1)), false);
  return {
    headerRow,
    firstDataRow,
    certainty: listed.headerRow === (headerRow === null ? -1 : 0) ? "listed" : "likely",
  };
}
