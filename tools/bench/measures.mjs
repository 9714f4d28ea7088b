// Every measure and verb on 100,000 x 10, in multiples of one Wang allocation. Each is a whole call on new data.
import { lognormalTable } from "../../test/support/draws.js";
import { load } from "./shared/typescript.mjs";
import { call, judge, medianTimes, refresh } from "./shared/tools.mjs";

/** The catalogue's amounts suit a mean total of 50, and this table's is about 16. */
const AMOUNT = 25;

export async function run() {
  const table = lognormalTable(100_000, 10);
  const levels = Array.from({ length: 100 }, (_, k) => [0.5 + k / 200]);
  const measures = load("src/engine/measures/catalogue").CATALOGUE.map(({ name, parameters, example }) => {
    const param = parameters[0]?.kind === "amount" ? AMOUNT : parameters.length > 0 ? example : null;
    return [name, name === "beta" ? Infinity : 2, () => call("RISKALLOC", table, null, name, param)];
  });
  const cases = [
    ...measures,
    ["100 levels of co-TVaR", 2, () => call("COTVAR", table, null, levels)],
    ["calibrating Wang", 4, () => call("CALIBRATERISK", table, "wang", AMOUNT)],
    ["ALLOCCHECK of Wang", 25, () => call("ALLOCCHECK", table, null, "wang", 0.5)],
    ["ALLOCCHECK of TVaR", 25, () => call("ALLOCCHECK", table, null, "tvar", 0.99)],
    ["ALLOCCHECK of VaR, which resamples", 25, () => call("ALLOCCHECK", table, null, "var", 0.99)],
    ["ALLOCSTDERR of Wang", Infinity, () => call("ALLOCSTDERR", table, null, "wang", 0.5)],
  ];
  const wang = () => call("SPECTRALALLOC", table, null, "wang", 0.5);
  let allMet = true;
  for (const [label, atMost, job] of cases) {
    const ms = await medianTimes({ wang, job }, { repeats: atMost <= 4 ? 15 : 5, beforeEach: () => refresh(table) });
    allMet = judge(label, ms.job / ms.wang, { atMost }, `${ms.job.toFixed(1)} ms`) && allMet;
  }
  return allMet;
}
