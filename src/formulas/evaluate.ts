import { type Block, toGrid } from "../cells/block";
import type { Grid } from "../cells/cell";
import type { GivenCells } from "../cells/kinds/kind";
import { checkSpillSize } from "../cells/limits";
import { type Options, readOptions } from "../cells/options";
import { InputError } from "../engine/errors";
import type { Context } from "./definition";
import { FUNCTIONS } from "./functions";
import type { FormulaName } from "./signatures";

type Blocks = readonly (Block | null)[];

/** The arguments by name, each in the place that was meant for it. */
export function cellsByName(name: FormulaName, blocks: Blocks): GivenCells {
  const placed = [...blocks];
  const entries = Object.entries(FUNCTIONS[name].args);
  entries.forEach(([, { mayComeEarly }], k) => {
    if (mayComeEarly && !placed[k] && placed[k - 1]?.values.length === 1) placed.splice(k - 1, 2, null, placed[k - 1]);
  });
  return Object.fromEntries(entries.map(([argument], k) => [argument, placed[k] ?? null]));
}

/** A call's options. `blockAt` gives the argument at a place, so that a host need pack no other to learn them. */
export function optionsOf(name: FormulaName, blockAt: (place: number) => Block | null): Options {
  const place = Object.values(FUNCTIONS[name].args).findIndex(({ isOptions }) => isOptions);
  return readOptions(place < 0 ? null : blockAt(place), name);
}

function run(name: FormulaName, blocks: Blocks, context: Context): Block | Grid {
  const definition = FUNCTIONS[name];
  const given = cellsByName(name, blocks);
  let options: Options | undefined;
  const call = {
    ...context,
    given,
    get options(): Options {
      return (options ??= optionsOf(name, (place) => blocks[place] ?? null));
    },
  };
  // Tables come last, so that a slip in a small argument is found before a large one is read.
  const kinds = Object.entries(definition.args).sort(([, a], [, b]) => Number(!!a.data) - Number(!!b.data));
  const inputs = kinds.map(([argument, kind]) => [argument, kind.read(given[argument], argument, call)] as const);
  return definition.compute(Object.fromEntries(inputs), call);
}

/** Computes a worksheet function. It changes no block, and throws an InputError for bad input. */
export function evaluate(name: FormulaName, blocks: Blocks, context: Context = {}): Grid {
  const result = run(name, blocks, { ...context, isSpilled: true });
  if (Array.isArray(result)) return result.map((row) => row.map(checkedCell));
  checkSpillSize(result.rows, result.columns, { isSpilled: true });
  return toGrid(result);
}

/** The table that a function builds, still packed, for a host that holds it behind a handle. */
export function buildTable(name: FormulaName, blocks: Blocks, context: Context = {}): Block {
  return run(name, blocks, context) as Block;
}

/** Excel would show NaN or an infinity as 0. */
function checkedCell(cell: number | string): number | string {
  if (typeof cell === "string") return cell;
  if (Number.isFinite(cell)) return cell + 0;
  throw new InputError({
    cause: "The result is too large to hold.",
    remedies: ["State the amounts in larger units, or ease the parameter."],
  });
}
