import { readFileSync } from "node:fs";
import { sampleBook } from "../../../src/workbook/sample-book";
import { DIST, launchBrowser, serveDist } from "../../support/browser";
import { expectClose, INSCO, sum } from "../../support/formulas";
import { openPlayground } from "../../support/playground";

let browser, server, book;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  book = await openPlayground(browser, server.origin, {
    book: null,
    permissions: ["clipboard-read", "clipboard-write"],
  });
});

afterAll(() => Promise.all([browser.close(), server.close()]));

/** Gives a cell the keyboard, as a user does through the name box. */
async function goTo(cell) {
  const nameBox = book.page.locator('[data-u-comp="defined-name"] input');
  await nameBox.fill(cell);
  await nameBox.press("Enter");
}

async function pasteAt(cell) {
  await goTo(cell);
  await book.page.keyboard.press("ControlOrMeta+v");
  await book.page.waitForFunction(
    (at) => self.comeasurePlayground.book.getActiveSheet().getRange(at).getRawValue(),
    cell,
  );
}

const workbook = (method, ...args) =>
  book.page.evaluate(([name, given]) => self.comeasureWorkbook[name](...given), [method, args]);

test("a newcomer sees the sample allocated: co-TVaR at 99% is the mean of the worst 50 of 5,000 years", async () => {
  const [names, ...years] = sampleBook(5000);
  const worst = years.sort((a, b) => sum(b) - sum(a)).slice(0, 50);
  const expected = names.map((_, line) => sum(worst.map((year) => year[line])) / 50);
  const table = await book.values("'Sample allocation'!A9:E14");
  expectClose(
    table.map(([name, , , amount, share]) => [name, amount, share]),
    names.map((name, line) => [name, expected[line], expected[line] / sum(expected)]),
  );
  expect(await book.sheetNames()).toEqual(["Sample losses", "Sample allocation"]);
});

// InsCo's two worst years are (17, 8, 40) and (16, 20, 64).
test("a typed formula spills, and follows a typed edit", async () => {
  await book.addSheet("Typed", INSCO);
  await book.type("Typed!E1", "=COTVAR(A1:C11,,0.8)");
  expectClose(await book.values("Typed!E1:G1"), [[16.5, 14, 52]]);
  await book.type("Typed!C11", "164");
  expectClose(await book.values("Typed!E1:G1"), [[16.5, 14, 102]]);
});

test("the formula help describes our functions", async () => {
  const { functions } = JSON.parse(readFileSync(`${DIST}/functions.json`, "utf8"));
  const { description } = functions.find(({ name }) => name === "SPECTRALALLOC");
  await goTo("E5");
  await book.page.keyboard.type("=SPECTRALAL", { delay: 10 });
  await book.page.getByText(description.slice(0, 30)).first().waitFor();
  await book.page.keyboard.press("Escape");
  await book.page.keyboard.press("Escape");
  expect(await book.formulas("Typed!E5")).toEqual([[null]]);
});

test("an error's message is shown beside its cell, even after the cell has moved", async () => {
  await book.addSheet("Bob's", [
    ["A", "B", "=COTVAR(A1:B3,,0.9)"],
    [1, 2],
    [3, "n/a"],
  ]);
  expect(await book.values("'Bob''s'!C1")).toEqual([["#VALUE!"]]);
  await book.page.evaluate(() => void self.comeasurePlayground.book.getActiveSheet().insertRowBefore(0));
  await book.settled();
  await book.select("'Bob''s'!C2");
  expect(await book.page.getByText('"n/a" is not a number').innerText()).toMatch(/row 3, column 2/);
});

test("text stays text on its way into a function and out of it", async () => {
  const names = ["=1+1", '"A"', 'say "when"', "<b>", "TRUE", "{1,2}"];
  await book.addSheet("Text", [
    names.map((text) => ({ text })),
    [1, 2, 3, 4, 5, 6],
    [],
    ['=COTVAR(A1:F2,,"95%",,"labels")'],
    [],
    ['=COTVAR({"95%","007";1,2},,0.9,,"labels header")', null, "=ISTEXT(A6)"],
  ]);
  expect(await book.values("Text!A4:F5")).toEqual([names, [1, 2, 3, 4, 5, 6]]);
  expect(await book.values("Text!A6:C6")).toEqual([["95%", "007", true]]);
});

