import { faultAt, faultThat, shown } from "../engine/errors";
import { isConsistent } from "../engine/numerics/cholesky";
import type { Block } from "./block";
import { checkColumnOrder } from "./column-order";
import { placeIn, readRange } from "./range";
import { numberIn, onlyCell } from "./values";

const CORRELATION_ROUNDING = 1e-9;

/** The whole matrix, row by row, from a matrix or from one number for every pair. */
export function readCorrelations(block: Block, names: readonly string[]): Float64Array {
  const units = names.length;
  const matrix = block.values.length === 1 ? uniformMatrix(block, units) : readMatrix(block, names);
  if (isConsistent(matrix, units)) return matrix;
  throw faultAt(
    "correlations",
    `no ${units} units can have these together, since some mix of them would have a negative variance.`,
    "Move the strongest towards 0.",
  );
}

function uniformMatrix(block: Block, units: number): Float64Array {
  const value = numberIn(onlyCell("correlations", block), "correlations");
  if (Math.abs(value) > 1)
    throw faultAt("correlations", `${shown(value)} is no correlation.`, "Enter one from -1 to 1.");
  return new Float64Array(units * units).map((_, at) => (at % (units + 1) === 0 ? 1 : value));
}

function readMatrix(block: Block, names: readonly string[]): Float64Array {
  const range = readRange("correlations", block);
  const { rows, units, values } = range.table;
  if (rows !== names.length || units !== names.length) {
    throw faultThat(
      "correlations",
      `has ${rows} × ${units} numbers, but there are ${names.length} units.`,
      "Give a row and a column for each unit, or one number for every pair.",
    );
  }
  values.forEach((value, at) => {
    const [row, column] = [Math.floor(at / units), at % units];
    const refuse = (cause: string, remedy: string): never => {
      throw faultAt(placeIn(range, row, column), `${shown(value)} ${cause}`, remedy);
    };
    const mirror = values[column * units + row];
    if (row === column && Math.abs(value - 1) > CORRELATION_ROUNDING)
      refuse("is a unit's correlation with itself.", "Enter 1.");
    if (Math.abs(value) > 1 + CORRELATION_ROUNDING) refuse("is no correlation.", "Enter one from -1 to 1.");
    if (Math.abs(value - mirror) > CORRELATION_ROUNDING)
      refuse(`differs from ${shown(mirror)} across the diagonal.`, "Fill both halves alike.");
  });
  checkColumnOrder(range, names);
  return values;
}
