import { InputError } from "../../../engine/errors";
import { isValidName } from "../../../workbook/names";
import type { Workbook } from "../../../workbook/workbook";
import { describe } from "../../book/choice";
import { paramNameOf } from "../../book/saved-measures";
import type { DistortionView } from "./view";

/** Some hosts refuse a name that a sheet has, and this sheet is about to be added. */
export const DISTORTIONS_SHEET = "Distortions";
const LONGEST_NAME = 60;
const MOST_TRIES = 200;

/** The workbook name of each view: the one that it was saved under, or else a valid one that is not in use. */
export async function workbookNames(
  views: readonly DistortionView[],
  workbook: Pick<Workbook, "canDefine">,
): Promise<string[]> {
  const pairOf = (name: string): string[] => [name, paramNameOf(name)];
  const taken = new Set([DISTORTIONS_SHEET.toLowerCase()]);
  const isFree = async (name: string): Promise<boolean> => !taken.has(name.toLowerCase()) && workbook.canDefine(name);

  async function unusedFor({ name, choice }: DistortionView): Promise<string> {
    const words = name.match(/[\p{L}\d]+/gu) ?? [describe(choice).name, "view"];
    const joined = words.join("_").slice(0, LONGEST_NAME);
    const stem = isValidName(joined) ? joined : `View_${joined}`;
    for (let n = 1; n <= MOST_TRIES; n++) {
      const candidate = n === 1 ? stem : `${stem}_${n}`;
      if ((await Promise.all(pairOf(candidate).map(isFree))).every(Boolean)) return candidate;
    }
    throw new InputError(`The workbook will not take “${name}” as a name. Choose another.`);
  }

  const names: string[] = [];
  for (const view of views) {
    const name = view.choice.savedAs ?? view.revises ?? (await unusedFor(view));
    pairOf(name).forEach((each) => taken.add(each.toLowerCase()));
    names.push(name);
  }
  return names;
}
