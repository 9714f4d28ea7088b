import { pack } from "../../../src/cells/block";
import { readHeading } from "../../../src/cells/headings";
import { proposeColumns } from "../../../src/files/proposal";

const rolesIn = (rows) => proposeColumns(pack(rows)).columns.map(({ role }) => role);
const twelve = (row) => Array.from({ length: 12 }, (_, i) => row(i, ((i * 7) % 5) + 1, ((i * 3) % 7) + 1));

test.each([
  [" TOTAL ", "total", "total"],
  ["Event_ID", "identifier", "identifier"],
  ["Weight", "probability", "probability"],
  ["Sim No.", "unit", "identifier"],
  ["PolicyId", "unit", "identifier"],
  ["Total ($m)", "unit", "total"],
  ["Probabilities", "unit", "probability"],
  ["Event cancellation", "unit", "unit"],
  ["Total loss of use", "unit", "unit"],
  ["Paid to date", "unit", "unit"],
  ["NO", "unit", "unit"],
  ["Madrid", "unit", "unit"],
])("the heading %j is a %s to the worksheet, and a proposed %s", (heading, guarded, proposed) => {
  const evidence = readHeading(heading);
  expect(evidence?.certainty === "listed" ? evidence.role : "unit").toBe(guarded);
  expect(rolesIn([["A", heading], ...twelve((_, a, b) => [a, b])])).toEqual(["unit", proposed]);
});

test("the data show a counter, labels and a rounded sum, whatever their headings", () => {
  const rows = twelve((i, a, b) => [i + 1, `S${i}`, a / 3, b, Number((a / 3 + b).toFixed(4))]);
  expect(rolesIn([["Lauf", "Code", "A", "B", "Book"], ...rows]).join()).toBe("identifier,identifier,unit,unit,total");
});

test("fractions are probabilities if they add to 1, or are headed p", () => {
  const rolesWith = (heading, share) => rolesIn([["A", heading], ...twelve((_, a) => [a, share])])[1];
  expect([rolesWith("Kans", 1 / 12), rolesWith("p", 0.01), rolesWith("Fees", 0.01)]).toEqual([
    "probability",
    "probability",
    "unit",
  ]);
});

test("a short count, and a copy of a unit, are units", () => {
  expect(rolesIn([["A", "B"], ...twelve((i, a) => [i + 1, a]).slice(0, 5)])).toEqual(["unit", "unit"]);
  expect(rolesIn([["A", "B", "C"], ...twelve((_, a) => [a, a, 0])])).toEqual(["unit", "unit", "unit"]);
});

test("a selection's means pass over titles, notes and blank rows, and read text numbers", () => {
  const blank = [null, null, null];
  const rows = [
    ["Study", null, null],
    ["Date", "A", null],
    [null, "$m", "$m"],
    ["1 May", 1, "(4)"],
    blank,
    ["2 May", 5, null],
    blank,
  ];
  expect(proposeColumns(pack(rows))).toEqual({
    headerRow: 1,
    firstDataRow: 3,
    certainty: "listed",
    columns: [
      { name: "Date", role: "identifier", mean: null },
      { name: "A", role: "unit", mean: 3 },
      { name: "Unit 3", role: "unit", mean: -2 },
    ],
  });
});
