import { type Block, packRows } from "../../cells/block";
import { folded } from "../../cells/cell";
import { findMeasure, labelOf, readMeasures } from "../../cells/measures";
import { quoted } from "../../cells/messages";
import { type Options, readOptions } from "../../cells/options";
import { InputError } from "../../engine/errors";
import type { FileSettings } from "../../files/source";
import type { Flags } from "./flags";

const FORMATS = { table: "table", csv: "csv", json: "json" } as const;
const DECIMAL_MARKS = { point: ".", comma: ",", ".": ".", ",": "," } as const;
const SEPARATORS = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));
/** A value of --param: a return period, whose spaces and commas are its own, or a run without either. */
const VALUE = /1[\s-]*in[\s-]*\d+(?:,\d{3}(?![\d%]))*(?:\.\d+)?(?:[\s-]*years?)?|[^\s,]+/gi;

export interface Request {
  readonly path: string;
  readonly measure: Block;
  readonly param: Block | null;
  /** One for each row of results, such as `tvar 0.99`. */
  readonly labels: readonly string[];
  readonly options: Options;
  readonly format: keyof typeof FORMATS;
  readonly columns: Pick<Flags, "units" | "total" | "probs">;
  readonly settings: FileSettings;
  readonly yearCount: string | undefined;
  readonly sampleCount: string | undefined;
}

function choice<Value>(flag: string, word: string, choices: Readonly<Record<string, Value>>): Value {
  if (Object.hasOwn(choices, folded(word))) return choices[folded(word)];
  const words = Object.keys(choices).filter((key) => key.length > 1);
  throw new InputError(`--${flag}: ${quoted(word)} is not one of ${words.join(", ")}.`);
}

/** Rows end at a semicolon or with the flag. A list for a measure of one parameter is a row for each value. */
function parameterRows(given: readonly string[], measures: readonly string[]): Block | null {
  let rows: string[][] = given.flatMap((text) => text.split(";")).map((row) => row.match(VALUE) ?? []);
  if (measures.length === 1 && findMeasure(measures[0])?.parameters.length === 1)
    rows = rows.flat().map((value) => [value]);
  const width = Math.max(0, ...rows.map((row) => row.length));
  return width === 0 ? null : packRows(rows.map((row) => Array.from({ length: width }, (_, k) => row[k])));
}

/** Checks all that can be checked before a long file is read. */
export function readRequest(paths: readonly string[], flags: Flags): Request {
  if (paths.length === 0)
    throw new InputError("Name a file, as in: comeasure allocate losses.csv --measure tvar --param 0.99");
  if (paths.length > 1) {
    throw new InputError(
      `${quoted(paths[1])} follows no flag. Give one file, join lists by commas, and quote values with spaces.`,
    );
  }
  if (!flags.measure) throw new InputError("--measure is needed, as in --measure tvar --param 0.99");
  const measure = packRows(flags.measure.map((name) => [name]));
  const param = parameterRows(flags.param ?? [], flags.measure);
  const options = readOptions(packRows([flags.options ?? []]), "RISKALLOC");
  const { separator } = flags;
  return {
    path: paths[0],
    measure,
    param,
    labels: readMeasures(measure, param).map(labelOf),
    options,
    format: choice("format", flags.format ?? "table", FORMATS),
    columns: flags,
    settings: {
      sheet: flags.sheet,
      encoding: flags.encoding,
      separator: SEPARATORS.get(separator ?? "") ?? separator,
      decimalMark: flags.decimal === undefined ? undefined : choice("decimal", flags.decimal, DECIMAL_MARKS),
      header: options.has("header"),
    },
    yearCount: flags.years,
    sampleCount: flags.samples,
  };
}
