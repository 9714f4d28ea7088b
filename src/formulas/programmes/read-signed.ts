import type { Block } from "../../cells/block";
import { checkWork } from "../../cells/limits";
import { type ListedTreaty, readSignedTreaties } from "../../cells/treaty-programmes";
import { coverClasses } from "../../engine/programmes/cover-classes";
import type { Size } from "../definition";
import { checkCoveredCells, type GrossBook } from "./read-book";

/** Passes over the book that a function makes after its first, with units added up wherever treaties allow. */
type PooledPasses = (treaties: readonly ListedTreaty[]) => number;

// Round costs of one row of a year, as so many columns summed.
const COLUMNS_PER_CELL = 3;
const COLUMNS_PER_TREATY = 9;

/** The treaties on a book. It refuses what would take minutes to apply. */
export function readBookTreaties(gross: GrossBook, block: Block, passes: PooledPasses = () => 0): ListedTreaty[] {
  const { years, units, events } = gross.book;
  const treaties = readSignedTreaties(block, gross.names, events !== null);
  checkCoveredCells(gross, treaties);
  const subjects = [
    ...new Map(treaties.map(({ covers, inuring }) => [`${inuring} ${covers.join()}`, covers])).values(),
  ];
  const perPass = (width: number): number =>
    COLUMNS_PER_CELL * subjects.reduce((cells, covers) => cells + Math.min(width, covers.length), width) +
    COLUMNS_PER_TREATY * treaties.length;
  const rows = years + (events?.order.length ?? 0);
  const pooled = passes(treaties);
  const withLevels = Math.min(subjects.length, treaties.filter(({ basis }) => basis !== "amount").length);
  const columns = (1 + withLevels) * perPass(units) + pooled * perPass(coverClasses(units, subjects).length);
  checkWork(rows, { sorts: (pooled * years) / rows, columns }, "Use fewer treaties, units or years in one formula.");
  return treaties;
}

/** The cost of one pass of a programme over a book, whose `range` may be only a number of years. */
export function programmeCost(
  given: number,
  { range, events, treaties }: Record<"range" | "events" | "treaties", Size>,
): number {
  return (given + range.value * events.columns) * Math.max(1, treaties.rows);
}
