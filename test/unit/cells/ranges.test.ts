import { call, column, expectClose, INSCO, refusal, sum } from "../../support/formulas";

const [HEADER, ...ROWS] = INSCO;
const TOTALS = column(ROWS.map(sum));
const WORST_FIFTH = [[16.5, 14, 52]];
const MEANS = [[13.4, 18.3, 14.9]];
const withCells = (change) => ROWS.map((row) => row.map(change));
const mean = (range, options?, total?, probs?) => call("SPECTRALALLOC", range, total, "mean", null, probs, options);
const fault = (range, options?, total?, probs?) => refusal("SPECTRALALLOC", range, total, "mean", null, probs, options);

describe.each([null, "", 0])("where a blank is %j", (blank) => {
  const spacer = [blank, blank, blank];

  test.each([
    ["a title and a spacer", [["Losses", blank, blank], spacer, ...INSCO]],
    ["notes under the header", [HEADER, ["$m", "$m", "$m"], ["£000", "£000", "£000"], ...ROWS]],
    ["a header with a gap", [["A", blank, "C"], ...ROWS]],
    ["blanks for no loss", withCells((loss) => loss || blank)],
  ])("%s changes nothing", (_, range) => expectClose(mean(range), MEANS));

  test("a unit without a heading is numbered", () =>
    expect(mean([[" A ", blank, "C"], ...ROWS], "labels")[0]).toEqual(["A", "Unit 2", "C"]));

  test("blank options and spare parameters are none", () => {
    expectClose(call("SPECTRALALLOC", INSCO, null, "tvar", [[0.8, blank]], null, [[blank]]), WORST_FIFTH);
  });
});

