import { sum } from "../../parts/numbers";
import { type Call, callOf, literal } from "../../calls/call";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headed } from "../../reports/report";
import { cellOf } from "../../sheets/example-data";
import type { ComparedFigure, Paper } from "./example-sheet";
import { NORMAL_PAIR, normalPairScenarios } from "./normal-pair";
import { writePaperData } from "./paper-data";

const [RUIN_ASSETS, RUIN_SCENARIOS] = [20, 2000];
/** The paper's c, at which the exponential moment is 330. */
const AVERSION = 0.094431;
const ROUNDED = "The paper rounds this.";
const SIMULATED = "The paper simulated this. Ours is from the exact distribution.";

/** The sum of two risks whose density is 0.9 on (−1, 0) and 0.05 on (0, 2), each cut into this many steps to 1. */
function twoRisks(steps: number): number[][] {
  const one = Array.from({ length: 3 * steps }, (_, k) => (k < steps ? 0.9 : 0.05) / steps);
  return Array.from({ length: 2 * one.length - 1 }, (_, k) => [
    (k + 1 - 2 * steps) / steps,
    sum(one.map((p, i) => p * (one[k - i] ?? 0))),
  ]);
}

function byExposure(sheet: SheetBuilder): ComparedFigure[] {
  const columns = headed("Line", "Claims", "Severity", "Contagion", "Claims, if large");
  const table = writePaperData(sheet, "Two independent lines", columns, [
    ["Line 1", 100, 1, 0.01, 10_000],
    ["Line 2", 100, 2, 0.005, 10_000],
  ]);
  const lines = { counts: table.range(1), severity: table.range(2), contagion: table.range(3) };
  const [small, large] = [lines, { ...lines, counts: table.range(4) }].map((args) => callOf("EXPOSUREGROWTH", args));
  const tail = callOf("EXPOSUREGROWTH", { ...lines, measure: literal("tvar"), param: 0.8 });
  const moment = callOf("EXPOSUREGROWTH", { ...lines, measure: literal("expmoment"), param: AVERSION });
  // The marginal impact is the rise from one more claim, times the number of claims.
  const grown = (report: Call): string => `${cellOf(report, 2, 4)}+${cellOf(report, 3, 2)}/${table.cell(0, 1)}`;
  const figures: [label: string, printed: string, ours: string, note?: string][] = [
    ["Standard deviation", "28.284", cellOf(small, 2, 4)],
    ["Co-SD, line 1", "7.071", cellOf(small, 2, 2)],
    ["Co-SD, line 2", "21.213", cellOf(small, 2, 3)],
    ["Marginal by exposure, line 1", "5.316", cellOf(small, 3, 2)],
    ["Marginal by exposure, line 2", "14.142", cellOf(small, 3, 3)],
    ["Large book: co-SD, line 1", "578", cellOf(large, 2, 2), ROUNDED],
    ["Large book: co-SD, line 2", "1168", cellOf(large, 2, 3), ROUNDED],
    ["Large book: marginal, line 1", "575", cellOf(large, 3, 2), ROUNDED],
    ["Large book: marginal, line 2", "1157", cellOf(large, 3, 3), ROUNDED],
    ["TVaR at 80%", "340.24", cellOf(tail, 2, 4), SIMULATED],
    ["TVaR with one more claim in line 1", "341.33", grown(tail), SIMULATED],
    ["Its marginal impact, line 1", "109", cellOf(tail, 3, 2), SIMULATED],
    ["Co-TVaR, line 1", "115", cellOf(tail, 2, 2), "The paper gives this only roughly. Ours is exact."],
    ["Exponential moment", "330", cellOf(moment, 2, 4)],
    ["Its co-measure, line 1", "110", cellOf(moment, 2, 2), ROUNDED],
    ["Its co-measure, line 2", "220", cellOf(moment, 2, 3), ROUNDED],
    ["The moment with one more claim", "331.20", grown(moment), "A misprint: the exact distribution gives ours."],
    ["The moment's marginal impact, line 1", "120", cellOf(moment, 3, 2), "It follows from the misprint above."],
  ];
  return figures.map(([label, printed, ours, note]) => ({ label, printed, ours, note }));
}

/** Appendix A3.2 prints a formula and no figure, so it is applied to normal units, for which it has a closed form. */
function chanceOfRuin(sheet: SheetBuilder): ComparedFigure[] {
  const { means, sds, correlation } = NORMAL_PAIR;
  const shared = correlation * sds[0] * sds[1];
  const facts = [
    means[0],
    means[0] + means[1],
    sds[0] ** 2 + shared,
    sds[0] ** 2 + sds[1] ** 2 + 2 * shared,
    RUIN_ASSETS,
  ];
  const columns = headed("Mean of unit 1", "Mean of total", "Their covariance", "Variance of total", "Assets");
  const terms = writePaperData(sheet, "Two normal units, for the chance of ruin", columns, [facts]);
  const [own, mean, covariance, variance, assets] = facts.map((_, k) => terms.cell(0, k));
  const units = ["Unit 1", "Unit 2"].map((heading) => ({ heading, format: "0.000" }));
  const scenarios = writePaperData(
    sheet,
    "Evenly spread scenarios of them",
    units,
    normalPairScenarios(RUIN_SCENARIOS),
  );
  const report = callOf("RUINALLOC", { range: scenarios.range(0, 2), assets });
  const z = `(${assets}-${mean})/SQRT(${variance})`;
  const atAssets = `(${own}+${covariance}/${variance}*(${assets}-${mean}))`;
  const slope = `${atAssets}*EXP(-0.5*(${z})^2)/SQRT(2*PI()*${variance})`;
  const note = "The paper's formula, in closed form. Ours is estimated from the scenarios.";
  return [
    { label: "Chance of ruin", printed: `1-NORM.S.DIST(${z},TRUE)`, ours: cellOf(report, 4, 4) },
    { label: "Unit 1's loss at the assets", printed: atAssets, ours: cellOf(report, 2, 2) },
    { label: "Slope of the chance in unit 1", printed: slope, ours: cellOf(report, 3, 2) },
  ].map((figure) => ({ ...figure, note, decimals: 4 }));
}

function managedLayer(sheet: SheetBuilder): ComparedFigure {
  const columns = [
    { heading: "Sum", format: "0.00" },
    { heading: "Probability", format: "0.00E+00" },
  ];
  const table = writePaperData(sheet, "The sum of section 4.4's two risks, in steps of 0.01", columns, twoRisks(100));
  return {
    label: "Managed layer of a sum",
    printed: "0.638",
    ours: callOf("RISKMEASURE", {
      range: table.range(0),
      measure: literal("window"),
      param: [[0.9, 0.92]],
      probs: table.range(1),
    }),
    note: "A misprint: the integral is 0.605956.",
  };
}

export const VENTER_MAJOR_KREPS: Paper = {
  id: "venter",
  name: "Venter, Major and Kreps",
  title: "Marginal decomposition",
  summary: "Venter, Major and Kreps: two lines, before and after one of them grows, and the chance of ruin.",
  citation: "Venter, Major and Kreps (2006), Marginal Decomposition of Risk Measures, sections 4.4, 6 and A3.2.",
  notes: ["The paper's q in section 4.4 is a tail probability, so its 0.1 and 0.08 are our levels 0.9 and 0.92."],
  write: (sheet) => [...byExposure(sheet), managedLayer(sheet), ...chanceOfRuin(sheet)],
};
