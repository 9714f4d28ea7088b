import { faultAt, shown } from "../../engine/errors";
import { opt, type Phrase, say } from "../../engine/faults";
import type { RankingStore } from "../../engine/scenarios/ranking-store";
import type { Block } from "../block";
import type { Options } from "../options";
import { readUnitValues, type UnitValues } from "../unit-values";
import { isOmitted, needed, numberIn, onlyCell } from "../values";

/** A call's arguments by name, as cells. One that was left out is null. */
export type GivenCells = Readonly<Record<string, Block | null>>;

/** What the reader of one argument may know of the whole call. */
export interface Reading {
  readonly given: GivenCells;
  readonly options: Options;
  readonly rankings?: RankingStore;
}

/** What a host may know of a kind of argument. It is plain data. */
export interface KindFacts {
  /** A sentence or two for Excel's dialog, which starts with what to give. */
  readonly help: string;
  readonly optional: boolean;
  /** Set for a scenario table, with the names of the arguments that rank and weigh its rows. Together they have a fingerprint. */
  readonly data?: { readonly total?: string; readonly probs?: string };
  readonly isOptions?: boolean;
  /** It names measures of the catalogue. */
  readonly isMeasure?: boolean;
  /** Each of its rows asks for another result. */
  readonly isList?: boolean;
  /** If it is left out and the argument before it is one cell, that cell is meant for it: =COTVAR(range, 0.99). */
  readonly mayComeEarly?: boolean;
}

/** A kind of argument: its help, its reader, and what a blank means in it. */
export interface Kind<Value, Optional extends boolean = false> extends KindFacts {
  readonly optional: Optional;
  read(block: Block | null, argument: string, call: Reading): Value;
  /**
   * Some hosts hand over a blank as 0. This says whether that could change the answer in a row that has a 0, so that
   * the sheet must be read to tell. Without it, every 0 is in doubt.
   */
  blankMatters?(block: Block, row: number, given: GivenCells): boolean;
}

/** A kind that is needed. `read` sees it only if it is there. */
export function kind<Value>(help: string, read: (block: Block, argument: string, call: Reading) => Value): Kind<Value> {
  const remedy = `Give ${help[0].toLowerCase()}${help.slice(1)}`;
  return {
    help,
    optional: false,
    read: (block, argument, call) => read(needed(argument, block, remedy), argument, call),
  };
}

/** The same kind, which is undefined if it is left out. */
export function optional<Value>(base: Kind<Value>): Kind<Value | undefined, true> {
  return {
    ...base,
    optional: true,
    read: (block, ...rest) => (isOmitted(block) ? undefined : base.read(block, ...rest)),
  };
}

/** The same kind, read only when the body asks, so that the body can catch its error. */
export function deferred<Value, Optional extends boolean>(base: Kind<Value, Optional>): Kind<() => Value, Optional> {
  return {
    ...base,
    read:
      (...given) =>
      () =>
        base.read(...given),
  };
}

/** Cells that the body reads itself, as their meaning rests on another argument. */
export const plainCells = (help: string): Kind<Block> => kind(help, (block) => block);

export const oneNumber = (help: string): Kind<number> =>
  kind(help, (block, argument) => numberIn(onlyCell(argument, block), argument));

/** A whole number of `least` or more. */
export const wholeNumber = (help: string, least = 1): Kind<number> =>
  kind(help, (block, argument) => {
    const value = numberIn(onlyCell(argument, block), argument);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw faultAt(argument, `${shown(value)} is not a whole number of ${least} or more.`, "Enter one that is.");
  });

export const numberPerUnit = (help: string): Kind<UnitValues> =>
  kind(help, (block, argument) => readUnitValues(argument, block));

/** `examples` is a few words that suit the function. `noPayoff` refuses that option, and says what to do. */
export function optionWords(examples: string, noPayoff?: Phrase): Kind<Options, true> {
  return {
    help: `Words that adjust the reading or the result, such as ${examples}.`,
    optional: true,
    isOptions: true,
    blankMatters: () => false,
    read(_, argument, { options }) {
      if (noPayoff && options.has("payoff"))
        throw faultAt(argument, say`${opt("payoff")} does not apply to this function.`, noPayoff);
      return options;
    },
  };
}

export const rowOptions = optionWords('"labels", "total", "down", or "payoff" if the table holds profits');
export const reportOptions = optionWords('"down", or "payoff" if the table holds profits');
export const readingOptions = optionWords('"header", "skipblanks", or "payoff" if the table holds profits');

/** For treaties and prices, where the sign of the table is fixed. */
export const lossOptions = (examples = '"down" to list the units down the page'): Kind<Options, true> =>
  optionWords(examples, "Give losses as positive numbers, and remove it.");
