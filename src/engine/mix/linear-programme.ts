// A dual simplex method that keeps its basis as constraints come and go. The benchmark `mix` shows why it is no
// library's: a cutting-plane search solves hundreds of programmes that each differ from the last by a row or two.
import { shifted } from "../scenarios/table";
import { dot } from "../numerics/vectors";

/** row · point ≤ most. */
export interface Constraint {
  readonly row: Float64Array;
  readonly most: number;
}

export interface Vertex {
  readonly point: Float64Array;
  /** For each constraint that holds the point, the objective's rise per unit of its `most`. */
  readonly multipliers: ReadonlyMap<Constraint, number>;
  /** No feasible point beats this. It follows from the multipliers alone, so it holds however inexact they are. */
  readonly ceiling: number;
}

/** A constraint that is passed by less than this share of its terms is met. */
const MET = 2e-14;
/** A constraint that no pivot can mend proves a conflict only if it is passed by this share of its terms. */
const CONFLICT = 1e-10;
/** No pivot is smaller than this share of the largest in its row. */
const LEAST_PIVOT = 1e-11;
/** A multiplier may fall this share of the objective below 0, if that allows a larger pivot (Harris, 1973). */
const MULTIPLIER_SLACK = 1e-14;
const MOST_PIVOTS_PER_VARIABLE = 200;

/** A row of the tableau: a variable, or the left side of a constraint. */
interface Line {
  /** The row as a combination of the active constraints' rows. */
  readonly terms: Float64Array;
  value: number;
}

/** Maximises objective · point within a box. A variable's bound may be infinite on the side that it does not seek. */
export class LinearProgramme {
  private readonly floors: Constraint[];
  private readonly roofs: Constraint[];
  /** A length that is small beside the box, against which a point at the origin is judged. */
  private readonly grain: number;
  /** The constraints that meet at the present vertex, one for each variable. */
  private active: Constraint[] = [];
  private multipliers: Float64Array = new Float64Array(0);
  /** Their terms are the rows of the basis's inverse. */
  private variables: Line[] = [];
  private lines = new Map<Constraint, Line>();

  constructor(
    readonly objective: Float64Array,
    readonly lower: Float64Array,
    readonly upper: Float64Array,
  ) {
    const axis = (j: number, sign: number): Float64Array => new Float64Array(objective.length).fill(sign, j, j + 1);
    this.floors = Array.from(lower, (least, j) => ({ row: axis(j, -1), most: -least }));
    this.roofs = Array.from(upper, (most, j) => ({ row: axis(j, 1), most }));
    this.grain = 1e-9 * Math.max(...[...lower, ...upper].filter(Number.isFinite).map(Math.abs));
    this.startAtCorner();
  }

  /** Undefined if the constraints conflict. Those that held the last vertex must still be among them. */
  solve(constraints: readonly Constraint[]): Vertex | undefined {
    // Rounding builds up in the tableau, so only the failure of a fresh start can be believed.
    for (let attempt = 0; attempt < 2; attempt++) {
      if (this.descend(constraints)) return this.vertex();
      this.startAtCorner();
    }
    return undefined;
  }

  private get point(): Float64Array {
    return Float64Array.from(this.variables, ({ value }) => value);
  }

  private startAtCorner(): void {
    this.active = Array.from(this.objective, (gain, j) => (gain > 0 ? this.roofs[j] : this.floors[j]));
    this.multipliers = this.objective.map(Math.abs);
    this.variables = this.active.map(({ row, most }, j) => ({ terms: row.slice(), value: row[j] * most }));
    this.lines.clear();
  }

