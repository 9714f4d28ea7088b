import { parseSpan } from "../../../src/workbook/address";
import { Host } from "../../support/office/api/host";
import { Range } from "../../support/office/api/range";
import { addressOf } from "../../support/office/book/book";
import { User } from "../../support/office/book/user";

// The random-edit tests trust the test workbook to take an edit as Excel does.

function newBook() {
  const sent = [];
  const host = new Host({ functions: [] }, {}, (messages) => sent.push(...messages));
  const { book } = host;
  const [data, report] = [book.sheets[0], book.addSheet("My report")];
  const range = (sheet, address) => new Range(host, { sheet, ...parseSpan(address) });
  range(data, "B2:C5").Values = [
    ["Motor", "Fire"],
    [1, 10],
    [2, 20],
    [4, "=B5*10"],
  ];
  const name = book.defineName("Losses", range(data, "B3:C5").area);
  range(report, "A1:C1").Formulas = [["=SUM(Sheet1!$B$3:$B$5)", "=SUM(Losses)", '=Sheet1!C4&"Sheet1!C4"']];
  const state = () => ({
    name: name.area && addressOf(name.area),
    formulas: range(report, "A1:C1").Formulas[0],
    values: range(report, "A1:C1").Values[0],
  });
  return { host, user: new User(book), data, report, range, state, sent };
}

test.each([
  ["a row above", "row", 0, 1, "B4:C6", "$B$4:$B$6", "C5", [7, 77]],
  ["a row at the top of the range", "row", 2, 1, "B4:C6", "$B$4:$B$6", "C5", [7, 77]],
  ["two rows inside", "row", 3, 2, "B3:C7", "$B$3:$B$7", "C6", [7, 77]],
  ["a row just below", "row", 5, 1, "B3:C5", "$B$3:$B$5", "C4", [7, 77]],
  ["a column between", "column", 2, 1, "B3:D5", "$B$3:$B$5", "D4", [7, 77]],
  ["less the middle row", "row", 3, -1, "B3:C4", "$B$3:$B$4", "#REF!", [5, 55]],
  ["less the heading and first row", "row", 1, -2, "B2:C3", "$B$2:$B$3", "C2", [6, 66]],
  ["less the last row and more", "row", 4, -5, "B3:C4", "$B$3:$B$4", "C4", [3, 33]],
  ["less a column", "column", 1, -1, "B3:B5", "#REF!", "B4", ["#REF!", "#REF!"]],
  ["less every row", "row", 0, -9, null, "#REF!", "#REF!", ["#REF!", "#REF!"]],
])("with %s, references follow, and undo brings them back", (_, axis, at, count, name, column, cell, sums) => {
  const { user, data, state } = newBook();
  const before = state();
  user.shift(data, { axis, at, count });
  expect(state()).toEqual({
    name: name && `Sheet1!${name}`,
    formulas: [`=SUM(Sheet1!${column})`, "=SUM(Losses)", `=Sheet1!${cell}&"Sheet1!C4"`],
    values: [...sums, cell === "#REF!" ? cell : "20Sheet1!C4"],
  });
  expect([user.undo(), state(), user.undo()]).toEqual([true, before, false]);
});

test("edits of every kind are undone in turn, until the add-in writes", () => {
  const { user, data, report, range, state } = newBook();
  const steps = [
    () => user.shift(data, { axis: "row", at: 0, count: 2 }),
    () => user.type(range(data, "C7").area, "5"),
    () => user.renameSheet(data, "Bob's"),
    () => user.type(range(report, "A1").area, "=1+1"),
    () => user.shift(data, { axis: "column", at: 1, count: -1 }),
  ];
  const states = steps.map((step) => [state(), step()][0]);
  expect(states[3].formulas[0]).toBe("=SUM('Bob''s'!$B$5:$B$7)");
  for (const earlier of states.reverse()) expect([user.undo(), state()]).toEqual([true, earlier]);
  user.type(range(data, "B3").area, "9");
  range(report, "F1").Values = [[1]];
  expect(user.undo()).toBe(false);
});

test("a deleted sheet leaves #REF!, and the add-in hears of it but not of a new name", () => {
  const { host, user, data, state, sent } = newBook();
  const types = () => (host.recalculate(), sent.splice(0).map(([, type]) => type));
  types();
  user.renameSheet(data, "Data");
  expect(types()).toEqual([16]);
  host.book.deleteSheet(data);
  expect(types()).toEqual([15, 11, 16]);
  expect(state()).toMatchObject({ name: null, values: ["#REF!", "#REF!", "#REF!"] });
});

test.each([
  ["General", "99.5%", 0.995, "0.00%"],
  ["General", "1,500", 1500, "General"],
  ["#,##0", "99%", 0.99, "#,##0"],
  ["0.0%", "99.5", 0.995, "0.0%"],
  ["0.0%", "0.5", 0.005, "0.0%"],
  ["0.0%", "1 in 200", "1 in 200%", "0.0%"],
  ["0.0%", "n/a", "n/a", "0.0%"],
  ["@", "1.500", "1.500", "@"],
  ["@", "=1+1", "=1+1", "@"],
])("in a cell formatted %s, typing %s gives %s", (format, keys, value, formatAfter) => {
  const { user, data, range } = newBook();
  const cell = range(data, "F1");
  user.setNumberFormat(cell.area, format);
  user.type(cell.area, keys);
  expect([cell.Values[0][0], cell.NumberFormat[0][0]]).toEqual([value, formatAfter]);
});

test("number formats move with their cells, and a new row takes those of the row above", () => {
  const { user, data, range } = newBook();
  range(data, "F2:F4").NumberFormat = [["@"], ["0%"], ["0.0"]];
  const formats = () => range(data, "F1:F6").NumberFormat.flat();
  user.shift(data, { axis: "row", at: 2, count: 1 });
  expect(formats()).toEqual(["General", "@", "@", "0%", "0.0", "General"]);
  user.shift(data, { axis: "row", at: 5, count: 1 });
  user.shift(data, { axis: "row", at: 0, count: -3 });
  expect(formats()).toEqual(["0%", "0.0", "0.0", "General", "General", "General"]);
});

test("a table takes in a row typed below it, and a name made by OFFSET calculates", () => {
  const { host, user, data, range } = newBook();
  host.book.tables.push({ name: "Book", area: range(data, "B2:C5").area, hasTotals: false });
  host.book.defineName("Growing", "=OFFSET(Sheet1!$B$3,0,0,COUNT(Sheet1!$B:$B),1)");
  range(data, "F1:G1").Formulas = [["=SUM(Book[Motor])", "=SUM(Growing)"]];
  user.type(range(data, "B6").area, "8");
  expect(range(data, "F1:G1").Values).toEqual([[15, 15]]);
});
