// The reference's example for each function, and what its result holds.
import { column, INSCO, sum } from "../../support/formulas";

/** A range that an example refers to by name. */
export class Named {
  constructor(name, cells) {
    Object.assign(this, { name, cells });
  }
}

const rows = INSCO.slice(1);
export const LOSSES = new Named("Losses", INSCO);
export const TREATIES = new Named("Treaties", [
  ["Name", "Covers", "Basis", "Attach", "Exhaust", "Share"],
  ["Cat XL", "C", "quantile", 0.75, "unlimited", 0.9],
  ["Quota share", "A", "amount", 0, "unlimited", 0.25],
]);
const inTail = new Named("MMULT(DROP(Losses, 1), {1; 1; 1}) > 50", column(rows.map((row) => sum(row) > 50)));
const quarterOfA = new Named("DROP(INDEX(Losses, 0, 1), 1) / 4", column(rows.map(([a]) => a / 4)));
const itsGradients = new Named(
  "DROP(Losses, 1) * {0.25, 0, 0}",
  rows.map(([a]) => [a / 4, 0, 0]),
);

const ROW = "A number for each unit.";

/** For each function: what it returns, then the arguments of its example. */
export const EXAMPLES = {
  COTVAR: [
    `${ROW} A \`q\` below 0.5 is taken for a slip, and refused. \`=COTVAR(Losses, 0.8)\` is understood too.`,
    LOSSES,
    null,
    0.8,
    null,
    "labels total",
  ],
  COXTVAR: [ROW, LOSSES, null, [[0.8], ["1 in 10"]], null, "labels"],
  COVALUEATRISK: [
    `${ROW} On a large sample it is smoothed over nearby scenarios, and a share can be slightly negative.`,
    LOSSES,
    null,
    0.5,
  ],
  COSTDEV: [ROW, LOSSES],
  SPECTRALALLOC: [ROW, LOSSES, null, "wang", 0.5, null, "labels total"],
  RISKALLOC: [
    ROW,
    LOSSES,
    null,
    [["tvar"], ["fischer"]],
    [
      [0.8, 0],
      [2, 1],
    ],
    null,
    "labels",
  ],
  RISKMEASURE: [
    "A number for each column, or a blank where a column has none. With the option `sum`, the measure of the row sums alone.",
    LOSSES,
    "tvar",
    0.8,
    null,
    "labels total",
  ],
  COMEASURE: [`${ROW} It is E[(X − a E X) · leverage given condition].`, LOSSES, 1, 1, inTail],
  MYERSREAD: [`${ROW} \`claims\` is never negated, and needs \`total\` left out.`, LOSSES, null, 0.05],
  ESSCHERALLOC: [
    `${ROW} It is Σ rate · X · e^(Y/c), or with a row of one \`c\` for each unit, Σ rate · X · e^(X/c).`,
    [
      [10, 0],
      [5, 40],
    ],
    [[0.5], [0.02]],
    100,
  ],
  CALIBRATERISK: [
    "The first parameter, or a column of them for a column of measures. Of several solutions it is the least cautious. For `var`, `xvar` and `bodoff` it is the chance of a total no larger than the target implies. `epd`, `xtvaramount` and `blockminvar` move in steps, so the target must be one of the steps.",
    LOSSES,
    [["wang"], ["tvar"], ["var"]],
    60,
  ],
  DISTORTION: ["g(s), in the shape of `s`.", [[0, 0.25, 0.64, 1]], "ph", 0.5],
  ALLOCWEIGHTS: [
    "A column that lines up with `total`, header and all.",
    [["Total"], [10], [40], [40], [90]],
    "tvar",
    0.5,
  ],
  ALLOCCHECK: [
    "A report. [Methods](methods.md#the-finite-difference-check) defines the verdicts.",
    LOSSES,
    null,
    "stdev",
  ],
  ALLOCSTDERR: [
    `${ROW} With the option \`total\`, the last is the error of the sum.`,
    LOSSES,
    null,
    "wang",
    0.5,
    null,
    "labels total",
  ],
  ALLOCMATRIX: [
    "A report: how the row's allocation changes per proportional growth of the column's unit. It takes marginal measures only.",
    LOSSES,
    "stdev",
  ],
  ALLOCCOMPARE: [
    "A report. The option `shapley` adds its last row, for up to 10 units and no `total`.",
    LOSSES,
    null,
    "tvar",
    0.8,
    null,
    "shapley",
  ],
  ALLOCRETURN: [
    "A report. Units are matched by name if both arguments have names, and a column headed Total is left out.",
    [
      ["A", "B"],
      [30, 20],
    ],
    [
      ["B", "A"],
      [6, 4],
    ],
    100,
  ],
  EXPOSUREGROWTH: ["A report, with a column for each line.", [[100, 100]], [[1, 2]], null, [[0.01, 0.005]]],
  FIRMVALUE: [
    "A report.",
    [
      [8, -2],
      [-4, 6],
    ],
    [[0.6], [0.4]],
    0.03,
  ],
  CEDEDLOSS: [
    "A scenario table with a column for each treaty, or with the option `byunit`, for each unit. See [Reinsurance](reinsurance.md).",
    LOSSES,
    TREATIES,
  ],
  REINSALLOC: ["A report. [Reinsurance](reinsurance.md) explains its rows.", LOSSES, TREATIES, "wang", 0.5],
  NETALLOC: [ROW, LOSSES, TREATIES, "xtvar", 0.8, null, "labels total"],
  REINSCHECK: [
    "The report of `ALLOCCHECK`, for the row `Ceded`. Here tied totals have unequal payments, hence `Kink`.",
    LOSSES,
    TREATIES,
    "tvar",
    0.8,
  ],
  PAYOFFALLOC: [
    "A report. The gradients must add up to the payment in each scenario.",
    LOSSES,
    quarterOfA,
    itsGradients,
    "wang",
    0.5,
  ],
  NORMALXOL: ["A report.", [[7, 11]], [[1, 1.5]], -0.4, 0.5, 0.9, 0.7],
  SPECTRALPRICE: [
    "A report. [Pricing](pricing.md) explains its rows, and the option `lifted`.",
    LOSSES,
    100,
    "dual",
    1.6,
  ],
  CALIBRATERETURN: [
    "The parameter, or a column of them for a column of distortions.",
    LOSSES,
    100,
    [["ccoc"], ["wang"]],
    0.15,
  ],
  PRICEBOUNDS: ["A report.", LOSSES, 100, 0.15],
  SCENARIOTABLE: ["A handle. See [Large tables](large-tables.md).", "Losses", new Named("COUNTA(Losses)", [[33]])],
  GROUPUNITS: [
    "A scenario table under a header, with the groups in order of first mention.",
    LOSSES,
    [
      ["A", "Core"],
      ["B", "Core"],
      ["C", "Cat"],
    ],
  ],
  YEARLOSSTABLE: [
    "A scenario table under a header, with 0 for a year without events. With the option `largest` and no `units`, a year keeps only its largest event.",
    [[1], [1], [3]],
    [["Wind"], ["Wind"], ["Quake"]],
    [[3], [5], [4]],
    3,
  ],
  SCENARIOINFO: [
    "Labels beside values, and never an error. The fingerprint changes with the numbers, not with their titles or formats.",
    LOSSES,
    null,
    "tvar",
    0.5,
  ],
};