test("a long number is shown with fewer decimals, and keeps them all", async () => {
  const numbers = [1463.868749999998, -2 / 3, 1.234e-12];
  await book.addSheet("Long", [numbers]);
  const shown = await book.page.evaluate(() =>
    self.comeasurePlayground.book.getActiveSheet().getRange("A1:C1").getDisplayValues(),
  );
  expect(shown).toEqual([["1463.8688", "-0.666667", "1.234E-12"]]);
  await goTo("A1");
  await book.page.keyboard.press("F2");
  await book.page.keyboard.press("Enter");
  expectClose(await book.values("Long!A1:C1"), [numbers], 1e-9);
  await goTo("B1");
  await book.page.keyboard.press("ControlOrMeta+c");
  while (!(await book.page.evaluate(() => navigator.clipboard.readText())).startsWith("-0.6")) await book.settled();
  await pasteAt("B2");
  expectClose(await book.values("Long!B2"), [[-2 / 3]], 1e-12);
});

test("a pasted table may be longer than its sheet", async () => {
  await book.addSheet("Pasted", [["=COTVAR(B1000:C1009,,0.9)"]]);
  await book.page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    INSCO.slice(1)
      .map(([a, b]) => `${a}\t${b}`)
      .reverse()
      .join("\n"),
  );
  await pasteAt("B1000");
  expect(await book.values("Pasted!B1009:C1009")).toEqual([[5, 20]]);
  expectClose(await book.values("Pasted!A1:B1"), [[26, 19]]);
});

test("blank rows are not zeros", async () => {
  await book.addSheet("Blanks", [[1, null, '=SPECTRALALLOC(A:A,,"mean")'], [3]]);
  expect(await book.values("Blanks!C1")).toEqual([[2]]);
});

test("a handle on a defined name follows an edit, even one that reaches the table through a formula", async () => {
  await book.addSheet("Named", [...INSCO.slice(0, 10), [16, 20, "=E11*2", null, 32]]);
  await book.defineName("Losses", "Named!A1:C11");
  await book.addSheet("Handle", [['=SCENARIOTABLE("Losses",COUNTA(Losses))'], ["=COTVAR(A1,,0.8)"]]);
  expectClose(await book.values("Handle!A2:C2"), [[16.5, 14, 52]]);
  await book.setCells("Named!E11", [[82]]);
  expectClose(await book.values("Handle!A2:C2"), [[16.5, 14, 102]]);
  await book.setCells("Named!A11", [[26]]);
  expectClose(await book.values("Handle!A2:C2"), [[21.5, 14, 102]]);
});

test("spills that read spills are all up to date, whatever their order on the sheet", async () => {
  const tail = (row, last) => [`=SPECTRALALLOC(B${row}:${last}${row},,"mean")`];
  await book.addSheet("Chain", [tail(2, "C"), tail(3, "D"), tail(4, "E"), tail(5, "F"), [1, 2, 3, 4, 5, 6]]);
  expect(await book.values("Chain!A1:B1")).toEqual([[5, 6]]);
  await book.setCells("Chain!F5", [[60]]);
  expect(await book.values("Chain!A1:B1")).toEqual([[5, 60]]);
});

test("a sheet grows to hold a long result", async () => {
  await book.setCells("Chain!H1000", [["='Sample losses'!A1:A5001"]]);
  expect(await book.values("Chain!H6000:H6001")).toEqual([[sampleBook(5000)[5000][0]], [""]]);
});

test("the pane allocates the selected table, and inserts formulas that follow it", async () => {
  await book.addSheet("Book", INSCO);
  await book.select("Book!B3");
  const press = (name) => book.pane.getByRole("button", { name, exact: true }).first().click();
  await press("Use the selection");
  await book.pane.getByText("Book!A1:C11").first().waitFor();
  await press("Allocate");
  const before = await book.sheetNames();
  await press("Insert as live formulas");
  await book.page.locator('[data-u-comp="slide-tab-item"]').nth(before.length).waitFor({ state: "attached" });
  const board = (await book.sheetNames()).find((name) => !before.includes(name));
  const rowOfC = async () => (await book.values(`'${board}'!A1:H40`)).find((row) => row.includes("C"));
  // At the default level, far beyond 1 in 10, the tail is the worst year alone.
  expect(await rowOfC()).toContainEqual(expect.closeTo(64, 9));
  await book.setCells("Book!C11", [[164]]);
  expect(await rowOfC()).toContainEqual(expect.closeTo(164, 9));
});

