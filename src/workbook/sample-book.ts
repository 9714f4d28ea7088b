/** An invented insurer's lines. Amounts are in millions a year. */
interface Line {
  readonly name: string;
  /** The mean and the coefficient of variation of the year's ordinary claims, which are lognormal. */
  readonly mean: number;
  readonly cv: number;
  /** How closely they follow claims inflation, which all lines share. */
  readonly inflation: number;
  /** The line's share of each windstorm. */
  readonly storm: number;
}

const LINES: readonly Line[] = [
  { name: "Motor", mean: 120, cv: 0.08, inflation: 0.5, storm: 0.04 },
  { name: "Home", mean: 62, cv: 0.1, inflation: 0.3, storm: 0.5 },
  { name: "Commercial property", mean: 44, cv: 0.22, inflation: 0.3, storm: 0.36 },
  { name: "Liability", mean: 70, cv: 0.27, inflation: 0.7, storm: 0 },
  { name: "Marine", mean: 16, cv: 0.4, inflation: 0.2, storm: 0.1 },
  { name: "Cyber", mean: 11, cv: 1.2, inflation: 0.1, storm: 0 },
];

/** Storms arrive as a Poisson process, and each one's cost is Pareto, up to the sums insured. */
const STORMS = { perYear: 0.6, scale: 30, tail: 2.2, largest: 500 };

/** Uniform on (0, 1), by Park and Miller's generator with the multiplier 48271. */
function seededUniform(): () => number {
  let state = 20_060_401;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Simulated annual losses by line, under a header. Every call gives the same years. */
export function sampleBook(scenarios: number): (string | number)[][] {
  const uniform = seededUniform();
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const wait = (): number => -Math.log(uniform()) / STORMS.perYear;
  const year = (): number[] => {
    let storms = 0;
    for (let time = wait(); time < 1; time += wait()) {
      storms += Math.min(STORMS.largest, STORMS.scale * (uniform() ** (-1 / STORMS.tail) - 1));
    }
    const shared = normal();
    return LINES.map(({ mean, cv, inflation, storm }) => {
      const sigma = Math.sqrt(Math.log1p(cv * cv));
      const shock = inflation * shared + Math.sqrt(1 - inflation * inflation) * normal();
      return Math.round(100 * (mean * Math.exp(sigma * shock - (sigma * sigma) / 2) + storm * storms)) / 100;
    });
  };
  return [LINES.map(({ name }) => name), ...Array.from({ length: scenarios }, year)];
}
