import { pack } from "../../../src/cells/block";
import { measureParameters } from "../../../src/cells/kinds/measures";
import { FUNCTIONS } from "../../../src/formulas/functions";
import { OPTIONS } from "../../../src/cells/option-table";

test.each([
  ["stdev", [[0]], [false]],
  ["tvar", [[0.99, 0]], [false]],
  ["wang", [[0]], [true]],
  ["fischer", [[2, 0]], [true]],
  [
    "wang",
    [
      [0.3, 0],
      [0, 0],
    ],
    [false, true],
  ],
  [
    [["tvar"], ["stdev"], ["wang"]],
    [
      [0.9, 0],
      [0, 0],
      [0, 0],
    ],
    [false, false, true],
  ],
])("for %j with %j, the sheet is read only for a 0 that could change the answer", (measure, param, doubts) => {
  const given = { measure: pack(measure) };
  expect(param.map((_, row) => measureParameters.blankMatters(pack(param), row, given))).toEqual(doubts);
});

test("added applies wherever there are both range and total, and handle wherever a table is returned", () => {
  const those = (test) =>
    Object.values(FUNCTIONS)
      .filter(test)
      .map(({ name }) => name)
      .sort();
  expect([...OPTIONS.added.only].sort()).toEqual(those(({ args }) => args.range && args.total));
  expect([...OPTIONS.handle.only].sort()).toEqual(those(({ returns }) => returns === "table"));
});

test("every argument that names a measure says so, for Explain to describe it", () => {
  const unmarked = Object.values(FUNCTIONS).filter(({ args }) => {
    const kind = args.measure ?? args.distortion;
    return kind && !kind.isMeasure;
  });
  expect(unmarked.map(({ name }) => name)).toEqual([]);
});