test("a note gives the cause of the cell's present error, and follows it to the cells that read it", async () => {
  await book.addSheet("Notes", [["=COTVAR(Sample_losses,,99)", "=A1+1"]]);
  await book.settled();
  await book.setCells("Notes!A1", [["=COTVARR(1)"]]);
  await book.page.getByText('knows no function "COTVARR". Did you mean COTVAR?').waitFor();
  await goTo("B1");
  await book.page.getByText("The error comes from 'Notes'!A1.").waitFor();
  expect(await book.page.evaluate(() => self.comeasure.errorIn("Notes!B1"))).toContain("COTVARR");
});

test("a spill is copied whole, in part or as values, with all its figures", async () => {
  const formats = [{ span: { row: 0, column: 0, rows: 1, columns: 2 }, numberFormat: "0.0" }];
  await workbook("addSheet", {
    name: "Copied",
    blocks: [{ row: 0, column: 0, cells: [[{ formula: "={1,2}/3" }]] }],
    formats,
  });
  for (const [from, text, to, keys] of [
    ["A1:B1", "0.3\t0.7", "A2", "v"],
    ["B1", "0.7", "B3", "v"],
    ["A1:B1", "0.3\t0.7", "A4", "Shift+v"],
  ]) {
    await book.settled();
    await goTo(from);
    await book.page.keyboard.press("ControlOrMeta+c");
    while ((await book.page.evaluate(() => navigator.clipboard.readText())) !== text) await book.settled();
    await goTo(to);
    await book.page.keyboard.press(`ControlOrMeta+${keys}`);
    while ((await book.values(`Copied!${to}`))[0][0] === "") await book.page.waitForTimeout(20);
  }
  expect(await book.values("Copied!A2:B4")).toEqual([
    [1 / 3, 2 / 3],
    ["", 2 / 3],
    [1 / 3, 2 / 3],
  ]);
  expect((await book.formulas("Copied!A2:A4")).flat()).toEqual(["={1,2}/3", null, null]);
});

test("a typed A1# follows its spill when that moves, a typed date is shown as one, and a fill is calculated", async () => {
  await book.type("Copied!D1", "=SUM(A1#)");
  await book.type("Copied!E1", "=DATE(2024,2,29)");
  await book.insertRows("Copied", 0);
  await book.page.evaluate(async () => {
    const sheet = self.comeasurePlayground.book.getActiveSheet();
    await sheet.getRange("F2").setValue("=ROW(A1)*2").autoFill(sheet.getRange("F2:F200"));
  });
  await book.setCells("Copied!F3", [[0]]);
  expect([await book.formulas("Copied!D2"), await book.values("Copied!D2")]).toEqual([[["=SUM(A2#)"]], [[1]]]);
  expect(await workbook("readNumberFormats", { sheet: "Copied", row: 1, column: 3, rows: 1, columns: 2 })).toEqual([
    ["General", "yyyy-mm-dd"],
  ]);
  expect(await book.values("Copied!F200")).toEqual([[398]]);
});

test("IMAGE draws its picture, and CELL and ISDATE see formats and widths", async () => {
  const svg = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><path d='M0 0h9v9H0' fill='lime'/></svg>";
  const formulas = ['=CELL("format",A1)', "=ISDATE(A1)", "=ISDATE(B1)", '=INDEX(CELL("width",A1),1)>0'];
  const cells = [[45351, 45351], [...formulas, `=IMAGE("data:image/svg+xml,${svg}")`].map((formula) => ({ formula }))];
  const formats = [{ span: { row: 0, column: 0, rows: 1, columns: 1 }, numberFormat: "yyyy-mm-dd" }];
  await workbook("addSheet", { name: "Looks", blocks: [{ row: 0, column: 0, cells }], formats });
  expect(await book.values("Looks!A2:E2")).toEqual([["D4", true, false, true, ""]]);
  await book.page.waitForFunction(() =>
    [...document.querySelectorAll("#sheet canvas")].some((canvas) => {
      const pixels = canvas.width * canvas.height > 0 && canvas.getContext("2d").getImageData(0, 0, 900, 100).data;
      return pixels && new Uint32Array(pixels.buffer).includes(0xff00ff00);
    }),
  );
});

