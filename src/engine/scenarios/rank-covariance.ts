import { binEdges } from "./rank-scale";
import { pick } from "./table";
import type { Total } from "./total";
import type { Weights } from "./weights";

const BIN_WIDTH = 3;
/** The bins are shifted this many times and the results averaged, so that no bin edge matters. */
const SHIFTS = 16;
const FEWEST_ROWS_AT_END = 5;
const FEWEST_ROWS = 3;
/** Densities that differ by less than this share differ by rounding. */
const DENSITY_ROUNDING = 1e-9;

/** The rows in rank order. */
interface Ranked {
  readonly probs: Float64Array;
  readonly totals: Float64Array;
  readonly densities: Float64Array;
  /** The middle of the row's group in cumulative probability. */
  readonly midpoints: Float64Array;
}

/** Runs of places in rank order, in which the contract is fitted by a straight line on the total. */
interface Bin {
  readonly runs: readonly (readonly [from: number, to: number])[];
  readonly mass: number;
  /** The total is standardised as (U − centre) · scale. */
  readonly centre: number;
  readonly scale: number;
  readonly sumOfSquares: number;
  /** −g″ f, corrected for the degrees of freedom that the line takes, over the number of shifts. */
  readonly factor: number;
}

/**
 * Major's conditional covariance term, E2 = E[−g″(S(U)) f(U) Cov(Z, X given U)], as weights: for the values Z of a
 * contract in each row, it returns the k for which E2 is Σ kᵢ Xᵢ. `densities` has each tie group's rise of g over its
 * probability, whose slope in U is −g″ f; so a kink of g, as in TVaR, needs no special case.
 */
export function rankCovariance(total: Total, densities: Float64Array): (contract: Float64Array) => Weights {
  const ranking = total.ranking();
  const { order, starts, groups } = ranking;
  const ranked = inRankOrder(total, densities);
  const masses = new Float64Array(groups).map((_, k) => total.groupProbability(ranking, k));
  const bins: Bin[] = [];
  for (let shift = 0; shift < SHIFTS; shift++) {
    const isInner = (edge: number): boolean => Math.min(starts[edge], total.rows - starts[edge]) > FEWEST_ROWS_AT_END;
    const edges = [0, ...binEdges(ranking, BIN_WIDTH, (shift + 0.5) / SHIFTS).filter(isInner), groups];
    for (let k = 1; k < edges.length; k++) {
      const runs = withoutAtom(masses, edges[k - 1], edges[k]).map(([from, to]) => [starts[from], starts[to]] as const);
      const bin = fitBin(
        ranked,
        runs.filter(([from, to]) => to > from),
      );
      if (bin) bins.push(bin);
    }
  }
  return (contract) => {
    const values = pick(contract, order);
    const weights = new Float64Array(total.rows);
    for (const bin of bins) addResiduals(ranked, bin, values, weights);
    return { values: weights, rows: order, sum: 0 };
  };
}

function inRankOrder(total: Total, groupDensities: Float64Array): Ranked {
  const { order, starts, groups, levels, exceedance } = total.ranking();
  const [totals, densities, midpoints] = [0, 1, 2].map(() => new Float64Array(total.rows));
  for (let k = 0; k < groups; k++) {
    for (let place = starts[k]; place < starts[k + 1]; place++) {
      totals[place] = levels[k];
      // The top group's density is unbounded under ph and ccoc, and would swamp its bin.
      densities[place] = groupDensities[Math.max(0, Math.min(k, groups - 2))];
      midpoints[place] = -(exceedance[k] + exceedance[k + 1]) / 2;
    }
  }
  const probs = total.probs ? pick(total.probs, order) : new Float64Array(total.rows).fill(1 / total.rows);
  return { probs, totals, densities, midpoints };
}

/** The groups `from` up to `to`, less any one that holds over half their probability. */
function withoutAtom(masses: Float64Array, from: number, to: number): [number, number][] {
  let mass = 0;
  let heaviest = from;
  for (let k = from; k < to; k++) {
    mass += masses[k];
    if (masses[k] > masses[heaviest]) heaviest = k;
  }
  if (masses[heaviest] <= (mass / 2) * (1 + 1e-12)) return [[from, to]];
  return [
    [from, heaviest],
    [heaviest + 1, to],
  ];
}

function fitBin({ probs, totals, densities, midpoints }: Ranked, runs: Bin["runs"]): Bin | null {
  if (runs.reduce((rows, [from, to]) => rows + to - from, 0) < FEWEST_ROWS) return null;
  const first = runs[0][0];
  const span = totals[runs[runs.length - 1][1] - 1] - totals[first];
  if (span === 0) return null;
  const scale = 1 / span;
  let [mass, meanTotal, meanMidpoint, densityRange] = [0, 0, 0, 0];
  for (const [from, to] of runs) {
    for (let i = from; i < to; i++) {
      mass += probs[i];
      meanTotal += probs[i] * (totals[i] - totals[first]);
      meanMidpoint += probs[i] * midpoints[i];
      densityRange = Math.max(densityRange, Math.abs(densities[i] - densities[first]));
    }
  }
  if (densityRange <= DENSITY_ROUNDING * densities[first]) return null;
  const centre = totals[first] + meanTotal / mass;
  meanMidpoint /= mass;
  let [sumOfSquares, withDensity, withTotal, squaredMass, leverage] = [0, 0, 0, 0, 0];
  for (const [from, to] of runs) {
    for (let i = from; i < to; i++) {
      const p = probs[i];
      const d = (totals[i] - centre) * scale;
      const t = p * (midpoints[i] - meanMidpoint);
      sumOfSquares += p * d * d;
      withDensity += t * (densities[i] - densities[first]);
      withTotal += t * d;
      squaredMass += p * p;
      leverage += p * p * d * d;
    }
  }
  const freeMass = mass - squaredMass / mass - leverage / sumOfSquares;
  if (!(freeMass > 1e-9 * mass && withTotal > 0)) return null;
  const slope = (withDensity / withTotal) * scale;
  return { runs, mass, centre, scale, sumOfSquares, factor: ((mass / freeMass) * slope) / SHIFTS };
}

/** Adds factor · p · (the residual of the contract from its line on the total) to each row of the bin. */
function addResiduals({ probs, totals }: Ranked, bin: Bin, contract: Float64Array, weights: Float64Array): void {
  const { runs, mass, centre, scale, sumOfSquares, factor } = bin;
  const base = contract[runs[0][0]];
  let [mean, slope] = [0, 0];
  for (const [from, to] of runs) {
    for (let i = from; i < to; i++) {
      const weighted = probs[i] * (contract[i] - base);
      mean += weighted;
      slope += weighted * ((totals[i] - centre) * scale);
    }
  }
  mean /= mass;
  slope /= sumOfSquares;
  for (const [from, to] of runs) {
    for (let i = from; i < to; i++) {
      weights[i] += factor * (contract[i] - base - mean - slope * ((totals[i] - centre) * scale)) * probs[i];
    }
  }
}
