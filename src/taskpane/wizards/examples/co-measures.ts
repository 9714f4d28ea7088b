import { callOf, literal } from "../../calls/call";
import { formula } from "../../calls/formula";
import { headed } from "../../reports/report";
import { cellOf } from "../../sheets/example-data";
import type { Paper } from "./example-sheet";
import { writePaperData } from "./paper-data";

/** In rising order of their total, so that the tail is the last rows. */
const LOSSES = [
  [12, 3],
  [9, 10],
  [17, 4],
  [14, 11],
  [22, 6],
  [13, 19],
  [25, 12],
  [18, 27],
  [41, 15],
  [24, 63],
];
const LEVEL = 0.8;
const ASSETS = 50;

export const CO_MEASURES: Paper = {
  id: "note",
  name: "Co-measures",
  title: "Co-measures",
  summary: "The co-measures note: five of them, by definition and by our functions.",
  citation: "The note Co-Measures, on Kreps's additive allocations.",
  against: "By definition",
  notes: [
    "The note prints no figures, so Excel's own functions apply its definitions to ten scenarios of ours, for line A.",
  ],
  write(sheet) {
    const table = writePaperData(
      sheet,
      "Ten equally likely years",
      headed("Line A", "Line B", "Total"),
      LOSSES.map((row) => [...row, null]),
    );
    LOSSES.forEach((_, row) => table.set(row, 2, formula(`${table.cell(row, 0)}+${table.cell(row, 1)}`)));
    const [lines, x, y] = [table.range(0, 2), table.range(0), table.range(2)];
    const ours = (measure: string, param: number | null): string =>
      cellOf(callOf("RISKALLOC", { range: lines, measure: literal(measure), param }), 1, 1);
    const [xOver, yOver] = [x, y].map((values) => `(${values}-AVERAGE(${values}))`);
    const valueAtRisk = `LARGE(${y},3)`;
    const tailMean = `SUMPRODUCT(${x}*(${y}>${valueAtRisk}))/2`;
    return [
      { label: "Covariance with the total", printed: `SUMPRODUCT(${xOver}*${yOver})/10`, ours: ours("variance", null) },
      { label: "Co-VaR at 80%", printed: `SUMPRODUCT(${x}*(${y}=${valueAtRisk}))`, ours: ours("var", LEVEL) },
      { label: "Co-TVaR at 80%", printed: tailMean, ours: ours("tvar", LEVEL) },
      { label: "Co-XTVaR at 80%", printed: `${tailMean}-AVERAGE(${x})`, ours: ours("xtvar", LEVEL) },
      {
        label: `Co-EPD with assets of ${ASSETS}`,
        printed: `SUMPRODUCT((${y}>${ASSETS})*(${y}-${ASSETS})*${xOver}/${yOver})/10`,
        ours: ours("epdexcess", ASSETS),
      },
    ];
  },
};
