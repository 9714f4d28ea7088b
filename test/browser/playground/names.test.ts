import { launchBrowser, serveDist } from "../../support/browser";
import { openPlayground } from "../../support/playground";

let browser, server, book;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  book = await openPlayground(browser, server.origin);
});

afterAll(() => Promise.all([browser.close(), server.close()]));

const workbook = (method, ...args) =>
  book.page.evaluate(([name, given]) => self.comeasureWorkbook[name](...given), [method, args]);
const area = (sheet, row, column, rows, columns) => ({ sheet, row, column, rows, columns });
const where = async (name) => (await workbook("readNames", [name]))[0];

test("a name follows rows, columns and its sheet's name, and comes back with Undo", async () => {
  await book.addSheet("Data", [[], [null, 1, 2], [null, 3, 4]]);
  await book.defineName("Block", "Data!B2:C3");
  await book.setCells("Sheet1!A1", [["=SUM(Block)", "=SUM(Data!B2:C3)"]]);
  const steps = [
    [() => book.insertRows("Data", 2, 2), area("Data", 1, 1, 4, 2), 10],
    [() => book.insertColumns("Data", 0), area("Data", 1, 2, 4, 2), 10],
    [() => book.renameSheet("Data", "Bob's! data"), area("Bob's! data", 1, 2, 4, 2), 10],
    [() => book.deleteRows("Bob's! data", 0, 2), area("Bob's! data", 0, 2, 3, 2), 7],
    [() => book.deleteColumns("Bob's! data", 3), area("Bob's! data", 0, 2, 3, 1), 3],
    [() => book.deleteSheet("Bob's! data"), null, "#REF!"],
  ];
  const check = async ([, place, sum]) =>
    expect([await where("Block"), await book.values("Sheet1!A1:B1")]).toEqual([place, [[sum, sum]]]);
  for (const step of steps) await step[0]().then(() => check(step));
  for (const step of steps.slice(0, -1).reverse()) await book.undo().then(() => check(step));
});

test("a name that the pane sets after an edit follows that edit's Undo", async () => {
  await workbook("setNames", [{ name: "Kept", area: area("Data", 4, 1, 1, 1), hidden: true }]);
  await book.undo();
  expect(await where("Kept")).toEqual(area("Data", 2, 1, 1, 1));
  expect(await workbook("namedRanges")).toEqual([{ name: "Block", kind: "name" }]);
  const free = ["kept", "Price", "A1", "two words", "Fresh"].map((name) => workbook("canDefine", name));
  expect(await Promise.all(free)).toEqual([false, false, false, false, true]);
});

test("what is typed, the pane's memory and its names survive a restart", async () => {
  await book.type("Sheet1!A3", "99%");
  await book.type("Sheet1!A1", "");
  await workbook("writeMemory", "remember me");
  await book.restart();
  expect(await book.values("Sheet1!A1:A3")).toEqual([[""], [""], [0.99]]);
  expect([await workbook("readMemory"), await where("Kept")]).toEqual(["remember me", area("Data", 2, 1, 1, 1)]);
});

test("a hidden name follows cells that are moved, and is never shown", async () => {
  await book.select("Data!B3");
  expect(await book.page.locator('[data-u-comp="defined-name"] input').inputValue()).toBe("B3");
  await book.page.evaluate(() => {
    const sheet = self.comeasurePlayground.book.getSheetByName("Data");
    sheet.moveColumns(sheet.getRange("B:B"), 4);
  });
  expect(await where("Kept")).toEqual(area("Data", 2, 3, 1, 1));
});

test("one Undo takes back an inserted sheet with its names, and Redo brings them back", async () => {
  const span = area("", 0, 0, 1, 1);
  const blocks = [{ row: 0, column: 0, cells: [[5, { formula: "=Five*2" }]] }];
  await workbook("addSheet", {
    name: "New",
    blocks,
    formats: [{ span, fontSize: 20 }],
    names: [{ name: "Five", span }],
  });
  await book.undo();
  expect([await book.sheetNames(), await workbook("canDefine", "Five")]).toEqual([["Sheet1", "Data"], true]);
  await book.page.evaluate(() => void self.comeasurePlayground.book.redo());
  expect(await book.values("New!A1:B1")).toEqual([[5, 10]]);
});