describe("cells", () => {
  test.each([
    ["padded text", (loss) => (loss ? ` ${loss}.00 ` : "-")],
    ["decimal commas", (loss) => `${loss},0 €`],
    ["formatted numbers", (loss) => ({ type: "FormattedNumber", basicValue: loss })],
    [
      "empty cells as data types",
      (loss) => (loss ? { type: "Double", basicValue: loss } : { type: "Empty", basicValue: "" }),
    ],
  ])("%s are read as numbers", (_, change) => expectClose(mean(withCells(change)), MEANS));

  test("an ambiguous number follows the table's others", () => {
    expectClose(mean([["1,234", "1.234", "2.5"]]), [[1234, 1.234, 2.5]]);
    expectClose(mean([["1,234", "1.234", "2,5"]]), [[1.234, 1234, 2.5]]);
    expectClose(mean([["1.234"]]), [[1.234]]);
    expect(fault([["1,234"]])).toMatch(/"1,234".*thousands or decimals/);
    expect(fault([["1,234", "2.5", "2,5"]])).toMatch(/"1,234"/);
  });

  test.each([
    ["n/a", /"n\/a" is not a number\. Enter 0 or clear the cell\./],
    [true, /TRUE is not a number/],
    ["#N/A", /the error "#N\/A"/],
    [{ type: "Error", basicValue: "#DIV/0!" }, /#DIV\/0!/],
    [Object.assign(new Error(), { code: "#REF!" }), /#REF!/],
    [NaN, /#NUM!/],
    ["x".repeat(5000), /Enter 0 or clear/],
  ])("a bad one is named with its place (%#)", (cell, words) => {
    const message = fault([
      ["Motor", "Marine"],
      [1, 2],
      [3, cell],
    ]);
    expect(message).toMatch(/^range, row 3, column 2 \(Marine\): /);
    expect(message).toMatch(words);
  });
});

test.each([null, "7", { type: "Double", basicValue: 7 }])("%j is read far down a long table too", (cell) => {
  const range = Array.from({ length: 200 }, (_, row) => [row, row === 150 ? cell : 1]);
  expectClose(mean(range), [[99.5, (199 + (cell === null ? 0 : 7)) / 200]]);
  expect(fault(range.with(180, [Infinity, 1]))).toMatch(/^range, row 181, column 1/);
});

describe("the header", () => {
  test("is the first row with the most text", () => {
    expect(mean([["Run", "Final", null], HEADER, ["x", "y", "z"], ...ROWS], "labels")[0]).toEqual(HEADER);
  });

  test("must be over half text, and marks of a missing value are no text", () => {
    expect(
      fault([
        ["A", 0],
        [1, 2],
      ]),
    ).toMatch(/row 1, column 1.*option header/);
    for (const mark of ["#N/A", "n/a", "NA", "NaN"]) expect(fault([[mark], [1]])).toMatch(/row 1/);
    expect(
      fault([
        ["A", "B"],
        ["n/a", "n/a"],
        [1, 2],
      ]),
    ).toMatch(/row 2/);
  });

  test("is never below a number that is not 0, and rows of zeros under it count", () => {
    expect(
      fault([
        [1, 2],
        ["A", "B"],
        [3, 4],
      ]),
    ).toMatch(/row 2/);
    expectClose(mean([["A"], [0], [0], [3]]), [[1]]);
  });

  test("can be forced, on every argument that is as long", () => {
    const range = [[2024, 2025, 2026], ...ROWS];
    expectClose(call("COTVAR", range, [[9999], ...TOTALS], 0.8, column(Array(10).fill(0.1)), "header labels"), [
      ["2024", "2025", "2026"],
      ...WORST_FIFTH,
    ]);
  });

  test("alone is no table", () => expect(fault([HEADER])).toMatch(/no rows of numbers/));
});

describe("blank rows", () => {
  test("are ignored at the end, where real zeros count", () => {
    expectClose(mean([[8], [0], [null], [" "]]), [[4]]);
  });

  test("in the middle must be declared", () => {
    const [range, probs] = [[["A"], [4], [null], [8]], column([0.25, null, 0.75])];
    expect(fault(range)).toMatch(/^range, row 3: this row is blank.*skipblanks.*zeroblanks/);
    expectClose(
      [mean(range, "skipblanks"), mean(range, "zeroblanks"), mean(range, "skipblanks", null, probs)],
      [[[6]], [[4]], [[7]]],
    );
  });

  test("beside a total are scenarios without loss, at the end too", () => {
    expectClose(mean([[8], [null], [4], [null]], null, column([9, 1, 5, 2])), [[3]]);
  });

  test("in total or probs beside data are errors", () => {
    expect(fault([[1], [2], [3]], "zeroblanks", column([1, null, 3]))).toMatch(/^total, row 2.*blank beside data/);
    expect(fault([[1], [2], [3]], null, null, column([0.5, 0.5, null]))).toMatch(
      /^probs, row 3, column 1: this is blank.*probs has 2 rows.*range has 3/,
    );
  });
});

test("arguments of unequal length are an error with both counts", () => {
  expect(fault(INSCO, null, TOTALS.slice(3))).toMatch(/total has 7 rows.*range has 10/);
  expect(fault([[1], [2], [null], [null]], null, column([1, 2, 3]))).toMatch(/range has 2 rows.*total has 3/);
});

describe("columns that are no units", () => {
  const withHeading = (heading) => [
    ["A", heading],
    [1, 2],
    [3, 4],
  ];

  test.each(["Total", " sum ", "Date", "YEAR", "Sim", "Trial ID", "event_id", "ID", "Prob", "Weight"])(
    "%j is not added up",
    (heading) => {
      expect(fault(withHeading(heading))).toMatch(new RegExp(`column 2.*${heading.trim()}.*asis`));
      expect(fault([[1], [2]], null, withHeading(heading))).toMatch(/^total, column 2/);
      expectClose(mean(withHeading(heading), "asis"), [[2, 3]]);
    },
  );

  test("are welcome where nothing is added up", () => {
    expectClose(mean(withHeading("Total"), null, [["Total"], [2], [4]]), [[2, 3]]);
    expectClose(call("RISKMEASURE", withHeading("Total"), "mean"), [[2, 3]]);
    expect(refusal("RISKMEASURE", withHeading("Total"), "mean", null, null, "sum")).toMatch(/Total/);
  });
});

describe("a last row of sums or means", () => {
  test.each([
    ["sums", [134, 183, 149]],
    ["means", MEANS[0]],
  ])("is refused: %s", (what, foot) => {
    expect(fault([...INSCO, foot])).toMatch(new RegExp(`^range, row 12: this row holds the ${what}.*asis`));
    expect(fault([...INSCO, [null, null, null], foot], "skipblanks")).toMatch(/row 13/);
    expectClose(mean([...INSCO, foot], "asis"), [foot.map((value, j) => (value + 10 * MEANS[0][j]) / 11)]);
  });

  test.each([
    ["under ten rows", [1, 2, 3, 4, 5, 6, 7, 8, 9, 45]],
    ["equal rows", Array(11).fill(2)],
    ["two losses", [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3]],
    ["a large mean", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 5].map((loss) => 1e9 + loss)],
  ])("is not suspected with %s", (_, losses) => expectClose(mean(column(losses)), [[sum(losses) / losses.length]]));

  test("must match in every column", () => expect(mean([...ROWS, [183, 134, 149]])[0]).toHaveLength(3));
});

describe("probabilities", () => {
  const losses = [[10], [20]];

  test("within 0.1% of 1 are scaled, and past that must be declared", () => {
    expectClose(mean(losses, null, null, column([0.25 * 0.9991, 0.75 * 0.9991])), [[17.5]]);
    expect(fault(losses, null, null, column([0.25, 0.7489]))).toMatch(/add to 0.9989.*rescale.*zerorest/);
    expectClose(
      [mean(losses, "rescale", null, column([1, 3])), mean(losses, "zerorest", null, column([0.1, 0.3]))],
      [[[17.5]], [[7]]],
    );
  });

  test("the rest is a scenario that ranks as 0", () => {
    expectClose(call("COTVAR", [[-10], [20]], null, 0.5, column([0.4, 0.1]), "zerorest"), [[4]]);
  });

  test.each([
    [column([1.5, -0.5]), null, /^probs, row 2.*negative/],
    [column([0, 0]), "rescale", /add to 0/],
    [column([1, 1]), "zerorest", /add to 2/],
    [
      [
        [0.5, 0],
        [0.5, 0],
      ],
      null,
      /2 columns/,
    ],
  ])("%j are refused", (probs, options, words) => expect(fault(losses, options, null, probs)).toMatch(words));
});

describe("total", () => {
  const unitC = ROWS.map((row) => [row[2]]);
  const others = ROWS.map((row) => row.slice(0, 2));

  test("may be several columns, or the book that new business joins", () => {
    expectClose(call("COTVAR", unitC, INSCO, 0.8), [[52]]);
    expectClose(call("COTVAR", unitC, others, 0.8, null, "added"), [[52]]);
    expect(refusal("COTVAR", unitC, null, 0.8, null, "added")).toMatch(/added needs total/);
  });

  test("is negated with range under payoff", () => {
    expectClose(
      call(
        "COTVAR",
        withCells((loss) => -loss),
        column(ROWS.map((row) => -sum(row))),
        0.8,
        null,
        "payoff",
      ),
      WORST_FIFTH,
    );
  });
});
