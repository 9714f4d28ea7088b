import type { Cell } from "../../../cells/cell";
import { InputError } from "../../../engine/errors";
import { say } from "../../../engine/faults";
import { RefusedCall } from "../../calls/call";

/** What the pane and the sheet both say of the figures. */
export const PROGRAMME_MEANINGS = {
  cost: "Net cost: premiums and expected reinstatement premiums, less the expected recovery.",
  relief: "Capital relief: the fall in risk, less any fall in the mean, which is already in the net cost.",
  price:
    "Cost of relief: net cost over capital relief. The cover pays for itself if this is below your cost of capital.",
  marginal: "Marginal net: how net risk moves as the unit grows while every term stays as signed. It need not add up.",
  pure: "Pure premium: the premium that, with the reinstatement premiums it brings, meets the expected recovery.",
  curves: "AEP is the year's total loss. OEP is its largest occurrence, without reinstatement premiums.",
};

/** Whether a line of one of the reports is a chance or a ratio. */
export const isRatioLine = (label: string): boolean => /^Chance|on line$|^Cost of/.test(label);

/** The user typed slips, and never saw the table of treaties, so a fault in it goes by the treaty's name. */
export function rethrowByTreaty(error: unknown): never {
  if (!(error instanceof RefusedCall) || error.fault.place?.argument !== "treaties") throw error;
  const { code, place, cause, remedies } = error.fault;
  if (code === "overpayment")
    throw new InputError({ cause, remedies: ["Let one pay at a later step, or keep the layers apart."] });
  const name = (error.given.treaties as Cell[][])[place.row ?? -1]?.[0] ?? "The treaties";
  throw new InputError({ cause: say`${String(name)}: ${cause}`, remedies });
}
