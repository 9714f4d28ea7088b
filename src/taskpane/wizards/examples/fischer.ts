import { callOf, literal, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import { headed } from "../../reports/report";
import { cellOf } from "../../sheets/example-data";
import type { Paper } from "./example-sheet";
import { writePaperData } from "./paper-data";

const PAYOFFS = [0, -500, -1000];
const CHANCES = [
  [0.78, 0.2, 0.02],
  [0.96, 0.02, 0.02],
];
const PRINTED = [
  { level: 0.95, figures: ["500", "2.9157", "315.04", "184.96"] },
  { level: 0.99, figures: ["1000", "9.4355", "477.98", "522.02"] },
];

export const FISCHER: Paper = {
  id: "fischer",
  name: "Fischer",
  title: "One-sided moments",
  summary: "Fischer: allocate the VaR of two loans through a smooth measure that matches it.",
  citation: "Fischer (2002), Risk Capital Allocation by Coherent Risk Measures Based on One-Sided Moments, section 4.",
  notes: ["The order p is solved so that the measure equals the VaR. The measure's gradient then splits that VaR."],
  write(sheet) {
    const rows = PAYOFFS.flatMap((a, i) =>
      PAYOFFS.map((b, j) => [a, b, Number((CHANCES[0][i] * CHANCES[1][j]).toFixed(4))]),
    );
    const table = writePaperData(
      sheet,
      "Payoffs of two independent loans",
      headed("Loan 1", "Loan 2", "Probability"),
      rows,
    );
    const range = table.range(0, 2);
    const loans = { range, probs: table.range(2), measure: literal("fischer"), options: literal("payoff") };
    const columns = [
      { heading: "Level" },
      { heading: "VaR" },
      { heading: "Order p", format: "0.0000" },
      { heading: "Load a" },
    ];
    const solved = writePaperData(
      sheet,
      "Calibration",
      columns,
      PRINTED.map(({ level }) => [level, null, null, 1]),
    );
    return PRINTED.flatMap(({ level, figures }, row) => {
      const [q, valueAtRisk, order, load] = columns.map((_, k) => solved.cell(row, k));
      const whole = callOf("RISKMEASURE", {
        ...loans,
        measure: literal("var"),
        param: q,
        options: literal("payoff sum"),
      });
      solved.set(row, 1, formula(textOf(whole)));
      solved.set(
        row,
        2,
        formula(textOf(callOf("CALIBRATERISK", { ...loans, total: range, target: valueAtRisk, param: load }))),
      );
      const split = callOf("RISKALLOC", { ...loans, param: `${order}:${load}` });
      const ours = { VaR: valueAtRisk, "Order p": order, "Loan 1": cellOf(split, 1, 1), "Loan 2": cellOf(split, 1, 2) };
      return Object.entries(ours).map(([label, text], k) => ({
        label: `${label}, at ${100 * level}%`,
        printed: figures[k],
        ours: text,
      }));
    });
  },
};
