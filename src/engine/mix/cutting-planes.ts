// Kelley's cutting planes, damped towards the best mix so far. Each allocation is a plane that lies under the measure,
// so a linear programme over the planes bounds what any mix can reach.
import { shifted } from "../scenarios/table";
import { type Bounds, type Goal, type TrialMix, riskSize, withRisk } from "./goal";
import type { Constraint, Vertex } from "./linear-programme";
import type { Exposures } from "./mix-problem";
import { between, dot } from "../numerics/vectors";

/** A mix that was measured, and the plane that touches the measure there. */
export interface Plane extends TrialMix, Constraint {
  readonly gradient: Float64Array;
}

export interface Optimum extends TrialMix {
  /** No mix beats this one by more, in the goal's score. */
  readonly gap: number;
  readonly isProved: boolean;
  /** The dual weight of each plane and limit in the proof. */
  readonly multipliers: ReadonlyMap<Constraint, number>;
}

/** The gap that a result must reach, as a share of its objective. Two of them fit within the promised 1e-7. */
const PROVED = 4e-8;
/** The gap to go on towards, for a while. The scales under a smooth measure are only as good as the gap's root. */
const POLISHED = 1e-11;
const POLISHING_ROUNDS = 100;
/** How far from the best mix towards the programme's to look, in turn, until a plane cuts the latter off. */
const STEPS = [0.1, 0.4, 1];
/** A plane that is above a programme's solution by less than this share of the measure does not cut it off. */
const TOUCHING = 1e-13;
const ROUNDS_PER_BLEND = 4;
/** Within this share of an exposure, a smooth measure leaves its plane by less than `SETTLED`. */
const SETTLING_RADIUS = 3e-6;
const SETTLED = 1e-10;
/** From this many units on, a search that is slow to close its gap tries `stepAlone`. */
export const MANY_UNITS = 20;
export const LONE_STEPS = 200;

function isPlane(constraint: Constraint): constraint is Plane {
  return "gradient" in constraint;
}

/** The mean of something over the planes in a proof, by their dual weights. */
export function dualMean(
  { multipliers }: Pick<Vertex, "multipliers">,
  of: (plane: Plane) => Float64Array,
): Float64Array | undefined {
  const weighted = [...multipliers].filter((entry): entry is [Plane, number] => isPlane(entry[0]) && entry[1] > 0);
  if (weighted.length === 0) return undefined;
  const whole = weighted.reduce((sum, [, weight]) => sum + weight, 0);
  const first = of(weighted[0][0]);
  const offsets = (plane: Plane): Float64Array => shifted(of(plane), -1, first);
  return weighted.reduce((mean, [plane, weight]) => shifted(mean, weight / whole, offsets(plane)), first);
}

/** The planes found so far, which serve every goal on one problem. */
export class CuttingPlanes {
  /** Each plane, and the round in which it last held a programme's solution. */
  private readonly planes = new Map<Plane, number>();
  private round = 0;

  constructor(readonly problem: Exposures) {}

  /** Measures a mix, and keeps its plane. It must meet the bounds and limits, as a search may blend it into its best. */
  visit(exposures: Float64Array): Plane {
    const plane = this.planeAt(exposures);
    this.planes.set(plane, this.round);
    return plane;
  }

  planeAt(exposures: Float64Array): Plane {
    const gradient = this.problem.gradientAt(exposures);
    const [profit, risk] = [dot(this.problem.profit, exposures), dot(gradient, exposures)];
    return { exposures, profit, risk, gradient, row: withRisk(gradient, -1), most: 0 };
  }

