import { describe, type MeasureChoice, measureLabel, paramOf } from "../../measures/choice";
import { paramNameOf } from "../../measures/saved-measures";
import { openScenarios } from "../../source/scenarios";
import type { Source } from "../../source/source";
import { calculate } from "../../work/calculate";
import type { Work } from "../../work/use-work";

/** What a distortion's first parameter is solved for. */
export type Target =
  | { readonly kind: "amount"; readonly value: number }
  /** `assets` is an amount, a level in text, or null for the largest total. */
  | { readonly kind: "return"; readonly value: number; readonly assets: number | string | null };

/** One of the distortions being shaped or compared. */
export interface View {
  /** As typed. If it is empty, the family gives the name. */
  readonly name: string;
  readonly choice: MeasureChoice;
  /** Set while the first parameter is the one that meets this target. */
  readonly target?: Target;
}

export async function calibrate(
  source: Source,
  choice: MeasureChoice,
  target: Target,
  work: Work,
): Promise<MeasureChoice> {
  const { range, total, probs, options } = await openScenarios(source, work);
  const others = choice.rows[0].slice(1);
  const [[first]] = await (target.kind === "amount"
    ? calculate(
        "CALIBRATERISK",
        [total ?? range, choice.name, target.value, paramOf({ ...choice, rows: [others] }), probs, options()],
        work,
      )
    : calculate("CALIBRATERETURN", [total ?? range, target.assets, choice.name, target.value, probs, options()], work));
  return { name: choice.name, rows: [[Number(first), ...others]] };
}

/** Excel refuses a name that starts with a digit, or that reads as a cell or a truth value. */
const NOT_A_NAME = /^(?:\d|(?:[a-z]{1,3}\d+|r\d*(?:c\d*)?|c\d*|true|false)$)/i;
const LONGEST_NAME = 60;

/** The workbook name of each view: valid, and clear of those in use and of each other. */
export function workbookNames(views: readonly View[], inUse: readonly string[]): string[] {
  const taken = new Set(inUse.map((name) => name.toLowerCase()));
  return views.map(({ name, choice }) => {
    const words = name.match(/[\p{L}\d]+/gu) ?? [describe(choice).name, "view"];
    const joined = words.join("_").slice(0, LONGEST_NAME);
    const stem = NOT_A_NAME.test(joined) ? `View_${joined}` : joined;
    for (let n = 1; ; n++) {
      const candidate = n === 1 ? stem : `${stem}_${n}`;
      const pair = [candidate, paramNameOf(candidate)].map((text) => text.toLowerCase());
      if (pair.some((text) => taken.has(text))) continue;
      pair.forEach((text) => taken.add(text));
      return candidate;
    }
  });
}

export function captionOf({ name, choice }: View): string {
  return name.trim() || measureLabel(choice);
}
