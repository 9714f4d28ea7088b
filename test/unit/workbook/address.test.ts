import fc from "fast-check";
import { areaAddress, parseArea } from "../../../src/workbook/address";

test.each([
  ["Data!B2", { sheet: "Data", row: 1, column: 1, rows: 1, columns: 1 }],
  ["'Bob''s!'!$AA$10:$z$3", { sheet: "Bob's!", row: 2, column: 25, rows: 8, columns: 2 }],
  ["My data!A:C", { sheet: "My data", row: 0, column: 0, rows: 1_048_576, columns: 3 }],
  ["2:3", { sheet: "Home", row: 1, column: 0, rows: 2, columns: 16_384 }],
  ["XFE1", null],
  ["A0", null],
  ["A1048577", null],
  ["Losses", null],
  ["[Other.xlsx]Data!A1", null],
])("%s is read as Excel reads it", (address, area) => {
  expect(parseArea(address, "Home")).toEqual(area);
});

test("any area survives being written and read", () => {
  const size = fc.integer({ min: 1, max: 1_000 });
  const areas = fc.record({
    sheet: fc.string({ minLength: 1 }),
    row: fc.nat(1_000_000),
    column: fc.nat(15_000),
    rows: size,
    columns: size,
  });
  fc.assert(
    fc.property(areas, fc.boolean(), (area, absolute) =>
      expect(parseArea(areaAddress(area, absolute))).toEqual({ ...area }),
    ),
    { seed: 1 },
  );
});
