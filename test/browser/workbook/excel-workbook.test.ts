import path from "node:path";
import { transformFileSync } from "@swc/core";
import { areaAddress, parseArea, parseSpan } from "../../../src/workbook/address";
import { excelOpener, lossTable } from "../../support/office/session";
import { INSCO } from "../../support/formulas";

const open = excelOpener();
let excel;

beforeAll(async () => {
  excel = await open({ apiSets: { ExcelApi: "1.17", ExcelApiOnline: "1.1" } });
  // The build does not export the workbook, so the page imports its source.
  await excel.page.route("**/src/**", (route) => {
    const file = path.join(__dirname, "../../..", `${new URL(route.request().url()).pathname}.ts`);
    return route.fulfill({
      contentType: "text/javascript",
      body: transformFileSync(file, { jsc: { target: "es2022" } }).code,
    });
  });
  await excel.page.evaluate(
    `import("/src/workbook/current").then((module) => { self.workbook = module.currentWorkbook(); })`,
  );
  await excel.addSheet("Bob's", [["Title"], [], ...INSCO, ["Total", 1, 2]]);
  await excel.addTable("Book", "Bob's!A3:C14", true);
  await excel.defineName("Losses", "Bob's!A3:C13");
  await excel.setCells("Bob's!F1", [["={1,2;3,4;5,6}"]]);
  await excel.setCells("Sheet1!B2", [["=1+1", { text: "=1+1" }, 7]]);
});
afterAll(() => excel.close());

const ask = (method, ...args) =>
  excel.page.evaluate(([method, args]) => self.workbook[method](...args), [method, args]);
const plan = (name, cells, more = {}) => ({ name, blocks: [{ row: 0, column: 0, cells }], ...more });

describe("finding", () => {
  test.each([
    ["losses", "A3:C13"],
    ["Book", "A3:C13"],
    ["Book[#All]", "A3:C13"],
    ["Book[#Data]", "A4:C13"],
    ["book[b]", "B3:B13"],
    ["Book[[B]:[C]]", "B3:C13"],
    ["Book[[#Data],[A]:[B]]", "A4:B13"],
    ["F1#", "F1:G3"],
    ["'bob''s'!A:D", "A1:C14"],
    ["B5:C500", "B5:C14"],
    ["K1:M9", "K1"],
  ])("%s is %s", async (reference, span) => {
    expect(areaAddress(await ask("resolve", reference, "Bob's"), false)).toBe(`'Bob''s'!${span}`);
  });

  test.each([
    ["Loses", "not a defined name"],
    ["A1:C9,E1", "not a defined name"],
    ["Gone!A1", 'no sheet named "Gone"'],
    ["Book[Z]", 'no column "Z"'],
    ["Book[#Totals]", "Give columns of a table as"],
    ["A1#", "Nothing spills from A1"],
  ])("%s is refused", async (reference, message) => {
    await expect(ask("resolve", reference, "Bob's")).rejects.toThrow(message);
  });

  test("sheets, names, the used area and the region around a cell", async () => {
    expect(await ask("sheetNames")).toEqual(["Sheet1", "Bob's"]);
    expect(await ask("namedRanges")).toEqual([
      { name: "Losses", kind: "name" },
      { name: "Book", kind: "table" },
    ]);
    expect(await ask("usedArea", "Sheet1")).toEqual(parseArea("Sheet1!B2:D2"));
    expect(await ask("regionAround", parseArea("B7", "Bob's"))).toEqual(parseArea("A3:C14", "Bob's"));
    await excel.addSheet("Empty");
    expect(await ask("usedArea", "Empty")).toBeNull();
  });

  test("a listener hears of a new selection or sheet until it stops", async () => {
    const before = excel.host.messageBytes.length;
    await excel.page.evaluate(() => {
      self.heard = { kept: 0, stopped: 0 };
      self.workbook.onSelectionChanged(() => self.heard.kept++);
      self.workbook.onSelectionChanged(() => self.heard.stopped++)();
    });
    await excel.until(() => excel.host.messageBytes.length > before);
    await ask("sheetNames");
    await ask("select", parseArea("B4:C5", "Bob's"));
    await excel.page.waitForFunction(() => self.heard.kept === 2);
    expect(await ask("selection")).toEqual(parseArea("B4:C5", "Bob's"));
    expect(await excel.page.evaluate(() => self.heard.stopped)).toBe(0);
  });
});

