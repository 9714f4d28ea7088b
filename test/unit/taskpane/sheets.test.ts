import { say } from "../../../src/engine/faults";
import { callOf, literal, textOf } from "../../../src/taskpane/calls/call";
import { inQuotes } from "../../../src/taskpane/calls/formula";
import { failingWith } from "../../../src/taskpane/sheets/figures";
import { differenceFrom } from "../../../src/taskpane/sheets/insert";
import { inPaneWords } from "../../../src/taskpane/work/wording";
import { parseSpan } from "../../../src/workbook/address";

jest.mock("../../../src/workbook/namespace", () => ({ namespacePrefix: () => "" }));

test("a call is written with its arguments in the function's order, and without those that it does not take", () => {
  const table = { options: () => "$B$9", total: "Data!D:D", probs: null, range: "Data!A:C" };
  const call = callOf("RISKMEASURE", { ...table, param: [[0.9], ['1 "in" 5']], measure: literal("tvar") });
  expect(textOf(call)).toBe('RISKMEASURE(Data!A:C,"tvar",{0.9;"1 ""in"" 5"},,$B$9)');
});

test("long text is split to fit between Excel's quotes", () => {
  expect(
    inQuotes("x".repeat(300))
      .split("&")
      .map(({ length }) => length - 2),
  ).toEqual([120, 120, 60]);
});

test.each([
  ["SUM($B$8:$B$10)", "IF(ISERROR($A$8),$A$8,SUM($B$8:$B$10))"],
  ["$B$11*2", "$B$11*2"],
  ["'Losses'!$B$8:$B$10&\"$B$9\"", "'Losses'!$B$8:$B$10&\"$B$9\""],
])("%s fails with a spill only if it reads that spill", (text, guarded) => {
  expect(failingWith([parseSpan("A8:B10")], text)).toBe(guarded);
});

test.each([
  [["Fire", 100.000001, 7], undefined],
  [["Hull", 100, 7], "Its cell B3 came to “Hull”, where the pane has “Fire”."],
  [["Fire", 100.001, 7], "Its cell C3 came to 100.001, where the pane has 100."],
  [["Fire", "#VALUE!", 7], "Its cell C3 came to “#VALUE!”, where the pane has 100."],
])("Insert's proof compares %j with the preview", (found, difference) => {
  expect(differenceFrom({ row: 2, column: 1, cells: [["Fire", 100, null]] }, [found])).toBe(difference);
});

test("the pane names no argument, option or function", () => {
  const fault = {
    place: { argument: "probs", row: 4 },
    cause: say`it is blank beside ${{ argument: "range" }}.`,
    remedies: [say`Add ${{ option: "asis" }}.`, say`Use ${{ formula: "RISKALLOC" }}.`, "Enter 0."],
    settlements: [{ option: "skipblanks", when: "they are spacers" }],
  };
  expect(inPaneWords(fault)).toBe("The probability column, row 5: it is blank beside the table. Enter 0.");
});
