// Whole calls on nested arrays, against a bare copy of the cells plus NumPy on an array that it already has.
import { lognormalTable } from "../../test/support/draws.js";
import { numpyTimes } from "./shared/numpy.mjs";
import { call, judge, medianTimes, refresh } from "./shared/tools.mjs";

const SIZES = [
  [100_000, 10, 15],
  [1_000_000, 10, 5],
  [20_000, 200, 9],
];

function bareCopy(table) {
  const cells = new Float64Array(table.length * table[0].length);
  let at = 0;
  for (let i = 0; i < table.length; i++) {
    const row = table[i];
    for (let j = 0; j < row.length; j++) cells[at++] = row[j];
  }
  return cells;
}

export async function run() {
  const ratios = [];
  for (const [rows, units, repeats] of SIZES) {
    const table = lognormalTable(rows, units);
    const jobs = {
      copy: () => bareCopy(table),
      wang: () => call("SPECTRALALLOC", table, null, "wang", 0.5),
      tvar: () => call("COTVAR", table, null, 0.99),
    };
    // Each job runs in a series of its own, so that it pays for collecting its own garbage and no other's.
    const times = {};
    for (const [name, job] of Object.entries(jobs)) {
      Object.assign(times, await medianTimes({ [name]: job }, { repeats, beforeEach: () => refresh(table) }));
    }
    const { copy, ...ours } = times;
    const numpy = numpyTimes(rows, units, repeats);
    for (const [name, ms] of Object.entries(ours)) {
      const ratio = ms / (copy + (numpy?.[name] ?? 0));
      const yardstick = `copy ${copy.toFixed(1)} ms${numpy ? ` + NumPy ${numpy[name].toFixed(1)} ms` : ""}`;
      console.log(
        `     ${name} ${rows} x ${units}: ${ms.toFixed(1)} ms against ${yardstick}, ratio ${ratio.toFixed(2)}`,
      );
      if (numpy) ratios.push(ratio);
    }
  }
  if (ratios.length === 0) {
    console.log("     No Python with NumPy and SciPy was found, so the target was not judged.");
    return true;
  }
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  return judge("geometric mean ratio to a copy plus NumPy", mean, { atMost: 1 });
}
