import { faultAt, faultThat } from "../engine/errors";
import { arg, say, type Where } from "../engine/faults";
import type { MeasureDefinition, ParameterRows } from "../engine/measures/definition";
import { checkParameter, domainOf, type Parameter } from "../engine/measures/parameters";
import { type Block, unpack } from "./block";
import { type Cell, folded, isBlankOrZero } from "./cell";
import { isWording } from "./header";
import { checkResultSize } from "./limits";
import { quoted } from "./messages";
import { isLevelText, levelIn, numberIn } from "./values";

/** A row of a parameter argument, and where its cells are. */
export interface ParameterCells {
  readonly cells: readonly Cell[];
  readonly place: (column: number) => Where;
}

/** An argument's rows, without the blank ones at its end. */
export function rowsOf(argument: string, block: Block | null): ParameterCells[] {
  if (block) checkResultSize(block.rows, block.columns, say`Give fewer cells for ${arg(argument)}.`);
  const rows = block ? unpack(block) : [];
  while (rows.at(-1)?.every((cell) => cell === null)) rows.pop();
  return rows.map((cells, row) => ({
    cells,
    place: (column) => (block?.values.length === 1 ? argument : { argument, row, column }),
  }));
}

/** Pairs each name with its row of `param`. One name or one row serves all of the other; a table is taken whole. */
export function pairWithRows<Definition extends MeasureDefinition>(
  definitions: readonly Definition[],
  param: Block | null,
  argument = "param",
): [Definition, ParameterCells[]][] {
  const rows = rowsOf(argument, param);
  const none: ParameterCells = { cells: [], place: () => argument };
  if (definitions.length === 1) {
    const [definition] = definitions;
    if (rows.length === 0) return [[definition, [none]]];
    return definition.tabular ? [[definition, rows]] : rows.map((row) => [definition, [row]]);
  }
  const given = param?.rows ?? 0;
  if (given > 1 && (given < definitions.length || rows.length > definitions.length)) {
    throw faultThat(
      argument,
      `has ${given} rows, but there are ${definitions.length} names.`,
      "Give each name its own row.",
    );
  }
  return definitions.map((definition, k) => [definition, [rows[given === 1 ? 0 : k] ?? none]]);
}

function readValue(parameter: Parameter, cell: Cell, place: Where): number {
  if (parameter.kind === "level") return levelIn(cell, place);
  if (parameter.kind !== "order") return numberIn(cell, place);
  return typeof cell === "string" && folded(cell) === "max"
    ? Infinity
    : numberIn(cell, place, 'Enter a number, or "max".');
}

/** One row's values for `parameters`, each within its domain. `owner` is the measure's name. */
export function readParameterRow(
  owner: string,
  parameters: readonly Parameter[],
  { cells, place }: ParameterCells,
): number[] {
  const values = parameters.map((parameter, k) => {
    const cell = cells[k] ?? null;
    if (cell === null) {
      const all =
        parameters.length > 1
          ? `Give ${parameters.map(({ symbol }) => symbol).join(" and ")} side by side in one row.`
          : "Give its value.";
      throw faultAt(place(k), `${owner} needs ${domainOf(parameter)} (${parameter.label.toLowerCase()}).`, all);
    }
    const value = readValue(parameter, cell, place(k));
    checkParameter(parameter, value, place(k), owner);
    return value;
  });
  const extra = cells.findIndex((cell, k) => k >= parameters.length && !isBlankOrZero(cell));
  if (extra < 0) return values;
  const remedy = parameters.length === 1 ? "For several results, put the values in a column." : "Clear it.";
  throw faultAt(place(extra), `${quoted(cells[extra])} is a value more than ${owner} takes here.`, remedy);
}

/** One row of values, or for a measure that takes a table, those of its rows that are not empty or a header. */
export function readParameters(
  { name, parameters, tabular }: MeasureDefinition,
  rows: ParameterCells[],
): ParameterRows {
  const isHeader = ({ cells }: ParameterCells): boolean =>
    cells.slice(0, parameters.length).every((cell) => isWording(cell) && !isLevelText(cell));
  const lines = tabular
    ? rows.filter((row, k) => !row.cells.every(isBlankOrZero) && !(k === 0 && isHeader(row)))
    : rows;
  return (lines.length > 0 ? lines : rows).map((row) => readParameterRow(name, parameters, row));
}
