import { numberPerUnit, oneNumber, optional } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import type { Choice } from "../../cells/measures";
import { ratioLine, report } from "../../cells/results";
import { forEachUnit, namesAmong, unitsOf, type UnitValues } from "../../cells/unit-values";
import { aboveZero } from "../../cells/values";
import { exposureGrowth, exposureGrowthUnder, FIRST_GRID_SIZE } from "../../engine/analysis/exposure-growth";
import { faultAt, faultThat, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { defineFunction } from "../definition";

/** Besides convex measures, these move smoothly enough with the probabilities to be differenced on a grid. */
const OTHER_SMOOTH_MEASURES = ["variance", "expmoment", "myersread"];

function checkSmooth({ definition: { name, convex }, measure }: Choice): void {
  if (convex || measure.distortion?.concave || OTHER_SMOOTH_MEASURES.includes(name)) return;
  throw faultAt(
    "measure",
    `${name} cannot be found to 0.1% from claim counts.`,
    "Choose one such as tvar, xtvar, stdev, expmoment, wang or dual.",
  );
}

export const EXPOSUREGROWTH = defineFunction({
  name: "EXPOSUREGROWTH",
  summary:
    "For independent lines that grow by writing more policies, compares each line's share of a risk measure with its true marginal effect.",
  result:
    "A report, with a column for each line. With a `measure`, its first row is `Allocation`, claim sizes are gamma, and the figures are within 0.1% of the total allocation. The measure must be convex, or `variance`, `expmoment` or `myersread`.",
  args: {
    counts: numberPerUnit("Each line's expected number of claims, a column per line."),
    severity: numberPerUnit("Each line's average claim."),
    severityCV: optional(numberPerUnit("The standard deviation of each line's claim size, divided by its average.")),
    contagion: optional(
      numberPerUnit("Each line's uncertainty in claim frequency: 0 for Poisson counts, more for negative binomial."),
    ),
    step: optional(oneNumber("The number of expected claims added to each line. The default is 1.")),
    measure: optional({
      ...oneMeasure,
      help: 'A risk measure such as "tvar" or "wang". Leave it out for the standard deviation.',
    }),
    param: measureParameters,
  },
  example: { counts: [[100, 100]], severity: [[1, 2]], contagion: [[0.01, 0.005]] },
  cost: (given, { measure }) => given * (measure.rows > 0 ? FIRST_GRID_SIZE : 1),
  compute({ counts, severity, severityCV, contagion, step = 1, measure: choice, param }) {
    if (param && !choice) throw faultThat("param", say`needs a ${arg("measure")}.`, "Name one, or leave it out.");
    if (choice) checkSmooth(choice);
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
    aboveZero("step", step, "Give the number of claims to add.");
    const { allocated, marginal } =
      !choice || choice.definition.name === "stdev"
        ? exposureGrowth(lines, step)
        : exposureGrowthUnder(choice.measure, lines, step);
    return report(namesAmong(counts, ...(severity.values.length === units ? [severity] : [])), [
      { label: choice ? "Allocation" : "Co-SD", cells: allocated },
      { label: "Marginal", cells: marginal },
      ratioLine("Ratio", marginal, allocated),
    ]);
  },
});
