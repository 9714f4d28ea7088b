import { Refusal } from "../../support/office/book/book";
import { excelOpener, lossTable, meanOfWorst } from "../../support/office/session";
import { expectClose, INSCO } from "../../support/formulas";

const open = excelOpener();
const WORST_TWO = [[16.5, 14, 52]];

describe("under office.js", () => {
  let excel;
  beforeAll(async () => {
    excel = await open();
    await excel.addSheet("InsCo", INSCO);
  });
  afterAll(() => excel.close());

  test("a small call spills without a worker, and follows an edit", async () => {
    await excel.setCells("Sheet1!A1", [["=COTVAR(InsCo!A1:C11,,80%)"]]);
    expectClose(await excel.values("Sheet1!A1#"), WORST_TWO);
    await excel.setCells("InsCo!C11", [[74]]);
    expectClose(await excel.values("Sheet1!A1#"), [[16.5, 14, 57]]);
    expect(excel.page.workers()).toHaveLength(0);
    expect(excel.host.reads).toEqual([]);
  });

  test("an error cell is named in the message, which the pane can ask for", async () => {
    await excel.setCells("InsCo!B4", [["=NA()"]]);
    expect(await excel.values("Sheet1!A1")).toEqual([["#VALUE!"]]);
    const message = await excel.message("Sheet1!A1");
    expect(message).toMatch(/row 4, column 2.*#N\/A/);
    expect(await excel.page.evaluate(() => self.comeasure.errorIn("Sheet1!A1"))).toBe(message);
  });

  test("a large call computes in the worker, and so do its errors", async () => {
    const table = lossTable(5_000, 4);
    await excel.addSheet("Large", table);
    await excel.setCells("Sheet1!A3", [["=COTVAR(Large!A1:D5001,,0.99)"], ["=COTVAR(Large!A1:D5001,,99)"]]);
    expectClose(await excel.values("Sheet1!A3#"), [meanOfWorst(table, 50)]);
    expect(await excel.message("Sheet1!A4")).toMatch(/^q: .*0\.99/);
    expect(excel.page.workers()).toHaveLength(1);
  });

  test("the pane's calls report progress, give errors for the user, and can be cancelled", async () => {
    const outcome = await excel.page.evaluate(async () => {
      const rows = Array.from({ length: 150_000 }, (_, k) => [k, 1, 2]);
      const progress = [];
      const call = (q, options) => self.comeasure.call("COTVAR", [rows, null, q], options);
      const result = await call(0.9, { onProgress: (done) => progress.push(done) });
      const stop = new AbortController();
      const cancelled = await call(0.9, { signal: stop.signal, onProgress: () => stop.abort() }).catch(
        ({ name }) => name,
      );
      return { result, progress, cancelled, refused: await call(7).catch(({ message }) => message) };
    });
    expectClose(outcome.result, [[142_499.5, 1, 2]]);
    expect(outcome.progress.length).toBeGreaterThan(1);
    expect(outcome.progress.at(-1)).toBe(1);
    expect(outcome.cancelled).toBe("AbortError");
    expect(outcome.refused).toMatch(/^q: /);
  });
});

describe.each([null, 0])("where a blank arrives as %s", (blanksAs) => {
  let excel;
  const CASES = {
    spareRows: "=COTVAR(InsCo!A1:C21,,0.8)",
    spareRowsAgain: "=COTVAR(InsCo!A1:C21,,0.9)",
    titled: "=COTVAR(Titled!A1:C13,,0.8)",
    realZeros: '=SPECTRALALLOC(Zeros!A1:B4,,"mean")',
    spacer: "=COTVAR(Spacer!A1:C12,,0.8)",
    spacerSkipped: '=COTVAR(Spacer!A1:C12,,0.8,,"skipblanks")',
    blankTotal: '=SPECTRALALLOC(Zeros!A1:B4,Zeros!C1:C4,"mean")',
    blankProbability: '=SPECTRALALLOC(Zeros!A1:B4,,"mean",,Zeros!D1:D4)',
    blankParameter: '=SPECTRALALLOC(InsCo!A1:C11,,"wang",InsCo!Z1)',
    blankShare: "=CEDEDLOSS(InsCo!A1:C11,Treaties!A1:C3)",
  };
  const cell = (name) => `Sheet1!A${Object.keys(CASES).indexOf(name) + 1}`;
  const result = (name) => excel.values(`${cell(name)}#`);

  beforeAll(async () => {
    excel = await open({ blanksAs });
    await excel.addSheet("InsCo", INSCO);
    await excel.addSheet("Titled", [["Losses in 2025"], [], ...INSCO]);
    await excel.addSheet("Spacer", [...INSCO.slice(0, 5), [], ...INSCO.slice(5)]);
    await excel.addSheet("Zeros", [
      [4, 8, 12, 0.5],
      [8, 4, null, 0.5],
      [0, 0, 0, null],
      [0, 0, 0, 0],
    ]);
    await excel.addSheet("Treaties", [
      ["Attach", "Limit", "Share"],
      [30, 10, 1],
      [40, 10, null],
    ]);
    await excel.setCells(
      "Sheet1!A1",
      Object.values(CASES).map((formula) => [formula]),
    );
  });
  afterAll(() => excel.close());

  test("spare rows and titles are ignored, and real zeros count", async () => {
    for (const name of ["spareRows", "titled", "spacerSkipped"]) expectClose(await result(name), WORST_TWO);
    expectClose(await result("realZeros"), [[3, 3]]);
  });

  test.each([
    ["spacer", /skipblanks/],
    ["blankTotal", /^total, row 2/],
    ["blankProbability", /^probs, row 3/],
    ["blankParameter", /^param/],
    ["blankShare", /row 3.*Share/],
  ])("%s is an error", async (name, expected) => {
    expect(await excel.message(cell(name))).toMatch(expected);
  });

  test("only the rows in doubt are read, and once for the calls that share them", async () => {
    await excel.settled();
    const reads = excel.host.reads.filter((address) => address.startsWith("InsCo!A"));
    expect(reads).toEqual(blanksAs === 0 ? ["InsCo!A12:C21"] : []);
  });

  test("a parameter cell to spare costs no read, but one that the measure needs is looked at", async () => {
    await excel.addSheet("Board", [["tvar", 0.8, null, null]]);
    await excel.setCells("Board!A2", [["=RISKALLOC(InsCo!A1:C11,,A1,B1:C1,,D1)"]]);
    await excel.settled();
    await excel.setCells("Board!B1", [[0.9]]);
    await excel.settled();
    expect(excel.host.reads.filter((address) => address.startsWith("Board"))).toEqual([]);
    expectClose(await excel.values("Board!A2#"), [[16, 20, 64]]);
    await excel.clear("Board!B1");
    expect(await excel.message("Board!A2")).toMatch(/^param/);
  });

  test("if the sheet cannot be read, the zeros count, and SCENARIOINFO says so", async () => {
    excel.host.onRead = () => {
      throw new Refusal("GeneralException");
    };
    await excel.setCells("Sheet1!A20", [["=COTVAR(InsCo!A1:C21,,0.9)"]]);
    expectClose(await excel.values("Sheet1!A20#"), blanksAs === 0 ? WORST_TWO : [[16, 20, 64]]);
    await excel.addSheet("Info", [["=SCENARIOINFO(InsCo!A1:C21)"]]);
    const warnings = (await excel.values("Info!A1#")).filter(([, text]) => /could not be read/.test(text));
    expect(warnings).toHaveLength(blanksAs === 0 ? 1 : 0);
  });
});
