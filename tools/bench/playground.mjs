// The playground in Chromium: what an edit costs in a large book, beside its cost in an empty one.
import { judge } from "./shared/tools.mjs";
import { load } from "./shared/typescript.mjs";

const { launchBrowser, serveDist } = load("test/support/browser");
const { openPlayground } = load("test/support/playground");
const { stepsFor } = load("test/browser/taskpane/harness");

const [ROWS, UNITS] = [100_000, 10];
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const saved = ({ page }) => page.getByText("Saved in this browser", { exact: true }).waitFor();

/** Enters a value on the sheet that is on show. Gives the milliseconds until every cell is up to date and drawn. */
function edit({ page }, address, value) {
  return page.evaluate(
    async ([address, value]) => {
      const { book, settled } = self.comeasurePlayground;
      const start = performance.now();
      book.getActiveSheet().getRange(address).setValue(value);
      await settled();
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      return performance.now() - start;
    },
    [address, value],
  );
}

/** The median time of a note in each book. They take turns, so that a busy moment slows both alike. */
async function unrelatedEdits(books) {
  const times = books.map(() => []);
  for (let k = 1; k <= 25; k++) {
    for (const [i, book] of books.entries()) times[i].push(await edit(book, `A${k}`, `Note ${k} ${Date.now()}`));
  }
  return times.map((all) => median(all.slice(5)));
}

/** Edits a loss three times. A task under 50 ms is not reported, and counts as 0. */
async function dataEdits(book, sheet, result) {
  await book.select(`'${sheet}'!A2`);
  await saved(book);
  await book.page.evaluate(() => {
    self.tasks = [0];
    new PerformanceObserver((list) => self.tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: "longtask",
    });
  });
  const times = [];
  for (const loss of [5e3, 6e3, 7e3]) {
    const before = JSON.stringify(await book.values(result));
    times.push(await edit(book, "A2", loss));
    if (JSON.stringify(await book.values(result)) === before) throw new Error(`${result} did not follow the edit.`);
    await stepsFor(book).idle();
    await saved(book);
  }
  return { time: median(times), longest: Math.max(...(await book.page.evaluate(() => self.tasks))) };
}

/** A large table, allocated both directly and through a handle, with the pane's preview following it. */
async function largeTable(book) {
  let state = 1;
  const loss = () => -10 * Math.log((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647);
  const headings = Array.from({ length: UNITS }, (_, k) => `Line ${k + 1}`);
  const steps = stepsFor(book);
  await steps.useTable("Losses", [headings, ...Array.from({ length: ROWS }, () => headings.map(loss))]);
  await steps.goTo("Allocate");
  const range = `Losses!A1:J${ROWS + 1}`;
  await book.addSheet("Results", [
    [`=SCENARIOTABLE("${range}",COUNTA(${range}))`],
    ['=SPECTRALALLOC(A1,,"wang",0.5)'],
    [`=COTVAR(${range},,0.99)`],
  ]);
  await steps.idle();
  return ["Losses", "Results!A2:J3"];
}

async function auditedSample(book) {
  const steps = stepsFor(book);
  await book.select("'Sample losses'!A1");
  await steps.changeTable();
  await steps.button("Use the selection").click();
  await steps.button("Change table").waitFor();
  await steps.goTo("Audit");
  await steps.field("Risk measure").selectOption("wang");
  await steps.idle();
  return ["Sample losses", `'${await steps.insert("Insert as live formulas")}'!A1:L60`];
}

export async function run() {
  const [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  try {
    const empty = await openPlayground(browser, server.origin);
    const verdicts = [];
    for (const [label, start, prepare] of [
      ["100,000 x 10", "blank", largeTable],
      ["sample and audit", "sample", auditedSample],
    ]) {
      const book = await openPlayground(browser, server.origin, { book: start });
      const [sheet, result] = await prepare(book);
      await book.addSheet("Notes");
      await saved(book);
      const [usual, unrelated] = await unrelatedEdits([empty, book]);
      const { time, longest } = await dataEdits(book, sheet, result);
      const opening = performance.now();
      await book.restart();
      const reopened = `reopens in ${((performance.now() - opening) / 1000).toFixed(1)} s`;
      verdicts.push(
        judge(
          `${label}: unrelated edit / empty book`,
          unrelated / usual,
          { atMost: 2 },
          `${unrelated.toFixed(0)} ms, ${usual.toFixed(0)} ms`,
        ),
        judge(
          `${label}: longest task in a data edit, ms`,
          longest,
          { atMost: 200 },
          `done in ${time.toFixed(0)} ms; ${reopened}`,
        ),
      );
      await book.close();
    }
    return !verdicts.includes(false);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
