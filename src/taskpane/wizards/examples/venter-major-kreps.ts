import { sum } from "../../parts/numbers";
import { call, quoted } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headed } from "../../reports/report";
import { cellOf, writeData } from "../../sheets/example-data";
import type { ComparedFigure, Paper } from "./example-sheet";

const LARGEST_TOTAL = 700;
const NEGLIGIBLE = 1e-15;
/** The paper's c, at which the exponential moment is 330. */
const AVERSION = 0.094431;
const SIMULATED = "The paper simulated this. Ours is from the exact distribution.";

/** The chance of each count, where the variance is mean + contagion · mean². */
function negativeBinomial(mean: number, contagion: number): number[] {
  const [shape, odds] = [1 / contagion, (contagion * mean) / (1 + contagion * mean)];
  const chances = [(1 - odds) ** shape];
  for (let n = 1; n <= LARGEST_TOTAL; n++) chances.push((chances[n - 1] * odds * (n - 1 + shape)) / n);
  return chances;
}

/** For each total: line 1's and line 2's mean loss, the total, its chance, and its chance once line 1 has grown. */
function twoLines(): number[][] {
  const [first, grown, second] = [
    negativeBinomial(100, 0.01),
    negativeBinomial(101, 0.01),
    negativeBinomial(100, 0.005),
  ];
  return first.flatMap((_, total) => {
    const ways = (line: number[]): number[] =>
      line.slice(0, total + 1).map((p, n) => p * (second[(total - n) / 2] ?? 0));
    const chance = sum(ways(first));
    const mean = sum(ways(first).map((p, n) => n * p)) / chance;
    return chance > NEGLIGIBLE ? [[mean, total - mean, total, chance, sum(ways(grown))]] : [];
  });
}

/** The sum of two risks whose density is 0.9 on (−1, 0) and 0.05 on (0, 2), each cut into this many steps to 1. */
function twoRisks(steps: number): number[][] {
  const one = Array.from({ length: 3 * steps }, (_, k) => (k < steps ? 0.9 : 0.05) / steps);
  return Array.from({ length: 2 * one.length - 1 }, (_, k) => [
    (k + 1 - 2 * steps) / steps,
    sum(one.map((p, i) => p * (one[k - i] ?? 0))),
  ]);
}

function byExposure(sheet: SheetBuilder): ComparedFigure[] {
  const columns = headed("Line", "Claims", "Severity", "Contagion");
  const lines = writeData(sheet, "Two independent lines", columns, [
    ["Line 1", 100, 1, 0.01],
    ["Line 2", 100, 2, 0.005],
  ]);
  const report = call("EXPOSUREGROWTH", lines.range(1), lines.range(2), null, lines.range(3));
  return [
    { label: "Standard deviation", printed: "28.284", ours: cellOf(report, 2, 4) },
    { label: "Co-SD, line 1", printed: "7.071", ours: cellOf(report, 2, 2) },
    { label: "Co-SD, line 2", printed: "21.213", ours: cellOf(report, 2, 3) },
    { label: "Marginal by exposure, line 1", printed: "5.316", ours: cellOf(report, 3, 2) },
    { label: "Marginal by exposure, line 2", printed: "14.142", ours: cellOf(report, 3, 3) },
  ];
}

function beforeAndAfterGrowth(sheet: SheetBuilder): ComparedFigure[] {
  const columns = [
    ...["Line 1", "Line 2"].map((heading) => ({ heading, format: "0.000" })),
    { heading: "Total" },
    ...["Probability", "After growth"].map((heading) => ({ heading, format: "0.00E+00" })),
  ];
  const table = writeData(sheet, "Their distribution, with each line's mean at each total", columns, twoLines());
  const [lines, total, before, after] = [table.range(0, 2), table.range(2), table.range(3), table.range(4)];
  const whole = (measure: string, param: number, probs: string): string =>
    call("RISKMEASURE", total, quoted(measure), param, probs);
  const firstLine = (measure: string, param: number): string =>
    cellOf(call("RISKALLOC", lines, total, quoted(measure), param, before), 1, 1);
  const [moment, grownMoment] = [before, after].map((probs) => whole("expmoment", AVERSION, probs));
  return [
    { label: "TVaR at 80%", printed: "340.24", ours: whole("tvar", 0.8, before), note: SIMULATED },
    {
      label: "TVaR with one more claim in line 1",
      printed: "341.33",
      ours: whole("tvar", 0.8, after),
      note: SIMULATED,
    },
    {
      label: "Co-TVaR, line 1",
      printed: "115",
      ours: firstLine("tvar", 0.8),
      note: "The paper gives this only roughly. Ours is exact.",
    },
    { label: "Exponential moment", printed: "330", ours: moment },
    {
      label: "Its co-measure, line 1",
      printed: "110",
      ours: firstLine("expmoment", AVERSION),
      note: "The paper rounds this.",
    },
    {
      label: "The moment with one more claim",
      printed: "331.20",
      ours: grownMoment,
      note: "A misprint: the exact distribution gives ours.",
    },
    {
      label: "Its marginal impact, line 1",
      printed: "120",
      ours: `100*(${grownMoment}-${moment})`,
      note: "It follows from the misprint above.",
    },
  ];
}

function managedLayer(sheet: SheetBuilder): ComparedFigure {
  const columns = [
    { heading: "Sum", format: "0.00" },
    { heading: "Probability", format: "0.00E+00" },
  ];
  const table = writeData(sheet, "The sum of section 4.4's two risks, in steps of 0.01", columns, twoRisks(100));
  return {
    label: "Managed layer of a sum",
    printed: "0.638",
    ours: call("RISKMEASURE", table.range(0), quoted("window"), "{0.9,0.92}", table.range(1)),
    note: "A misprint: the integral is 0.605956.",
  };
}

export const VENTER_MAJOR_KREPS: Paper = {
  id: "venter",
  name: "Venter, Major and Kreps",
  title: "Marginal decomposition",
  summary: "Venter, Major and Kreps: two lines, before and after one of them grows.",
  citation: "Venter, Major and Kreps (2006), Marginal Decomposition of Risk Measures, sections 4.4 and 6.",
  notes: ["The paper's q in section 4.4 is a tail probability, so its 0.1 and 0.08 are our levels 0.9 and 0.92."],
  write: (sheet) => [...byExposure(sheet), ...beforeAndAfterGrowth(sheet), managedLayer(sheet)],
};
