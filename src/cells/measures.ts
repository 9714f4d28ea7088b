import { faultAt, faultThat, InputError, shown } from "../engine/errors";
import { arg, fn, say } from "../engine/faults";
import { CATALOGUE } from "../engine/measures/catalogue";
import type { Description, Measure, MeasureDefinition, ParameterRows } from "../engine/measures/definition";
import { type DistortionEntry, DISTORTIONS } from "../engine/measures/distortions";
import type { Block } from "./block";
import { didYouMean, missing, quoted } from "./messages";
import { pairWithRows, readParameters, rowsOf } from "./parameters";
import { needed, textIn } from "./values";

/** A measure that the user asked for, with its parameters. */
export interface Choice<Definition extends MeasureDefinition = MeasureDefinition> {
  readonly definition: Definition;
  readonly parameters: ParameterRows;
  readonly measure: Measure;
}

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
    throw faultThat(argument, `has ${rows[0].cells.length} columns.`, "Give one name, or a column of names.");
  return rows.map(({ cells: [cell], place }) => {
    if (typeof cell !== "string") throw faultAt(place(0), `${quoted(cell)} is not a name.`, remedy);
    const found = findMeasure(textIn(cell, place(0)));
    const allowed = among.find((definition) => definition === found);
    if (allowed) return allowed;
    if (found) {
      throw faultAt(
        place(0),
        `${found.name} is not a distortion.`,
        "Choose one such as tvar or wang.",
        say`${fn("RISKALLOC")} takes any measure.`,
      );
    }
    const likely = didYouMean(key(cell), among.flatMap(namesOf), "Choose one such as tvar or wang.");
    throw faultAt(place(0), `${quoted(cell)} is not a known ${argument}.`, likely);
  });
}

/** Sets a measure's parameters. A fault among them is placed in `argument`. */
function choose<Definition extends MeasureDefinition>(
  definition: Definition,
  parameters: ParameterRows,
  argument = "param",
): Choice<Definition> {
  try {
    return { definition, parameters, measure: definition.measure(parameters) };
  } catch (error) {
    throw error instanceof InputError ? new InputError({ place: arg(argument), ...error.fault }) : error;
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
  throw faultAt(
    "param",
    `this takes one measure with one row of parameters, not ${choices.length}.`,
    "Use a formula for each.",
  );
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
  throw faultAt(
    "measure",
    `${name} is not marginal, so it has no gradient to use here.`,
    "Choose one such as tvar, stdev or wang.",
  );
}
