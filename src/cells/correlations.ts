import { faultAt, faultThat, InputError, shown } from "../engine/errors";
import { arg, type Place, say, type Settlement } from "../engine/faults";
import { isConsistent } from "../engine/numerics/cholesky";
import { type Block, unpack } from "./block";
import { type Cell, isBlankOrZero } from "./cell";
import { isWording } from "./header";
import { checkResultSize } from "./limits";
import { didYouMean, quoted } from "./messages";
import { settledMark } from "./text-number";
import { UnitFinder } from "./unit-finder";
import { numberedUnits, type Units } from "./unit-values";
import { numberIn, onlyCell } from "./values";

const ARGUMENT = "correlations";
const CORRELATION_ROUNDING = 1e-9;

/** What a matrix's headings are matched against. Unless `isStrict`, headings that name none of them count by place. */
interface Named {
  readonly names: readonly string[];
  readonly isStrict: boolean;
  /** What one of them is: "unit". */
  readonly noun: string;
  readonly needsBothHalves?: boolean;
}

/** The whole matrix, row by row in the units' order, from a matrix or from one number for every pair. */
export function readCorrelationMatrix(
  block: Block,
  { names, units }: Omit<Units, "argument">,
  noun = "unit",
): Float64Array {
  return matrixFor(block, { names: names ?? numberedUnits(units), isStrict: names !== undefined, noun });
}

/** A consistent matrix as NORMALXOL takes it: with both halves, and under any headings. */
export function readCorrelations(block: Block, names: readonly string[]): Float64Array {
  return consistent(matrixFor(block, { names, isStrict: false, noun: "unit", needsBothHalves: true }));
}

/** Refuses correlations that no data could have. */
export function consistent(matrix: Float64Array, settlements: readonly Settlement[] = []): Float64Array {
  const units = Math.sqrt(matrix.length);
  if (isConsistent(matrix, units)) return matrix;
  throw new InputError({
    code: "inconsistent-correlations",
    place: arg(ARGUMENT),
    cause: `no ${units} units can have these together, since some mix of them would have a negative variance.`,
    remedies: ["Move the strongest towards 0."],
    settlements,
  });
}

function matrixFor(block: Block, named: Named): Float64Array {
  const units = named.names.length;
  if (block.values.length > 1) return readMatrix(block, named);
  const value = numberIn(onlyCell(ARGUMENT, block), ARGUMENT);
  if (Math.abs(value) > 1) throw faultAt(ARGUMENT, `${shown(value)} is no correlation.`, "Enter one from -1 to 1.");
  return new Float64Array(units * units).map((_, at) => (at % (units + 1) === 0 ? 1 : value));
}

function readMatrix(block: Block, named: Named): Float64Array {
  checkResultSize(block.rows, block.columns, say`Select only the matrix of ${arg(ARGUMENT)}.`);
  const rows = unpack(block);
  const units = named.names.length;
  const { top, left, across, down } = findMatrix(rows, named);
  const headings = across ?? down;
  const columnOf = headings ? placesOf(headings, named) : [...named.names.keys()];
  // Everything below is in the order of the columns, in which a triangle is a triangle.
  const rowOf = across && down ? placesOf(down, { ...named, names: across.map(String), noun: "column" }) : undefined;
  const place = (j: number, k: number): Required<Omit<Place, "heading">> & Place => ({
    argument: ARGUMENT,
    row: top + (rowOf?.[j] ?? j),
    column: left + k,
    heading: across?.[k]?.toString(),
  });
  const mark = settledMark(block.texts);
  const values = new Float64Array(units * units).map((_, at) => {
    const where = place(Math.floor(at / units), at % units);
    return numberIn(rows[where.row][where.column] ?? 0, where, "Enter a correlation from -1 to 1.", mark);
  });
  const isEmpty = (side: number): boolean =>
    values.every((value, at) => value === 0 || Math.sign((at % units) - Math.floor(at / units)) !== side);
  const isTriangle = !named.needsBothHalves && (isEmpty(1) || isEmpty(-1));
  values.forEach((value, at) => {
    const [j, k] = [Math.floor(at / units), at % units];
    const refuse = (cause: string, remedy: string): never => {
      throw faultAt(place(j, k), `${shown(value)} ${cause}`, remedy);
    };
    const mirror = values[k * units + j];
    if (j === k && Math.abs(value - 1) > CORRELATION_ROUNDING)
      refuse(`is a ${named.noun}'s correlation with itself.`, "Enter 1.");
    if (Math.abs(value) > 1 + CORRELATION_ROUNDING) refuse("is no correlation.", "Enter one from -1 to 1.");
    if (!isTriangle && Math.abs(value - mirror) > CORRELATION_ROUNDING)
      refuse(`differs from ${shown(mirror)} across the diagonal.`, "Fill both halves alike.");
  });
  return values.map((_, at) => {
    const [j, k] = [columnOf[Math.floor(at / units)], columnOf[at % units]];
    return values[j * units + k] || values[k * units + j];
  });
}

