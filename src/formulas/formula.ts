import type { Block } from "../cells/block";
import type { Grid } from "../cells/cell";
import type { RankingStore } from "../engine/scenarios/ranking-store";
import type { FormulaName, SIGNATURES, TableBuilderName } from "./signatures";

/** What a host lends to a call. */
export interface Context {
  readonly rankings?: RankingStore;
}

/** A function's arguments by name, each null if omitted. */
export type Arguments<Name extends FormulaName> = Readonly<Record<(typeof SIGNATURES)[Name][number], Block | null>>;

export type Formula<Name extends FormulaName> = (
  args: Arguments<Name>,
  context: Context,
) => Name extends TableBuilderName ? Block : Grid;
