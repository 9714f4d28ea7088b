import { normalQuantile } from "../../../engine/numerics/normal";
import { call, formula, quoted } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { withHeadings } from "../../sheets/sheet-table";
import { headed } from "../../reports/report";
import { cellOf, namedHandle, writeData } from "../../sheets/example-data";
import type { ComparedFigure, Paper } from "./example-sheet";

/** With this many, one scenario lies at the very level 0.1% at which VX attaches. */
const SCENARIOS = 10_500;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const [MEANS, SDS, CORRELATION] = [[7, 11], [1, 1.5], -0.4];

const HEADINGS = headed("Name", "Covers", "Basis", "Attach", "Exhaust", "CapUnit");
const TOO_HIGH = "A misprint: this mean cannot exceed 4.4249. By quadrature it is 4.3978.";

/** Each contract's treaties, and its printed mean, measure, allocation to unit 1 and E2. */
const CONTRACTS = [
  { name: "AX", treaties: [["AX", "All", "quantile", 0.5, 0.9, null]], printed: ["0.50283", "0.93645", "0.18412"] },
  {
    name: "SX",
    treaties: [
      ["SX on 1", 1, "quantile", 0.5, 0.9, null],
      ["SX on 2", 2, "quantile", 0.8, 0.95, null],
    ],
    printed: ["0.48761", "0.76571", "0.51364", "0.08038"],
  },
  {
    name: "VX",
    treaties: [["VX", "All", "quantile", 0.001, 0.9937, 1]],
    printed: ["4.4965", "5.3605", "2.0765", "0.1235"],
    notes: [
      TOO_HIGH,
      ...["5.2718", "1.9565", "0.1103"].map((right) => `The same misprint. By quadrature it is ${right}.`),
    ],
  },
];

/** Evenly spread normal pairs: the totals at even levels, and unit 1's own part at levels a golden ratio apart. */
function scenarios(): number[][] {
  const shared = CORRELATION * SDS[0] * SDS[1];
  const deviation = Math.sqrt(SDS[0] ** 2 + SDS[1] ** 2 + 2 * shared);
  const slope = (SDS[0] ** 2 + shared) / deviation;
  return Array.from({ length: SCENARIOS }, (_, k) => {
    const [z, own] = [(k + 0.5) / SCENARIOS, ((k + 1) * GOLDEN_RATIO) % 1].map(normalQuantile);
    const first = slope * z + Math.sqrt(SDS[0] ** 2 - slope ** 2) * own;
    return [MEANS[0] + first, MEANS[1] + deviation * z - first].map((loss) => Number(loss.toFixed(5)));
  });
}

function closedForm(sheet: SheetBuilder): ComparedFigure[] {
  const [means, sds] = [sheet.input("Means", MEANS), sheet.input("Standard deviations", SDS)];
  const correlation = sheet.input("Correlation", CORRELATION, { note: "These three are for the closed form alone." });
  const deviation = `SQRT(SUMPRODUCT(${sds},${sds})+2*${correlation}*INDEX(${sds},1,1)*INDEX(${sds},1,2))`;
  const shift = sheet.derived("Wang's λ", formula(`1/${deviation}`), {
    format: "0.0000",
    note: "It raises the total's mean by 1.",
  });
  const report = call("NORMALXOL", means, sds, correlation, 0.5, 0.9, shift);
  const printed = { mean: ["0.098", "0.405", "0.503"], measure: ["0.187", "0.770", "0.957"] };
  return Object.entries(printed).flatMap(([line, figures], i) =>
    ["unit 1", "unit 2", "total"].map((unit, j) => ({
      label: `Closed form: ${line}, ${unit}`,
      printed: figures[j],
      ours: cellOf(report, i + 2, j + 2),
    })),
  );
}

export const MAJOR: Paper = {
  id: "major",
  name: "Major",
  title: "Allocating reinsurance",
  summary: "Major: three covers on two normal units, and the term that simulation misses.",
  citation: "Major (2018), Distortion Measures and Homogeneous Financial Derivatives, sections 4.5 and 6.",
  notes: [
    "Section 6 drew a million scenarios at random. We take 10,500 evenly spread ones, so the last decimals differ.",
    "Section 1 prints Wang's transform with −λ. For losses it is +λ, which agrees with equation 20.",
  ],
  write(sheet) {
    const exact = closedForm(sheet);
    sheet.heading("The scenarios' handle");
    const setHandle = sheet.note(null);
    const range = `$A$${sheet.nextRow}`;
    const programmes = CONTRACTS.map(({ name, treaties }) =>
      withHeadings(writeData(sheet, `The contract ${name}`, HEADINGS, treaties)),
    );
    const units = ["Unit 1", "Unit 2"].map((heading) => ({ heading, format: "0.000" }));
    setHandle(formula(namedHandle(sheet, "Major_scenarios", writeData(sheet, "Scenarios", units, scenarios()))));

    const gross = call("SPECTRALALLOC", range, null, quoted("ph"), 0.5, null, quoted("total"));
    return [
      ...exact,
      { label: "U: measure", printed: "19.009", ours: cellOf(gross, 1, 3) },
      { label: "U: unit 1", printed: "7.196", ours: cellOf(gross, 1, 1) },
      ...CONTRACTS.flatMap(({ name, printed, notes }, k) => {
        const report = call("REINSALLOC", range, programmes[k], quoted("ph"), 0.5);
        const lines = {
          mean: cellOf(report, 6, 4),
          measure: cellOf(report, 3, 4),
          "unit 1": cellOf(report, 3, 2),
          "E2 of unit 1": cellOf(report, 8, 2),
        };
        return Object.entries(lines)
          .slice(0, printed.length)
          .map(([line, ours], i) => ({ label: `${name}: ${line}`, printed: printed[i], ours, note: notes?.[i] }));
      }),
    ];
  },
};
