import { launchBrowser, serveDist } from "../../support/browser";
import { expectClose, INSCO } from "../../support/formulas";
import { openPlayground } from "../../support/playground";

let browser, server, context, book;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  context = await browser.newContext();
  book = await openPlayground(browser, server.origin, { context });
});

afterAll(() => Promise.all([browser.close(), server.close()]));

const saved = ({ page }) => page.getByText("Saved in this browser").waitFor();

/** Gives every saved workbook this format, and returns each one's revision and format as they were. */
function setFormats(format) {
  return book.page.evaluate(async (format) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("comeasure"));
    const shelf = database.transaction("workbooks", "readwrite").objectStore("workbooks");
    const books = await done(shelf.getAll());
    await Promise.all(books.map((saved) => done(shelf.put({ ...saved, format }, saved.id))));
    return books.map((saved) => `${saved.revision} ${saved.format}`);
  }, format);
}

test("cells, names, spills and handles are all there after a reload", async () => {
  await book.addSheet("Out", [[{ text: "=1+1" }]]);
  await book.page.getByLabel("The workbook's name").fill("Year end");
  await book.page.keyboard.press("Enter");
  await book.addSheet("Data", INSCO);
  await book.page.evaluate(async () => {
    await self.comeasureWorkbook.setNames([{ name: "Losses", area: await self.comeasureWorkbook.resolve("Data!A:C") }]);
  });
  await book.setCells("Sheet1!A1", [['=SCENARIOTABLE("Losses",COUNTA(Losses))'], ["=COTVAR(A1,,0.8)"]]);
  await saved(book);
  await book.page.reload();
  expectClose(await book.values("Sheet1!A2:C2"), [[16.5, 14, 52]]);
  expect(await book.page.getByLabel("The workbook's name").inputValue()).toBe("Year end");
  expect(await book.values("Out!A1")).toEqual([["=1+1"]]);
  expect(await book.page.evaluate(() => self.comeasureWorkbook.selection())).toMatchObject({ sheet: "Data" });
});

test("two tabs that edit one workbook both keep their work", async () => {
  const other = await openPlayground(browser, server.origin, { context, book: null });
  await book.setCells("Sheet1!E1", [["first"]]);
  await saved(book);
  expect(await book.page.locator("#notice").isVisible()).toBe(false);
  await other.setCells("Sheet1!F1", [["second"]]);
  await saved(other);
  expect(await other.page.locator("#notice").innerText()).toContain("Both are kept");
  await Promise.all([book.page.reload(), other.page.reload()]);
  expect(await book.values("Sheet1!E1:F1")).toEqual([["first", ""]]);
  expect(await other.values("Sheet1!E1:F1")).toEqual([["", "second"]]);
  expect(await book.page.locator("#books option").allInnerTexts()).toContainEqual(expect.stringContaining("(copy)"));
  await other.close();
});

test("work saved by a newer version is reported, and left as it is", async () => {
  const newer = (await setFormats(99)).map((book) => book.replace(/ 1$/, " 99"));
  await book.page.reload();
  await book.settled();
  expect(await book.page.locator("#notice").innerText()).toContain("newer version");
  await book.addSheet("More", [[1]]);
  await saved(book);
  const after = await setFormats(1);
  expect(after).toHaveLength(3);
  expect(after).toEqual(expect.arrayContaining(newer));
});

test("a function that never returns becomes an error in its own cell, and edits made meanwhile are kept", async () => {
  await book.page.evaluate(() => {
    const usual = self.setTimeout;
    self.setTimeout = (job, delay, ...rest) =>
      delay === 30_000 ? void (self.timeIsUp = job) : usual(job, delay, ...rest);
  });
  await book.setCells("More!C1", [[`=REGEXREPLACE(REPT("a",99),"${"a*".repeat(20)}b","")`, "=E1*2"]]);
  await book.page.getByText("Calculating…").waitFor();
  await book.setCells("More!E1", [[21]]);
  await saved(book);
  await book.page.waitForFunction(() => Boolean(self.timeIsUp));
  await Promise.all([book.page.waitForEvent("load"), book.page.evaluate(() => void setTimeout(self.timeIsUp, 200))]);
  expect(await book.values("More!C1:E1")).toEqual([["#CALC!", 42, 21]]);
});

/** Tries to close the page, and stays. Gives the kind of question that the browser asked. */
async function askedOnLeaving() {
  const [dialog] = await Promise.all([book.page.waitForEvent("dialog"), book.page.close({ runBeforeUnload: true })]);
  await dialog.dismiss();
  return dialog.type();
}

test("a save that fails says so until one succeeds, and leaving the page meanwhile asks first", async () => {
  const inWorkers = (script) => Promise.all(book.page.workers().map((worker) => worker.evaluate(script)));
  await inWorkers(() => {
    self.workingPut = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full.", "QuotaExceededError");
    };
  });
  await book.setCells("More!A1", [[2]]);
  await book.page.getByText("Not saved").click();
  expect(await book.page.locator("#notice").innerText()).toContain("The disk is full");
  expect(await askedOnLeaving()).toBe("beforeunload");
  await inWorkers(() => void (IDBObjectStore.prototype.put = self.workingPut));
  await book.setCells("More!A1", [[3]]);
  await saved(book);
  expect(await book.page.locator("#notice").isVisible()).toBe(false);
});

test("leaving the page asks first while text is being typed", async () => {
  await book.type("More!B1", "done");
  await saved(book);
  await book.page.keyboard.type("half a thou", { delay: 10 });
  expect(await askedOnLeaving()).toBe("beforeunload");
});
