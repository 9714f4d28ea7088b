import type { Block } from "../cells/block";
import type { Cell, Grid } from "../cells/cell";
import type { Kind, Reading } from "../cells/kinds/kind";
import type { Fault } from "../engine/faults";
import type { RankingStore } from "../engine/scenarios/ranking-store";

/** What a host lends to a call. */
export interface Context {
  readonly rankings?: RankingStore;
  /** Set if the result goes into cells, and not behind a handle. */
  readonly isSpilled?: boolean;
  /** Long work reports the share of it that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
  /** Hears, as data, what the result says in words. */
  readonly onFinding?: (finding: Finding) => void;
}

export interface Finding {
  readonly severity: "error" | "warning";
  readonly fault: Fault;
}

/** What is known of an argument before it is read. All are 0 if it was left out. */
export interface Size {
  readonly rows: number;
  readonly columns: number;
  /** Its number, if it is one cell that holds one. */
  readonly value: number;
}

/** A range that an example refers to by its name, or by the formula that gives it. */
export interface NamedCells {
  readonly name: string;
  readonly cells: readonly (readonly Cell[])[];
}

export type ExampleArgument = Cell | readonly (readonly Cell[])[] | NamedCells;

type Kinds = Record<string, Kind<unknown, boolean>>;

export interface Definition<Name extends string = string, Args extends Kinds = Kinds> {
  readonly name: Name;
  /** A sentence or two for Excel's dialog. */
  readonly summary: string;
  /** What it returns, in Markdown, for the reference. */
  readonly result: string;
  /** In the order in which a formula gives them. */
  readonly args: Args;
  /** The reference shows it with its result. */
  readonly example: { readonly [Argument in keyof Args]?: ExampleArgument };
  /**
   * The work, counted in cells that go through one plain allocation. It decides whether the call goes to the worker.
   * `given` is all the arguments' cells, times the number of results that a list asks for.
   */
  cost(given: number, sizes: Readonly<Record<keyof Args, Size>>): number;
  /** A `table` is computed as a block, and can stay behind a handle. A `handle` is computed as the reference to read. */
  readonly returns?: "table" | "handle";
  compute(
    inputs: { readonly [Argument in keyof Args]: ReturnType<Args[Argument]["read"]> },
    call: Reading & Context,
  ): Grid | Block;
}

/** All that there is to a worksheet function. Its declaration, help and reference are made from this. */
export function defineFunction<Name extends string, Args extends Kinds>(
  definition: Definition<Name, Args>,
): Definition<Name, Args> {
  return definition;
}

/** The cost of a function that does as much as this many allocations of what it is given. */
export const allocations =
  (count: number) =>
  (given: number): number =>
    count * given;
