import { quoted } from "../../cells/messages";
import { finestPlace } from "../../cells/rounding";
import { arg, say } from "../../engine/faults";
import { type Outline, type OutlineColumn, sampleOf } from "../outline";
import { isLevelLabel } from "../row-labels";
import { AS_IT_IS, EACH_ROW_A_SCENARIO, FileQuestion } from "../source";
import { type Columns, meaning } from "./chosen-columns";

/** The column that would make the rows points on a curve: return periods or cumulative probabilities. */
export function curveColumn(outline: Outline, columns: Columns): OutlineColumn | undefined {
  const holdsLevels = (column: OutlineColumn): boolean => {
    const cells = sampleOf(outline, column);
    return cells.filter(isLevelLabel).length > cells.length / 2 && cells.some((cell) => /in/i.test(String(cell)));
  };
  return (
    meaning(columns, "return period", "cumulative")[0] ?? meaning(columns, "name", "scenario", "code").find(holdsLevels)
  );
}

/** Whether the levels are those of equally likely rows that were ranked, in any of the usual plotting positions. */
function rankEveryRow(levels: Float64Array, isReturnPeriod: boolean): boolean {
  const count = levels.length;
  const rounding = Math.min(1, finestPlace(levels)) / 2;
  const sorted = levels.slice().sort();
  if (isReturnPeriod) {
    // Equal losses may share a rank, which is then not tested.
    return sorted.reverse().every((period, k) => {
      if (period === sorted[k - 1] || period === sorted[k + 1]) return period > 0;
      return (
        period + rounding >= (count / (k + 1)) * (1 - 1e-6) &&
        period - rounding <= ((count + 1) / (k + 0.5)) * (1 + 1e-6)
      );
    });
  }
  const scale = sorted[count - 1] > 1 ? 100 : 1;
  return sorted.every((level, k) => {
    if (k === 0 || level === sorted[k - 1] || level === sorted[k + 1] || sorted[k - 1] === sorted[k - 2]) return true;
    const step = (level - sorted[k - 1]) / scale;
    const slack = Math.min((2 * rounding) / scale, count < 20 ? 0.011 : 1) + 1e-9;
    return step + slack >= 1 / (count + 1) && step - slack <= 1 / (count - 1);
  });
}

/** Refuses a few points of a distribution, which are not equally likely. */
export function checkIsNoCurve(column: OutlineColumn, levels: Float64Array): void {
  const isNumeric = column.meaning === "return period" || column.meaning === "cumulative";
  const isReturnPeriod = column.meaning === "return period";
  // Curves stacked one below another repeat every level, and stop short of the longest period that the rows could show.
  const isVaried = levels.length > 1e5 || new Set(levels).size > levels.length / 2;
  const reaches = !isReturnPeriod || levels.some((period) => period >= levels.length);
  if (isNumeric && isVaried && reaches && rankEveryRow(levels, isReturnPeriod)) return;
  const axis = column.meaning === "cumulative" ? "exceedance probability or return period" : "return period";
  throw new FileQuestion(
    {
      code: "curve",
      cause: `This is a curve of losses by ${axis} (${quoted(column.name)}), not a scenario table: its rows are not equally likely, and the units' losses at one level do not come together.`,
      remedies: [
        "Use the model's table of losses by year or by event.",
        say`If a column holds each row's own probability, name it with ${arg("probs")}.`,
      ],
      settlements: [AS_IT_IS],
    },
    [EACH_ROW_A_SCENARIO],
  );
}
