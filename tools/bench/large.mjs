// Large tables through a handle, in Chromium under office.js: responsiveness, memory, the first allocation and sorts.
import { numpyTimes } from "./shared/numpy.mjs";
import { residentBytes, streamReplies } from "./shared/page-memory.mjs";
import { load } from "./shared/typescript.mjs";
import { judge } from "./shared/tools.mjs";

const SHAPES = [
  [1_000_000, 10],
  [100_000, 200],
];
const LOADS = 5;
const FURTHER_MEASURES = [
  ["wang", 0.5],
  ["tvar", 0.99],
  ["ph", 0.7],
  ["var", 0.995],
  ["dual", 3],
  ["xtvar", 0.9],
];

/** Runs in the page. The browser reports only tasks of 50 ms or more, and those include office.js's own parsing. */
async function loadAndAllocate(furtherMeasures) {
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: "longtask" });
  const start = performance.now();
  const handle = await self.comeasure.openTable("Losses");
  const loaded = performance.now();
  const [allocation] = await self.comeasure.call("SPECTRALALLOC", [handle, null, "wang", 0.3]);
  const allocated = performance.now();
  for (const measure of furtherMeasures) await self.comeasure.call("RISKALLOC", [handle, null, ...measure]);
  return {
    units: allocation.length,
    loadMs: loaded - start,
    firstMs: allocated - loaded,
    furtherMs: (performance.now() - allocated) / furtherMeasures.length,
    longestTaskMs: Math.max(0, ...[...tasks, ...observer.takeRecords()].map(({ duration }) => duration)),
  };
}

async function measure({ launchBrowser, openExcel, lossTable }, origin, rows, units) {
  const browser = await launchBrowser();
  try {
    const excel = await openExcel(browser, origin, { withPane: false });
    await excel.addSheet("Data", lossTable(rows, units));
    await excel.defineName("Losses", "Data!A:XFD");
    await streamReplies(excel);
    const before = await residentBytes(browser);
    const figures = await excel.page.evaluate(loadAndAllocate, FURTHER_MEASURES);
    if (figures.units !== units) throw new Error(`${figures.units} units were allocated, not ${units}.`);
    const growth = before && (await residentBytes(browser)).peak - before.now;
    return { ...figures, growth, sorts: await excel.page.workers()[0].evaluate(() => self.store.sorts) };
  } finally {
    await browser.close();
  }
}

/** Judges the worst of several loads, each in a new browser, and for time the middle one. */
function judgeLoads(shape, bytes, loads) {
  const check = (label, ...rest) => judge(`${shape}: ${label}`, ...rest);
  const worst = (figure) => Math.max(...loads.map((one) => one[figure]));
  const middle = (figureOf) => loads.map(figureOf).sort((a, b) => a - b)[loads.length >> 1];
  const ms = (figure) => `${Math.round(middle((one) => one[figure]))} ms`;
  const [{ growth, numpyMs }] = loads;
  if (growth === undefined) console.log(`     ${shape}: peak memory is measured only on Linux`);
  if (numpyMs === undefined)
    console.log(`     ${shape}: the first Wang took ${ms("firstMs")}, with no NumPy to compare`);
  const against = (one) => one.firstMs / one.numpyMs;
  return [
    check(
      "longest main-thread task, ms",
      worst("longestTaskMs"),
      { atMost: 100 },
      `0 is under 50; read in ${ms("loadMs")}`,
    ),
    growth === undefined || check("peak memory / table", worst("growth") / bytes, { atMost: 3 }),
    numpyMs === undefined ||
      check(
        "first Wang / NumPy",
        middle(against),
        { atMost: 1.5 },
        `${ms("firstMs")} against ${ms("numpyMs")}; each ${loads.map((one) => against(one).toFixed(2))}`,
      ),
    check(
      `sorts for ${1 + FURTHER_MEASURES.length} measures`,
      worst("sorts"),
      { atLeast: 1, atMost: 1 },
      `${ms("furtherMs")} for each further one`,
    ),
  ];
}

export async function run() {
  const drivers = {
    ...load("test/support/browser"),
    ...load("test/support/office/excel"),
    ...load("test/support/office/session"),
  };
  const server = await drivers.serveDist();
  const verdicts = [];
  try {
    for (const [rows, units] of SHAPES) {
      const loads = [];
      while (loads.length < LOADS) {
        loads.push({
          ...(await measure(drivers, server.origin, rows, units)),
          numpyMs: numpyTimes(rows, units, 5)?.wang,
        });
      }
      verdicts.push(...judgeLoads(`${rows.toLocaleString("en-US")} x ${units}`, 8 * rows * units, loads));
    }
  } finally {
    await server.close();
  }
  return verdicts.every(Boolean);
}
