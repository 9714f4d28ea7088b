import { faultAt } from "../engine/errors";
import { fn, opt, say } from "../engine/faults";
import { type Block, unpack } from "./block";
import { folded, isBlankOrZero } from "./cell";
import { didYouMean, quoted } from "./messages";
import { type OptionRow, OPTIONS, type OptionWord } from "./option-table";

export type Option = Exclude<OptionWord, "samples=N"> | `samples=${number}`;
export type Options = ReadonlySet<Option>;

const SAMPLES = /^samples(?:=(.*))?$/;

/** The words in a text, which may be anything that the user typed. */
export function optionWordsIn(text: string): string[] {
  return text
    .replace(/\s*=\s*/g, "=")
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** A word's row of the table, in any case. `samples=10` has the row of `samples=N`. */
export function optionRow(word: string): OptionRow | undefined {
  const key = SAMPLES.test(folded(word)) ? "samples=N" : folded(word);
  return Object.hasOwn(OPTIONS, key) ? OPTIONS[key as OptionWord] : undefined;
}

/** The N of `samples=N`: how many consecutive rows are samples of one year. */
export function samplesIn(options: Options): number {
  const word = [...options].find((option) => SAMPLES.test(option));
  return word ? Number(word.slice("samples=".length)) : 1;
}

/** How a total is to be measured. With neither `smooth` nor `exact`, its rows decide. */
export function conventionsIn(options: Options): { smooth: boolean | undefined; upper: boolean } {
  return { smooth: options.has("smooth") || (options.has("exact") ? false : undefined), upper: options.has("upper") };
}

/** Reads the words in one or more cells, for the worksheet function called `formula`. */
export function readOptions(block: Block | null, formula: string): Options {
  const cells = (block ? unpack(block).flat() : []).filter((cell) => !isBlankOrZero(cell));
  const words = [
    ...new Set(cells.flatMap((cell) => optionWordsIn(String(cell))).map((word) => readWord(word, formula))),
  ];
  for (const one of words) {
    const row = optionRow(one)!;
    const other = words.find((word) => word !== one && (word === row.excludes || optionRow(word) === row));
    if (other) throw faultAt("options", say`${opt(one)} and ${opt(other)} contradict each other.`, "Keep one of them.");
  }
  return new Set(words);
}

function readWord(word: string, formula: string): Option {
  const row = optionRow(word);
  if (!row) {
    const remedy = didYouMean(word, Object.keys(OPTIONS), "The manual lists them under Conventions.");
    throw faultAt("options", `${quoted(word)} is not an option.`, remedy);
  }
  const key = folded(word);
  if (row.only && !row.only.includes(formula)) {
    const where = row.where ?? row.only.join(", ");
    throw faultAt(
      "options",
      say`${opt(key)} does not apply here.`,
      say`It applies only in ${fn(where)}.`,
      "Remove it.",
    );
  }
  if (row !== OPTIONS["samples=N"]) return key as Option;
  const count = Number(SAMPLES.exec(key)![1]);
  if (Number.isSafeInteger(count) && count >= 1) return `samples=${count}`;
  throw faultAt("options", `${quoted(word)} needs a whole number of 1 or more.`, "Type one such as samples=10.");
}
