// Seeded scenario tables. CommonJS, so that both the tests and the benchmark can load it as it is.

/** Uniform and standard normal draws, from a 32-bit counter through an integer hash. */
function draws(seed) {
  let counter = Math.imul(seed + 1, 0x2545f491);
  const uniform = () => {
    counter = (counter + 0x61c88647) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.sin(2 * Math.PI * uniform());
  return { uniform, normal };
}

/** Independent lognormal units. */
function lognormalTable(rows, units, seed = 1) {
  const { normal } = draws(seed);
  const table = Array.from({ length: rows }, () => Array.from({ length: units }, () => Math.exp(normal())));
  // Excel's arguments come through JSON, which lays the rows out in memory as this does.
  return JSON.parse(JSON.stringify(table));
}

/** Major's two normal units, with each one's covariance with their total. */
const NORMAL_PAIR = {
  means: [7, 11],
  sds: [1, 1.5],
  correlation: -0.4,
  covariances: [0.4, 1.65],
  totalSd: Math.sqrt(2.05),
};

function normalPairTable(rows, seed = 1) {
  const { normal } = draws(seed);
  const { means, sds, correlation } = NORMAL_PAIR;
  return Array.from({ length: rows }, () => {
    const [a, b] = [normal(), normal()];
    return [means[0] + sds[0] * a, means[1] + sds[1] * (correlation * a + Math.sqrt(1 - correlation ** 2) * b)];
  });
}

module.exports = { draws, lognormalTable, NORMAL_PAIR, normalPairTable };
