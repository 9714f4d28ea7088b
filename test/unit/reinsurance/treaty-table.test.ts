import { call, expectClose, refusal } from "../../support/formulas";

const BOOK = [
  ["Motor", "A+H", "Marine"],
  [1, 20, 300],
  [3, 60, 900],
];
/** What each treaty pays in the worse scenario. */
const paid = (treaties, book = BOOK, options = null) => call("CEDEDLOSS", book, treaties, null, options).at(-1);
const covering = (...covers) => [["Covers", "Attach", "Limit"], ...covers.map((cover) => [cover, 0, "unlimited"])];

describe("a treaty table", () => {
  test("names units in any case, by number, or all together", () => {
    const treaties = covering(" MOTOR + marine ", 2, "3+1", "a+h", "Motor+A+H", " all ", "", 0);
    expect(paid(treaties)).toEqual([903, 60, 903, 60, 63, 963, 963, 963]);
    expect(paid(covering("unit 2"), BOOK.slice(1))).toEqual([60]);
  });

  test("takes a number as a unit's name before a column's number", () => {
    expect(
      paid(
        covering(2024, "2024+1", 1),
        [
          [2024, 1],
          [5, 70],
        ],
        "header",
      ),
    ).toEqual([5, 75, 70]);
  });

  test("has its columns in any order and case, under titles, among blank rows and notes", () => {
    const treaties = [
      ["Programme", 2026, "", "", 0],
      ["", "", "", "", 0],
      [" notes", "LIMIT", "Share ", "attach", 0],
      ["first", 100, "50%", "900", 0],
      ["placed in March", "", "", "", ""],
      [0, 0, 0, 0, 0],
      ["", " Unlimited ", 1, 960, ""],
    ];
    expect(paid(treaties)).toEqual([31.5, 3]);
  });

  test("takes each basis, with a Limit or an Exhaust", () => {
    const treaties = [
      ["Basis", "Attach", "Exhaust", "Limit"],
      ["Quantile", "1 in 2", "99%", ""],
      ["quantile", 0.3, 0, "unlimited"],
      ["mean", "100%", "", 0.25],
      ["mean", 0.5, 1.25, 0],
      ["amount", 0.5, "", 10],
      [0, 1, 3, ""],
    ];
    expectClose(paid(treaties), [642, 642, 160.5, 481.5, 10, 2]);
  });

  test("caps by a unit, which a blank or 0 leaves out", () => {
    const treaties = [["Attach", "Limit", "CapUnit"], ...["motor", 2, "", 0].map((cap) => [0, 500, cap])];
    expect(paid(treaties)).toEqual([3, 60, 500, 500]);
  });

  test("reads a doubtful text number as its others are written", () => {
    expect(
      paid(
        [
          ["Attach", "Limit"],
          ["962,5", "1.000"],
        ],
        [[5000]],
      ),
    ).toEqual([1000]);
  });

  const under = (header, ...cells) => [["Programme", ...header.slice(1).fill("")], header, cells];
  const SIMPLE = ["Attach", "Limit"];
  const BASED = ["Basis", "Attach", "Exhaust"];
  test.each([
    [under([...SIMPLE, "Reinstatements"], 5, 5, 1), /row 2, column 3: Reinstatements is a term .*TREATYALLOC/],
    [under(["Attachmnt", "Width"], 5, 5), /row 2, column 1: "Attachmnt".*Did you mean Attach\?/],
    [under([...SIMPLE, ""], 5, 5, 1), /row 2, column 3: the column has no heading/],
    [under([...SIMPLE, "limit"], 5, 5, 5), /row 2, column 3: Limit heads two columns/],
    [under(["Name", "Limit"], "XL", 5), /row 2: there is no Attach column/],
    [under(["Name", "Attach"], "XL", 5), /row 2: there is no Exhaust or Limit column/],
    [under(SIMPLE, "", ""), /row 2: no treaty/],
    [under(SIMPLE, "", 5), /row 3, column 1 \(Attach\): the cell is blank/],
    [under(SIMPLE, "#N/A", 5), /row 3, column 1 \(Attach\): .*#N\/A/],
    [under(SIMPLE, "unlimited", 5), /row 3, column 1 \(Attach\): "unlimited" is not a number/],
    [under(SIMPLE, 0.9, 5), /row 3, column 1 \(Attach\): 0.9 may be a level.*Basis/],
    [under(SIMPLE, "1 in 100", 5), /row 3, column 1 \(Attach\): "1 in 100" may be a level.*Basis/],
    [under(SIMPLE, 5, ""), /row 3, column 2 \(Limit\): the cell is blank.*unlimited/],
    [under(SIMPLE, 5, 0), /row 3, column 2 \(Limit\): a Limit of 0/],
    [under(SIMPLE, 5, "10m"), /row 3, column 2 \(Limit\): "10m" is not a number/],
    [under([...SIMPLE, "Exhaust"], 5, 5, 10), /row 3, column 2 \(Limit\): .*both/],
    [under(["Basis", ...SIMPLE], "quantile", 0.5, 0.2), /row 3, column 3 \(Limit\): .*under Exhaust/],
    [under(BASED, "percentile", 0.5, 0.9), /row 3, column 1 \(Basis\): "percentile" is not a basis/],
    [under(BASED, "quantile", 90, 99), /row 3, column 2 \(Attach\): .*Type 0.9 for 90%/],
    [under(BASED, "quantile", 0, 0.9), /row 3, column 2 \(Attach\): .*0 < q < 1/],
    [under(BASED, "quantile", 0.9, 1), /row 3, column 3 \(Exhaust\): .*type unlimited/],
    [under(BASED, "amount", 5, "99%"), /row 3, column 3 \(Exhaust\): "99%" is a level/],
    [under(BASED, "mean", "1 in 10", 2), /row 3, column 2 \(Attach\): "1 in 10" is a level/],
    [under(BASED, "", 50, 50), /row 3, column 3 \(Exhaust\): Exhaust 50 is not above Attach 50/],
    [under([...SIMPLE, "Share"], 5, 5, ""), /row 3, column 3 \(Share\): the cell is blank/],
    [under([...SIMPLE, "Share"], 5, 5, 40), /row 3, column 3 \(Share\): .*Type 0.4 for 40%/],
    [under([...SIMPLE, "Share"], 5, 5, -0.1), /row 3, column 3 \(Share\): .*from 0 to 1/],
    [under([...SIMPLE, "Covers"], 5, 5, "Motor+Marnie"), /row 3, column 3 \(Covers\): "Marnie".*Did you mean Marine/],
    [under([...SIMPLE, "Covers"], 5, 5, 4), /row 3, column 3 \(Covers\): 4 is not a unit.*from 1 to 3/],
    [under([...SIMPLE, "Covers"], 5, 5, "Motor+1"), /row 3, column 3 \(Covers\): "1" is covered twice/],
    [under([...SIMPLE, "Covers"], 5, 5, "Motor+"), /row 3, column 3 \(Covers\): .*no unit beside it/],
    [under([...SIMPLE, "CapUnit"], 5, 5, "1+2"), /row 3, column 3 \(CapUnit\): "1\+2" is not a unit/],
    [under([...SIMPLE, "Name"], 5, 5, "#REF!"), /row 3, column 3 \(Name\): .*#REF!/],
  ])("is refused at the cell at fault: %j", (treaties, message) => {
    expect(refusal("CEDEDLOSS", BOOK, treaties)).toMatch(new RegExp(`^treaties, ${message.source}`));
  });

  test("needs a header, and a name that means one thing", () => {
    expect(refusal("CEDEDLOSS", BOOK, [[5, 5]])).toMatch(/^treaties has no header/);
    expect(refusal("CEDEDLOSS", BOOK, null)).toMatch(/^treaties is needed/);
    expect(
      refusal(
        "CEDEDLOSS",
        [
          ["A", "a"],
          [1, 2],
        ],
        covering("A"),
      ),
    ).toMatch(/both columns 1 and 2/);
    expect(
      refusal(
        "CEDEDLOSS",
        [
          ["All", "B"],
          [1, 2],
        ],
        covering("All"),
      ),
    ).toMatch(/a unit is named All/);
  });
});
