import fc from "fast-check";
import { call, column, refusal, sum } from "../../support/formulas";
import { grid } from "./grid";

/** Ranges are given as text, and the options come last. */
const cellsOf = (args) => args.map((given, k) => (typeof given === "string" && k < 6 ? grid(given) : given));

test.each([
  [
    "adds up events, and shows quiet years",
    ["1;1;3;3", "Wind;wind ;Quake;Wind", "3;5;4;1", 4],
    "Wind,Quake;8,0;0,0;1,4;0,0",
  ],
  ["keeps the columns of losses", ["2;2", null, "A,B;1,2;3,", 2], "A,B;0,0;4,2"],
  ["names numbered units", ["2;1", "101;102", "4;5", 2], "Unit 101,Unit 102;0,5;4,0"],
  ["finds a header over units by its length", ["1;1", "Peril;Wind;Hail", "4;5", 1], "Wind,Hail;4,5"],
  ["takes units without a header beside losses with one", ["Year;1;1", "Wind;Hail", "Loss;4;5", 1], "Wind,Hail;4,5"],
  ["takes whole columns, with titles", [";Year;1;;", "Study;Peril;Wind;;", ";Loss;4;;", 1], "Wind;4"],
  ["gives each sample a row, without statistics", ["1;1;2;2", null, "9;1;2;9", 2, "-1;2;1;0", 2], "Unit 1;0;1;2;0"],
  ["passes over a blank row", ["1;;2", "A;;A", "1;;2", 2, null, null, "zeroblanks"], "A;1;2"],
  ["keeps the largest event", ["1;1;2", null, "A,B;3,1;2,5;-1,-1", 3, null, null, "largest"], "A,B;2,5;-1,-1;0,0"],
  ["averages largest events that tie", ["1;1", null, "A,B;4,0;0,4", 1, null, null, "largest"], "A,B;2,2"],
])("%s", (_, args, expected) => {
  expect(call("YEARLOSSTABLE", ...cellsOf(args))).toEqual(grid(expected));
});

test("each cell is the sum of the events of its year, sample and unit", () => {
  const event = fc.record({
    year: fc.integer({ min: 1, max: 4 }),
    sample: fc.integer({ min: -1, max: 3 }),
    unit: fc.constantFrom("A", "B", "C"),
    loss: fc.nat(1000),
  });
  const property = fc.property(fc.array(event, { maxLength: 40, size: "max" }), (some) => {
    const events = [...some, { year: 1, sample: 1, unit: "A", loss: 1 }];
    const field = (name) => column(events.map((each) => each[name]));
    const [names, ...rows] = call("YEARLOSSTABLE", field("year"), field("unit"), field("loss"), 4, field("sample"), 3);
    const lossOf = (year, sample, unit) =>
      sum(events.filter((e) => e.year === year && e.sample === sample && e.unit === unit).map((e) => e.loss));
    expect(names).toEqual([...new Set(events.filter((e) => e.sample > 0).map((e) => e.unit))]);
    expect(rows).toEqual([1, 2, 3, 4].flatMap((y) => [1, 2, 3].map((s) => names.map((unit) => lossOf(y, s, unit)))));
  });
  fc.assert(property, { seed: 3 });
});

test.each([
  [["1;3", null, "1;2", 2], "years, row 2, column 1: 3 is not a whole number from 1 to yearCount"],
  [["1;1.5", null, "1;2", 2], "1.5 is not a whole number"],
  [["1;0", null, "1;2", 2], "0 is not a whole number"],
  [["1;;2", null, "1;2;3", 2], "years, row 2, column 1: the cell is blank"],
  [["1;2", null, "1;2;3", 2], "years has 2 rows"],
  [["1,2", null, "1", 2], "years has 2 columns"],
  [["1", null, "1"], "yearCount is needed"],
  [["1", null, "1", 2.5], "yearCount: 2.5"],
  [["1", null, "1", 1e9], "limit of 1,048,576"],
  [["1", null, "1", 1, "1"], "sampleCount is needed"],
  [["1", null, "1", 1, null, 2], "sampleCount needs samples"],
  [["1", null, "1", 1, "3", 2], "from 1 to sampleCount"],
  [["1", null, "1", 1, "-1", 2], "only statistics"],
  [["1;1", "A;B;C;D", "1;2", 1], "units has 4 rows, but losses has 2"],
  [["Year;1;1", "Peril;A;", "Loss;1;2", 1], "units, row 3, column 1: a blank"],
  [["1;1", "A;#N/A", "1;2", 1], "units, row 2"],
  [["1", "A", "1,2", 1], "losses has 2 columns"],
  [["1", "A", "1", 1, null, null, "largest"], "largest"],
  [["1", null, "A,Total;1,1", 1, null, null, "largest"], '"Total"'],
])("refuses %j", (args, message) => {
  expect(refusal("YEARLOSSTABLE", ...cellsOf(args))).toContain(message);
});
