import { normalQuantile } from "../../../engine/numerics/normal";
import { callOf, literal } from "../../calls/call";
import type { Paper } from "./example-sheet";
import { writePaperData } from "./paper-data";

const POINTS = 2000;
const PROFITS = [12, 7, 3, 1, 0, -2, -9, -20];

export const CHERNY_ORLOV: Paper = {
  id: "cherny",
  name: "Cherny and Orlov",
  title: "Linear and directional contributions",
  summary: "Cherny and Orlov: where totals tie, two contributions part ways.",
  citation: "Cherny and Orlov, On Two Approaches to Coherent Risk Contribution, example 2.5 and section 3.3.",
  notes: [
    "Example 2.5 gives formulas and no figures, so Excel's own functions apply those formulas to eight profits of ours.",
    "MINV@R is our distortion dual. The paper prints its constant as 1/(N(N−1)); the weights add to 1 only with N(N−1).",
  ],
  write(sheet) {
    const tied = writePaperData(
      sheet,
      "A position against a book that never moves",
      [{ heading: "Profit" }, { heading: "Book" }],
      PROFITS.map((profit) => [profit, 0]),
    );
    const quantiles = Array.from({ length: POINTS }, (_, k) => [normalQuantile((k + 0.5) / POINTS)]);
    const normal = writePaperData(
      sheet,
      "A standard normal loss, at evenly spaced levels",
      [{ heading: "Loss", format: "0.0000" }],
      quantiles,
    ).range(0);
    const [position, book] = [tied.range(0), tied.range(1)];
    const draws = callOf("CALIBRATERISK", { total: normal, measure: literal("dual"), target: "NORM.S.INV(0.95)" });
    return [
      {
        label: "Draws N that match a normal's 5% VaR",
        printed: "12",
        ours: draws,
        note: "The paper takes the nearest whole number of draws.",
      },
      {
        label: "Linear contribution to 25% CVaR",
        printed: `-AVERAGE(${position})`,
        ours: callOf("COTVAR", { range: position, total: book, q: 0.75, options: literal("payoff") }),
        note: "Every total ties, so it is the position's mean loss.",
      },
      {
        label: "Directional contribution",
        printed: `-AVERAGE(${tied.cell(6, 0)}:${tied.cell(7, 0)})`,
        ours: callOf("COTVAR", { range: position, total: book, q: 0.75, options: literal("payoff directional") }),
        note: "It is the position's own CVaR: the mean of its worst two.",
      },
    ];
  },
};
