import { callOf, literal } from "../../calls/call";
import { formula } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headedAddress } from "../../sheets/sheet-table";
import { headed } from "../../reports/report";
import { cellOf, namedHandle } from "../../sheets/example-data";
import type { ComparedFigure, Paper } from "./example-sheet";
import { NORMAL_PAIR, normalPairScenarios } from "./normal-pair";
import { writePaperData } from "./paper-data";

/** With this many, one scenario lies at the very level 0.1% at which VX attaches. */
const SCENARIOS = 10_500;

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

function closedForm(sheet: SheetBuilder): ComparedFigure[] {
  const columns = [
    ...headed("Mean 1", "Mean 2", "SD 1", "SD 2", "Correlation"),
    { heading: "Wang's λ", format: "0.0000" },
  ];
  const terms = writePaperData(sheet, "The closed form's terms, where λ raises the total's mean by 1", columns, [
    [...NORMAL_PAIR.means, ...NORMAL_PAIR.sds, NORMAL_PAIR.correlation, null],
  ]);
  const [, , first, second, correlations, lambda] = columns.map((_, k) => terms.cell(0, k));
  terms.set(0, 5, formula(`1/SQRT(${first}^2+${second}^2+2*${correlations}*${first}*${second})`));
  const [means, sds] = [terms.range(0, 2), terms.range(2, 2)];
  const report = callOf("NORMALXOL", { means, sds, correlations, attach: 0.5, exhaust: 0.9, lambda });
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
  write(sheet, tableName) {
    const exact = closedForm(sheet);
    sheet.heading("The scenarios' handle");
    const setHandle = sheet.note(null);
    const range = `$A$${sheet.nextRow}`;
    const programmes = CONTRACTS.map(({ name, treaties }) =>
      headedAddress(writePaperData(sheet, `The contract ${name}`, HEADINGS, treaties)),
    );
    const units = ["Unit 1", "Unit 2"].map((heading) => ({ heading, format: "0.000" }));
    setHandle(
      formula(namedHandle(sheet, tableName, writePaperData(sheet, "Scenarios", units, normalPairScenarios(SCENARIOS)))),
    );

    const measured = { range, distortion: literal("ph"), param: 0.5 };
    const gross = callOf("SPECTRALALLOC", { ...measured, options: literal("total") });
    return [
      ...exact,
      { label: "U: measure", printed: "19.009", ours: cellOf(gross, 1, 3) },
      { label: "U: unit 1", printed: "7.196", ours: cellOf(gross, 1, 1) },
      ...CONTRACTS.flatMap(({ name, printed, notes }, k) => {
        const report = callOf("REINSALLOC", { ...measured, treaties: programmes[k] });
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
