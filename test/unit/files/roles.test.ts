import { pack } from "../../../src/cells/block";
import { readHeading } from "../../../src/cells/headings";
import { proposeColumns } from "../../../src/files/proposal";
import { read } from "../../support/file-sources";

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

describe("an Oasis period loss table", () => {
  const oasis = async (first, second = first, lastYear = 7) => {
    const header = "Period,PeriodWeight,EventId,SummaryId,SampleId,Loss,ImpactedExposure";
    return (await read(`${header}\n1,${first},1,1,-1,5,9\n${lastYear},${second},2,1,3,6,9\n`)).oasis;
  };

  test("gives the arguments of YEARLOSSTABLE", async () => {
    expect(await oasis("0.001000")).toEqual({
      yearsColumn: 0,
      unitsColumn: 3,
      samplesColumn: 4,
      lossesColumn: 5,
      yearCount: 1000,
      lastYear: 7,
      sampleCount: 3,
      weighted: false,
    });
  });

  test.each([
    ["0.000033", 29_990, 30_000],
    ["0.000010", 99_950, 100_000],
    ["0.000008", 119_990, null],
    ["0.000001", 750_000, null],
    ["0.027027", 7, 37],
    ["0.000000", 7, null],
    ["0.500000", 7, null],
  ])("with a weight of %s and a last period of %d has %j years", async (weight, lastYear, yearCount) => {
    expect(await oasis(weight, weight, lastYear)).toMatchObject({ yearCount });
  });

  test("with unequal weights has no count of years", async () => {
    expect(await oasis("0.1", "0.05")).toMatchObject({ yearCount: null, weighted: true });
  });

  test("is told from other tables", async () => {
    expect((await read("Period,Loss\n1,5\n")).oasis).toBeNull();
    expect((await read("Period,EventId,SummaryId,MeanLoss\n1,1,1,5\n")).notes.join()).toContain("not scenarios");
  });
});
