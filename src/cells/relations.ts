import { folded } from "./cell";

/** How a limit's sum stands to its amount. It holds if sign · sum ≤ sign · amount for each of the signs. */
export interface Relation {
  readonly words: string;
  readonly symbols: readonly string[];
  readonly signs: readonly number[];
}

export const RELATIONS: readonly Relation[] = [
  { words: "at most", symbols: ["<=", "≤"], signs: [1] },
  { words: "at least", symbols: [">=", "≥"], signs: [-1] },
  { words: "exactly", symbols: ["="], signs: [1, -1] },
];

export function relationIn(text: string): Relation | undefined {
  const typed = folded(text).replace(/\s+/g, " ");
  return RELATIONS.find(({ words, symbols }) => words === typed || symbols.includes(typed));
}
