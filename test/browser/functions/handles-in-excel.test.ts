import { FUNCTION_FACTS } from "../../../src/formulas/signatures";
import { excelOpener, lossTable, meanOfWorst } from "../../support/office/session";
import { call, expectClose, INSCO } from "../../support/formulas";

const open = excelOpener();
const WORST_TWO = [[16.5, 14, 52]];
let excel;
beforeAll(async () => {
  excel = await open();
});
afterAll(() => excel.close());
afterEach(async () => {
  for (const name of (await excel.sheetNames()).slice(1)) await excel.deleteSheet(name);
  excel.host.book.names.length = excel.host.reads.length = 0;
});

/** A sheet Data named Losses, and a sheet Out with its handle in A1 and co-TVaR in A2. */
async function allocate(cells, address, q = 0.8, trigger = "COUNTA(Losses)") {
  await excel.addSheet("Data", cells);
  await excel.defineName("Losses", `Data!${address}`);
  await excel.addSheet("Out", [[`=SCENARIOTABLE("Losses",${trigger})`], [`=COTVAR(A1,,${q})`]]);
  return excel.values("Out!A2#");
}
const inWorker = (look) => excel.page.workers().at(-1).evaluate(look);

test("a table above 5 MB cannot be an argument, but is read in blocks and held once in the worker", async () => {
  const table = lossTable(30_000, 10);
  expect(JSON.stringify(table).length).toBeGreaterThan(5e6);
  expectClose(await allocate(table, "A1:J30001", 0.99), [meanOfWorst(table, 300)]);
  expect(excel.host.reads).toEqual([
    ...Array.from({ length: 10 }, (_, k) => `Data!A${3000 * k + 1}:J${3000 * (k + 1)}`),
    "Data!A30001:J30001",
  ]);
  await excel.setCells("Out!A3", [["=COTVAR(Losses,,0.99)"], ['=SCENARIOTABLE("Data!A:J","static")']]);
  expect(await excel.values("Out!A3")).toEqual([["#CALC!"]]);
  expect((await inWorker(() => self.store.bytes)) / (300_000 * 8)).toBeCloseTo(1.2, 0);
});

test("an edit that keeps the sum gives a new handle and answer, and undoing it gives the old ones", async () => {
  await allocate(INSCO, "A1:C11", 0.8, "SUM(Losses)");
  const handle = await excel.values("Out!A1");
  expect(handle).toEqual([[expect.stringMatching(/^comeasure:1:[0-9a-f]{16}:Losses$/)]]);
  await excel.setCells("Data!A11", [[64, 20, 16]]);
  expectClose(await excel.values("Out!A2#"), [[40.5, 14, 28]]);
  expect(await excel.values("Out!A1")).not.toEqual(handle);
  await excel.setCells("Data!A11", [[16, 20, 64]]);
  expect(await excel.values("Out!A1")).toEqual(handle);
});

test("a copy of an old handle is refused, and SCENARIOINFO says why", async () => {
  await allocate(INSCO, "A1:C11");
  await excel.setCells("Out!A3", await excel.values("Out!A1"));
  await excel.setCells("Data!A11", [[17]]);
  await excel.settled();
  await excel.setCells("Out!A4", [["=COTVAR(A3,,0.8)"], ["=SCENARIOINFO(A3)"]]);
  const message = await excel.message("Out!A4");
  expect(message).toMatch(/^range: the data has changed/);
  expect(await excel.values("Out!A5#")).toEqual([["Status", message]]);
});

test("a bare address is on the formula's sheet, whatever is active and whatever its name", async () => {
  await excel.addSheet("Bob's data!", INSCO);
  await excel.defineName("Local", "'Bob''s data!'!A1:C11", "Bob's data!");
  const references = ["A1:C11", "Local", "'Bob''s data!'!A:C"];
  await excel.setCells(
    "'Bob''s data!'!E1",
    references.map((text) => [`=SCENARIOTABLE("${text}",COUNTA(A1:C11))`]),
  );
  await excel.settled();
  await excel.reopen();
  await excel.addSheet(
    "Out",
    references.map((_, k) => [`=COTVAR('Bob''s data!'!E${k + 1},,0.8)`]),
  );
  expectClose(await excel.values("Out!A1:C3"), [...WORST_TWO, ...WORST_TWO, ...WORST_TWO]);
});

test("a name follows a renamed sheet, and an address says what became of it", async () => {
  await allocate(INSCO, "A1:C11");
  await excel.setCells("Out!A3", [['=SCENARIOTABLE("Data!A1:C11",COUNTA(Data!A1:C11))']]);
  await excel.settled();
  await excel.renameSheet("Data", "Run 2");
  await excel.setCells("'Run 2'!C11", [[74]]);
  expectClose(await excel.values("Out!A2#"), [[16.5, 14, 57]]);
  expect(await excel.message("Out!A3")).toMatch(/^reference: There is no sheet named "Data"/);
});

test("after its sheet is deleted, no formula answers from the table that we still hold", async () => {
  await allocate(INSCO, "A1:C11");
  await excel.setCells("Out!A3", await excel.values("Out!A1"));
  await excel.deleteSheet("Data");
  expect(await excel.message("Out!A1")).toContain("name Losses have been deleted");
  await excel.setCells("Out!A4", [["=COTVAR(A3,,0.8)"]]);
  expect(await excel.values("Out!A2")).toEqual([["#VALUE!"]]);
  expect(await excel.message("Out!A4")).toMatch(/^range: its table could not be reloaded/);
});

