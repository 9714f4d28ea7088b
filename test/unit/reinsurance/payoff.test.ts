import { lognormalTable } from "../../support/draws";
import { call, column, expectClose, refusal, report } from "../../support/formulas";

const BOOK = [
  ["A", "B"],
  [1, 9],
  [20, 10],
];
const PAYMENT = column([1, 20]);
const GRADIENTS = [
  [1, 0],
  [20, 0],
];

describe("PAYOFFALLOC", () => {
  test("gives a treaty's own payments and gradients the allocation of REINSALLOC", () => {
    const rows = [["A", "B", "C"], ...lognormalTable(2000, 3)];
    const treaties = [
      ["Covers", "Attach", "Limit", "CapUnit"],
      ["A+B", 3, 6, "B"],
    ];
    const own = [call("CEDEDLOSS", rows, treaties), call("CEDEDLOSS", rows, treaties, null, "byunit")];
    const { Allocation, E1, E2 } = report("PAYOFFALLOC", rows, ...own, "dual", 3);
    const expected = report("REINSALLOC", rows, treaties, "dual", 3);
    expectClose([Allocation, E1, E2], [expected.Ceded, expected["Ceded E1"], expected["Ceded E2"]]);
  });

  test("lines its arguments up past headers, skipped rows, rows of probability 0 and zerorest", () => {
    const rows = [
      ["A", "B"],
      [1, 9],
      ["", ""],
      [5, 5],
      [20, 10],
    ];
    const args = [
      column([1, "", 99, 20]),
      [
        [1, ""],
        ["", ""],
        [0, 0],
        [20, 0],
      ],
      "dual",
      2,
      column([0.25, "", 0, 0.25]),
    ];
    // The dual weights of the totals 10 and 30 are 5/16 and 7/16.
    expectClose(report("PAYOFFALLOC", rows, ...args, "skipblanks zerorest").Allocation, [145 / 16, 0, 145 / 16]);
  });

  test("lets gradients miss by a millionth of the largest payment", () => {
    expectClose(
      report(
        "PAYOFFALLOC",
        BOOK,
        PAYMENT,
        [
          [1.000019, 0],
          [20, 0],
        ],
        "tvar",
        0.5,
      ).E1,
      [20, 0, 20],
    );
  });

  test.each([
    [
      [
        PAYMENT,
        [
          ["A", "B"],
          [1.000021, 0],
          [20, 0],
        ],
        "mean",
      ],
      /^gradients, row 2: .*1.000021, but the payment is 1\./,
    ],
    [[PAYMENT, PAYMENT, "mean"], /^gradients has 1 columns, but range has 2/],
    [[PAYMENT, [["B", "A"], ...GRADIENTS], "mean"], /^gradients, column 1: "B" is unit 2/],
    [[GRADIENTS, GRADIENTS, "mean"], /^payment has 2 columns/],
    [[column([1]), GRADIENTS, "mean"], /^payment has 1 rows.*range has 2/],
    [[null, GRADIENTS, "mean"], /^payment is needed/],
    [[PAYMENT, GRADIENTS, "mean", null, null, "payoff"], /^options: payoff/],
  ])("refuses %j", (args, message) => expect(refusal("PAYOFFALLOC", BOOK, ...args)).toMatch(message));
});
