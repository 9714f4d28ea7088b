import { optional, readingOptions, wholeNumber } from "../../cells/kinds/kind";
import { probabilityColumn } from "../../cells/kinds/tables";
import { headingFor } from "../../cells/results";
import { InputError } from "../../engine/errors";
import { arg } from "../../engine/faults";
import { solveFrontier } from "../../engine/mix/best-mix";
import { defineFunction } from "../definition";
import { MIX_ARGUMENTS, MIX_EXAMPLE, mixLimits, readMixProblem } from "./read-problem";

const USUAL_POINTS = 11;
const MOST_POINTS = 1000;

export const MIXFRONTIER = defineFunction({
  name: "MIXFRONTIER",
  summary: "Lists the best mix at each level of capital, from the safest book that is allowed to the most profitable.",
  result: "A table headed `Capital`, `Profit` and the units, with a row of scales for each point.",
  args: {
    ...MIX_ARGUMENTS,
    points: optional(wholeNumber(`How many mixes to list, at evenly spaced capital. By default ${USUAL_POINTS}.`, 2)),
    probs: probabilityColumn,
    options: readingOptions,
    limits: mixLimits,
  },
  example: { ...MIX_EXAMPLE, points: 4 },
  cost: (given, { points }) => 100 * given * (points.value || USUAL_POINTS),
  compute(inputs, { onProgress = () => {} }) {
    const { range, points = USUAL_POINTS } = inputs;
    if (points > MOST_POINTS) {
      const cause = `${points} are past the limit of ${MOST_POINTS}.`;
      throw new InputError({ code: "limit", place: arg("points"), cause, remedies: ["Ask for fewer."] });
    }
    // Each point starts from its neighbour's planes, and costs about half a search.
    const mixes = solveFrontier(readMixProblem(inputs, points / 2), points, onProgress);
    return [
      ["Capital", "Profit", ...range.names.map(headingFor)],
      ...mixes.map(({ risk, profit, scales }) => [risk, profit, ...scales]),
    ];
  },
});