test("after reopening, 500 calls at once on one handle take one read and one sort", async () => {
  const table = lossTable(2_000, 3);
  await allocate(table, "A1:C2001");
  await excel.reopen();
  excel.host.reads.length = 0;
  const lambdas = Array.from({ length: 500 }, (_, k) => k / 500);
  await excel.setCells(
    "Out!A3",
    lambdas.map((lambda) => [`=SPECTRALALLOC($A$1,,"wang",${lambda})`]),
  );
  expectClose(
    await excel.values("Out!A3:C502"),
    call(
      "SPECTRALALLOC",
      table,
      null,
      "wang",
      lambdas.map((lambda) => [lambda]),
    ),
  );
  expect(excel.host.reads).toEqual(["Data!A1:C2001"]);
  expect(await inWorker(() => self.store.sorts)).toBe(1);
});

test("data that changed while the add-in was away is an error in every cell, from one read", async () => {
  await allocate(INSCO, "A1:C11", 0.8, '"static"');
  await excel.reopen();
  await excel.setCells("Data!A11", [[64, 20, 16]]);
  excel.host.reads.length = 0;
  await excel.setCells("Out!A3", Array(20).fill(["=COTVAR($A$1,,0.9)"]));
  expect(await excel.values("Out!A3:A22")).toEqual(Array(20).fill(["#VALUE!"]));
  expect(await excel.message("Out!A22")).toContain("the data has changed");
  expect(excel.host.reads).toHaveLength(1);
});

test("derived handles follow an edit, and rebuild themselves after reopening", async () => {
  await excel.addSheet("Events", [
    ["Year", "Unit", "Loss"],
    [1, "A", 10],
    [1, "B", 20],
    [3, "A", 50],
    [3, "C", 5],
  ]);
  await excel.addSheet("Out", [
    ["A", "B", "C"].map((column) => `=SCENARIOTABLE("Events!${column}:${column}",COUNTA(Events!${column}:${column}))`),
    [
      "=YEARLOSSTABLE(A1,B1,C1,4)",
      '=GROUPUNITS(A2,{"A","Property";"B","Property";"C","Marine"})',
      '=CEDEDLOSS(B2,{"Attach","Limit";25,100})',
    ],
  ]);
  await excel.settled();
  await excel.setCells("Events!C4", [[70]]);
  expect((await excel.values("Out!A2:C2"))[0].map((handle) => handle.split(":")[2])).toEqual([
    "YEARLOSSTABLE",
    "GROUPUNITS",
    "CEDEDLOSS",
  ]);
  await excel.reopen();
  await excel.setCells(
    "Out!A3",
    ["C2", "B2", "A2"].map((cell) => [`=SPECTRALALLOC(${cell},,"mean")`]),
  );
  // The years lose 30, 0, 75 and 0, so the layer pays 5 and 50.
  expectClose(await excel.values("Out!A3:C5"), [
    [13.75, "", ""],
    [25, 1.25, ""],
    [20, 5, 1.25],
  ]);
});

test("a handle stands for its range in every argument of every function", async () => {
  const cellsOf = (given) => (given === undefined ? null : (given.cells ?? (Array.isArray(given) ? given : [[given]])));
  const calls = Object.entries(FUNCTION_FACTS)
    .filter(([, { returns }]) => returns !== "handle")
    .map(([name, { args }]) => [name, args.map(({ example }) => cellsOf(example))]);
  const grids = [...new Set(calls.flatMap(([, args]) => args))].filter(Boolean);
  for (const [k, grid] of grids.entries()) await excel.addSheet(`Grid${k}`, grid);

  const results = await excel.page.evaluate(
    async (calls) => {
      const results = [];
      const handles = {};
      for (const [name, sheets] of calls) {
        const args = [];
        for (const sheet of sheets)
          args.push(sheet && (handles[sheet] ??= await self.comeasure.openTable(`${sheet}!A:Z`)));
        const grid = await self.comeasure.call(name, args);
        const isHandle = String(grid[0][0]).startsWith("comeasure:");
        results.push(
          isHandle ? await self.comeasure.call("SPECTRALALLOC", [grid, null, "wang", 0.3, null, "asis"]) : grid,
        );
      }
      return results;
    },
    calls.map(([name, args]) => [name, args.map((grid) => grid && `Grid${grids.indexOf(grid)}`)]),
  );

  for (const [k, [name, args]] of calls.entries()) {
    const direct = call(name, ...args);
    const isTable = FUNCTION_FACTS[name].returns === "table";
    expectClose(
      [name, results[k]],
      [name, isTable ? call("SPECTRALALLOC", direct, null, "wang", 0.3, null, "asis") : direct],
    );
  }
});

test("a range past the limits is refused before any of it is read", async () => {
  await excel.addSheet("Wide", [Array(2_001).fill(1)]);
  await excel.addSheet("Out", [
    ['=SCENARIOTABLE("Wide!1:1","static")'],
    ['=COTVAR(SCENARIOTABLE("Lossses","static"),,0.9)'],
  ]);
  expect(await excel.message("Out!A1")).toContain("2,001 columns are past the limit of 2,000");
  expect(excel.host.reads).toEqual([]);
  expect(await excel.page.evaluate(() => self.comeasure.errorIn("Out!A2"))).toContain(
    '"Lossses" is not a defined name',
  );
});

test("edits leave one copy of the table in the worker", async () => {
  await allocate(lossTable(1_000, 100), "A1:CV1001");
  const before = await inWorker(() => self.store.bytes);
  for (let edit = 1; edit <= 3; edit++) {
    await excel.setCells("Data!A2", [[edit]]);
    await excel.values("Out!A1");
  }
  expect((await inWorker(() => self.store.bytes)) - before).toBeLessThan(0.2 * 100_000 * 8);
});
