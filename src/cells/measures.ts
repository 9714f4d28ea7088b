import { InputError, shown } from "../engine/errors";
import { CATALOGUE } from "../engine/measures/catalogue";
import type { Description, Distortion, Measure, MeasureDefinition, ParameterRows } from "../engine/measures/definition";
import { type DistortionEntry, DISTORTIONS } from "../engine/measures/distortions";
import { checkParameter, domainOf, type Parameter } from "../engine/measures/parameters";
import { type Block, unpack } from "./block";
import { type Cell, folded } from "./cell";
import { isWording } from "./header";
import { checkResultSize } from "./limits";
import { missing, nearest, placeOf, quoted } from "./messages";
import { isLevelText, levelIn, needed, numberIn } from "./values";

/** A measure that the user asked for, with its parameters. */
export interface Choice<Definition extends MeasureDefinition = MeasureDefinition> {
  readonly definition: Definition;
  readonly parameters: ParameterRows;
  readonly measure: Measure;
}

/** A row of a parameter argument, and where its cells are. */
export interface ParameterCells {
  readonly cells: readonly Cell[];
  readonly place: (column: number) => string;
}

const isSpare = (cell: Cell): boolean => cell === null || cell === 0;

function key(name: string): string {
  return name
    .toLowerCase()
    .replaceAll("@", "a")
    .replace(/[\s_‐‑–-]/g, "");
}

const namesOf = ({ name, aliases = [] }: Description): string[] => [name, ...aliases];

export function findMeasure(name: string): MeasureDefinition | undefined {
  return CATALOGUE.find((definition) => namesOf(definition).includes(key(name)));
}

/** An argument's rows, without the blank ones at its end. */
function rowsOf(argument: string, block: Block | null): ParameterCells[] {
  if (block) checkResultSize(block.rows, block.columns, `Give fewer cells for ${argument}.`);
  const rows = block ? unpack(block) : [];
  while (rows.at(-1)?.every((cell) => cell === null)) rows.pop();
  return rows.map((cells, row) => ({
    cells,
    place: (column) => (block?.values.length === 1 ? argument : placeOf(argument, row, column)),
  }));
}

/** A column of names, each one of `among`. */
export function readNames<Definition extends MeasureDefinition>(
  argument: string,
  block: Block | null,
  among: readonly Definition[],
): Definition[] {
  const remedy = 'Type a name in quotes, such as "tvar" or "wang".';
  const rows = rowsOf(argument, needed(argument, block, remedy));
  if (rows.length === 0) throw missing(argument, remedy);
  if (rows[0].cells.length > 1)
    throw new InputError(`${argument} has ${rows[0].cells.length} columns. Give one name, or a column of names.`);
  return rows.map(({ cells: [cell], place }) => {
    if (typeof cell !== "string") throw new InputError(`${place(0)}: ${quoted(cell)} is not a name. ${remedy}`);
    const found = findMeasure(cell);
    const allowed = among.find((definition) => definition === found);
    if (allowed) return allowed;
    if (found)
      throw new InputError(
        `${place(0)}: ${found.name} is not a distortion. Choose one such as tvar or wang; RISKALLOC takes any measure.`,
      );
    throw new InputError(
      `${place(0)}: ${quoted(cell)} is not a known ${argument}. Did you mean ${nearest(key(cell), among.flatMap(namesOf))}?`,
    );
  });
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
    throw new InputError(
      `${argument} has ${given} rows, but there are ${definitions.length} names. Give each name its own row.`,
    );
  }
  return definitions.map((definition, k) => [definition, [rows[given === 1 ? 0 : k] ?? none]]);
}

function readValue(parameter: Parameter, cell: Cell, place: string): number {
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
      throw new InputError(
        `${place(k)}: ${owner} needs ${domainOf(parameter)} (${parameter.label.toLowerCase()}). ${all}`,
      );
    }
    const value = readValue(parameter, cell, place(k));
    checkParameter(parameter, value, place(k), owner);
    return value;
  });
  const extra = cells.findIndex((cell, k) => k >= parameters.length && !isSpare(cell));
  if (extra < 0) return values;
  const remedy = parameters.length === 1 ? "For several results, put the values in a column." : "Clear it.";
  throw new InputError(`${place(extra)}: ${quoted(cells[extra])} is a value more than ${owner} takes here. ${remedy}`);
}

function readParameters({ name, parameters, tabular }: MeasureDefinition, rows: ParameterCells[]): ParameterRows {
  const isHeader = ({ cells }: ParameterCells): boolean =>
    cells.slice(0, parameters.length).every((cell) => isWording(cell) && !isLevelText(cell));
  const lines = tabular ? rows.filter((row, k) => !row.cells.every(isSpare) && !(k === 0 && isHeader(row))) : rows;
  return (lines.length > 0 ? lines : rows).map((row) => readParameterRow(name, parameters, row));
}

/** Sets a measure's parameters. A fault among them is placed in `argument`. */
export function choose<Definition extends MeasureDefinition>(
  definition: Definition,
  parameters: ParameterRows,
  argument = "param",
): Choice<Definition> {
  try {
    return { definition, parameters, measure: definition.measure(parameters) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${argument}: ${error.message}`) : error;
  }
}

/** A choice for each name or row of parameters. */
export function readChoices<Definition extends MeasureDefinition>(
  definitions: readonly Definition[],
  param: Block | null,
  argument = "param",
): Choice<Definition>[] {
  return pairWithRows(definitions, param, argument).map(([definition, rows]) =>
    choose(definition, readParameters(definition, rows), argument),
  );
}

export function readMeasures(measure: Block | null, param: Block | null): Choice[] {
  return readChoices(readNames("measure", measure, CATALOGUE), param);
}

export function readDistortions(distortion: Block | null, param: Block | null): Choice<DistortionEntry>[] {
  return readChoices(readNames("distortion", distortion, DISTORTIONS), param);
}

/** For a function whose result has room for one measure. */
export function onlyChoice<One>(choices: readonly One[]): One {
  if (choices.length === 1) return choices[0];
  throw new InputError(
    `param: this function takes one measure with one row of parameters, not ${choices.length}. Use a formula for each.`,
  );
}

export function readDistortion(
  distortion: Block | null,
  param: Block | null,
): Choice<DistortionEntry> & { distortion: Distortion } {
  const choice = onlyChoice(readDistortions(distortion, param));
  return { ...choice, distortion: choice.definition.distortion(choice.parameters) };
}

/** `tvar 0.99`, to label a row of results. */
export function labelOf({ definition, parameters }: Choice): string {
  const values = definition.tabular
    ? []
    : parameters[0].map((value) => (value === Infinity ? "max" : shown(value, 12)));
  return `${definition.name} ${values.join(", ")}`.trim();
}

export function checkMarginal({ name, marginal }: MeasureDefinition): void {
  if (marginal) return;
  throw new InputError(
    `measure: ${name} is not marginal, so it has no gradient to use here. Choose one such as tvar, stdev or wang.`,
  );
}
