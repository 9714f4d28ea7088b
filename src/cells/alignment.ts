import { faultAt, faultThat, InputError } from "../engine/errors";
import { arg, say } from "../engine/faults";
import { rowNumbers } from "../engine/numerics/sort";
import { pickRows, type Table } from "../engine/scenarios/table";
import type { Options } from "./options";
import { placeIn, type Range } from "./range";

/** Which rows of data count, in arguments that lie side by side. */
export interface Alignment {
  /** The rows of data, down to the last that is filled in any argument. */
  readonly dataRows: number;
  /** The rows that count, in order, or null for all of them. Row `dataRows` stands for an added row of zeros. */
  readonly kept: Uint32Array | null;
}

/** Lines up arguments row by row. Those in `strict` may not be blank beside another's data. */
export function align(ranges: readonly Range[], strict: readonly Range[], options: Options): Alignment {
  const longest = ranges.reduce((a, b) => (b.filledRows > a.filledRows ? b : a));
  const dataRows = longest.filledRows;
  if (dataRows === 0)
    throw faultThat(ranges[0].argument, "has no rows of numbers.", "Select the scenarios, with their header.");
  for (const range of ranges) {
    // Blank rows at the end are scenarios without loss only if they lie beside the longer argument's last rows.
    if (range.filledRows === dataRows || (range.table.rows === longest.table.rows && !strict.includes(range))) continue;
    const counts = say`${arg(range.argument)} has ${range.filledRows} rows of data, but ${arg(longest.argument)} has ${dataRows}.`;
    if (range.table.rows === range.filledRows)
      throw new InputError({ code: "row-counts", cause: counts, remedies: ["Select the same rows in both."] });
    const place = placeIn(range, range.filledRows, range.table.units === 1 ? 0 : undefined);
    throw new InputError({
      code: "blank-cell",
      place,
      cause: say`this is blank, so ${counts}`,
      remedies: ["Fill it in, or select the same rows in both."],
    });
  }

  const others = ranges.filter((range) => range !== longest && longest.blankRows.length > 0);
  const blankIn = others.map(({ blankRows, filledRows }) => ({ rows: new Set(blankRows), filledRows }));
  const spacers = new Set(
    longest.blankRows.filter((row) => blankIn.every(({ rows, filledRows }) => row >= filledRows || rows.has(row))),
  );
  for (const range of strict) {
    const row = range.blankRows.find((blank) => !spacers.has(blank));
    if (row !== undefined)
      throw faultAt(placeIn(range, row, 0), "the cell is blank beside data.", "Enter its value, or 0.");
  }
  if (spacers.size === 0 || options.has("zeroblanks")) return { dataRows, kept: null };
  if (options.has("skipblanks")) return { dataRows, kept: rowNumbers(dataRows).filter((row) => !spacers.has(row)) };
  const [first] = spacers;
  const settlements = [
    { option: "skipblanks", when: "blank rows are spacers" },
    { option: "zeroblanks", when: "they are scenarios without loss" },
  ];
  throw new InputError({
    code: "blank-row",
    place: placeIn(ranges[0], first),
    cause: "this row is blank.",
    settlements,
  });
}

/** The rows of an argument's table that count. It copies only if some do not. */
export function keptRows({ units, values }: Table, { dataRows, kept }: Alignment): Table {
  const data = { rows: dataRows, units, values: values.subarray(0, dataRows * units) };
  return kept ? pickRows(data, kept) : data;
}