describe("following edits", () => {
  const at = (address) => parseArea(address);
  beforeAll(() => excel.addSheet("Moving", [[1, 2], [3, 4], ["=SUM(Both)"]]));

  test("names follow rows, columns, a new sheet name and undo, and can be hidden, re-pointed and deleted", async () => {
    const names = ["Both", "Second", "Missing"];
    await ask("setNames", [
      { name: "Both", area: at("Moving!A1:B2") },
      { name: "Second", area: at("Moving!B1:B9"), hidden: true },
    ]);
    expect((await ask("namedRanges")).map(({ name }) => name)).toEqual(["Losses", "Both", "Book"]);
    await excel.insertRows("Moving", 1);
    await excel.renameSheet("Moving", "It's!");
    await excel.deleteColumns("It's!", 1);
    expect(await ask("readNames", names)).toEqual([at("'It''s!'!A1:A3"), null, null]);
    await expect(ask("resolve", "Second")).rejects.toThrow("have been deleted");
    for (let k = 0; k < 3; k++) await excel.undo();
    expect(await ask("readNames", names)).toEqual([at("Moving!A1:B2"), at("Moving!B1:B9"), null]);

    await ask("setNames", [
      { name: "Both", area: at("Moving!A2:B2") },
      { name: "Second", area: null },
      { name: "Missing", area: null },
    ]);
    expect(await excel.values("Moving!A3")).toEqual([[7]]);
    expect(await ask("readNames", names)).toEqual([at("Moving!A2:B2"), null, null]);
    await expect(ask("setNames", [{ name: "TAX2025", area: at("Moving!A1") }])).rejects.toThrow();
  });

  test("a name is free unless it is in use, a table's, or against Excel's rules", async () => {
    const names = ["Wang_200", "Größe", "both", "BOOK", "TAX2025", "R1C1", "two words", ""];
    const answers = await Promise.all(names.map((name) => ask("canDefine", name)));
    expect(names.filter((_, k) => answers[k])).toEqual(["Wang_200", "Größe"]);
  });

  test("a name made by OFFSET is refused with advice that works", async () => {
    await excel.defineName("Growing", "=OFFSET(Moving!$A$1,0,0,2,2)");
    await expect(ask("resolve", "Growing")).rejects.toThrow(/is a formula.*whole columns/);
    expect(await ask("readNames", ["Growing"])).toEqual([null]);
  });

  test("a listener hears of moved rows, and of a sheet that is renamed or deleted", async () => {
    await excel.page.evaluate(() => {
      self.changed = [];
      self.workbook.onCellsChanged((sheet) => self.changed.push(sheet));
    });
    await excel.until(() => excel.host.book.tellsOfRenaming);
    const hears = async (sheet, edit) => {
      await excel.page.evaluate(() => void (self.changed.length = 0));
      await edit();
      await excel.page.waitForFunction((sheet) => self.changed.includes(sheet), sheet);
    };
    await hears("Moving", () => excel.insertRows("Moving", 0));
    await hears("", () => excel.renameSheet("Moving", "Moved"));
    await hears("", () => ask("removeSheet", "Moved"));
    expect(await excel.sheetNames()).not.toContain("Moved");
  });

  test("the pane's memory is saved with the workbook", async () => {
    expect(await ask("readMemory")).toBeNull();
    await ask("writeMemory", "first");
    await ask("writeMemory", '{"a":"Date(1)"}');
    expect(await ask("readMemory")).toBe('{"a":"Date(1)"}');
    const saved = JSON.parse(JSON.stringify(await excel.dump()));
    const other = await open();
    await other.load(saved);
    expect(await other.dump()).toEqual(saved);
    expect(await other.values("Sheet1!B2:D2")).toEqual([[2, "=1+1", 7]]);
    await other.reset();
    expect(await other.sheetNames()).toEqual(["Sheet1"]);
    await other.close();
  });
});

describe("formulas", () => {
  test("text that looks like a formula is not one", async () => {
    expect(await ask("readFormulas", parseArea("Sheet1!A2:D2"))).toEqual([[null, "=1+1", null, null]]);
  });

  test("entering them again mends #NAME?, and leaves other cells alone", async () => {
    await excel.stickAtName("Sheet1!B2");
    expect(await excel.values("Sheet1!B2")).toEqual([["#NAME?"]]);
    excel.host.book.sheets[0].numberFormats.push({ ...parseSpan("B2"), format: "@" });
    await ask(
      "reenterFormulas",
      ["B2", "C2", "D2"].map((cell) => parseArea(cell, "Sheet1")),
    );
    expect(await excel.values("Sheet1!B2:D2")).toEqual([[2, "=1+1", 7]]);
  });
});

