import type { Block } from "../../cells/block";
import { readCorrelations } from "../../cells/correlations";
import { kind, numberPerUnit, oneNumber, plainCells } from "../../cells/kinds/kind";
import { report } from "../../cells/results";
import { isUnlimited } from "../../cells/treaty-terms";
import { checkUnitsNotNegative, inOrderOf, namesAmong, unitsOf } from "../../cells/unit-values";
import { levelIn, onlyCell } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { checkParameter, LEVEL } from "../../engine/measures/parameters";
import { coDeviations, standardLayer } from "../../engine/reinsurance/normal-layer";
import { defineFunction } from "../definition";

function readLevel(block: Block, argument: string): number {
  const level = levelIn(onlyCell(argument, block), argument);
  checkParameter(LEVEL, level, argument, "a level");
  return level;
}

export const NORMALXOL = defineFunction({
  name: "NORMALXOL",
  summary:
    "Each unit's exact share of an excess-of-loss layer on the total, for normally distributed losses under the Wang distortion.",
  result: "A report.",
  args: {
    means: numberPerUnit("Each unit's expected loss."),
    sds: numberPerUnit("The standard deviation of each unit's loss."),
    correlations: plainCells("The matrix of correlations between the units, or one number for every pair."),
    attach: kind("The confidence level at which the layer starts to pay, such as 0.9.", readLevel),
    exhaust: kind("The confidence level at which the layer is used up, such as 0.99.", (block, argument) =>
      isUnlimited(onlyCell(argument, block)) ? 1 : readLevel(block, argument),
    ),
    lambda: oneNumber("The Wang parameter, such as 0.3. With 0 there is no load for risk."),
  },
  example: { means: [[7, 11]], sds: [[1, 1.5]], correlations: -0.4, attach: 0.5, exhaust: 0.9, lambda: 0.7 },
  cost: (given, { means }) => given * means.rows * means.columns,
  compute({ means, sds, correlations, attach, exhaust, lambda: shift }) {
    // The means move the attachment and the total alike, so they give only the units' names and number.
    const deviations = inOrderOf(sds, unitsOf(means));
    const names = namesAmong(means, sds);
    checkUnitsNotNegative("sds", deviations, names);
    const parts = coDeviations(deviations, readCorrelations(correlations, names));
    if (exhaust <= attach)
      throw faultAt(
        "exhaust",
        say`${shown(exhaust)} is not above ${arg("attach")}, ${shown(attach)}.`,
        "Give a higher level.",
      );
    if (shift < 0) throw faultAt("lambda", `wang needs λ ≥ 0, not ${shown(shift)}.`, "Enter 0 or more.");

    // Major's equation 31: each unit bears the layer in proportion to its regression on the total.
    const under = (lambda: number): Float64Array => parts.map((part) => part * standardLayer(attach, exhaust, lambda));
    return report(names, [
      { label: "Expected", cells: under(0) },
      { label: "Distorted", cells: under(shift) },
    ]);
  },
});
