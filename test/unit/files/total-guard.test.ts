import { call } from "../../support/formulas";

const table = (heading, last = 9) => [
  ["A", heading, "B"],
  [1, 3, 2],
  [5, 6, 1],
  [0, last, 9],
];

test.each(["All", " ALL ", "Grand Total", "Total loss", "Group total ($m)", "TotalGross"])(
  "a formula refuses %j if it is the sum of the others",
  (heading) => {
    expect(() => call("COTVAR", table(heading), null, 0.6)).toThrow(/column 2.*counted twice.*asis/);
    expect(() =>
      call("GROUPUNITS", table(heading), [
        [1, "X"],
        [2, "X"],
        [3, "Y"],
      ]),
    ).toThrow("counted twice");
    expect(call("RISKALLOC", table(heading), null, "mean", null, null, "asis")[0][1]).toBeCloseTo(6, 12);
  },
);

test("the sum may be out by 1% of the column's largest value, and no more", () => {
  expect(() => call("COTVAR", table("Total loss", 9.09), null, 0.6)).toThrow("counted twice");
  expect(call("COTVAR", table("Total loss", 9.1), null, 0.7)).toEqual([
    [0, expect.closeTo(9.1, 12), expect.closeTo(9, 12)],
  ]);
});

test.each(["Book", "All risks", "Totally new"])("a formula takes %j as a unit, sum or not", (heading) => {
  expect(call("COTVAR", table(heading), null, 0.7)[0][1]).toBeCloseTo(9, 12);
});
