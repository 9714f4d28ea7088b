import { packRows } from "../../cells/block";
import { folded } from "../../cells/cell";
import { quoted } from "../../cells/messages";
import { type Options, readOptions } from "../../cells/options";
import { readNumber } from "../../cells/text-number";
import { InputError } from "../../engine/errors";
import type { FileSettings } from "../../files/source";
import type { Flags } from "./flags";
import { type Measures, readMeasureFlags } from "./measure-flags";

const SHOWN = { net: "net", gross: "gross", recoveries: "recoveries", reinstatements: "reinstatements" } as const;
const FORMATS = { table: "table", csv: "csv", json: "json" } as const;
const DECIMAL_MARKS = { point: ".", comma: ",", ".": ".", ",": "," } as const;
const SEPARATORS = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));

export interface Request extends Measures {
  readonly path: string;
  readonly options: Options;
  readonly format: keyof typeof FORMATS;
  readonly settings: FileSettings;
  readonly treaties: string | undefined;
  readonly attritional: string | undefined;
  readonly show: keyof typeof SHOWN;
}

function choice<Value>(flag: string, word: string, choices: Readonly<Record<string, Value>>): Value {
  if (Object.hasOwn(choices, folded(word))) return choices[folded(word)];
  const words = Object.keys(choices).filter((key) => key.length > 1);
  throw new InputError(`--${flag}: ${quoted(word)} is not one of ${words.join(", ")}.`);
}

function wholeNumber(flag: string, text: string | undefined, least = 1): number | undefined {
  if (text === undefined) return undefined;
  const value = readNumber(text, ".");
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`--${flag}: ${quoted(text)} is not a whole number of ${least} or more.`);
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
  if (flags.show !== undefined && flags.treaties === undefined) throw new InputError("--show needs --treaties.");
  if ([paths[0], flags.treaties, flags.attritional].filter((path) => path === "-").length > 1) {
    throw new InputError("Only one file can come from standard input. Give the others by name.");
  }
  const options = readOptions(packRows([flags.options ?? []]), "RISKALLOC");
  const { units, total, probs, by, period, sheet, encoding, separator, decimal, treaties, attritional } = flags;
  return {
    ...readMeasureFlags(flags.measure, flags.param ?? []),
    path: paths[0],
    options,
    format: choice("format", flags.format ?? "table", FORMATS),
    treaties,
    attritional,
    show: choice("show", flags.show ?? "net", SHOWN),
    settings: {
      ...{ units, total, probs, by, period, sheet, encoding },
      separator: SEPARATORS.get(separator ?? "") ?? separator,
      decimalMark: decimal === undefined ? undefined : choice("decimal", decimal, DECIMAL_MARKS),
      years: wholeNumber("years", flags.years),
      yearsMayFollow: attritional !== undefined,
      samples: wholeNumber("samples", flags.samples),
      seed: wholeNumber("seed", flags.seed, 0),
      header: options.has("header") || undefined,
      asis: options.has("asis"),
      skipBlanks: options.has("skipblanks"),
      isWeighed: options.has("rescale") || options.has("zerorest"),
      isAdded: options.has("added"),
    },
  };
}
