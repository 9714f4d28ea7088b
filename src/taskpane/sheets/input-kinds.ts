import { domainOf, type Parameter } from "../../engine/measures/parameters";
import { inQuotes } from "../calls/formula";

/** What an input cell may hold, so that what is typed there later means what it would in the pane. */
export interface InputKind {
  /** A formula for the value that a filled cell stands for, which is an error if it will not do. */
  readonly read: (cell: string) => string;
  /** What to type, as a sentence that starts in lower case. */
  readonly advice: string;
  readonly format?: string;
}

export interface Limits {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
}

const LIMITS = {
  above: [">", "above"],
  atLeast: [">=", "at least"],
  below: ["<", "below"],
  atMost: ["<=", "at most"],
} as const;

/** In a percent cell Excel reads 0.995 as 0.995%, so a level below this is taken for that slip. */
const LEAST_LEVEL = 0.01;
const LEVEL_ADVICE = "a level with its sign, as in 99.5%, or as 1 in 200";

function eachLimit(limits: Limits): (readonly [sign: string, words: string, value: number])[] {
  return Object.entries(limits).map(([key, value]) => [...LIMITS[key as keyof Limits], value as number]);
}

/** Text is refused even if it looks like a number, since 1.500 in a text cell could be either of two. */
function numberWithin(cell: string, limits: Limits, otherwise = "NA()"): string {
  const tests = eachLimit(limits).map(([sign, , value]) => `${cell}${sign}${value}`);
  return `IF(ISNUMBER(${cell}),${tests.length > 0 ? `IF(AND(${tests.join()}),${cell},NA())` : cell},${otherwise})`;
}

function inWords(limits: Limits, shown: (value: number) => string): string {
  return eachLimit(limits)
    .map(([, words, value]) => ` ${words} ${shown(value)}`)
    .join(" and");
}

/** In a percent cell Excel also adds a sign to `1 in 200`, which is taken off again. */
function levelText(cell: string): string {
  return `IF(LEFT(SUBSTITUTE(${cell}," ",""),3)="1in",SUBSTITUTE(${cell},"%",""),IF(RIGHT(${cell},1)="%",${cell},NA()))`;
}

export function amountInput(limits: Limits = {}): InputKind {
  return { read: (cell) => numberWithin(cell, limits), advice: `type a number${inWords(limits, String)}.` };
}

export function rateInput(limits: Limits = {}): InputKind {
  const advice = `type a percentage${inWords(limits, (value) => `${100 * value}%`)}, with its sign.`;
  return { read: (cell) => numberWithin(cell, limits), advice, format: "0.0#%" };
}

/**
 * For an argument such as `assets`, which takes a level only as text. Excel stores 99% as 0.99, so a fraction is a
 * level, unless the book's own amounts are that small.
 */
export function amountOrLevelInput(amountsAreFractions: boolean): InputKind {
  const number = (cell: string): string =>
    amountsAreFractions ? cell : `IF(${cell}>=1,${cell},IF(${cell}>=${LEAST_LEVEL},100*${cell}&"%",NA()))`;
  return {
    read: (cell) => `IF(ISNUMBER(${cell}),${number(cell)},${levelText(cell)})`,
    advice: `type an amount, or ${amountsAreFractions ? "a level such as 1 in 200" : LEVEL_ADVICE}.`,
  };
}

export const TEXT_INPUT: InputKind = { read: (cell) => `TRIM(${cell}&"")`, advice: "type a name." };

const isAmong = (cell: string, words: readonly string[]): string =>
  `OR(${words.map((word) => `TRIM(${cell}&"")=${inQuotes(word)}`).join()})`;

/** One of these words. The advice does not mention the `others`. */
export function wordInput(words: readonly string[], ...others: readonly string[]): InputKind {
  return {
    read: (cell) => `IF(${isAmong(cell, [...words, ...others])},TRIM(${cell}),NA())`,
    advice: `type ${words.slice(0, -1).join(", ")} or ${words.at(-1)}.`,
  };
}

/** `kind`, or one of these words, such as `unlimited`. */
export function orWords(kind: InputKind, ...words: string[]): InputKind {
  return {
    ...kind,
    read: (cell) => `IF(${isAmong(cell, words)},TRIM(${cell}),${kind.read(cell)})`,
    advice: `${kind.advice.slice(0, -1)}, or ${words.join(" or ")}.`,
  };
}

/** A measure's parameter. A level below 1% is taken for a slip, unless the pane's own `value` is that low. */
export function parameterInput(parameter: Parameter, value: number): InputKind {
  const { kind, lowest, highest } = parameter;
  const limits: Limits = {
    ...(Number.isFinite(lowest.value) && { [lowest.allowed ? "atLeast" : "above"]: lowest.value }),
    ...(Number.isFinite(highest.value) && { [highest.allowed ? "atMost" : "below"]: highest.value }),
  };
  if (kind === "level") {
    const slip = value >= LEAST_LEVEL ? { atLeast: LEAST_LEVEL } : {};
    const read = (cell: string): string => numberWithin(cell, { ...limits, ...slip }, levelText(cell));
    return { read, advice: `type ${LEVEL_ADVICE}.` };
  }
  const number = { ...amountInput(limits), advice: `type a number with ${domainOf(parameter)}.` };
  return kind === "order" ? orWords(number, "max") : number;
}

/** The formula for what a cell stands for. `ifBlank` is formula text; without it, a blank is an error. */
export function readingOf(cell: string, kind: InputKind, ifBlank = "NA()"): string {
  return `IF(TRIM(${cell}&"")="",${ifBlank},${kind.read(cell)})`;
}
