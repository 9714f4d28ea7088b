import { parseArea } from "../../src/workbook/address";

const TIMEOUT = 100_000;
const SUGGESTIONS_LAG = 400;

function areaAt(address) {
  const area = parseArea(address);
  if (!area) throw new Error(`${address} is not a sheet-qualified address`);
  return area;
}

/** A test's cell as a sheet plan has it. */
function planned(cell) {
  if (typeof cell === "string" && cell.startsWith("=")) return { formula: cell };
  return cell?.text ?? cell;
}

/** Every field is given, so that nothing of the cell's old content is left. */
function univerCell(cell) {
  const blank = { v: null, t: null, f: null, si: null, p: null };
  if (cell === null || cell === "") return blank;
  if (cell.formula) return { ...blank, f: cell.formula };
  const t = { number: 2, boolean: 3, string: 4 }[typeof cell];
  return { ...blank, t, v: typeof cell === "boolean" ? Number(cell) : cell };
}

/**
 * Opens the playground from the built files, with the same driver as `openExcel`.
 * `book` is "blank" (one empty Sheet1), "sample", or null for what a visitor gets. `context` shares another tab's
 * storage. Other options, such as `colorScheme` and `viewport`, go to Playwright.
 */
export async function openPlayground(browser, origin, { book = "blank", context: shared, ...options } = {}) {
  const context = shared ?? (await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options }));
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  const page = await context.newPage();
  page.setDefaultTimeout(TIMEOUT);

  async function settled() {
    await page.waitForFunction(
      () => self.comeasurePlayground || document.querySelector("#notice-text")?.textContent.includes("could not start"),
    );
    await page.evaluate(() => {
      if (!self.comeasurePlayground) throw new Error(document.querySelector("#notice-text").textContent);
      return self.comeasurePlayground.settled();
    });
  }

  await page.goto(`${origin}/${book ? `?book=${book}` : ""}`);
  await settled();

  /** Calls a method of Univer's sheet, which runs the same command as the menu does. */
  const onSheet = (name, method, ...args) =>
    page.evaluate(
      ([name, method, args]) => void self.comeasurePlayground.book.getSheetByName(name)[method](...args),
      [name, method, args],
    );
  const shift =
    (method) =>
    (sheet, at, count = 1) =>
      onSheet(sheet, method, at, count);
  const select = (address) => page.evaluate((area) => self.comeasureWorkbook.select(area), areaAt(address));

  return {
    page,
    pane: page.locator("#taskpane"),
    requests,
    settled,
    addSheet: (name, cells = []) =>
      page.evaluate(
        // Playwright is slow to pass a large array, and quick to pass text.
        (plan) => self.comeasureWorkbook.addSheet(JSON.parse(plan)),
        JSON.stringify({ name, blocks: [{ row: 0, column: 0, cells: cells.map((row) => row.map(planned)) }] }),
      ),
    setCells: (address, cells) =>
      page.evaluate(
        ([{ sheet: name, row, column }, rows]) => {
          const sheet = self.comeasurePlayground.book.getSheetByName(name);
          const cellValue = Object.fromEntries(
            rows.map((line, i) => [row + i, Object.fromEntries(line.map((cell, j) => [column + j, cell]))]),
          );
          sheet.getRange(row, column, rows.length, rows[0].length).setValues(cellValue);
        },
        [areaAt(address), cells.map((row) => row.map((cell) => univerCell(planned(cell))))],
      ),
    select,
    insertRows: shift("insertRows"),
    deleteRows: shift("deleteRows"),
    insertColumns: shift("insertColumns"),
    deleteColumns: shift("deleteColumns"),
    renameSheet: (name, newName) => onSheet(name, "setName", newName),
    deleteSheet: (name) =>
      page.evaluate((name) => {
        const { book } = self.comeasurePlayground;
        book.deleteSheet(book.getSheetByName(name));
      }, name),
    undo: () => page.evaluate(() => void self.comeasurePlayground.book.undo()),
    defineName: (name, address) =>
      page.evaluate((defined) => self.comeasureWorkbook.setNames([defined]), { name, area: areaAt(address) }),
    /** Types into a cell with the keyboard. `""` clears it. */
    async type(address, text) {
      await select(address);
      const nameBox = page.locator('[data-u-comp="defined-name"] input');
      await nameBox.fill(address.slice(address.lastIndexOf("!") + 1));
      await nameBox.press("Enter");
      if (text === "") return page.keyboard.press("Delete");
      await page.keyboard.type(text, { delay: 10 });
      // The list of functions lags behind the typing, and Enter would choose from it.
      if (text.startsWith("=")) await page.waitForTimeout(SUGGESTIONS_LAG);
      await page.locator('ul[data-u-comp="sheets-formula-editor"]').waitFor({ state: "hidden" });
      await page.keyboard.press("Enter");
      await page.waitForFunction(() => !self.comeasurePlayground.book.isCellEditing());
    },
    /** Reloads the page, once the book is saved. */
    async restart() {
      await page.waitForFunction(() => !document.querySelector("#status").textContent.includes("Saving"));
      await page.reload();
      await settled();
    },
    async values(address) {
      await settled();
      const json = await page.evaluate(async (area) => {
        const slices = [];
        for await (const slice of self.comeasureWorkbook.readSlices(area)) slices.push(slice);
        return JSON.stringify(slices.flat());
      }, areaAt(address));
      return JSON.parse(json);
    },
    formulas: (address) => page.evaluate((area) => self.comeasureWorkbook.readFormulas(area), areaAt(address)),
    sheetNames: () => page.evaluate(() => self.comeasureWorkbook.sheetNames()),
    close: () => (shared ? page.close() : context.close()),
  };
}
