import { numberPerUnit, oneNumber, optional } from "../../cells/kinds/kind";
import { ratioLine, report } from "../../cells/results";
import { forEachUnit, namesAmong, unitsOf, type UnitValues } from "../../cells/unit-values";
import { aboveZero } from "../../cells/values";
import { exposureGrowth } from "../../engine/analysis/exposure-growth";
import { faultAt, shown } from "../../engine/errors";
import { allocations, defineFunction } from "../definition";

export const EXPOSUREGROWTH = defineFunction({
  name: "EXPOSUREGROWTH",
  summary:
    "For independent lines that grow by writing more policies, compares each line's share of standard deviation with its true marginal effect.",
  result: "A report, with a column for each line.",
  args: {
    counts: numberPerUnit("Each line's expected number of claims, a column per line."),
    severity: numberPerUnit("Each line's average claim."),
    severityCV: optional(numberPerUnit("The standard deviation of each line's claim size, divided by its average.")),
    contagion: optional(
      numberPerUnit("Each line's uncertainty in claim frequency: 0 for Poisson counts, more for negative binomial."),
    ),
    step: optional(oneNumber("The number of expected claims added to each line. The default is 1.")),
  },
  example: { counts: [[100, 100]], severity: [[1, 2]], contagion: [[0.01, 0.005]] },
  cost: allocations(1),
  compute({ counts, severity, severityCV, contagion, step = 1 }) {
    const units = counts.values.length;
    const perLine = (given?: UnitValues): Float64Array => {
      if (!given) return new Float64Array(units);
      const negative = given.values.findIndex((value) => value < 0);
      if (negative < 0) return forEachUnit(given, unitsOf(counts));
      throw faultAt(
        given.argument,
        `${shown(given.values[negative])} for line ${negative + 1} is negative.`,
        "Enter 0 or more.",
      );
    };
    const [severities, cvs, contagions] = [severity, severityCV, contagion].map(perLine);
    const lines = Array.from(perLine(counts), (count, k) => ({
      count,
      severity: severities[k],
      severityCV: cvs[k],
      contagion: contagions[k],
    }));
    const { allocated, marginal } = exposureGrowth(lines, aboveZero("step", step, "Give the number of claims to add."));
    return report(namesAmong(counts, ...(severity.values.length === units ? [severity] : [])), [
      { label: "Co-SD", cells: allocated },
      { label: "Marginal", cells: marginal },
      ratioLine("Ratio", marginal, allocated),
    ]);
  },
});
