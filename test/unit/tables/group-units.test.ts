import { call, expectClose, INSCO, refusal } from "../../support/formulas";
import { grid } from "./grid";

const group = (range, map, options?) => call("GROUPUNITS", grid(range), grid(map), options);

test.each([
  [
    "in order of first mention, with scales",
    "A,B,C;5,20,11;7,33,0",
    "Unit,Group,Scale;C,Cat,0.5; a ,Core,;B,core,-1",
    "Cat,Core;5.5,-15;0,-26",
  ],
  ["by number, without a header", "1,2,4", "3,X;1,X;Unit 2,Y", "X,Y;5,2"],
  ["leaving out a blank or 0 group", "Year,A,B,Total;1,2,3,5", "Year,;A,X;B,X;Total,0", "X;5"],
  ["past blank rows of the map", "A,B;1,2", ",;A,X;0,0;B,Y;,", "X,Y;1,2"],
  ["by the number of a unit that we named", "Unit 101,Unit 102;1,2", "102,X;101,Y", "X,Y;2,1"],
  ["under numbers, which stay names", "A,B;1,2", "A,7;B,NA", "Unit 7,Unit NA;1,2"],
  ["from an untidy range", "Study,;A,B;$m,$m;(1),;,", "A,X;B,X", "X;-1"],
  ["passing on a probability that is alone in its group", "A,B,Prob;1,2,1", "A,X;B,X;Prob,Prob", "X,Prob;3,1"],
])("groups units %s", (_, range, map, expected) => {
  expect(group(range, map)).toEqual(grid(expected));
});

test("a group's allocation is the sum of its units'", () => {
  const [[a, b, c]] = call("SPECTRALALLOC", INSCO, null, "wang", 0.4);
  const grouped = call("GROUPUNITS", INSCO, grid("A,X;B,Y;C,X"));
  expectClose(call("SPECTRALALLOC", grouped, null, "wang", 0.4), [[a + c, b]]);
});

test("follows the options for reading a range, and leaves payoff to the formula that uses it", () => {
  expect(group("A;1;;2", "A,X", "skipblanks")).toEqual(grid("X;1;2"));
  expect(group("A;1;;2", "A,X", "zeroblanks payoff")).toEqual(grid("X;1;0;2"));
  expect(group("2,1;5,6", "1,X;2,Y", "header")).toEqual(grid("X,Y;6,5"));
  expect(group("A,Total;1,2", "A,X;Total,X", "asis")).toEqual(grid("X;3"));
});

test.each([
  ["Motor,Marine;1,2", "Motor,X", 'no row for "Marine"'],
  [
    "Motor,Marine;1,2",
    "Motor,X;Marnie,X",
    'row 2, column 1: "Marnie" is not a unit of the table. Did you mean Marine?',
  ],
  ["A,B;1,2", "A,X;B,X;1,Y", '"A" is also in row 1'],
  ["A,a;1,2", "A,X", "columns 1 and 2"],
  ["Unit 2,Unit 1;1,2", "1,X;2,Y", "could be column"],
  ["A,B;1,2", "A,;B,", "every unit out"],
  ["A,B;1,2", "A,#N/A;B,X", "row 1, column 2"],
  ["A,B;1,2", "A,X,half;B,X,1", 'row 1, column 3: "half"'],
  ["A,B;1,2", "A;B", "map has 1 column."],
  ["A,Total;1,2", "A,X;Total,X", '"Total"'],
  ["A;1;;2", "A,X", "skipblanks"],
  ["A;1;2;3;4;5;6;7;8;9;10;55", "A,X", "row 12: this row holds the sums"],
  ["A,B;1e308,1e308", "A,X;B,X", "too large"],
])("refuses %s with the map %s", (range, map, message) => {
  expect(refusal("GROUPUNITS", grid(range), grid(map))).toContain(message);
});
