import { packRows } from "./block";
import type { Cell } from "./cell";
import { isDateText } from "./dates";
import { findHeading, headingBy, type RowEvidence } from "./header";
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

type Sample = readonly (readonly Cell[])[];
type Kinds = readonly CellKind[];

const count = (row: Kinds, ...kinds: CellKind[]): number => row.filter((kind) => kinds.includes(kind)).length;
const filled = (row: Kinds): number => row.length - count(row, "blank");
/** A heading may be `NA`, for North America, so a row with more words than missing values is no data. */
const isData = (row: Kinds): boolean => row.includes("number") || count(row, "missing") > count(row, "label");

const isLabelled = (row: Kinds): boolean => row.find((kind) => kind !== "blank") === "label";

const widest = (rows: readonly Kinds[]): number => Math.max(0, ...rows.map(filled));

/** The first row from `from` on that passes the test, or the number of rows. */
function firstRowThat(rows: readonly Kinds[], test: (row: Kinds) => boolean, from = 0): number {
  const found = rows.findIndex((row, i) => i >= from && test(row));
  return found < 0 ? rows.length : found;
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

/** The rows as a person would see them, where titles may hold numbers and headings may be numbers. */
function likelyEvidence(sample: Sample, rows: readonly Kinds[]): RowEvidence {
  let dataWidth = 0;
  const widestDataSoFar = rows.map((row) => (dataWidth = Math.max(dataWidth, isData(row) ? filled(row) : 0)));
  const mostFields = Math.max(0, ...rows.filter(isData).map((row) => row.length));
  const firstData = firstRowThat(rows, isData);
  const dataBelow = (i: number): number => firstRowThat(rows, isData, i + 1);
  const width = (i: number): number => widest(rows.slice(dataBelow(i)));
  const isProse = (i: number): boolean =>
    filled(rows[i + 1]) === 0 || filled(rows[i]) > mostFields || /^(?:#|\/\/)\s*\S/.test(String(sample[i][0]));
  const areDistinct = (i: number): boolean => new Set(sample[i].filter(Boolean)).size === filled(rows[i]);
  return {
    rows: rows.length,
    // A title may hold a number, as in "Seed, 42".
    isScenario: (i) => isData(rows[i]) && filled(rows[i]) > 1 && !isLabelled(rows[i]),
    // A row of words is no header unless it is wider than every such title above it.
    headings: (i) => (filled(rows[i]) > widestDataSoFar[i] ? filled(rows[i]) : 0),
    width,
    // A note such as "$m" is all words, and stands over amounts. A row with a date is a scenario, whatever it holds.
    isNote(i, headerRow) {
      if (filled(rows[i]) === 0) return true;
      const isOverAmounts = (j: number): boolean => rows.some((row, k) => k > i && row[j] === "number");
      return (
        count(rows[i], "label") === filled(rows[i]) &&
        rows[headerRow].some((_, j) => rows[i][j] === "label" && isOverAmounts(j)) &&
        !sample[i].some((cell) => isDateText(cell) || /^\s*[1-9]|^0\d\W/.test(String(cell)))
      );
    },
    // A title or a comment with commas in it can be as wide as the header below it.
    isTitleTo: (above, i) => i < firstData && filled(rows[i]) >= dataWidth && areDistinct(i) && isProse(above),
    sparseHeader(fullest) {
      // A column of row names has a blank above it.
      if (fullest >= 0 && rows[fullest][0] === "blank" && filled(rows[fullest]) === width(fullest) - 1) return fullest;
      const next = dataBelow(fullest);
      return next < rows.length && namesByNumber(sample[next], sample.slice(next + 1)) ? next : -1;
    },
  };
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
    const width = widest(rows.slice(body, body + 20));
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
  const rows = kinds.slice(start);
  const top = rows.findIndex((row) => filled(row) > 0);
  const found = headingBy(likelyEvidence(sample.slice(start), rows), header ? top : undefined);
  const headerRow = found.headerRow < 0 ? null : start + found.headerRow;
  const firstDataRow = start + (headerRow === null ? firstRowThat(rows, isData) : found.firstRow);
  const listed = findHeading(packRows(sample.slice(headerRow ?? firstDataRow, firstDataRow + 1)), false);
  return {
    headerRow,
    firstDataRow,
    certainty: listed.headerRow === (headerRow === null ? -1 : 0) ? "listed" : "likely",
  };
}
