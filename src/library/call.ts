import type { Block } from "../cells/block";
import type { Grid } from "../cells/cell";
import { faultAt, InputError } from "../engine/errors";
import { buildTable, evaluate } from "../formulas/evaluate";
import { type FormulaName, type NamedArguments, SIGNATURES } from "../formulas/signatures";
import { columnBlock, eventsBlock, numbersBlock, optionsBlock, wordsBlock } from "./arrays";
import { checkHeapFor } from "./memory";
import { limitsBlock, termsBlock } from "./terms";

type Reader = (argument: string, value: never) => Block;

/** How each setting becomes the worksheet function's argument of the same name. Any other is numbers. */
const READERS: Readonly<Record<string, Reader>> = {
  measure: wordsBlock,
  families: wordsBlock,
  blocks: wordsBlock,
  show: wordsBlock,
  options: optionsBlock,
  total: columnBlock,
  probs: columnBlock,
  probsBefore: columnBlock,
  probsAfter: columnBlock,
  rates: columnBlock,
  maxima: columnBlock,
  events: eventsBlock,
  limits: limitsBlock,
  stresses: termsBlock,
  // A sheet needs every cell of these columns filled, where an object may leave a key out.
  treaties: (argument, treaties) => termsBlock(argument, treaties, { share: 1, inuring: 1 }),
};

/**
 * A worksheet function's arguments. Those in `made` are ready, and `settings` may give any of the rest by name.
 * A misspelt setting would otherwise be a wrong number, so it is refused.
 */
function blocksFor<Name extends FormulaName>(
  name: Name,
  made: Partial<NamedArguments<Name, Block>>,
  settings: object,
  readers: Readonly<Record<string, Reader>> = {},
): (Block | null)[] {
  const names: readonly string[] = SIGNATURES[name];
  const given = (typeof settings === "object" ? { ...settings } : {}) as Record<string, never>;
  if (names.includes("measure") && typeof given.measure !== "string") {
    throw new InputError('settings: give a measure and its parameter, such as { measure: "tvar", param: 0.99 }.');
  }
  const known = names.filter((argument) => !(argument in made));
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`settings: "${unknown}" is not a setting here. Use ${known.join(", ")}.`);
  return names.map((argument) => {
    if (given[argument] === undefined) return (made as Record<string, Block | undefined>)[argument] ?? null;
    return (readers[argument] ?? READERS[argument] ?? numbersBlock)(argument, given[argument]);
  });
}

type CallOf<Result> = <Name extends FormulaName>(...call: Parameters<typeof blocksFor<Name>>) => Result;

export const gridFrom: CallOf<Grid> = (name, ...rest) => evaluate(name, blocksFor(name, ...rest));

/** A result that must be one row. */
export const rowFrom: CallOf<number[]> = (...call) => {
  const grid = gridFrom(...call);
  if (grid.length === 1) return grid[0] as number[];
  throw faultAt("param", "this measure takes one row of parameters.", "Make a call for each row.");
};

/** A report's rows, by label. */
interface Labelled {
  readonly cells: (label: string) => Grid[number];
  /** With 0 for a cell that has nothing to show. */
  readonly numbers: (label: string) => number[];
  readonly total: (label: string) => number | null;
}

export const reportFrom: CallOf<Labelled> = (...call) => {
  const rows = new Map(gridFrom(...call).map(([label, ...rest]) => [label, rest]));
  const cells = (label: string): Grid[number] => rows.get(label)!.slice(0, -1);
  return {
    cells,
    numbers: (label) => cells(label).map(Number),
    total: (label) => (rows.get(label)!.at(-1) === "" ? null : Number(rows.get(label)!.at(-1))),
  };
};

/** A table that a function builds, without its header. */
export const rowsFrom: CallOf<number[][]> = (name, ...rest) => {
  const { rows, columns, values, texts } = buildTable(name, blocksFor(name, ...rest));
  const first = texts.length > 0 ? 1 : 0;
  checkHeapFor(SIGNATURES[name][0], rows, columns);
  return Array.from({ length: rows - first }, (_, k) =>
    Array.from(values.subarray((first + k) * columns, (first + k + 1) * columns)),
  );
};