  /** Searches from a mix that the goal allows. `watch` is told the share that is done, and may end the search. */
  search(goal: Goal, start: TrialMix, watch: (share: number, best: TrialMix, gap: number) => boolean | void): Optimum {
    const units = start.exposures.length;
    const solve = this.solver(goal, this.problem);
    let best = start;
    let proof: Vertex | undefined;
    const gapOf = (mix: TrialMix): number => (proof?.ceiling ?? Infinity) - goal.score(mix);
    const isWithin = (share: number, mix = best): boolean => gapOf(mix) <= share * goal.size(mix);
    const improves = (mix: TrialMix): boolean => {
      const candidate = goal.allowed(mix);
      if (!(goal.score(candidate) > goal.score(best))) return false;
      best = candidate;
      return true;
    };
    const ending = (mix: TrialMix): Optimum => ({
      ...mix,
      gap: Math.max(0, gapOf(mix)),
      isProved: isWithin(PROVED + SETTLED, mix),
      multipliers: proof?.multipliers ?? new Map(),
    });

    let stride = STEPS[0];
    for (let round = 1, polishing = 0; round < 1000 + 25 * units && polishing < POLISHING_ROUNDS; round++) {
      const vertex = solve();
      if (!vertex) break;
      if (!proof || vertex.ceiling <= proof.ceiling) proof = vertex;
      const share = Math.log(Math.max(POLISHED, gapOf(best) / goal.size(best))) / Math.log(POLISHED);
      if (watch(Math.max(0, share), best, gapOf(best))) return ending(best);
      if (isWithin(PROVED)) polishing++;
      const isLast = isWithin(POLISHED);
      for (const step of isLast ? [1] : [stride, ...STEPS.filter((longer) => longer > stride)]) {
        const plane = this.visit(between(best.exposures, vertex.point.slice(0, units), step));
        const isCut = this.cutsOff(plane, vertex, TOUCHING);
        if (step === 1 && !isCut) return ending(plane);
        const isBetter = improves(plane);
        if (step === stride) stride = isBetter ? Math.min(0.8, 2 * stride) : Math.max(STEPS[0], stride / 2);
        if (isCut) break;
      }
      if (isLast) break;
      // Where the gradient is linear in the mix, the planes' own mixes, blended by their dual weights, are the optimum.
      const blend = round % ROUNDS_PER_BLEND === 0 && dualMean(vertex, ({ exposures }) => exposures);
      if (blend) improves(this.visit(blend));
      if (units >= MANY_UNITS && round === MANY_UNITS && !isWithin(PROVED)) improves(this.stepAlone(goal, best));
    }
    return ending(isWithin(PROVED) ? this.settled(goal, best) : best);
  }

  private cutsOff(plane: Plane, { point }: Vertex, share: number): boolean {
    return dot(plane.row, point) > share * riskSize(this.problem, plane);
  }

  /**
   * Follows one plane at a time, within a box whose side halves for each unit that turns back. Under a smooth measure
   * this reaches the optimum in far fewer steps than it takes to surround it with planes. At a kink it stalls.
   */
  private stepAlone(goal: Goal, start: TrialMix): TrialMix {
    const radii = this.problem.sizes.map((size, j) => 0.05 * Math.max(size, Math.abs(start.exposures[j])));
    let plane = this.planeAt(start.exposures);
    let moves = radii.map(() => 0);
    for (let step = 0; step < LONE_STEPS; step++) {
      const { exposures, gradient } = plane;
      const vertex = goal.programme(this.around(exposures, radii), gradient).solve([...goal.constraints, plane]);
      if (!vertex) break;
      plane = this.planeAt(vertex.point.slice(0, -1));
      moves = moves.map((last, j) => {
        const move = plane.exposures[j] - exposures[j];
        radii[j] *= move * last < 0 ? 0.5 : move * last > 0 ? 1.2 : 1;
        return move * last < 0 ? 0 : move;
      });
    }
    this.planes.set(plane, this.round);
    return plane;
  }

  /** The best mix is a mean of many, and so a hair inside its bounds. A vertex close by is on them. */
  private settled(goal: Goal, best: TrialMix): TrialMix {
    const radii = this.problem.sizes.map((size, j) => SETTLING_RADIUS * Math.max(size, Math.abs(best.exposures[j])));
    const solve = this.solver(goal, this.around(best.exposures, radii));
    for (let round = 0, vertex = solve(); vertex && round < POLISHING_ROUNDS; round++, vertex = solve()) {
      const plane = this.visit(vertex.point.slice(0, -1));
      if (!this.cutsOff(plane, vertex, SETTLED)) return plane;
    }
    return best;
  }

  private around(exposures: Float64Array, radii: Float64Array): Bounds {
    const { lower, upper } = this.problem;
    return {
      lower: lower.map((least, j) => Math.max(least, exposures[j] - radii[j])),
      upper: upper.map((most, j) => Math.min(most, exposures[j] + radii[j])),
    };
  }

  /** Returns a way to solve the goal's programme over the planes as they stand. It drops those long unused. */
  private solver(goal: Goal, box: Bounds): () => Vertex | undefined {
    const { planes } = this;
    const [{ gradient }] = planes.keys();
    const programme = goal.programme(box, gradient);
    const patience = Math.max(30, gradient.length);
    return () => {
      const solve = (): Vertex | undefined => programme.solve([...goal.constraints, ...planes.keys()]);
      let vertex = solve();
      if (!vertex) {
        // The programme is feasible, so planes that are all but parallel have defeated it. They will be found again.
        [...planes.keys()].slice(0, -1).forEach((plane) => planes.delete(plane));
        vertex = solve();
      }
      this.round++;
      for (const [plane, lastHeld] of planes) {
        if (vertex?.multipliers.has(plane)) planes.set(plane, this.round);
        else if (this.round - lastHeld > patience && planes.size > 1) planes.delete(plane);
      }
      return vertex;
    };
  }
}
