import { type Block, cellAt } from "../../cells/block";
import { findHeading, isWording } from "../../cells/header";
import { counted } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import type { Options } from "../../cells/options";
import { negativeCell, placeIn, type Range, readRange } from "../../cells/range";
import { UnitFinder } from "../../cells/unit-finder";
import { faultAt, faultThat } from "../../engine/errors";
import { indexByYear, NO_YEAR } from "../../engine/events/by-year";
import { arg, type Place, say } from "../../engine/faults";
import type { BookEvents } from "../../engine/programmes/year-book";
import { checkEventUnits } from "../events/unit-guards";

const LAYOUT = "Select a header, a first column of years, and a column for each unit.";

function readEventRange(block: Block): Range {
  // An event table always has a header, even if its units are called 101 and 102.
  const header = findHeading(block, false).headerRow < 0;
  if (header && !isWording(cellAt(block, 0, 0))) throw faultThat("events", "has no header.", LAYOUT);
  if (block.columns < 2) throw faultThat("events", "has only one column.", LAYOUT);
  return readRange("events", block, { header });
}

/** Each row's year, from 0, in the pass that also checks its losses. A row with neither a year nor a loss is a spacer. */
function yearsOf(range: Range, years: number): Int32Array {
  const { values, units: width } = range.table;
  const yearOf = new Int32Array(range.filledRows);
  for (let row = 0; row < yearOf.length; row++) {
    const year = values[row * width];
    yearOf[row] = year - 1;
    for (let at = row * width + 1; at < (row + 1) * width; at++) if (values[at] < 0) throw negativeCell(range, at);
    if (year >= 1 && year <= years && Number.isInteger(year)) continue;
    if (year === 0 && values.subarray(row * width, (row + 1) * width).every((loss) => loss === 0)) {
      yearOf[row] = NO_YEAR;
      continue;
    }
    const place = placeIn(range, row, 0);
    if (year < 1 || !Number.isInteger(year)) {
      const cell = cellAt(range.block, range.firstRow + row, 0);
      throw faultAt(place, `${quoted(cell)} is not a whole number from 1.`, "Put the years first, numbered from 1.");
    }
    throw faultAt(
      place,
      say`year ${year} is beyond the ${counted(years)} of ${arg("range")}.`,
      "Number the years from 1, and count every year that was simulated.",
    );
  }
  return yearOf;
}

/** The book's unit for each column of losses. Units that are new are added to `names`. */
function matchUnits({ headings, headerRow }: Range, names: string[]): number[] {
  const placeOf = (column: number): Place => ({ argument: "events", row: headerRow, column });
  const own = headings.map((heading, column) => {
    if (heading === undefined && column > 0)
      throw faultAt(placeOf(column), "the column has no heading.", "Name its unit.");
    return heading ?? "";
  });
  const [known, among] = [new UnitFinder([...names]), new UnitFinder(own.slice(1))];
  if (known.named(own[0]).length > 0)
    throw faultAt(placeOf(0), `${quoted(own[0])} is a unit, where the years should be.`, LAYOUT);
  const unitOf = own.slice(1).map((heading, k) => {
    const [unit, other] = known.named(heading) as (number | undefined)[];
    if (other === undefined && among.named(heading).length === 1) return unit ?? names.push(heading) - 1;
    throw faultAt(
      placeOf(k + 1),
      `${quoted(heading)} names two columns of one table.`,
      "Give each unit a name of its own.",
    );
  });
  const repeated = unitOf.findIndex((unit, k) => unitOf.indexOf(unit) < k);
  if (repeated < 0) return unitOf;
  throw faultAt(placeOf(repeated + 1), `${quoted(names[unitOf[repeated]])} has two columns.`, "Keep one of them.");
}

/** An event table on a book of so many years, whose units so far are `known`. */
export function readEvents(
  block: Block,
  years: number,
  known: readonly string[],
  options: Options,
): { events: BookEvents; names: string[] } {
  const range = readEventRange(block);
  const names = [...known];
  const unitOf = matchUnits(range, names);
  const table = { ...range.table, rows: range.filledRows };
  if (!options.has("asis"))
    checkEventUnits(range.headings.slice(1) as string[], table, (unit) => ({ argument: "events", column: unit + 1 }));
  const yearOf = yearsOf(range, years);
  return { events: { table, unitOf, ...indexByYear(yearOf, years) }, names };
}
