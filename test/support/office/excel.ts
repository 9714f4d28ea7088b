import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { DIST } from "../browser";
import { Host } from "./api/host";
import { Formula } from "./book/book";
import { parseFormula } from "./book/parse-formula";
import { gridOf, isError, shown } from "./book/values";
import { installExternal } from "./window-external";

export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_JS = path.join(path.dirname(require.resolve("@microsoft/office-js/package.json")), "dist");
const PATIENCE_MS = 90_000;

/**
 * Opens dist/taskpane.html under Microsoft's office.js, on a workbook with one empty sheet, Sheet1. Options:
 * - `functions`: more of Excel's own functions, written as in book/ordinary-functions.ts;
 * - `blanksAs`: what a blank cell is in an argument, null or 0;
 * - `namespace`: the prefix of our functions, as a deployment would set it;
 * - `apiSets`: versions of API sets that differ from our floor;
 * - `withPane`: false to leave out taskpane.js;
 * - `beforeLoad(page)`, to prepare the page; and Playwright's `viewport` and `colorScheme`.
 */
export async function openExcel(browser, origin, options = {}) {
  const { viewport = { width: 350, height: 800 }, colorScheme } = options;
  const context = await browser.newContext({ viewport, colorScheme });
  const page = await context.newPage();
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await route(context, origin, options);

  let isReady = false;
  function send(messages) {
    if (!isReady) return;
    const delivery = page.evaluate((json) => window.deliverFromExcel(JSON.parse(json)), JSON.stringify(messages));
    delivery.catch(
      (error) => isReady && !/has been closed|was destroyed/.test(error.message) && host.faults.push(error),
    );
  }
  const host = new Host(JSON.parse(readFileSync(path.join(DIST, "functions.json"), "utf8")), options, send);
  const { book, calculation, addIn } = host;
  await page.exposeFunction("askExcel", (body, flags) => host.answer(body, flags));
  await page.addInitScript(installExternal, options.apiSets);
  await options.beforeLoad?.(page);

  async function until(condition, what) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await pause(10)) {
      if (host.faults.length > 0) throw host.faults.shift();
      if (condition()) return;
      if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what()}.`);
    }
  }
  async function load() {
    isReady = false;
    host.onReady = () => void (isReady = true);
    await page.goto(`${origin}/taskpane.html`);
    await until(
      () => isReady,
      () => "office.js to start",
    );
    addIn.resend();
  }
  async function settled() {
    host.recalculate();
    await until(
      () => addIn.pending.size === 0,
      () => [...addIn.pending.values()].map(({ address }) => address).join(", "),
    );
    for (const name of calculation.unknownFunctions)
      console.warn(`The test workbook has no ${name}: see \`functions\`.`);
    calculation.unknownFunctions.clear();
  }
  /** An address, a name or a spill. Quotes around a sheet's name may be left out. */
  function areaAt(address) {
    const { reference } = parseFormula(
      `=${address.replace(/^([^'][^!]*)!/, (_, name) => `'${name.replaceAll("'", "''")}'!`)}`,
    );
    try {
      return calculation.areaOf(reference, book.selection.sheet);
    } catch (error) {
      throw isError(error)
        ? new Error(`${address} is ${error.code}. The sheets are ${book.sheets.map(({ name }) => name)}.`)
        : error;
    }
  }
  const eachCell = (address, look) => {
    const { sheet, row, column, rows, columns } = areaAt(address);
    return gridOf(rows, columns, (i, j) => look(sheet.cells[row + i]?.[column + j]));
  };
  const change =
    (action) =>
    async (...args) => {
      action(...args);
      host.recalculate();
    };
  function put(corner, cells) {
    const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
    book.put({ ...corner, rows: cells.length, columns }, (i, j) => entryOf(cells[i][j]));
  }

  await load();
  return {
    page,
    pane: page.locator("#taskpane"),
    requests,
    settled,
    addSheet: change((name, cells = []) => put({ sheet: book.addSheet(name), row: 0, column: 0 }, cells)),
    setCells: change((address, cells) => {
      put(areaAt(address), cells);
      host.edited(areaAt(address));
    }),
    select: change((address) => host.select(areaAt(address))),
    sheetNames: async () => book.sheets.map(({ name }) => name),
    formulas: async (address) => eachCell(address, (cell) => (cell instanceof Formula ? cell.text : null)),
    async values(address) {
      await settled();
      return host.read(areaAt(address)).map((row) => row.map(shown));
    },
    async close() {
      isReady = false;
      await context.close();
      if (host.faults.length > 0) throw host.faults[0];
    },

    // The rest are Excel's alone.

    /** The book, the log of reads and calls, and the hook for faults. See api/host.ts. */
    host,
    until: (condition) => until(condition, () => String(condition)),
    /** The message that came with a cell's error. */
    async message(address) {
      await settled();
      return host.read(areaAt(address))[0][0]?.message;
    },
    charts: async (sheet) => book.findSheet(sheet).charts,
    defineName: change((name, address, sheet?) =>
      book.defineName(name, areaAt(address), sheet && book.findSheet(sheet)),
    ),
    addTable: change((name, address, hasTotals = false) =>
      book.tables.push({ name, area: areaAt(address), hasTotals }),
    ),
    renameSheet: change((name, newName) => book.renameSheet(book.findSheet(name), newName)),
    deleteSheet: change((name) => book.deleteSheet(book.findSheet(name))),
    /** Leaves formulas at #NAME? until they are entered again, as if typed without the add-in. */
    stickAtName: change((address) => {
      eachCell(address, (cell) => cell instanceof Formula && (cell.isUnrecognised = true));
      book.clock++;
    }),
    /** Starts editing a cell, and returns the function that ends it. */
    editCell() {
      let finish;
      host.editing = new Promise((resolve) => (finish = resolve));
      return () => finish((host.editing = undefined));
    },
    /** Closes and opens the workbook: cells keep their values, and the add-in's memory is empty. */
    reopen: load,
  };
}

function entryOf(cell) {
  if (typeof cell !== "string") return cell?.text ?? cell ?? null;
  return cell.startsWith("=") ? { formula: cell } : cell || null;
}

/** Serves office.js from its package. No request for any other origin leaves the browser. */
async function route(context, origin, { namespace, withPane = true }) {
  await context.route(
    (url) => url.origin !== origin && url.protocol.startsWith("http"),
    (route) => {
      const url = route.request().url();
      if (!url.startsWith(OFFICE_CDN)) return route.abort();
      return route
        .fulfill({ path: path.join(OFFICE_JS, url.slice(OFFICE_CDN.length).split("?")[0]) })
        .catch(() => route.abort());
    },
  );
  if (!withPane)
    await context.route(`${origin}/taskpane.js`, (route) =>
      route.fulfill({ contentType: "text/javascript", body: "" }),
    );
  if (namespace) {
    const html = readFileSync(path.join(DIST, "taskpane.html"), "utf8");
    const body = html.replace(/(name="comeasure-namespace" content=")/, `$1${namespace}`);
    await context.route(`${origin}/taskpane.html`, (route) => route.fulfill({ contentType: "text/html", body }));
  }
}
