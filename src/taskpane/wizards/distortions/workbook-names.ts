import { describe } from "../../book/choice";
import { paramNameOf } from "../../book/saved-measures";
import type { View } from "./view";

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