/** Where the numbers start, and the headings above and beside them. Other rows above them are titles or notes. */
function findMatrix(
  rows: Cell[][],
  { names, noun }: Named,
): { top: number; left: number; across?: Cell[]; down?: Cell[] } {
  const finder = new UnitFinder(names);
  const isName = (cell: Cell): boolean => isWording(cell) || (cell !== null && finder.named(cell).length > 0);
  const areNames = (cells: Cell[]): boolean => cells.every(isName) || 2 * cells.filter(isWording).length > cells.length;
  const units = names.length;
  // The last row and the last column each hold a 1 of the diagonal, so any beyond them are spare.
  const filled = (cells: Cell[]): number =>
    cells.reduce<number>((end, cell, k) => (isBlankOrZero(cell) ? end : k + 1), 0);
  const height = filled(rows.map(filled));
  const width = Math.max(...rows.slice(0, height).map(filled));
  const [top, left] = [height - units, width - units];
  const above = rows.slice(0, Math.max(0, top)).map((row) => row.slice(left, width));
  const across = above.find(areNames);
  const down = left === 1 ? rows.slice(top, height).map(([label]) => label) : undefined;
  const isTitle = (cells: Cell[]): boolean =>
    cells === across || cells.every((cell) => isBlankOrZero(cell) || isWording(cell));
  if (top >= 0 && above.every(isTitle) && (left === 0 || (down && areNames(down)))) return { top, left, across, down };
  const numbers = rows.map((row) => row.filter((cell) => !isWording(cell) && cell !== null).length);
  throw faultThat(
    ARGUMENT,
    `has ${numbers.filter(Boolean).length} × ${Math.max(...numbers)} numbers, but there are ${units} ${noun}s.`,
    `Give a row and a column for each ${noun}, with 1 on the diagonal, or one number for every pair.`,
  );
}

/** For each name, the place of its heading. */
function placesOf(headings: readonly Cell[], { names, isStrict, noun }: Named): number[] {
  const finder = new UnitFinder(names);
  const meant = headings.map((heading) => (heading === null ? [] : finder.named(heading)));
  if (meant.every((units, k) => units.includes(k) || (units.length === 0 && !isStrict))) return [...names.keys()];
  const stranger = headings[meant.findIndex((units) => units.length === 0)];
  if (stranger !== undefined) {
    const remedy = didYouMean(String(stranger), names, `Head it with a name such as ${quoted(names[0])}.`);
    throw faultAt(ARGUMENT, `the heading ${quoted(stranger)} is not the name of a ${noun}.`, remedy);
  }
  const places = names.map((_, unit) => meant.findIndex(([first]) => first === unit));
  if (!places.includes(-1)) return places;
  throw faultAt(ARGUMENT, `no heading is ${quoted(names[places.indexOf(-1)])} alone.`, `Name each ${noun} once.`);
}
