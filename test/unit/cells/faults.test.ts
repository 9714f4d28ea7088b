import { pack } from "../../../src/cells/block";
import { placeText, worded } from "../../../src/engine/faults";
import { evaluate } from "../../../src/formulas/evaluate";
import { call, INSCO } from "../../support/formulas";

/** A host whose user has met a table and a level, but no option, function or other argument. */
const LABELS = { range: "The table", q: "Level" };
const PLAIN = { name: (term) => LABELS[term.argument] && placeText(LABELS[term.argument], term), offer: () => "" };

function faultOf(...args) {
  try {
    call(...args);
  } catch (error) {
    // A worker sends it this way.
    return structuredClone(error.fault);
  }
  throw new Error("The call was not refused.");
}

test("a fault gives its code, its cell and the options that would settle it", () => {
  expect(
    faultOf("COSTDEV", [
      ["A", "B"],
      [1, 2],
      [3, "n/a"],
    ]),
  ).toMatchObject({ code: "not-a-number", place: { argument: "range", row: 2, column: 1, heading: "B" } });
  const { settlements } = faultOf("COSTDEV", [[1], [null], [2]]);
  expect(settlements.map(({ option }) => option)).toEqual(["skipblanks", "zeroblanks"]);
});

test.each([
  ["The table, row 2: this row is blank.", "COSTDEV", [[1], [null], [2]]],
  ["Level: 0.05 looks like a tail probability. For the worst 5%, type 0.95.", "COTVAR", INSCO, null, 0.05],
  ['Level is needed. Give the confidence level, such as 0.99, "99%" or "1 in 100".', "COTVAR", INSCO],
  ["The probabilities add to 2, not 1.", "COSTDEV", [[1], [2]], null, [[1], [1]]],
])("a host words it in its own terms: %s", (words, ...args) => {
  expect(worded(faultOf(...args), PLAIN)).toBe(words);
});

test("SCENARIOINFO gives its status and its warnings as data too", () => {
  const findingsOf = (range) => {
    const findings = [];
    evaluate("SCENARIOINFO", [range], { onFinding: ({ severity, fault }) => findings.push([severity, fault.code]) });
    return findings;
  };
  expect(
    findingsOf(
      pack([
        [1, 2],
        [3, "x"],
      ]),
    ),
  ).toEqual([["error", "not-a-number"]]);
  expect(
    findingsOf(
      pack([
        [1, 2],
        [3, null],
      ]),
    ),
  ).toEqual([["warning", "blanks"]]);
  expect(
    findingsOf({
      ...pack([
        [1, 2],
        [0, 0],
      ]),
      hasUncheckedZeros: true,
    }),
  ).toEqual([["warning", "unchecked-zeros"]]);
});

test("a misspelt name is called one", () => {
  expect(worded(faultOf("COSTDEV", "#NAME?"), PLAIN)).toMatch(/not known\. Check its spelling/);
});