  private termsOf(row: Float64Array): Float64Array {
    const terms = new Float64Array(row.length);
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) shifted(terms, row[j], this.variables[j].terms, terms);
    return terms;
  }

  /** Pivots until no constraint is passed, and says whether that came about. */
  private descend(constraints: readonly Constraint[]): boolean {
    const { point } = this;
    const lineOf = (constraint: Constraint): Line =>
      this.lines.get(constraint) ?? { terms: this.termsOf(constraint.row), value: dot(constraint.row, point) };
    this.lines = new Map(constraints.map((constraint) => [constraint, lineOf(constraint)]));
    const excused = new Set<Constraint>();
    let isRefined = false;
    for (let left = MOST_PIVOTS_PER_VARIABLE * (point.length + 5); left > 0; left--) {
      const passed = this.mostPassed(excused);
      if (passed && this.enter(passed)) isRefined = false;
      else if (!isRefined) {
        if (!this.refine()) return false;
        isRefined = true;
      } else if (!passed) return true;
      else if (this.relativeExcess(passed, this.point) > CONFLICT) return false;
      else excused.add(passed);
    }
    return false;
  }

  /** The constraint whose pivot lowers the ceiling most steeply (Forrest and Goldfarb, 1992). */
  private mostPassed(excused: ReadonlySet<Constraint>): Constraint | undefined {
    const { point } = this;
    const size = Math.sqrt(dot(point, point));
    let steepest: Constraint | undefined;
    let most = 0;
    const consider = (constraint: Constraint, { terms }: Line, value: number): void => {
      const excess = value - constraint.most;
      if (excess <= MET * size) return;
      const slope = excess / Math.sqrt(dot(terms, terms));
      if (slope <= most || this.relativeExcess(constraint, point) <= MET) return;
      if (!excused.has(constraint) && !this.active.includes(constraint)) [steepest, most] = [constraint, slope];
    };
    for (const [constraint, line] of this.lines) consider(constraint, line, line.value);
    this.variables.forEach((line, j) => {
      consider(this.floors[j], line, -line.value);
      consider(this.roofs[j], line, line.value);
    });
    return steepest;
  }

  /** Makes a constraint active in place of the first whose multiplier it drives to 0, if there is one. */
  private enter(constraint: Constraint): boolean {
    const pivots = this.termsOf(constraint.row);
    const leaving = this.firstToLeave(pivots);
    if (leaving < 0) return false;
    const excess = dot(constraint.row, this.point) - constraint.most;
    const exchange = (terms: Float64Array): number => {
      const share = terms[leaving] / pivots[leaving];
      if (share !== 0) shifted(terms, -share, pivots, terms)[leaving] = share;
      return share;
    };
    this.multipliers[leaving] = Math.max(0, this.multipliers[leaving]);
    exchange(this.multipliers);
    const own = this.lines.get(constraint);
    own?.terms.set(pivots);
    for (const line of this.variables) line.value -= excess * exchange(line.terms);
    for (const line of this.lines.values()) line.value -= excess * exchange(line.terms);
    this.active[leaving] = constraint;
    return true;
  }

  private firstToLeave(pivots: Float64Array): number {
    const { multipliers, objective } = this;
    const least = LEAST_PIVOT * Math.sqrt(dot(pivots, pivots));
    const slack = MULTIPLIER_SLACK * Math.sqrt(dot(objective, objective));
    let reach = Infinity;
    for (let k = 0; k < pivots.length; k++) {
      if (pivots[k] > least) reach = Math.min(reach, (Math.max(0, multipliers[k]) + slack) / pivots[k]);
    }
    let leaving = -1;
    for (let k = 0, largest = least; k < pivots.length; k++) {
      if (pivots[k] > largest && multipliers[k] / pivots[k] <= reach) [leaving, largest] = [k, pivots[k]];
    }
    return leaving;
  }

  /** Iterative refinement of the point and the multipliers. False if the tableau is too worn for it to settle. */
  private refine(): boolean {
    const { active, multipliers } = this;
    for (let pass = 0; pass < 4; pass++) {
      const before = this.point;
      const excesses = Float64Array.from(active, ({ row, most }) => dot(row, before) - most);
      for (const line of this.variables) line.value -= dot(line.terms, excesses);
      const rest = this.objective.slice();
      active.forEach(({ row }, k) => shifted(rest, -multipliers[k], row, rest));
      shifted(multipliers, 1, this.termsOf(rest), multipliers);
      const { point } = this;
      if (active.some((held) => Math.abs(this.relativeExcess(held, point)) > MET)) continue;
      for (const [{ row }, line] of this.lines) line.value = dot(row, point);
      return true;
    }
    return false;
  }

  private vertex(): Vertex {
    const { objective, lower, upper } = this;
    const held = new Map(this.active.map((constraint, k) => [constraint, Math.max(0, this.multipliers[k])]));
    const point = this.point.map((value, j) => {
      if (held.has(this.floors[j])) return lower[j];
      return held.has(this.roofs[j]) ? upper[j] : Math.min(upper[j], Math.max(lower[j], value));
    });
    const multipliers = new Map([...held].filter(([constraint]) => this.lines.has(constraint)));
    // The ceiling is the Lagrangian's largest value in the box.
    const gains = objective.slice();
    let ceiling = dot(objective, point);
    let gross = Math.sqrt(dot(objective, objective));
    for (const [{ row, most }, multiplier] of multipliers) {
      shifted(gains, -multiplier, row, gains);
      ceiling += multiplier * (most - dot(row, point));
      gross += multiplier * Math.sqrt(dot(row, row));
    }
    gains.forEach((gain, j) => {
      const room = (gain > 0 ? upper[j] : lower[j]) - point[j];
      // Towards an infinite bound, a gain is only the rounding in the multipliers.
      if (Math.abs(gain) > MET * gross) ceiling += Math.abs(gain * (Number.isFinite(room) ? room : point[j]));
    });
    return { point, multipliers, ceiling };
  }

  /** A constraint's excess at a point, as a share of the terms whose rounding is in it. */
  private relativeExcess({ row, most }: Constraint, point: Float64Array): number {
    const length = Math.sqrt(dot(row, row)) * (Math.sqrt(dot(point, point)) + this.grain);
    return (dot(row, point) - most) / (Math.abs(most) + length || 1);
  }
}