describe("adding a sheet", () => {
  test("text stays text under any format, and formulas calculate from the names", async () => {
    const texts = ["=1+1", "+A1", "-x", "007", "5%", "1/2", "TRUE", "#N/A", "'quoted'", "<b>"];
    const formats = [
      { span: parseSpan("A1:J2"), numberFormat: "0.00", bold: true, fill: "#EEEEEE", align: "right", border: "top" },
    ];
    const names = [{ name: "Level", span: parseSpan("A2") }];
    const cells = [texts, [0.8, true, null, { formula: "=COTVAR(Losses,,Level)" }]];
    await ask("addSheet", plan("Report", cells, { formats, names, columnWidths: [120], hideGridlines: true }));
    expect(await excel.values("Report!A1:J2")).toEqual([texts, [0.8, true, "", 16.5, 14, 52, "", "", "", ""]]);
    const sheet = excel.host.book.selection.sheet;
    expect(sheet).toMatchObject({ name: "Report", showGridlines: false });
    expect(await ask("readNumberFormats", parseArea("Report!J1:K2"))).toEqual(Array(2).fill(["0.00", "General"]));
    expect(sheet.formats.map(({ property, value }) => `${property}=${value}`).join(" ")).toBe(
      "ColumnWidth=90 Font.Bold=true Fill.Color=#EEEEEE HorizontalAlignment=Right Borders.EdgeTop.Style=Continuous",
    );
  });

  test("a chart has our series alone, where we put it", async () => {
    const series = [
      { name: "=Gross", values: parseSpan("B1:B2") },
      { name: "Net", values: parseSpan("C1:C2") },
    ];
    const charts = [
      { type: "bar", title: "Capital", categories: parseSpan("A1:A2"), series, position: parseSpan("E1:K15") },
    ];
    await ask(
      "addSheet",
      plan(
        "Chart",
        [
          ["A", 1, 2],
          ["B", 3, 4],
        ],
        { charts },
      ),
    );
    expect(await excel.charts("Chart")).toMatchObject([
      {
        type: "BarClustered",
        position: "Chart!E1:K15",
        settings: { "Title.Text": "Capital", "Legend.Visible": true },
        series: [
          { name: " =Gross", values: "Chart!B1:B2", categories: "Chart!A1:A2" },
          { name: "Net", values: "Chart!C1:C2", categories: "Chart!A1:A2" },
        ],
      },
    ]);
  });

  const WATERFALL = {
    type: "stacked column",
    title: "Steps",
    categories: parseSpan("A1"),
    series: [
      { name: "Base", values: parseSpan("B1"), isSpacer: true },
      { name: "Rise", values: parseSpan("C1") },
    ],
    valueAxis: { title: "Capital", logarithmic: true },
    position: parseSpan("E1:K15"),
  };
  const addDecorated = (name) =>
    excel.page.evaluate(
      async (plan) => {
        const notices = [];
        await self.workbook.addSheet(plan, { onLeftOut: (notice) => notices.push(notice) });
        return notices;
      },
      plan(name, [["A", 1, { formula: "=B1+1" }]], { charts: [WATERFALL], hideGridlines: true }),
    );

  test("a stacked chart hides its spacer, and titles its axis", async () => {
    expect(await addDecorated("Stacked")).toEqual([]);
    expect(await excel.charts("Stacked")).toMatchObject([
      {
        type: "ColumnStacked",
        series: [{ isClear: true }, { name: "Rise" }],
        settings: {
          "Legend.Visible": false,
          "Axes.ValueAxis.Title.Text": "Capital",
          "Axes.ValueAxis.ScaleType": "Logarithmic",
        },
      },
    ]);
  });

  test.each([
    ["Gridlines", "hide the gridlines", 1],
    ["Charts", 'draw the chart "Steps"', 0],
    ["SetXAxisValues", 'draw the chart "Steps"', 0],
    ["Activate", "show the sheet", 1],
  ])("where %s fails, the sheet stays without it", async (member, notice, charts) => {
    excel.host.failing.add(member);
    expect(await addDecorated(member)).toEqual([expect.stringContaining(notice)]);
    excel.host.failing.clear();
    expect(await excel.values(`${member}!A1:C1`)).toEqual([["A", 1, 2]]);
    expect(await excel.charts(member)).toHaveLength(charts);
    expect(excel.host.book.selection.sheet.name === member).toBe(member !== "Activate");
  });

  const addLarge = (large, cancels) =>
    excel.page.evaluate(
      async ([json, cancels]) => {
        const stop = new AbortController();
        const progress = [];
        const onProgress = (done) => progress.push(done) && cancels && stop.abort();
        return self.workbook.addSheet(JSON.parse(json), { signal: stop.signal, onProgress }).then(
          () => progress,
          ({ name }) => name,
        );
      },
      [JSON.stringify(large), cancels],
    );

  test("a table above 5 MB is written in requests below it", async () => {
    const table = lossTable(28_000, 10);
    const progress = await addLarge(plan("Large", table), false);
    expect(JSON.stringify(await excel.values("Large!A1:J28001"))).toBe(JSON.stringify(table));
    expect(progress.length).toBeGreaterThan(2);
    expect(progress).toEqual([...progress].sort());
    expect(progress.at(-1)).toBe(1);
  });

  test("a failure or a cancellation leaves nothing behind", async () => {
    const before = [await excel.sheetNames(), await ask("namedRanges")];
    const names = [{ name: "Ours", span: parseSpan("A1") }];
    await expect(ask("addSheet", plan("Broken", [[{ formula: "=SUM(" }]], { names }))).rejects.toThrow();
    expect(await addLarge(plan("Cancelled", lossTable(8_000, 10), { names }), true)).toBe("AbortError");
    expect([await excel.sheetNames(), await ask("namedRanges")]).toEqual(before);
  });

  test("a sheet or a name that the user has is never touched", async () => {
    await expect(ask("addSheet", plan("BOB'S", [[1]]))).rejects.toThrow("already a sheet");
    await expect(
      ask("addSheet", plan("New", [[1]], { names: [{ name: "losses", span: parseSpan("A1") }] })),
    ).rejects.toThrow("in use");
    expect(await excel.values("Losses")).toEqual(INSCO);
  });
});
