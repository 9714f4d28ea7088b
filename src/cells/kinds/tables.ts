import type { Block } from "../block";
import { checkOneColumn, type Range, type RangeSettings } from "../range";
import { readBeside, readScenarios, type Scenarios, type ScenarioSettings } from "../scenarios";
import { type Kind, kind, type KindFacts, optional, plainCells } from "./kind";

const SCENARIOS_HELP =
  "The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a handle.";

/** A blank beside a loss means 0, so only a row of nothing but zeros is in doubt. */
export function isZeroRow({ values, columns, rowSums }: Block, row: number): boolean {
  return rowSums[row] === 0 && values.subarray(row * columns, (row + 1) * columns).every((value) => value === 0);
}

/** Losses that the body reads itself. */
export const lossCells = (help = SCENARIOS_HELP): Kind<Block> => ({ ...plainCells(help), blankMatters: isZeroRow });

/** A scenario table, for a body that has settings to give before it is read. */
export function scenarioReader(
  help = SCENARIOS_HELP,
  data: KindFacts["data"] & object = { total: "total", probs: "probs" },
): Kind<(settings?: ScenarioSettings) => Scenarios> {
  const reader = kind(help, (range, argument, { given, options, rankings }) => (settings?: ScenarioSettings) => {
    const probsArgument = settings?.probsArgument ?? data.probs;
    const args = { range, total: given[data.total ?? ""], probs: given[probsArgument ?? ""] };
    return readScenarios(args, options, { argument, rankings, ...settings, probsArgument });
  });
  return { ...reader, data, blankMatters: isZeroRow };
}

/** A scenario table, read together with the arguments that `data` names, which are by default total and probs. */
export function scenarioTable(help?: string, data?: KindFacts["data"]): Kind<Scenarios> {
  const reader = scenarioReader(help, data);
  return { ...reader, read: (...given) => reader.read(...given)() };
}

export const scenarioRange = scenarioTable();

/** The only table of a function that needs no units. */
export const wholeBook = scenarioTable("The whole book's loss in each scenario. Several columns are added up.", {
  probs: "probs",
});

export const rankingTotal = optional(
  plainCells(
    "The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.",
  ),
);

export const probabilityColumn = optional(
  plainCells("A column with each scenario's probability. Leave it out if all are equally likely."),
);

/** A table with a row for each row of the argument called `main`. */
export const besideTable = (main: string, help: string, settings?: RangeSettings): Kind<Range> =>
  kind(help, (block, argument, { given, options }) => readBeside(argument, block, given[main], options, settings));

export const besideColumn = (main: string, help: string, settings?: RangeSettings): Kind<Range> =>
  kind(help, (...given) => {
    const column = besideTable(main, help, settings).read(...given);
    checkOneColumn(column);
    return column;
  });
