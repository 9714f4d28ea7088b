import { type MeasureChoice, paramOf } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { type Argument, type Call, callOf, preview } from "../../calls/call";
import type { Work } from "../../work/use-work";
import type { Target } from "./view";

interface Terms {
  readonly measure: string;
  readonly target: Argument;
  /** The parameters after the first, for an amount. */
  readonly others?: Argument;
  /** For a return. */
  readonly assets?: Argument;
}

/** The call that solves for a distortion's first parameter. */
export function calibrationCall(table: TableArguments, kind: Target["kind"], terms: Terms): Call {
  const { measure, target, others, assets } = terms;
  const book = { ...table, total: table.total ?? table.range, target };
  return kind === "amount"
    ? callOf("CALIBRATERISK", { ...book, measure, param: others })
    : callOf("CALIBRATERETURN", { ...book, distortion: measure, assets });
}

/** The choice with the first parameter that meets a target. */
export async function calibrate(
  source: Source,
  choice: MeasureChoice,
  target: Target,
  work: Work,
): Promise<MeasureChoice> {
  const others = choice.rows[0].slice(1);
  const call = calibrationCall(await openScenarios(source, work), target.kind, {
    measure: choice.name,
    target: target.value,
    others: paramOf({ ...choice, rows: [others] }),
    assets: target.kind === "return" ? target.assets : null,
  });
  const [[first]] = await preview(call, work);
  return { name: choice.name, rows: [[Number(first), ...others]] };
}
