import FFT from "fft.js";
import { sumOf } from "../numerics/sum";
import { pick } from "../scenarios/table";
import { Total } from "../scenarios/total";
import { type ClaimsLine, type LineSpectra, spectraOf, type Spectrum } from "./claims-line";

/** A normal blur of this many cells leaves no frequency that the grid cannot hold. */
const BLUR_CELLS = 2.75;
/** The cells that the blur adds to the span. */
const BLUR_MARGIN = 64;
/** Probabilities below this share of the largest are the transform's rounding. */
const NOISE_FLOOR = 4e-15;

/** A book's total as an exact table, with a row for each cell of the grid that has any probability. */
export interface GridBook {
  readonly total: Total;
  /** A line's mean loss in each row. */
  columnOf(line: ClaimsLine): Float64Array;
}

/**
 * Turns the transforms of independent lines into a table, by FFT. On a lattice, which every claim size must be a whole
 * multiple of, the table is exact. Otherwise the total is blurred a little so that its transform can be inverted, and
 * each row holds the mean losses given the blurred total. Claim sizes thus need no rounding, however small they are.
 */
export class ClaimsGrid {
  /** The deviation of the blur. */
  readonly blur: number;
  private readonly fft: FFT;
  private readonly step: number;
  private readonly gap: number;

  /** `size` is a power of two, and `span` the width of the totals to be held. */
  constructor(
    private readonly size: number,
    span: number,
    private readonly lattice?: number,
  ) {
    this.fft = new FFT(size);
    this.step = lattice ?? span / (size - BLUR_MARGIN);
    this.blur = lattice ? 0 : BLUR_CELLS * this.step;
    this.gap = (2 * Math.PI) / (size * this.step);
  }

  /** A blurred grid moves with the book's mean, so that growth does not drag the quantiles across its cells. */
  spectraOf(line: ClaimsLine): LineSpectra {
    return spectraOf(line, this.gap, this.size / 2 + 1, !this.lattice);
  }

  /** The book whose lines' spectra add to these. A `caution` above 1 drops that much more of the far tail. */
  bookOf({ exponent, excess }: LineSpectra, mean: number, caution: number): GridBook {
    const transform = this.transformOf(exponent);
    const [chances, excesses] = this.invert(transform, excess);
    const [least, most] = chances.reduce(
      ([low, high], chance) => [Math.min(low, chance), Math.max(high, chance)],
      [0, 0],
    );
    // A negative probability shows how large the rounding really is.
    const floor = caution * Math.max(NOISE_FLOOR * most, -4 * least);
    const cells = Uint32Array.from(chances.keys()).filter((cell) => chances[cell] > floor);
    const kept = pick(chances, cells);
    const given = (sums: Float64Array, centre: number): Float64Array =>
      kept.map((chance, row) => centre + sums[cells[row]] / chance);
    const { lattice } = this;
    const totals = given(excesses, mean).map((total) => (lattice ? lattice * Math.round(total / lattice) : total));
    const mass = sumOf(kept);
    return {
      total: new Total(totals, { probs: kept.map((chance) => chance / mass), smooth: false }),
      columnOf: (line) => given(this.invert(transform, this.spectraOf(line).excess)[1], line.count * line.severity),
    };
  }

  private transformOf(exponent: Spectrum): Spectrum {
    const transform = new Float64Array(exponent.length);
    for (let k = 0; 2 * k < exponent.length; k++) {
      const modulus = Math.exp(exponent[2 * k] - (this.blur * this.gap * k) ** 2 / 2);
      transform[2 * k] = modulus * Math.cos(exponent[2 * k + 1]);
      transform[2 * k + 1] = modulus * Math.sin(exponent[2 * k + 1]);
    }
    return transform;
  }

  /** Each cell's probability, and its part of the mean of an excess. Both are real, so one complex FFT gives the two. */
  private invert(transform: Spectrum, excess: Spectrum): [chances: Float64Array, excesses: Float64Array] {
    const { size } = this;
    // The excess is scaled to the size of a probability, lest its rounding swamp the probabilities.
    const span = size * this.step;
    const [packed, result] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    for (let k = 0; k <= size / 2; k++) {
      const [re, im] = [transform[2 * k], transform[2 * k + 1]];
      const excessRe = (re * excess[2 * k] - im * excess[2 * k + 1]) / span;
      const excessIm = (re * excess[2 * k + 1] + im * excess[2 * k]) / span;
      const mirror = (size - k) % size;
      packed[2 * k] = re - excessIm;
      packed[2 * k + 1] = im + excessRe;
      packed[2 * mirror] = re + excessIm;
      packed[2 * mirror + 1] = excessRe - im;
    }
    this.fft.transform(result, packed);
    const part = (offset: number, scale: number): Float64Array =>
      new Float64Array(size).map((_, cell) => (scale * result[2 * cell + offset]) / size);
    return [part(0, 1), part(1, span)];
  }
}
