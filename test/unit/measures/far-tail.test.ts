import { call, column, expectClose, report } from "../../support/formulas";

const CHANCES = [1e-300, 1e-100, 1e-18, 1e-9];

// By mpmath, to 400 digits.
test.each([
  ["wang", 0.5, [9.9147221442571e-293, 3.7624262965642e-96, 7.4508313695146e-17, 1.9227171568177e-8]],
  ["ph", 0.7, [1e-210, 1e-70, 2.5118864315096e-13, 5.0118723362727e-7]],
  ["dual", 2.5, [2.5e-300, 2.5e-100, 2.5e-18, 2.499999998125e-9]],
  ["exponential", 3, [3.1571870894738e-300, 3.1571870894738e-100, 3.1571870894738e-18, 3.157187084738e-9]],
  ["beta", [[0.7, 2]], [1.7e-210, 1.7e-70, 4.2702069335663e-13, 8.5201829681553e-7]],
  [
    "blurredvar",
    [[0.95, 0.02]],
    [8.8189127434584e-301, 8.8189127434584e-101, 8.8189127434584e-19, 8.8189132946404e-10],
  ],
  ["mean", null, CHANCES],
  ["tvar", 0.75, CHANCES.map((s) => 4 * s)],
  ["window", [[0.5, 1]], CHANCES.map((s) => 2 * s)],
  [
    "tvarmix",
    [
      [0, 1],
      [0.75, 1],
    ],
    CHANCES.map((s) => 2.5 * s),
  ],
  ["curve", [[0.1, 0.3]], CHANCES.map((s) => 3 * s)],
  ["ccoc", 0.25, CHANCES.map((s) => 0.2 + 0.8 * s)],
])("%s keeps eleven digits down to 1e-300", (name, param, expected) => {
  const [values] = call("DISTORTION", [CHANCES], name, param);
  expectClose(
    values.map((value, k) => value / expected[k]),
    [1, 1, 1, 1],
    1e-11,
  );
});

test.each([
  ["wang", 0.5],
  ["ph", 0.7],
  ["dual", 2],
  ["exponential", 3],
  ["beta", [[0.7, 2]]],
  ["tvar", 0.9],
  ["ccoc", 0.1],
])("under %s, a binomial table whose worst row has a chance of 1e-280 keeps all its assets", (name, param) => {
  const probs = [0.8 ** 400];
  for (let k = 0; k < 400; k++) probs.push((probs[k] * (400 - k)) / (k + 1) / 4);
  const losses = probs.map((_, k) => [k / 4, (3 * k) / 4]);
  expectClose(report("SPECTRALPRICE", losses, null, name, param, column(probs)).Assets, [100, 300, 400], 1e-6);
});
