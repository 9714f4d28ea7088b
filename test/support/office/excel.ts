import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { DIST } from "../browser";
import { Host } from "./api/host";
import { Formula } from "./book/book";
import { parseFormula } from "./book/parse-formula";
import { entryOf, restoreBook, saveBook } from "./book/saved-book";
import { User } from "./book/user";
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
 * - `hurried`: office.js hands over results at once, where it would wait half a second. The default with the pane;
 * - `beforeLoad(page)`, to prepare the page; and Playwright's `viewport` and `colorScheme`.
 */
export async function openExcel(browser, origin, options = {}) {
  const { viewport = { width: 350, height: 800 }, colorScheme } = options;
  const context = await browser.newContext({ viewport, colorScheme, reducedMotion: "reduce" });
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
  const user = new User(book);
  await page.exposeFunction("askExcel", (body, flags) => host.answer(body, flags));
  await page.addInitScript(installExternal, options.apiSets);
  await options.beforeLoad?.(page);

  async function until(condition, what) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await pause(3)) {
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
      const result = action(...args);
      host.recalculate();
      return typeof result === "boolean" ? result : undefined;
    };
  /** The area that rows of cells fill from a corner, and each cell's entry. */
  function filling(corner, cells) {
    const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
    return [{ ...corner, rows: cells.length, columns }, (i, j) => entryOf(cells[i][j])];
  }
  /** Inserts or deletes whole rows or columns, which count from 0. */
  const shifter = (axis, sign) =>
    change((sheet, at, count = 1) => user.shift(book.findSheet(sheet), { axis, at, count: sign * count }));
  /** Opens another workbook in the same page, which is much quicker than a new page. */
  async function openBook(fill) {
    isReady = false;
    await page.goto("about:blank");
    book.clear();
    fill?.();
    host.recalculate();
    await restart();
  }
  async function restart() {
    book.undos = [];
    host.references.clear();
    await load();
  }

  await load();
  return {
    page,
    pane: page.locator("#taskpane"),
    requests,
    settled,
    addSheet: change((name, cells = []) =>
      book.put(...filling({ sheet: book.addSheet(name), row: 0, column: 0 }, cells)),
    ),
    setCells: change((address, cells) => user.paste(...filling(areaAt(address), cells))),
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
    /** `target` is an address, or a formula with its leading =. */
    defineName: change((name, target, sheet?) =>
      book.defineName(name, target.startsWith("=") ? target : areaAt(target), sheet && book.findSheet(sheet)),
    ),
    addTable: change((name, address, hasTotals = false) =>
      book.tables.push({ name, area: areaAt(address), hasTotals }),
    ),
    renameSheet: change((name, newName) => user.renameSheet(book.findSheet(name), newName)),
    deleteSheet: change((name) => book.deleteSheet(book.findSheet(name))),
    insertRows: shifter("row", 1),
    deleteRows: shifter("row", -1),
    insertColumns: shifter("column", 1),
    deleteColumns: shifter("column", -1),
    /** Types into a cell as a user does, so that its number format decides what the keys mean. */
    type: change((address, keys) => user.type({ ...areaAt(address), rows: 1, columns: 1 }, keys)),
    clear: change((address) => user.paste(areaAt(address), () => null)),
    setNumberFormat: change((address, format) => user.setNumberFormat(areaAt(address), format)),
    async numberFormats(address) {
      const { sheet, row, column, rows, columns } = areaAt(address);
      return gridOf(rows, columns, (i, j) => sheet.numberFormatAt(row + i, column + j));
    },
    /** Undoes the user's last edit. False if there is none to undo. */
    undo: change(() => user.undo()),
    protect: change((sheet, isProtected = true) => void Object.assign(book.findSheet(sheet), { isProtected })),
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
    reopen: restart,
    restart,
    /** Opens an empty workbook. */
    reset: () => openBook(),
    /** The workbook as plain data, which `load` opens. See book/saved-book.ts. */
    dump: async () => saveBook(book),
    load: (saved) => openBook(() => restoreBook(book, saved)),
  };
}

function withoutWaits(file) {
  return readFileSync(file, "utf8").replace(/(_setResultsDelayMillis|_minContextSyncIntervalMills)=\d+/g, "$1=2");
}

/** Serves office.js from its package. No request for any other origin leaves the browser. */
async function route(context, origin, { namespace, withPane = true, hurried = withPane }) {
  await context.route(
    (url) => url.origin !== origin && url.protocol.startsWith("http"),
    (route) => {
      const url = route.request().url();
      if (!url.startsWith(OFFICE_CDN)) return route.abort();
      const file = path.join(OFFICE_JS, url.slice(OFFICE_CDN.length).split("?")[0]);
      const answer =
        hurried && /excel-win32/.test(file)
          ? { contentType: "text/javascript", body: withoutWaits(file) }
          : { path: file };
      return route.fulfill(answer).catch(() => route.abort());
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
