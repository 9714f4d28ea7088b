import { parseArgs } from "node:util";
import { type Block, packRows } from "../../cells/block";
import { folded } from "../../cells/cell";
import { findMeasure, labelOf, readMeasures } from "../../cells/measures";
import { nearest, quoted } from "../../cells/messages";
import { type Options, readOptions } from "../../cells/options";
import { InputError } from "../../engine/errors";
import type { FileSettings } from "../../files/source";

const one = { type: "string" } as const;
const many = { type: "string", multiple: true } as const;
const FLAGS = {
  measure: many,
  param: many,
  units: many,
  total: many,
  probs: many,
  options: many,
  format: one,
  sheet: one,
  separator: one,
  decimal: one,
  encoding: one,
  years: one,
  samples: one,
};
const FORMATS = { table: "table", csv: "csv", json: "json" } as const;
const DECIMAL_MARKS = { point: ".", comma: ",", ".": ".", ",": "," } as const;
const SEPARATORS = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));
/** A value of --param: a return period, whose spaces and commas are its own, or a run without either. */
const VALUE = /1[\s-]*in[\s-]*\d+(?:,\d{3}(?![\d%]))*(?:\.\d+)?(?:[\s-]*years?)?|[^\s,]+/gi;

type Flags = Partial<Record<keyof typeof FLAGS, string[]>>;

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

/** Not strict, since a strict parse takes the value of `--param -1` for a flag. */
function readFlags(argv: string[]): { flags: Flags; paths: string[] } {
  const { tokens, positionals } = parseArgs({ args: argv, options: FLAGS, strict: false, tokens: true });
  const flags: Flags = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(FLAGS, token.name)) {
      throw new InputError(
        `${token.rawName} is not a flag. Did you mean --${nearest(token.name, Object.keys(FLAGS))}?`,
      );
    }
    const name = token.name as keyof Flags;
    if (token.value === undefined || token.value.startsWith("--")) throw new InputError(`--${name} needs a value.`);
    if (flags[name] && FLAGS[name] === one) throw new InputError(`--${name} is given twice. Keep one.`);
    (flags[name] ??= []).push(token.value);
  }
  return { flags, paths: positionals };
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
export function readRequest(argv: string[]): Request {
  const { flags, paths } = readFlags(argv);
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
  const options = readOptions(packRows([flags.options ?? []]), ["directional", "added"]);
  const [separator] = flags.separator ?? [];
  return {
    path: paths[0],
    measure,
    param,
    labels: readMeasures(measure, param).map(labelOf),
    options,
    format: choice("format", flags.format?.[0] ?? "table", FORMATS),
    columns: flags,
    settings: {
      sheet: flags.sheet?.[0],
      encoding: flags.encoding?.[0],
      separator: SEPARATORS.get(separator) ?? separator,
      decimalMark: flags.decimal && choice("decimal", flags.decimal[0], DECIMAL_MARKS),
      header: options.has("header"),
    },
    yearCount: flags.years?.[0],
    sampleCount: flags.samples?.[0],
  };
}
