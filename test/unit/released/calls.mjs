// The calls whose released answers are on record. tools/record-answers.mjs makes the record.
import { draws } from "../../support/draws.js";

const uniform = draws(7).uniform;
const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const NAMES = ["Motor", "Fire", "Marine"];

const TABLES = {
  // Small whole losses, so that totals tie.
  tied: { range: [NAMES, ...list(12, () => list(3, () => Math.floor(6 * uniform()) * 10))] },
  weighted: { range: [NAMES, ...list(8, () => list(3, () => 40 * uniform()))], probs: list(8, (k) => [(k + 1) / 36]) },
  sample: { range: [NAMES, ...list(1_200, () => list(3, (j) => -(10 + 5 * j) * Math.log(uniform())))] },
};
const DISTORTIONS = {
  mean: null,
  tvar: 0.8,
  ph: 0.6,
  wang: 0.4,
  dual: 2.5,
  ccoc: 0.1,
  exponential: 3,
  beta: [[0.7, 2]],
  window: [[0.6, 0.9]],
  blurredvar: [[0.8, 0.05]],
  tvarmix: [
    [0.5, 2],
    [0.9, 1],
  ],
  curve: [
    [0.1, 0.3],
    [0.5, 0.8],
  ],
};
const MEASURES = {
  ...DISTORTIONS,
  var: 0.8,
  xvar: 0.8,
  xtvar: 0.8,
  xtvaramount: 60,
  variance: null,
  stdev: null,
  expmoment: 0.5,
  fischer: [[2, 0.5]],
  fischermix: [
    [1, 0.3],
    [3, 0.4],
  ],
  blockminvar: 4,
  epd: 0.8,
  epdprorata: 80,
  epdexcess: 80,
  epdmean: 80,
  drawdown: null,
  myersread: 0.02,
  bodoff: 0.8,
};
const TREATIES = [
  ["Name", "Covers", "Basis", "Attach", "Exhaust", "Share", "CapUnit"],
  ["Layer", "All", "quantile", 0.6, 0.9, 0.9, null],
  ["Fire cover", "Fire+3", "mean", 1.1, "unlimited", 0.5, "Fire"],
  ["Fixed", "Motor", "amount", 15, 30, 1, null],
];

function callsOn({ range, probs = null }) {
  const first = range.map((row) => [row[0]]);
  const quarter = range.slice(1).map(([loss]) => [loss / 4]);
  return [
    ...Object.entries(MEASURES).flatMap(([name, param]) => [
      ["RISKALLOC", range, null, name, param, probs, "labels total"],
      ["RISKALLOC", first, range, name, param, probs, "added upper"],
      ["RISKALLOC", range, null, name, param, probs, "payoff directional"],
      ["RISKMEASURE", range, name, param, probs, "total"],
      ["ALLOCWEIGHTS", range, name, param, probs],
      ["ALLOCSTDERR", range, null, name, param, probs, "total"],
      ["ALLOCCHECK", range, null, name, param, probs],
      ["ALLOCMATRIX", range, name, param, probs],
      ["ALLOCCOMPARE", range, null, name, param, probs, "shapley"],
      ["NETALLOC", range, TREATIES, name, param, probs],
    ]),
    ...Object.entries(DISTORTIONS).flatMap(([name, param]) => [
      ["SPECTRALALLOC", range, null, name, param, probs, "down"],
      ["REINSALLOC", range, TREATIES, name, param, probs],
      ["PAYOFFALLOC", range, quarter, quarter.map(([part]) => [part, 0, 0]), name, param, probs],
      ["SPECTRALPRICE", range, "1 in 10", name, param, probs],
      ["SPECTRALPRICE", range, null, name, param, probs, "lifted"],
    ]),
    ["COTVAR", range, 0.75],
    ["COXTVAR", range, null, [[0.5], ["90%"]], probs, "labels"],
    ["COVALUEATRISK", range, null, "1 in 5", probs, "smooth"],
    ["COSTDEV", range, null, probs],
    ["COMEASURE", range, quarter, 1, quarter.map(([part]) => [part > 3]), probs],
    ["MYERSREAD", range, null, 0.01, null, probs, range],
    ["ESSCHERALLOC", range, quarter, [[200, 300, 400]]],
    ["CALIBRATERISK", range, [["wang"], ["tvar"], ["var"], ["dual"]], 85, null, probs],
    ["CALIBRATERETURN", range, null, [["wang"], ["ccoc"]], 0.1, probs],
    ["PRICEBOUNDS", range, null, 0.1, probs],
    ["FIRMVALUE", range.map((row, i) => (i ? row.map((loss) => 20 - loss) : row)), probs, 0.03],
    ["CEDEDLOSS", range, TREATIES, probs],
    ["CEDEDLOSS", range, TREATIES, probs, "byunit"],
    ["REINSCHECK", range, TREATIES, "wang", 0.4, probs],
    [
      "GROUPUNITS",
      range,
      [
        ["Motor", "A", 1],
        [2, "B", 0.5],
        ["marine", "A", 2],
      ],
    ],
    ["SCENARIOINFO", range, null, null, null, probs],
  ];
}

const OTHERS = [
  ...Object.entries(DISTORTIONS).map(([name, param]) => ["DISTORTION", [[0, 1e-6, 0.3, 0.95, 1]], name, param]),
  [
    "ALLOCRETURN",
    [NAMES, [30, 20, 10]],
    [
      ["Fire", "Marine", "Motor"],
      [4, 1, 2],
    ],
    100,
    0.08,
  ],
  ["EXPOSUREGROWTH", [[100, 50]], [[1, 3]], [[0.5, 2]], 0.01, 2],
  [
    "NORMALXOL",
    [[7, 11]],
    [[1, 1.5]],
    [
      [1, -0.4],
      [-0.4, 1],
    ],
    0.5,
    "unlimited",
    0.7,
  ],
  ["YEARLOSSTABLE", [[1], [1], [3]], [["Wind"], [101], ["Wind"]], [[3], [5], [4]], 3, [[1], [2], [2]], 2],
  [
    "YEARLOSSTABLE",
    [[1], [1], [3]],
    null,
    [
      [3, 1],
      [5, 0],
      [4, 4],
    ],
    3,
    null,
    null,
    "largest",
  ],
];

/** Each call under a label that says which it is. */
export const CALLS = Object.entries({ ...TABLES, other: null }).flatMap(([table, given]) =>
  (given ? callsOn(given) : OTHERS).map(([name, ...args]) => {
    const words = args.map((argument) => (Array.isArray(argument) ? "…" : argument));
    return { label: `${table}: ${name}(${words.join(",")})`, name, args };
  }),
);

/** A long result keeps every 101st row, and the release's version is left out. */
export function onRecord(grid) {
  return grid.filter((row, i) => (grid.length < 100 || i % 101 === 0) && row[0] !== "Version");
}
