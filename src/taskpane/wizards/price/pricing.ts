import { InputError } from "../../../engine/errors";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { type Source, unitNamesOf, unitColumns, withoutUnit } from "../../book/source";
import { type Argument, type Call, callOf, preview } from "../../calls/call";
import { type Report, reportOf } from "../../reports/report";
import type { Work } from "../../work/use-work";

/** From the one that loads the far tail most to the one that loads it least. */
export const PRICE_FAMILIES = [
  { name: "ccoc", heading: "CCoC" },
  { name: "ph", heading: "PH" },
  { name: "wang", heading: "Wang" },
  { name: "dual", heading: "Dual" },
  { name: "tvar", heading: "TVaR" },
];

/** The lines of SPECTRALPRICE that are not amounts. */
export const RATIOS = ["Loss ratio", "Return"];

export interface PriceTerms {
  /** The return on capital. Null is an empty box, and NaN one that holds no number. */
  readonly target: number | null;
  /** An amount, a level in text, or null for the largest total. */
  readonly assets: number | string | null;
}

export interface Prices {
  readonly terms: PriceTerms;
  /** The table, without the deal. */
  readonly book: Source;
  /** These two have one for each of `PRICE_FAMILIES`. */
  readonly parameters: readonly number[];
  readonly reports: readonly Report[];
  readonly bounds: Report;
}

export function targetProblem(target: number | null): string | undefined {
  return target !== null && target > 0 && target < Infinity ? undefined : "Type a return above 0%.";
}

/** The table without the unit that has this id, if it has one. */
export function bookWithout(source: Source, deal: string | null): Source {
  const units = unitColumns(source);
  if (!units.some(({ id }) => id === deal)) return source;
  if (units.length === 1) throw new InputError("The deal is the table's only unit, which leaves no book.");
  const book = withoutUnit(source, deal!);
  // A column that repeats the sum of all the units is not expected to match this book.
  return { ...book, columns: book.columns.map((column) => ({ ...column, sumRounding: undefined })) };
}

interface PriceCalls {
  readonly calibration: (distortion: Argument) => Call;
  readonly report: (distortion: Argument, param: Argument) => Call;
  readonly bounds: Call;
}

export function priceCalls(table: TableArguments, terms: Record<keyof PriceTerms, Argument>): PriceCalls {
  const args = { ...table, target: terms.target, assets: terms.assets };
  const down = { ...args, options: table.options("down") };
  return {
    calibration: (distortion) => callOf("CALIBRATERETURN", { ...args, total: table.range, distortion }),
    report: (distortion, param) => callOf("SPECTRALPRICE", { ...down, distortion, param }),
    bounds: callOf("PRICEBOUNDS", down),
  };
}

export async function priceBook(book: Source, terms: PriceTerms, work: Work): Promise<Prices> {
  const calls = priceCalls(await openScenarios(book, work), terms);
  const names = unitNamesOf(book);
  const solved = await preview(calls.calibration(PRICE_FAMILIES.map(({ name }) => [name])), work);
  const parameters = solved.map(([parameter]) => Number(parameter));
  const reports: Report[] = [];
  for (const [k, { name }] of PRICE_FAMILIES.entries()) {
    reports.push(await reportOf(names, calls.report(name, parameters[k]), work));
  }
  return { terms, book, parameters, reports, bounds: await reportOf(names, calls.bounds, work) };
}

/** A line of a report. A margin over capital that is not positive is no return: its sign would mislead. */
export function shownLine(report: Report, label: string): (number | string)[] {
  const capital = report.cells("Capital");
  return report.cells(label).map((cell, k) => (label !== "Return" || Number(capital[k]) > 0 ? cell : ""));
}
