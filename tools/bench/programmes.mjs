// A million events by ten units under ten treaties, through handles, in Chromium under office.js.
import { residentBytes, streamReplies } from "./shared/page-memory.mjs";
import { judge } from "./shared/tools.mjs";
import { load } from "./shared/typescript.mjs";

const [FEW, MANY] = [100_000, 1_000_000];
const UNITS = 10;
const EVENTS_A_YEAR = 10;
const REPEATS = 3;

const lines = (...units) => units.map((unit) => `Line ${unit}`).join("+");
const layer = (covers, attach, limit, inuring) => [covers, "event", attach, limit, 1, 1, 1, limit / 5, inuring];

/** A quota share inures to two towers, which inure to a tower on the whole book, which inures to a stop loss. */
const TREATIES = [
  ["Covers", "Per", "Attach", "Limit", "Share", "Reinstatements", "ReinstatementRate", "Premium", "Inuring"],
  [lines(1, 2, 3), "year", 0, "unlimited", 0.3, "", "", 35, 1],
  ...[
    [6, 2],
    [8, 3],
    [11, 9],
  ].map((terms) => layer(lines(1, 2, 3, 4, 5), ...terms, 2)),
  ...[
    [7, 3],
    [10, 10],
  ].map((terms) => layer(lines(6, 7, 8, 9, 10), ...terms, 2)),
  ...[
    [12, 2],
    [14, 3],
    [17, 10],
  ].map((terms) => layer("All", ...terms, 3)),
  ["All", "year", 100, 30, 1, "", "", 2, 4],
];

/** Runs in the page. Each repeat has terms of its own, so that no table in the cache can serve it. */
async function applyTreaties({ treaties, years, repeats }) {
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: "longtask" });
  const { call, openTable } = self.comeasure;
  const timed = async (job) => {
    const start = performance.now();
    return { result: await job(), ms: performance.now() - start };
  };
  const { result: events, ms: loadMs } = await timed(() => openTable("Events"));
  const netRuns = [];
  for (let k = 0; k < repeats; k++) {
    const terms = treaties.with(1, treaties[1].with(-2, 35 + k));
    netRuns.push(
      await timed(async () => {
        const [[net]] = await call("TREATYLOSS", [years, events, terms]);
        return call("COTVAR", [net, null, 0.99]);
      }),
    );
  }
  const report = await timed(() => call("TREATYALLOC", [years, events, treaties, "tvar", 0.99]));
  return {
    loadMs,
    netMs: Math.min(...netRuns.map(({ ms }) => ms)),
    reportMs: report.ms,
    firstUnit: [netRuns[0].result[0][0], report.result.find(([label]) => label === "Net")[1]],
    longestTaskMs: Math.max(0, ...[...tasks, ...observer.takeRecords()].map(({ duration }) => duration)),
  };
}

async function measure({ launchBrowser, openExcel, lossTable }, origin, rows) {
  const browser = await launchBrowser();
  try {
    const excel = await openExcel(browser, origin, { withPane: false });
    const table = lossTable(rows, UNITS).map((row, k) => [k === 0 ? "Year" : Math.ceil(k / EVENTS_A_YEAR), ...row]);
    await excel.addSheet("Data", table);
    await excel.defineName("Events", "Data!A:XFD");
    await streamReplies(excel);
    const before = await residentBytes(browser);
    const job = { treaties: TREATIES, years: rows / EVENTS_A_YEAR, repeats: REPEATS };
    const figures = await excel.page.evaluate(applyTreaties, job);
    const [fromTable, fromReport] = figures.firstUnit;
    if (!(Math.abs(fromTable / fromReport - 1) < 1e-9))
      throw new Error(`The net is both ${fromTable} and ${fromReport}.`);
    return { ...figures, growth: before && (await residentBytes(browser)).peak - before.now };
  } finally {
    await browser.close();
  }
}

export async function run() {
  const drivers = {
    ...load("test/support/browser"),
    ...load("test/support/office/excel"),
    ...load("test/support/office/session"),
  };
  const server = await drivers.serveDist();
  try {
    const few = await measure(drivers, server.origin, FEW);
    const many = await measure(drivers, server.origin, MANY);
    const scaling = (label, figure) =>
      judge(
        `${label}: a million events / 100,000`,
        many[figure] / few[figure],
        { atMost: 12 },
        `${Math.round(many[figure])} ms against ${Math.round(few[figure])}`,
      );
    if (many.growth === undefined) console.log("     peak memory is measured only on Linux");
    return [
      scaling("Reading the handle", "loadMs"),
      scaling("TREATYLOSS and COTVAR", "netMs"),
      scaling("TREATYALLOC", "reportMs"),
      judge("A million events: longest main-thread task, ms", many.longestTaskMs, { atMost: 100 }, "0 is under 50"),
      many.growth === undefined ||
        judge("A million events: peak memory / table", many.growth / (8 * MANY * (UNITS + 1)), { atMost: 3 }),
    ].every(Boolean);
  } finally {
    await server.close();
  }
}
