import fc from "fast-check";
import { normalPairTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, sum } from "../../support/formulas";
import { payments, programmePayments, programmes, slopes, treatyTable } from "./by-definition";

const layer = (attach, exhaust, basis = "amount") => [
  ["Basis", "Attach", "Exhaust"],
  [basis, attach, exhaust],
];
const gradients = (rows, treaties, options = "") => call("CEDEDLOSS", rows, treaties, null, `byunit ${options}`);

describe("CEDEDLOSS", () => {
  test("pays what the definition of each treaty says", () => {
    const property = fc.property(programmes, ({ rows, probs, treaties }) => {
      const paid = treaties.map((treaty) => payments(treaty, rows, probs, [1, 1, 1]));
      const expected = rows.map((_, i) => paid.map((amounts) => amounts[i]));
      expectClose(call("CEDEDLOSS", rows, treatyTable(treaties), column(probs)), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("has a header if range has one or under labels, which reads as a header again", () => {
    const treaties = [
      ["Name", "Attach", "Limit"],
      [" Cat XL ", 65, 35],
      [2025, 0, 1],
      [0, 0, 2],
    ];
    const header = ["Cat XL", "Unit 2025", "Treaty 3"];
    expect(call("CEDEDLOSS", [["A"], [70]], treaties)).toEqual([header, [5, 1, 2]]);
    expect(call("CEDEDLOSS", [[70]], treaties)).toEqual([[5, 1, 2]]);
    expect(call("CEDEDLOSS", [[70]], treaties, null, "labels down total")).toEqual([header, [5, 1, 2]]);
    expect(
      gradients(
        [
          [2024, "B"],
          [1, 2],
        ],
        layer(0, "unlimited"),
        "header",
      ),
    ).toEqual([
      ["Unit 2024", "B"],
      [1, 2],
    ]);
  });

  test("keeps a skipped row as blanks, and drops titles and blank rows at the end", () => {
    const rows = [
      ["Gross", ""],
      ["A", "B"],
      [1, 9],
      ["", ""],
      [10, 20],
      ["", ""],
    ];
    const treaties = layer(0.5, "unlimited", "mean");
    expect(call("CEDEDLOSS", rows, treaties, null, "skipblanks")).toEqual([["Treaty 1"], [0], [""], [20]]);
    expectClose(call("CEDEDLOSS", rows, treaties, null, "zeroblanks"), [["Treaty 1"], [10 / 3], [0], [70 / 3]]);
    expect(gradients(rows, treaties, "skipblanks")[2]).toEqual(["", ""]);
  });

  test("pays a row of probability 0, which has no say in the attachment", () => {
    const treaties = layer(1, "unlimited", "mean");
    const args = [
      [
        [1, 9],
        [400, 600],
        [10, 20],
      ],
      treaties,
      column([0.5, 0, 0.5]),
    ];
    expect(call("CEDEDLOSS", ...args)).toEqual(column([0, 980, 10]));
    expect(call("CEDEDLOSS", ...args, "byunit")[1]).toEqual([394.5, 585.5]);
  });

  test("counts the scenario of zerorest, and gives it no row", () => {
    const paid = call("CEDEDLOSS", column([10, 30]), layer(1, "unlimited", "mean"), column([0.2, 0.1]), "zerorest");
    expectClose(paid, column([5, 25]));
  });

  test("follows upper at a level that falls between two totals", () => {
    const treaties = layer("1 in 5", "unlimited", "quantile");
    expect(call("CEDEDLOSS", INSCO, treaties).at(-1)).toEqual([45]);
    expect(call("CEDEDLOSS", INSCO, treaties, null, "upper").at(-1)).toEqual([35]);
  });

  test("pays nothing on a total that ties with the attachment", () => {
    expect(call("CEDEDLOSS", [[0.1, 0.2]], layer(0.3, 1))).toEqual([[0]]);
  });

  test("refuses payoff", () => {
    expect(refusal("CEDEDLOSS", INSCO, layer(5, 9), null, "payoff")).toMatch(/^options: payoff/);
  });
});

describe("exposure gradients", () => {
  test("are the finite differences of the payments", () => {
    const property = fc.property(programmes, ({ rows, probs, treaties }) => {
      const byUnit = slopes((sizes) => programmePayments(treaties, rows, probs, sizes));
      const expected = rows.map((_, i) => byUnit.map((slope) => slope[i]));
      expectClose(call("CEDEDLOSS", rows, treatyTable(treaties), column(probs), "byunit"), expected, 1e-5);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test("add up to the payment, exact or smooth, tied or not (Major's theorem 1)", () => {
    const property = fc.property(programmes, fc.boolean(), fc.constantFrom(1e-9, 1, 4), (programme, smooth, grid) => {
      const rows = programme.rows.map((row) => row.map((loss) => grid * Math.round(loss / grid)));
      const args = [rows, treatyTable(programme.treaties), column(programme.probs)];
      const mode = smooth ? "smooth asis" : "exact asis";
      expectClose(call("CEDEDLOSS", ...args, `${mode} byunit`).map(sum), call("CEDEDLOSS", ...args, mode).map(sum));
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  test("split an amount at a total as the mean of the rows tied there", () => {
    // Four of InsCo's scenarios total 40, with means of 10, 24 and 6.
    const split = gradients(INSCO, layer(40, 65));
    expectClose(
      [split[2], split[8], split[10]],
      [
        [-3, 9, -6],
        [16, -5, 4],
        [7, -16, 34],
      ],
    );
  });

  test("split an amount beyond the table as the nearest total that is not 0", () => {
    expectClose(gradients(INSCO, layer(11, "unlimited"))[10], [16 - 7.5, 20 - 3.5, 64]);
    expectClose(
      gradients(
        [
          [0, 0],
          [1, 3],
        ],
        layer(-8, 100),
      ),
      [
        [2, 6],
        [3, 9],
      ],
    );
    expectClose(gradients([[0, 0]], layer(-8, 100)), [[4, 4]]);
  });

  test("give an amount of 0 no gradient, although units offset each other there", () => {
    expect(
      gradients(
        [
          [5, -5],
          [1, 3],
        ],
        layer(0, "unlimited"),
      ),
    ).toEqual([
      [5, -5],
      [1, 3],
    ]);
  });

  test.each([
    ["a level", layer(0.9, "unlimited", "quantile"), 1.2815515655 * Math.sqrt(2.05)],
    ["an amount", layer(19.5, "unlimited"), 1.5],
  ])("split %s by the regression on a smooth table", (_, treaties, aboveMean) => {
    const rows = normalPairTable(20_000, 5);
    const worst = rows.findIndex((row) => sum(row) > 21);
    const attachment = (options) => rows[worst][0] - gradients(rows, treaties, options)[worst][0];
    const expected = 7 + (0.4 / 2.05) * aboveMean;
    expectClose(attachment(""), expected, 0.06);
    expect(Math.abs(attachment("exact") - expected)).toBeGreaterThan(0.06);
  });
});