test("the Name Box changes the selection for the pane too", async () => {
  await book.page.evaluate(() => void self.comeasureWorkbook.onSelectionChanged(() => (self.wasTold = true)));
  await goTo("C7");
  expect(await book.page.evaluate(() => self.wasTold)).toBe(true);
});

test("argument help says once that an argument is required", async () => {
  await book.page.keyboard.type("=COTVAR(A1,,", { delay: 10 });
  await book.page
    .getByText(/Required\./)
    .first()
    .waitFor();
  expect(await book.page.locator("body").innerText()).not.toMatch(/Required\.\s*Required/);
  await book.page.keyboard.press("Escape");
  await book.page.keyboard.press("Escape");
});

test("in a 700 px window the tabs can be used, and hiding the pane widens the sheet", async () => {
  await book.page.setViewportSize({ width: 700, height: 600 });
  const width = async (selector) => (await book.page.locator(selector).boundingBox()).width;
  expect(await width('[data-u-comp="slide-tab-bar"]')).toBeGreaterThan(150);
  await book.page.getByRole("button", { name: "Hide pane" }).click();
  await book.page.waitForFunction(() => document.querySelector("#charts").previousSibling.clientWidth === 700);
  await book.page.getByRole("button", { name: "Show pane" }).click();
  expect(await width("#taskpane")).toBe(350);
  await book.page.setViewportSize({ width: 1280, height: 800 });
});

describe("as a Workbook", () => {
  const area = (sheet, row, column, rows, columns) => ({ sheet, row, column, rows, columns });

  test("it finds names, spills, regions and what is used or selected", async () => {
    expect(await workbook("resolve", "losses")).toEqual(area("Named", 0, 0, 11, 3));
    expect(await workbook("resolve", "E1#", "typed")).toEqual(area("Typed", 0, 4, 1, 3));
    expect(await workbook("regionAround", area("Typed", 4, 1, 1, 1))).toEqual(area("Typed", 0, 0, 11, 3));
    expect(await workbook("usedArea", "Typed")).toEqual(area("Typed", 0, 0, 11, 7));
    await book.select("Typed!B2:C4");
    expect(await workbook("selection")).toEqual(area("Typed", 1, 1, 3, 2));
    await expect(workbook("resolve", "Nothing")).rejects.toThrow('"Nothing" is not a range');
    await expect(workbook("resolve", "Gone!A1")).rejects.toThrow('no sheet named "Gone"');
  });

  test("it leaves nothing of a sheet that it refuses or that is cancelled", async () => {
    const before = await book.sheetNames();
    const names = [{ name: "LOSSES", span: area("", 0, 0, 1, 1) }];
    await expect(workbook("addSheet", { name: "typed", blocks: [] })).rejects.toThrow("already a sheet");
    await expect(workbook("addSheet", { name: "New", blocks: [], names })).rejects.toThrow("already in use");
    const cancelled = book.page.evaluate(() => {
      const stop = new AbortController();
      const blocks = [{ row: 0, column: 0, cells: Array(2000).fill(Array(100).fill(1)) }];
      return self.comeasureWorkbook.addSheet(
        { name: "New", blocks },
        { signal: stop.signal, onProgress: () => stop.abort() },
      );
    });
    await expect(cancelled).rejects.toThrow(/abort/i);
    expect(await book.sheetNames()).toEqual(before);
  });
});

test("no request has left our origin", () => {
  expect(book.requests).toContain(`${server.origin}/functions.js`);
  expect(book.requests.filter((url) => new URL(url).origin !== server.origin)).toEqual([]);
});
