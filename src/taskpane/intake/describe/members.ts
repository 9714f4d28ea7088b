import { folded } from "../../../cells/cell";
import { nearestCorrelations } from "../../../engine/joint/nearest-correlations";
import { isConsistent } from "../../../engine/numerics/cholesky";
import { unusedName } from "../../parts/unused-name";

/** A unit, a module or a table: one row and one column of a correlation matrix. */
export interface MatrixMember {
  /** Stays the same when it is renamed, or others are removed. */
  readonly id: number;
  readonly name: string;
}

/** Null is an empty box, and NaN one that holds no number. */
export interface PairEntries {
  /** For every pair that has none of its own. */
  readonly usual: number | null;
  readonly pairs: Readonly<Record<string, number | null | undefined>>;
}

export type Matrix = readonly (readonly number[])[];

export const UNCORRELATED: PairEntries = { usual: 0, pairs: {} };

export function pairKey(one: MatrixMember, other: MatrixMember): string {
  return [one.id, other.id].sort((a, b) => a - b).join(" ");
}

/** The places of every pair, in the order in which they are listed. */
export function pairsAmong(members: readonly unknown[]): [number, number][] {
  return members.flatMap((_, j) => members.slice(j + 1).map((_, k): [number, number] => [j, j + 1 + k]));
}

export function memberNames(members: readonly MatrixMember[]): string[] {
  return members.map(({ name }) => name);
}

/** A member with a name like `name`, and an id under which no correlation of a removed one is left. */
export function newMember(members: readonly MatrixMember[], { pairs }: PairEntries, name: string): MatrixMember {
  const paired = Object.keys(pairs).map((key) => Number(key.split(" ")[1]));
  const last = [...members.map(({ id }) => id), ...paired].reduce((most, id) => Math.max(most, id), -1);
  return { id: last + 1, name: unusedName(name, memberNames(members)) };
}

export function matrixOf(members: readonly MatrixMember[], { usual, pairs }: PairEntries): Matrix {
  return members.map((one) =>
    members.map((other) => (one === other ? 1 : (pairs[pairKey(one, other)] ?? usual ?? NaN))),
  );
}

/** `at` gives the correlation of two members by their places, the earlier first. */
export function correlationsFrom(
  members: readonly MatrixMember[],
  at: (j: number, k: number) => number | null,
): PairEntries {
  const entries = pairsAmong(members).map(([j, k]) => [pairKey(members[j], members[k]), at(j, k)] as const);
  const [[, first = 0] = []] = entries;
  return entries.every(([, value]) => value === first)
    ? { usual: first, pairs: {} }
    : { usual: 0, pairs: Object.fromEntries(entries) };
}

const isCorrelation = (value: number): boolean => Math.abs(value) <= 1;

/** Whether each is a correlation, and yet no data could have them all. */
export function isImpossible(matrix: Matrix): boolean {
  return matrix.flat().every(isCorrelation) && !isConsistent(Float64Array.from(matrix.flat()), matrix.length);
}

/** The nearest valid matrix in four decimals. It lies on the edge of what is valid, so rounding may need a nudge inwards. */
export function nearestValid(matrix: Matrix): Matrix {
  const size = matrix.length;
  const nearest = nearestCorrelations(Float64Array.from(matrix.flat()), size);
  for (let nudge = 0; ; nudge = 2 * nudge || 1e-4) {
    const rounded = matrix.map((row, j) =>
      row.map((_, k) => (j === k ? 1 : Number(((1 - nudge) * nearest[j * size + k]).toFixed(4)))),
    );
    if (!isImpossible(rounded)) return rounded;
  }
}

/** What the user must still do about these members' names and correlations. `noun` is what one of them is. */
export function membersProblem(
  members: readonly MatrixMember[],
  correlations: PairEntries,
  noun: string,
): string | undefined {
  const names = members.map(({ name }) => folded(name));
  if (names.length === 0) return `Add a ${noun}.`;
  if (names.includes("")) return `Give every ${noun} a name.`;
  if (names.includes("total")) return `Total is kept for the sum. Give that ${noun} another name.`;
  const twice = members.find((_, k) => names.indexOf(names[k]) < k);
  if (twice) return `Two ${noun}s are named ${twice.name}.`;
  const matrix = matrixOf(members, correlations);
  const wrong = pairsAmong(members).find(([j, k]) => !isCorrelation(matrix[j][k]));
  if (wrong) return `Type a correlation from −1 to 1 for ${wrong.map((k) => members[k].name).join(" and ")}.`;
  return isImpossible(matrix) ? `No ${noun}s could have these correlations together.` : undefined;
}
