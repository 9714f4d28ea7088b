import { call, column, expectClose, refusal } from "../../support/formulas";

const columns = (...lists) => lists.map((list) => list && column(list));

describe("EVENTTABLE", () => {
  test("adds up rows of one year, event and date, and orders by year, date and first mention", () => {
    const list = columns(
      [2, 1, 1, 1, 1, 1],
      ["B", "A", "b ", "A", "A", "B"],
      [1, 2, 4, 8, 16, 32],
      ["x", 7, "7", "y", 7, "z"],
      [1, 50, 50, 50, 90, 10],
    );
    expect(call("EVENTTABLE", ...list)).toEqual([
      ["Year", "B", "A"],
      [1, 32, 0],
      [1, 4, 2],
      [1, 0, 8],
      [1, 0, 16],
      [2, 1, 0],
    ]);
  });

  test("keeps each row apart without events, and each year apart with them", () => {
    expect(call("EVENTTABLE", ...columns([1, 1], null, [5, 6])).slice(1)).toEqual([
      [1, 5],
      [1, 6],
    ]);
    expect(call("EVENTTABLE", ...columns([1, 2], null, [5, 6], [9, 9])).slice(1)).toEqual([
      [1, 5],
      [2, 6],
    ]);
  });

  test("numbers sampled years as YEARLOSSTABLE does, and leaves out statistics", () => {
    const [years, losses, samples] = columns(["Period", 2, 2, 1, 2], ["Loss", 3, -99, 4, 5], ["SampleId", 1, -2, 2, 1]);
    const events = call("EVENTTABLE", years, null, losses, null, null, samples, 2);
    expect(events).toEqual([
      ["Year", "Loss"],
      [2, 4],
      [3, 3],
      [3, 5],
    ]);
    expect(call("TREATYLOSS", 4, events)).toEqual(call("YEARLOSSTABLE", years, null, losses, 2, samples, 2));
  });

  test("takes a negative row only if its occurrence is not negative", () => {
    expect(call("EVENTTABLE", ...columns([1, 1, 1], null, [0.3, -0.1, -0.2], [7, 7, 7]))[1]).toEqual([1, 0]);
    expect(refusal("EVENTTABLE", ...columns([1, 1], null, [5, -2], [7, 8]))).toMatch(/^losses, row 2, column 1: -2/);
  });

  test.each([
    [columns([0], null, [5]), /^years, row 1, column 1: 0 is not a whole number/],
    [columns([1, 1], ["A", "Total"], [5, 5]), /^units, row 2, column 1: .*"Total"/],
    [
      [
        column([1]),
        null,
        [
          ["Event ID", "Loss"],
          [7, 5],
        ],
      ],
      /^losses, column 1: .*"Event ID"/,
    ],
    [columns([1, 1, 1], null, [5, 5, 5], [7, "", 8]), /^events, row 2, column 1: a blank/],
    [columns([1, 1, 1], null, [5, 5, 5], null, [7, "", 8]), /^dates, row 2, column 1: .*blank/],
  ])("refuses %j", (args, message) => {
    expect(refusal("EVENTTABLE", ...args)).toMatch(message);
  });
});

describe("YEARLOSSTABLE's largest event", () => {
  test("is the sum of its rows, and those that tie are averaged", () => {
    const [years, units, losses, events] = columns(
      [1, 1, 1, 2, 2, 2],
      ["A", "B", "A", "A", "B", "B"],
      [60, 50, 80, 0.1, 0.2, 0.3],
      [7, 7, 8, 7, 7, 8],
    );
    expectClose(call("YEARLOSSTABLE", years, units, losses, 3, null, null, "largest", events), [
      ["A", "B"],
      [60, 50],
      [0.05, 0.25],
      [0, 0],
    ]);
  });
});

describe("SIMULATEEVENTS", () => {
  const [LOSSES, RATES] = [
    [
      ["A", "B"],
      [6, 2],
      [0, 3],
    ],
    column([1.5, 0.5]),
  ];

  test("takes seed 1 by default, and holds the years that saved workbooks rest on", () => {
    const simulated = call("SIMULATEEVENTS", LOSSES, RATES, 3, column([6, 0]), column([40, 0]));
    expect(simulated).toEqual(call("SIMULATEEVENTS", LOSSES, RATES, 3, column([6, 0]), column([40, 0]), 1));
    expect(simulated.map((row) => row.map((cell) => cell.toFixed?.(6) ?? cell).join())).toMatchInlineSnapshot(`
     [
       "Year,A,B",
       "1.000000,0.315239,0.105080",
       "1.000000,7.304682,2.434894",
       "1.000000,1.648501,0.549500",
       "1.000000,0.000000,3.000000",
       "1.000000,13.128109,4.376036",
       "2.000000,4.820402,1.606801",
       "2.000000,2.565269,0.855090",
       "2.000000,2.397705,0.799235",
       "3.000000,8.321840,2.773947",
       "3.000000,5.362008,1.787336",
       "3.000000,7.072106,2.357369",
     ]
    `);
  });

  test("gives only a header where nothing occurs", () => {
    expect(call("SIMULATEEVENTS", LOSSES, column([0, 0]), 10)).toEqual([["Year", "A", "B"]]);
  });

  test.each([
    [
      [LOSSES, RATES, 5, column([16, 0]), column([40, 0])],
      /^deviations, row 1, column 1: 16 is too large.* less than 16/,
    ],
    [[LOSSES, RATES, 5, column([1, 0]), column([7, 0])], /^maxima, row 1, column 1: 7 is below/],
    [[LOSSES, RATES, 5, column([1, 0])], /^maxima is needed/],
    [[LOSSES, RATES, 5, null, column([40, 40])], /^deviations is needed/],
    [[LOSSES, column([1, -1]), 5], /^rates, row 2, column 1: -1 is negative/],
    [[LOSSES, column([1]), 5], /rates has 1 rows/],
    [
      [
        [
          ["EventID", "B"],
          [6, 2],
        ],
        1,
        5,
      ],
      /"EventID"/,
    ],
    [[LOSSES, column([1e9, 1]), 1000], /^yearCount: about 1,000,000,000,000 occurrences are past the limit/],
  ])("refuses %j", (args, message) => {
    expect(refusal("SIMULATEEVENTS", ...args)).toMatch(message);
  });
});
