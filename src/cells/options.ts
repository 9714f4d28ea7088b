import { InputError } from "../engine/errors";
import { type Block, unpack } from "./block";
import { folded, isBlankOrZero } from "./cell";
import { nearest, quoted } from "./messages";

/** Accepted wherever there are options, and ignored where they have no bearing. */
const COMMON = [
  "payoff",
  "upper",
  "exact",
  "smooth",
  "rescale",
  "zerorest",
  "header",
  "skipblanks",
  "zeroblanks",
  "asis",
  "labels",
  "total",
  "down",
] as const;

/** Errors where they do not apply. Each has the place where it does. */
const SPECIAL = {
  directional: "COTVAR, COXTVAR, SPECTRALALLOC, RISKALLOC and NETALLOC",
  added: "functions that take both range and total",
  sum: "RISKMEASURE",
  shapley: "ALLOCCOMPARE",
  byunit: "CEDEDLOSS",
  lifted: "SPECTRALPRICE",
  largest: "YEARLOSSTABLE",
} as const;

export type SpecialOption = keyof typeof SPECIAL;
export type Option = (typeof COMMON)[number] | SpecialOption;
export type Options = ReadonlySet<Option>;

export const OPTION_WORDS = [...COMMON, ...Object.keys(SPECIAL)] as readonly Option[];

const OPPOSITES: readonly (readonly [Option, Option])[] = [
  ["exact", "smooth"],
  ["rescale", "zerorest"],
  ["skipblanks", "zeroblanks"],
];

/** Reads the words in one or more cells. `special` lists those of the special options that apply here. */
export function readOptions(block: Block | null, special: readonly SpecialOption[] = []): Options {
  const cells = (block ? unpack(block).flat() : []).filter((cell) => !isBlankOrZero(cell));
  const words = cells.flatMap((cell) => String(cell).split(/[\s,;]+/)).filter((word) => word !== "");
  const options = new Set(words.map((word) => readWord(word, special)));
  for (const [one, other] of OPPOSITES) {
    if (options.has(one) && options.has(other)) {
      throw new InputError(`options: ${one} and ${other} contradict each other. Keep one of them.`);
    }
  }
  return options;
}

function readWord(word: string, special: readonly SpecialOption[]): Option {
  const option = OPTION_WORDS.find((known) => known === folded(word));
  if (!option) {
    throw new InputError(
      `options: ${quoted(word)} is not an option. Did you mean ${nearest(folded(word), OPTION_WORDS)}?`,
    );
  }
  if (option in SPECIAL && !special.includes(option as SpecialOption)) {
    throw new InputError(`options: ${option} applies only in ${SPECIAL[option as SpecialOption]}. Remove it.`);
  }
  return option;
}

/** For a function in which the sign of its table is fixed. `remedy` says what the table must hold. */
export function refusePayoff(options: Options, remedy: string): void {
  if (options.has("payoff")) throw new InputError(`options: payoff does not apply to this function. ${remedy}`);
}
