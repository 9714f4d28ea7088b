import { Refusal } from "../../support/office/book/book";
import { excelOpener, lossTable, meanOfWorst } from "../../support/office/session";
import { expectClose } from "../../support/formulas";

const open = excelOpener();
const TABLE = lossTable(1_000, 4);
const EXPECTED = [meanOfWorst(TABLE, 10)];
const FORMULAS = [['=SCENARIOTABLE("Data!A:D",COUNTA(Data!A:D))'], ["=COTVAR(A1,,0.99)"]];
const never = () => new Promise(() => {});
const refuse = () => {
  throw new Refusal("GeneralException");
};

let excel;
function useExcel(options) {
  beforeAll(async () => {
    excel = await open(options);
    await excel.addSheet("Data", TABLE);
  });
  afterAll(() => excel.close());
  beforeEach(async () => {
    excel.host.onRead = undefined;
    await excel.setCells("Sheet1!A1", Array(3).fill([null]));
    excel.host.reads.length = 0;
  });
}
const enter = () => excel.setCells("Sheet1!A1", FORMULAS);
const expectRightAnswer = async () => expectClose(await excel.values("Sheet1!A2#"), EXPECTED);

describe("reading", () => {
  useExcel();

  test.each([
    ["comes back null", () => "null"],
    ["fails", refuse],
  ])("a block that %s is read again in smaller ones", async (_, fault) => {
    excel.host.onRead = ({ rows }) => (rows > 300 ? fault() : undefined);
    await enter();
    await expectRightAnswer();
    expect(excel.host.reads.slice(0, 3)).toEqual(["Data!A1:D1001", "Data!A1:D501", "Data!A1:D251"]);
  });

  test.each([
    ["comes back null", () => "null"],
    ["fails", refuse],
  ])("a row that always %s is an error that names it", async (_, fault) => {
    excel.host.onRead = ({ row, rows }) => (row <= 700 && row + rows > 700 ? fault() : undefined);
    await enter();
    expect(await excel.message("Sheet1!A1")).toMatch(/^reference: Excel could not read 'Data'!A701:D701/);
    expect(await excel.values("Sheet1!A2")).toEqual([["#VALUE!"]]);
  });

  test("a reply over 5 MB is asked for in smaller blocks", async () => {
    await excel.addSheet("Notes", Array(200).fill(["x".repeat(30_000)]));
    await excel.setCells("Sheet1!A1", [['=SCENARIOTABLE("Notes!A:A","static")']]);
    expect((await excel.values("Sheet1!A1"))[0][0]).toMatch(/^comeasure:1:/);
    expect(excel.host.reads).toEqual(["Notes!A1:A200", "Notes!A1:A100", "Notes!A101:A200"]);
  });

  test("a sheet deleted in the middle of a read is an error", async () => {
    await excel.addSheet("Doomed", TABLE);
    excel.host.onRead = ({ sheet }) => (excel.host.book.deleteSheet(sheet), "null");
    await excel.setCells("Sheet1!A1", [['=SCENARIOTABLE("Doomed!A:D","static")']]);
    expect(await excel.message("Sheet1!A1")).toContain('no sheet named "Doomed"');
  });

  test("an edit during a read cancels it, and the answer is from the new data", async () => {
    await excel.setCells("Data!A2", [[1e6]]);
    excel.host.onRead = never;
    await enter();
    await excel.until(() => excel.host.reads.length > 0);
    excel.host.onRead = undefined;
    await excel.setCells("Data!A2", [[TABLE[1][0]]]);
    await expectRightAnswer();
    expect(excel.host.addIn.cancelled.at(-1)).toEqual({ name: "SCENARIOTABLE", address: "Sheet1!A1" });
  });

  test("cancelling the call that began a shared read does not fail the others", async () => {
    excel.host.onRead = never;
    await excel.setCells(
      "Sheet1!A1",
      [...FORMULAS, FORMULAS[0]].map(([formula]) => [formula.replace("(A1,", "(A3,")]),
    );
    await excel.until(() => excel.host.reads.length > 0);
    excel.host.onRead = undefined;
    await excel.setCells("Sheet1!A1", [[null]]);
    await expectRightAnswer();
  });
});

describe("the worker", () => {
  useExcel();

  /** Starts a call that the worker will answer by running `sabotage`, and waits until it has. */
  async function callWithWorkerThat(sabotage) {
    await enter();
    await expectRightAnswer();
    const worker = excel.page.workers().at(-1);
    await worker.evaluate(`self.store.evaluate = () => { console.log("begun"); return (${sabotage})(); }; null`);
    const closed = new Promise((resolve) => worker.on("close", resolve));
    const begun = excel.page.waitForEvent("console", {
      predicate: (message) => message.text() === "begun",
      timeout: 90_000,
    });
    await excel.setCells("Sheet1!A2", [["=COTVAR(A1,,0.5)"], ["=COTVAR(A1,,0.99)"]]);
    await begun;
    return { closed };
  }

  test.each([
    ["crashes", "() => new Promise(() => setTimeout(() => { throw new Error('crash'); }))"],
    ["vanishes without a word", "() => new Promise(() => self.close())"],
  ])("if it %s, its call fails, and the next starts another and reloads", async (_, sabotage) => {
    await callWithWorkerThat(sabotage);
    expect(await excel.message("Sheet1!A2")).toContain("background calculation stopped");
    expectClose(await excel.values("Sheet1!A3#"), EXPECTED);
  });

  test("a cancelled call that will not end is stopped, and the calls behind it go on", async () => {
    const { closed } = await callWithWorkerThat("() => { for (;;); }");
    await excel.setCells("Sheet1!A2", [[null]]);
    expectClose(await excel.values("Sheet1!A3#"), EXPECTED);
    await closed;
  });

  test("if its script cannot be fetched, calls fail until it can", async () => {
    await excel.reopen();
    await excel.page.context().route("**/functions.js", (route) => route.abort(), { times: 1 });
    await enter();
    expect(await excel.message("Sheet1!A1")).toContain("check your connection");
    await enter();
    await expectRightAnswer();
  });
});

describe.each([
  ["holds a request", {}],
  ["refuses a request", { DelayForCellEdit: undefined }],
])("on a host that %s while a cell is being edited", (_, apiSets) => {
  useExcel({ apiSets, beforeLoad: (page) => page.clock.install() });

  /** Moves the page's clock on, a little at a time so that Excel can answer in between. */
  async function pass(seconds) {
    for (let left = seconds; left > 0; left -= 5) {
      await excel.page.clock.fastForward(5_000);
      await excel.page.evaluate(() =>
        Excel.run((context) => context.sync(context.workbook.load("name"))).catch(() => {}),
      );
    }
  }

  test("a read waits for the edit to end, however long that takes", async () => {
    const endEdit = excel.editCell();
    await enter();
    await pass(150);
    expect(excel.host.reads).toEqual([]);
    expect(excel.host.addIn.pending.size).toBe(1);
    endEdit();
    await expectRightAnswer();
  });

  test("a read that is never answered ends in an error", async () => {
    excel.host.onRead = never;
    await enter();
    await excel.until(() => excel.host.reads.length > 0);
    await pass(70);
    expect(await excel.message("Sheet1!A1")).toContain("did not answer");
  });
});
