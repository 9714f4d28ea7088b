import { type MeasureChoice, paramOf } from "../../book/choice";
import { openScenarios } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { calculate } from "../../calls/calculate";
import type { Work } from "../../work/use-work";
import type { Target } from "./view";

/** The choice with the first parameter that meets a target. */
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
