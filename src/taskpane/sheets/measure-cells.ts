import { domainOf } from "../../engine/measures/parameters";
import type { Workbook } from "../../workbook/workbook";
import { describe, type MeasureArguments, type MeasureChoice, parameterHeading, paramOf } from "../book/choice";
import { choiceFrom, paramNameOf, savedMeasures } from "../book/saved-measures";
import { formula, inQuotes } from "../calls/formula";
import { parameterInput, readingOf } from "./input-kinds";
import type { SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import type { Content } from "./sheet-table";
import { writeTerms } from "./terms-cells";

export const MEASURE = "Measure";
export const PARAMETERS = "Parameters";
/** Two cells, so that the measure's name can be changed to any other that takes no table. */
const PARAMETER_CELLS = [0, 1];

export interface MeasureCells extends MeasureArguments {
  readonly param: string;
}

interface MeasureLayout {
  /** Follows the labels, such as `" 2"`, on a sheet with several measures. */
  readonly suffix?: string;
  /** The text of a formula for the first parameter, given the addresses of the measure and of the second. */
  readonly solve?: (measure: string, second: string) => string;
}

/** A saved measure is used through its names, so that the sheet follows it whatever it is changed to. */
function linkMeasure(sheet: SheetBuilder, savedAs: string, suffix: string): MeasureCells {
  const param = paramNameOf(savedAs);
  const note = `Follows the cells named ${savedAs}. Change it there.`;
  const measure = sheet.derived(MEASURE + suffix, formula(savedAs), { note });
  const shown = PARAMETER_CELLS.map((k) => `INDEX(${param},1,${k + 1})`);
  sheet.derived(
    PARAMETERS + suffix,
    shown.map((cell) => formula(`IF(OR(ROWS(${param})>1,${cell}&""=""),"",${cell})`)),
  );
  const message = inQuotes(`The saved distortion ${savedAs} has been deleted or shows an error. See its own sheet.`);
  sheet.check(savedAs, `SUMPRODUCT(1*ISERROR(${param}))+ISERROR(${measure})=0`, message);
  return { measure, param };
}

/** Writes a measure's inputs, and gives the `measure` and `param` arguments of a formula. */
export function writeMeasure(
  sheet: SheetBuilder,
  choice: MeasureChoice,
  { suffix = "", solve }: MeasureLayout = {},
): MeasureCells {
  if (choice.savedAs) return linkMeasure(sheet, choice.savedAs, suffix);
  const { name, parameters, tabular } = describe(choice);
  const rows: Content[][] = paramOf(choice) ?? [[]];
  const measure = sheet.input(MEASURE + suffix, name, { note: "A measure's name, such as tvar, wang or dual." });
  const label = PARAMETERS + suffix;
  if (tabular) {
    const columns = parameters.map((parameter) => {
      const kind = parameterInput(parameter, 0);
      return { heading: parameterHeading(parameter), align: "right" as const, kind, needed: true };
    });
    return { measure, param: writeTerms(sheet, label, columns, rows).rows };
  }

  const cells = PARAMETER_CELLS.map((k) => rows[0][k] ?? null);
  if (solve) cells[0] = formula(solve(measure, sheet.nextCell(2)));
  const readers = PARAMETER_CELLS.map((k) => (cell: string) => {
    // Under another measure's name the cell is passed on, for the function to judge.
    const asTyped = `IF(${cell}&""="","",${cell})`;
    if (k >= parameters.length || (solve && k === 0)) return asTyped;
    const kind = parameterInput(parameters[k], choice.rows[0][k]);
    const reading = sheet.nextCell(1 + PARAMETER_CELLS.length + k);
    sheet.check(parameters[k].label + suffix, `NOT(ISERROR(${reading}))`, inQuotes(`${label}: ${kind.advice}`));
    return `IF(${measure}=${inQuotes(name)},${readingOf(cell, kind)},${asTyped})`;
  });
  const needs = parameters.map((parameter) => `${parameter.label.toLowerCase()}, ${domainOf(parameter)}`).join("; ");
  return { measure, param: sheet.inputs(label, cells, readers, { note: `For ${name}: ${needs || "none"}.` }) };
}

function readMeasure(saved: SavedSheet, suffix: string): MeasureChoice | null {
  const [name] = saved.values(MEASURE + suffix);
  if (name === undefined) return null;
  const table = saved.table(PARAMETERS + suffix);
  return choiceFrom(name, table.length > 0 ? table : [saved.values(PARAMETERS + suffix)]);
}

/** A sheet's measure, which is the saved measure itself if the sheet still follows one. */
export async function readFollowedMeasure(
  workbook: Workbook,
  saved: SavedSheet,
  suffix = "",
): Promise<MeasureChoice | null> {
  // In layout 1 the links were inputs, and a parameter that was typed over one is the sheet's own.
  const isLinked = saved.values(PARAMETERS + suffix).length === 0 || saved.formula(PARAMETERS + suffix) !== null;
  const link = saved.formula(MEASURE + suffix);
  const followed = link && isLinked && (await savedMeasures(workbook)).find(({ savedAs }) => link === `=${savedAs}`);
  return followed || readMeasure(saved, suffix);
}

/** The text of a formula that names the measure in these cells, for a subtitle: by its title while it is `choice`. */
export function measureCaption(measure: string, param: string, choice?: MeasureChoice): string {
  const name = choice
    ? `IF(${measure}=${inQuotes(choice.name)},${inQuotes(describe(choice).title)},${measure})`
    : measure;
  const values = PARAMETER_CELLS.map((k) => `IF(INDEX(${param},1,${k + 1})&""="","",", "&INDEX(${param},1,${k + 1}))`);
  const text = `${name}&IF(ROWS(${param})>1,"",${values.join("&")})`;
  const named = choice?.savedAs ? `${inQuotes(`${choice.savedAs} (`)}&${text}&")"` : text;
  return `"Risk measure: "&IFERROR(${named},"see Status")`;
}
