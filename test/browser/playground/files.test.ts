import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { writeXlsx } from "hucre/xlsx";
import { spanAddress } from "../../../src/workbook/address";
import { launchBrowser, serveDist } from "../../support/browser";
import { openPlayground } from "../../support/playground";
import { losses } from "../taskpane/books";
import { stepsFor } from "../taskpane/harness";

/** A book that version 0.1.0 saved, with a sheet from each of its wizards, and the values that it showed. */
const RELEASED = JSON.parse(gunzipSync(readFileSync(`${__dirname}/../../support/released-playground-book.json.gz`)));

let browser, server, book;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.goto(`${server.origin}/playground.css`);
  await page.evaluate(async (saved) => {
    const opening = indexedDB.open("comeasure");
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("workbooks").put({ ...saved, content: new Blob([saved.content]) }, saved.id);
    await new Promise((resolve) => (opening.onsuccess = resolve));
  }, RELEASED.saved);
  book = await openPlayground(browser, server.origin, { context, book: null });
  book.page.setDefaultTimeout(50_000);
});

afterAll(() => Promise.all([browser.close(), server.close()]));

const workbook = (method, ...args) =>
  book.page.evaluate(([name, given]) => self.comeasureWorkbook[name](...given), [method, args]);
const span = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });

/** Every sheet's values, formulas and number formats, from A1. */
async function everything() {
  const json = await book.page.evaluate(async () => {
    const [workbook, sheets] = [self.comeasureWorkbook, {}];
    for (const sheet of await workbook.sheetNames()) {
      const used = await workbook.usedArea(sheet);
      const area = { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
      const values = [];
      for await (const slice of workbook.readSlices(area)) values.push(...slice);
      sheets[sheet] = {
        values,
        formulas: await workbook.readFormulas(area),
        formats: await workbook.readNumberFormats(area),
      };
    }
    return JSON.stringify(sheets);
  });
  return JSON.parse(json);
}

async function download(button) {
  const [file] = await Promise.all([
    book.page.waitForEvent("download"),
    book.page.getByRole("button", { name: button }).click(),
  ]);
  return { name: file.suggestedFilename(), buffer: readFileSync(await file.path()) };
}

/** In a process of its own, since Jest cannot load that library. */
function readByAnotherLibrary(input) {
  const script = `import { convertBinary } from "@borgar/xlsx-convert";
    import { buffer } from "node:stream/consumers";
    console.log(JSON.stringify(await convertBinary(await buffer(process.stdin), "book.xlsx", { cellFormulas: true })));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { input, cwd: __dirname }));
}

const choose = (file) => book.page.setInputFiles("#file", { ...file, mimeType: "application/octet-stream" });

async function open(file) {
  await Promise.all([book.page.waitForEvent("load"), choose(file)]);
  await book.settled();
}

test("a book saved by the first release opens, with the figures that it showed", async () => {
  const sheets = await everything();
  expect(Object.keys(sheets)).toEqual(Object.keys(RELEASED.shown));
  const differing = Object.entries(RELEASED.shown).flatMap(([sheet, rows]) =>
    rows.flatMap((cells, row) =>
      cells.flatMap((old, column) => {
        const now = sheets[sheet].values[row]?.[column] ?? "";
        const isSame =
          typeof old === "number" && typeof now === "number"
            ? Math.abs(now - old) <= 1e-9 * Math.max(1, Math.abs(old))
            : now === old;
        return isSame ? [] : [`${sheet}!${spanAddress(span(row, column), false)}: ${old}, now ${now}`];
      }),
    ),
  );
  // That release calculated this Diversification before the allocation that it reads, and so showed the Stand-alone.
  const [headings, first] = sheets["Allocation (2)"].values.slice(5);
  const under = (heading) => first[headings.indexOf(heading)];
  expect(differing.filter((cell) => !cell.includes("Thin tail") && !cell.includes(": 0.1.0, now "))).toEqual([
    `Allocation (2)!F7: ${under("Stand-alone")}, now ${under("Stand-alone") - under("Allocation")}`,
  ]);
});

test("a sheet's CSV has its spills at full precision, its dates as dates and its text as text", async () => {
  const texts = ["=1+1", "-A\n=2", 'é, "b"', "007", "#N/A", " _x0041_ "];
  const formulas = [
    "=COTVAR({1,2;3,4},,0.5)",
    null,
    "=SUM(A3#)",
    "=LET(x,2,f,LAMBDA(y,x*y),f(@A2:B2))",
    "=1/0",
    "=MAX(SORT(A3#))",
  ];
  const cells = [texts, [1 / 3, -2, null, true, 45351, 45351.5], formulas.map((formula) => formula && { formula })];
  const charts = [
    {
      type: "column",
      title: "Two units",
      categories: span(0, 0, 1, 2),
      series: [{ name: "Loss", values: span(2, 0, 1, 2) }],
      position: span(5, 0, 10, 4),
    },
  ];
  await workbook("addSheet", {
    name: "Out",
    blocks: [{ row: 0, column: 0, cells }],
    formats: [{ span: span(1, 4, 1, 2), numberFormat: "d mmm yy" }],
    charts,
  });
  const { name, buffer } = await download("Sheet as CSV");
  expect([name, ...String(buffer).split("\r\n")]).toEqual([
    "Out.csv",
    `\uFEFF"'=1+1","'-A\n=2","é, ""b""","007","#N/A"," _x0041_ "`,
    '0.3333333333333333,-2,,true,"2024-02-29","2024-02-29 12:00:00"',
    '3,4,7,"#VALUE!","#DIV/0!",4',
    "",
  ]);
});

describe("the whole book as .xlsx", () => {
  let before, file;

  test("it gains a sheet from each wizard that the first release lacked, and a board page of today's", async () => {
    const app = stepsFor(book);
    async function insert(wizard, entries, label = "Insert as live formulas") {
      await app.goTo(wizard);
      for (const [field, text] of Object.entries(entries)) await app.field(field).fill(text);
      await app.idle();
      await app.insert(label);
    }
    await book.addSheet("Earlier", [["A", "B"], ...losses(20, 2).map(([a, b]) => [b, a])]);
    await app.useTable("Later", [["A", "B"], ...losses(20, 2)]);
    await insert("Stress", { "Stress 1": "A grows 20%" });
    await insert("Programme", { Terms: "20 xs 10 per year, premium 12" });
    await insert("Best mix", { "Profit of A": "2", "Profit of B": "3" });
    await app.goTo("Movement");
    await book.select("Earlier!A1");
    await app.button("Choose a table: The earlier table").click();
    await app.button("Use the selection").click();
    await app.text("Earlier!A1").waitFor();
    await insert("Movement", {});
    await insert("Allocate", {});
    await book.addSheet("Plan", [
      ["Line", "Mean", "SD", "Shape"],
      ["A", 100, 10, "gamma"],
      ["B", 60, 15, "lognormal"],
    ]);
    await book.select("Plan!A1");
    await app.goTo("No simulation");
    await app.button("Use selection").click();
    await app.field("Mean of B").waitFor();
    await insert("No simulation", { "Number of scenarios": "100" }, "Insert the table");
  });

  test("another library reads the same values and formulas from it", async () => {
    await workbook("setNames", [{ name: "Comeasure_kept", area: { sheet: "Out", ...span(1, 0) }, hidden: true }]);
    await book.select("Out!A1");
    await workbook("writeMemory", ` <é> ${"long ".repeat(100)}`);
    [before, file] = [await everything(), await download("Download .xlsx")];
    // Audit's sheet has no stamp, and the self-test leaves no sheet.
    const stamps = JSON.stringify(before).matchAll(/Written by Comeasure \((\w+)/g);
    const wizards = readdirSync(`${__dirname}/../../../src/taskpane/wizards`).filter((name) => !name.includes("."));
    expect(new Set([...[...stamps].map(([, id]) => id), "audit", "self-test"])).toEqual(new Set(wizards));
    const { sheets, names } = readByAnotherLibrary(file.buffer);
    const bare = (formula) => formula?.replace(/^=|'|_xlpm\./g, "") ?? null;
    for (const { name, cells } of sheets) {
      const theirs = (read) =>
        before[name].values.map((line, row) =>
          line.map((_, column) => read(cells[spanAddress(span(row, column), false)] ?? {})),
        );
      expect(theirs(({ v }) => v ?? "")).toEqual(before[name].values);
      expect(theirs(({ f }) => bare(f))).toEqual(before[name].formulas.map((line) => line.map(bare)));
    }
    expect(sheets.map(({ name }) => name)).toEqual(Object.keys(before));
    expect(names.map(({ name }) => name)).toContain("wang_view");
  });

  test("it opens again cell for cell, with its names, the pane's memory and its charts", async () => {
    const [names, memory] = [await workbook("namedRanges"), await workbook("readMemory")];
    await open(file);
    expect(await everything()).toEqual(before);
    expect([await workbook("namedRanges"), await workbook("readMemory")]).toEqual([names, memory]);
    expect(await workbook("readNames", ["Comeasure_kept"])).toEqual([{ sheet: "Out", ...span(1, 0) }]);
    const chart = book.page.locator("#charts figure", { hasText: "Two units" });
    const heights = () =>
      chart.locator("[aria-label=bar] rect").evaluateAll((bars) => bars.map((bar) => bar.height.baseVal.value));
    await chart.waitFor();
    const [three, four] = await heights();
    expect(three / four).toBeCloseTo(3 / 4, 2);
    expect(await book.page.locator("#notice").isVisible()).toBe(false);
    await book.insertRows("Out", 0);
    await book.setCells("Out!A4", [["=1/0"]]);
    await chart.getByText("Its cells show an error.").waitFor();
  });
});

test("another program's workbook opens, and what was not kept or does not agree is named", async () => {
  await choose({ name: "notes.xlsx", buffer: Buffer.from("a,b") });
  await book.page.getByText("notes.xlsx could not be opened: it is not an .xlsx workbook").waitFor();
  const cells = new Map([
    ["1,2", { formula: "A2*B2", formulaResult: 2, formulaType: "shared", formulaSharedIndex: 0, formulaRef: "C2:C3" }],
    ["2,2", { formula: "", formulaResult: 12, formulaType: "shared", formulaSharedIndex: 0 }],
    ["0,3", { formula: "SUM(Losses[Home])", formulaResult: 6, comment: { text: "Checked" } }],
    ["1,3", { formula: 'WEBSERVICE("x")', formulaResult: 5 }],
    ["2,3", { formula: "SUM(_xldudf_COTVAR(Losses[#All],,0.5))", formulaResult: 7 }],
  ]);
  const tables = [{ name: "Losses", range: "A1:B3", columns: [{ name: "Motor" }, { name: "Home" }] }];
  const sheets = [
    {
      name: "Data",
      rows: [
        ["Motor", "Home"],
        [1, 2],
        [3, 4],
      ],
      cells,
      tables,
    },
  ];
  await book.page.getByText("Saved in this browser", { exact: true }).waitFor();
  await open({ name: "Theirs.xlsx", buffer: Buffer.from(await writeXlsx({ sheets })) });
  expect(await book.values("Data!C1:D3")).toEqual([
    ["", 6],
    [2, "#NAME?"],
    [12, 7],
  ]);
  expect(await book.page.getByLabel("The workbook's name").inputValue()).toBe("Theirs");
  expect(await book.page.getByText("could not keep").innerText()).toMatch(
    /tables.*notes and comments \(Data\).*values: Data!D2\. /,
  );
});
