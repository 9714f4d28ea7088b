import { faultAt, type InputError } from "../errors";
import { arg, say } from "../faults";
import type { Measure } from "../measures/definition";
import { norm } from "../numerics/spread";
import { sumOf } from "../numerics/sum";
import { Portfolio } from "../scenarios/portfolio";
import { oneColumn, shifted } from "../scenarios/table";
import { ClaimsGrid } from "./claims-grid";
import { type ClaimsLine, deviationOf, type LineSpectra, spanOfTotal } from "./claims-line";

/** Each line's allocation, beside the true effect of more expected claims, per proportional growth. */
export interface GrowthEffects {
  readonly allocated: number[];
  readonly marginal: number[];
}

export const FIRST_GRID_SIZE = 2 ** 13;
const LARGEST_GRID_SIZE = 2 ** 20;
/** The most cells over all lines in one grid, which take about half a minute. */
const MOST_GRID_CELLS = 2 ** 25;
/** Figures have settled once they move by less than this share of the total allocation. The promise is 0.1%. */
const SETTLED = 3e-4;
/** Dropping this many times more of the far tail shows whether the figures depend on it. */
const TAIL_CAUTION = 32;
/** Claim sizes within this share of a multiple of a step lie on its lattice. */
const LATTICE_ROUNDING = 1e-11;

/** For independent lines and `step` more claims, under the standard deviation (Venter, Major and Kreps, section 6). */
export function exposureGrowth(lines: readonly ClaimsLine[], step: number): GrowthEffects {
  const scale = norm(lines.map(({ severity }) => severity)) || 1;
  /** The rise in a line's variance, in units of scale², as its count goes from `from` up by `more`. */
  const rise = ({ severity, severityCV, contagion }: ClaimsLine, from: number, more: number): number =>
    (severity / scale) ** 2 * more * (1 + severityCV ** 2 + contagion * (2 * from + more));
  const variances = lines.map((line) => rise(line, 0, line.count));
  const variance = variances.reduce((sum, part) => sum + part, 0);
  const deviation = Math.sqrt(variance);
  return {
    allocated: variances.map((part) => part && scale * (part / deviation)),
    marginal: lines.map((line) => {
      const more = rise(line, line.count, step);
      // √(v + d) − √v, in the form that does not cancel.
      return more && scale * (more / (Math.sqrt(variance + more) + deviation)) * (line.count / step);
    }),
  };
}

/** The same under a measure that moves continuously with the probabilities. The grid is doubled until it settles. */
export function exposureGrowthUnder(measure: Measure, lines: readonly ClaimsLine[], step: number): GrowthEffects {
  const active = lines.filter(({ count, severity }) => count * severity > 0);
  const effects = active.length > 0 ? settledEffects(measure, active, step) : { allocated: [], marginal: [] };
  const forAll = (figures: number[]): number[] => lines.map((line) => figures[active.indexOf(line)] ?? 0);
  return { allocated: forAll(effects.allocated), marginal: forAll(effects.marginal) };
}

const grown = (line: ClaimsLine, step: number): ClaimsLine => ({ ...line, count: line.count + step });

function settledEffects(measure: Measure, lines: readonly ClaimsLine[], step: number): GrowthEffects {
  const span = Math.max(spanOfTotal(lines), spanOfTotal(lines.map((line) => grown(line, step))));
  if (!(span < Infinity)) throw tooWide();
  const largest = Math.min(LARGEST_GRID_SIZE, MOST_GRID_CELLS / lines.length);
  const lattice = commonStep(lines, (2 * span) / largest);
  let size = lattice ? 2 ** Math.ceil(Math.log2(span / lattice + 2)) : FIRST_GRID_SIZE;
  const first = new ClaimsGrid(size, span, lattice);
  let effects = effectsOn(first, measure, lines, step);
  if (!agree(effects, effectsOn(first, measure, lines, step, TAIL_CAUTION))) {
    throw faultAt(
      "measure",
      "with these lines it rests on losses too remote to compute, and may be infinite.",
      say`Ease ${arg("param")}, or choose a measure such as tvar.`,
      ...(step < 1 ? [say`So small a ${arg("step")} may also be the cause.`] : []),
    );
  }
  if (lattice) return effects;
  while ((size *= 2) <= largest) {
    const coarser = effects;
    const grid = new ClaimsGrid(size, span);
    effects = effectsOn(grid, measure, lines, step);
    // A line that varies far less than the blur shows only that share of its error as the grid is doubled.
    if (
      agree(
        effects,
        coarser,
        lines.map((line) => Math.max(1, grid.blur / deviationOf(line))),
      )
    )
      return effects;
  }
  throw tooWide();
}

const tooWide = (): InputError =>
  faultAt(
    "severity",
    "these claims differ too widely in size for the figures to be found to 0.1%.",
    "Lower the largest CV, or take the lines of very large and very small claims apart.",
  );

/** The largest step of which every claim size is a multiple, if all are constant and it is at least `smallest`. */
function commonStep(lines: readonly ClaimsLine[], smallest: number): number | undefined {
  if (lines.some(({ severityCV }) => severityCV > 0)) return undefined;
  const least = Math.min(...lines.map(({ severity }) => severity));
  for (let parts = 1; least / parts >= smallest; parts++) {
    const step = least / parts;
    if (
      lines.every(
        ({ severity }) => Math.abs(severity - step * Math.round(severity / step)) <= LATTICE_ROUNDING * severity,
      )
    )
      return step;
  }
  return undefined;
}

function agree(one: GrowthEffects, other: GrowthEffects, strictness: readonly number[] = []): boolean {
  const tolerance = SETTLED * Math.abs(sumOf(one.allocated));
  return (["allocated", "marginal"] as const).every((row) => {
    const moves = one[row].map((figure, k) => figure - other[row][k]);
    return [...moves, sumOf(moves)].every((move, k) => Math.abs(move) * (strictness[k] ?? 1) <= tolerance);
  });
}

const plus = (base: LineSpectra, sign: number, line: LineSpectra): LineSpectra => ({
  exponent: shifted(base.exponent, sign, line.exponent),
  excess: shifted(base.excess, sign, line.excess),
});

function effectsOn(
  grid: ClaimsGrid,
  measure: Measure,
  lines: readonly ClaimsLine[],
  step: number,
  caution = 1,
): GrowthEffects {
  const spectra = lines.slice(1).reduce((sum, line) => plus(sum, 1, grid.spectraOf(line)), grid.spectraOf(lines[0]));
  const mean = sumOf(lines.map(({ count, severity }) => count * severity));
  const book = grid.bookOf(spectra, mean, caution);
  const [value, weights] = [measure.value(book.total), measure.weights(book.total)];
  return {
    allocated: lines.map((line) => new Portfolio(oneColumn(book.columnOf(line)), book.total).allocate(weights)[0]),
    marginal: lines.map((line) => {
      const changed = plus(plus(spectra, -1, grid.spectraOf(line)), 1, grid.spectraOf(grown(line, step)));
      const { total } = grid.bookOf(changed, mean + step * line.severity, caution);
      return (measure.value(total) - value) * (line.count / step);
    }),
  };
}
