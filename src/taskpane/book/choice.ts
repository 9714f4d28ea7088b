import { findMeasure } from "../../cells/measures";
import type { Description, Distortion, MeasureDefinition, ParameterRows } from "../../engine/measures/definition";
import { DISTORTIONS } from "../../engine/measures/distortions";
import { allows, domainOf, type Parameter } from "../../engine/measures/parameters";
import { paneMessage } from "../work/wording";

export interface MeasureChoice {
  /** Its name in the catalogue. */
  readonly name: string;
  /** NaN stands for a box that is empty or holds no number. */
  readonly rows: ParameterRows;
  /** The workbook name under which it was saved, so that formulas refer to those cells. */
  readonly savedAs?: string;
}

export const FIRST_MEASURE: MeasureChoice = { name: "tvar", rows: [[0.99]] };

export function describe({ name }: MeasureChoice): MeasureDefinition {
  const measure = findMeasure(name);
  if (!measure) throw new Error(`"${name}" is not a measure.`);
  return measure;
}

export function isDistortion({ name }: { readonly name: string }): boolean {
  return DISTORTIONS.some((family) => family.name === name);
}

/** Its g, if it is a distortion. The parameters must have no problem. */
export function distortionOf({ name, rows }: MeasureChoice): Distortion | undefined {
  return DISTORTIONS.find((family) => family.name === name)?.distortion(rows);
}

export function isSame(one: MeasureChoice, other: MeasureChoice): boolean {
  return one.name === other.name && one.rows.join(";") === other.rows.join(";");
}

export function exampleOf({ name, example }: Description): MeasureChoice {
  return { name, rows: example };
}

/** A measure as a call takes it: its values for a preview, or the addresses of its cells for a sheet. */
export interface MeasureArguments {
  readonly measure: string;
  readonly param: string | (number | string)[][] | null;
}

export function measureArguments(choice: MeasureChoice): MeasureArguments {
  return { measure: choice.name, param: paramOf(choice) };
}

/** The `param` argument, for a preview or for cells. */
export function paramOf({ rows }: MeasureChoice): (number | string)[][] | null {
  return rows[0]?.length ? rows.map((row) => row.map((value) => (value === Infinity ? "max" : value))) : null;
}

/** `Confidence level (q)`. */
export function parameterHeading({ label, symbol }: Parameter): string {
  return label.toLowerCase() === symbol ? label : `${label} (${symbol})`;
}

/** Why a parameter's value will not do, if it will not. */
export function valueProblem(parameter: Parameter, value: number): string | undefined {
  if (allows(parameter, value)) return undefined;
  if (Number.isNaN(value)) return "Type a number.";
  return parameter.kind === "level" ? "Type a level such as 99.5% or 1 in 200." : `It needs ${domainOf(parameter)}.`;
}

/** Why the parameters will not do, as far as can be told without the data. */
export function problemWith(choice: MeasureChoice): string | undefined {
  const { parameters } = describe(choice);
  for (const row of choice.rows) {
    const wrong = parameters.find((parameter, k) => !allows(parameter, row[k]));
    if (wrong) return `${wrong.label}: type a number with ${domainOf(wrong)}.`;
  }
  try {
    distortionOf(choice);
    return undefined;
  } catch (error) {
    return paneMessage(error);
  }
}

/** Such as `Wang, λ = 0.5`, or the name under which it was saved. */
export function measureLabel(choice: MeasureChoice): string {
  const { title, parameters, tabular } = describe(choice);
  if (choice.savedAs) return choice.savedAs;
  if (tabular || choice.rows[0].some(Number.isNaN)) return title;
  const values = parameters.map(({ kind, symbol }, k) => {
    const value = choice.rows[0][k];
    if (kind === "level") return `${Number((100 * value).toPrecision(5))}%`;
    return `${symbol} = ${value === Infinity ? "max" : value.toLocaleString("en-US", { maximumSignificantDigits: 4 })}`;
  });
  return [title, ...values].join(", ");
}
