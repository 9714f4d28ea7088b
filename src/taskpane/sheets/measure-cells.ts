import { domainOf } from "../../engine/measures/parameters";
import { spanAddress } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import { describe, isSame, type MeasureChoice, parameterHeading, paramOf } from "../book/choice";
import { choiceFrom, paramNameOf, savedMeasures } from "../book/saved-measures";
import { formula, quoted } from "../calls/formula";
import type { SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import type { Content } from "./sheet-table";

export const MEASURE = "Measure";
export const PARAMETERS = "Parameters";
/** Two cells, so that the measure's name can be changed to any other that takes no table. */
const PARAMETER_CELLS = 2;

interface MeasureLayout {
  /** Follows the labels, such as `" 2"`, on a sheet with several measures. */
  readonly suffix?: string;
  /** The text of a formula for the first parameter, given the addresses of the measure and of the second. */
  readonly solve?: (measure: string, second: string) => string;
}

/** Writes a measure's inputs, and gives the `measure` and `param` arguments of a formula. */
export function writeMeasure(
  sheet: SheetBuilder,
  choice: MeasureChoice,
  { suffix = "", solve }: MeasureLayout = {},
): { measure: string; param: string } {
  const { name, parameters, tabular } = describe(choice);
  const { savedAs } = choice;
  const rows: Content[][] = (paramOf(choice) ?? [[]]).map((row, i) =>
    savedAs ? row.map((_, k) => formula(`INDEX(${paramNameOf(savedAs)},${i + 1},${k + 1})`)) : row,
  );
  const measure = savedAs
    ? sheet.input(MEASURE + suffix, formula(savedAs), { note: `Follows the cells named ${savedAs}.` })
    : sheet.input(MEASURE + suffix, name, { note: "A measure's name, such as tvar, wang or dual." });
  if (tabular) {
    if (savedAs) {
      // There is room for only the rows that it has now, and part of a curve would be another curve.
      const saved = paramNameOf(savedAs);
      rows[0][0] = formula(`IF(ROWS(${saved})=${rows.length},INDEX(${saved},1,1),"Reopen the settings")`);
    }
    const columns = parameters.map((parameter) => ({ heading: parameterHeading(parameter), align: "right" as const }));
    const range = sheet.inputTable(PARAMETERS + suffix, columns, rows).range(0, columns.length);
    return { measure, param: range };
  }
  const cells = Array.from({ length: PARAMETER_CELLS }, (_, k) => rows[0][k] ?? null);
  if (solve) cells[0] = formula(solve(measure, spanAddress({ row: sheet.nextRow, column: 2, rows: 1, columns: 1 })));
  const needs = parameters.map((parameter) => `${parameter.label.toLowerCase()}, ${domainOf(parameter)}`).join("; ");
  return { measure, param: sheet.input(PARAMETERS + suffix, cells, { note: `For ${name}: ${needs || "none"}.` }) };
}

export function readMeasure(saved: SavedSheet, suffix = ""): MeasureChoice | null {
  const [name] = saved.values(MEASURE + suffix);
  if (name === undefined) return null;
  const table = saved.table(PARAMETERS + suffix);
  return choiceFrom(name, table.length > 0 ? table : [saved.values(PARAMETERS + suffix)]);
}

/** As `readMeasure`, but the saved measure itself if the sheet still follows it. */
export async function readFollowedMeasure(workbook: Workbook, saved: SavedSheet): Promise<MeasureChoice | null> {
  const choice = readMeasure(saved);
  if (!choice || !saved.formula(MEASURE)) return choice;
  const followed = (await savedMeasures(workbook)).find(({ savedAs }) => saved.formula(MEASURE) === `=${savedAs}`);
  return followed && (isSame(followed, choice) || followed.rows.length !== choice.rows.length) ? followed : choice;
}

/** The text of a formula that names the measure in these cells, for a subtitle: by its title while it is `choice`. */
export function measureCaption(measure: string, param: string, choice?: MeasureChoice): string {
  const name = choice ? `IF(${measure}=${quoted(choice.name)},${quoted(describe(choice).title)},${measure})` : measure;
  const values = [1, 2].map((k) => `IF(INDEX(${param},1,${k})&""="","",", "&INDEX(${param},1,${k}))`);
  return `"Risk measure: "&${name}&IF(ROWS(${param})>1,"",${values.join("&")})`;
}
