import { linesOf, refusalOf, scenariosOf } from "../../support/file-sources";

const A = [10.5, 31.25, 12, 7.75, 54.5, 3.25, 26, 17.5, 88.25, 19.5, 41, 9.25];
const B = [20.25, 7.5, 63.25, 30, 6.75, 22.5, 49, 25.25, 11, 28.75, 2.5, 70];
const CLEAN = A.map((a, i) => [a, B[i]]);
const NUMBERED = CLEAN.map((row, i) => [i + 1, ...row]);
// By NumPy: the sums are 320.75 and 336.75, the means 26.7292 and 28.0625, and the deviations 24.4663 and 21.9974.

describe("rows labelled as statistics are left out", () => {
  const DESCRIBED = [
    "count,12,12",
    "mean,26.7,28.1",
    "std,24.5,22",
    "min,3.25,2.5",
    "25%,10.2,10.1",
    "50%,18.5,23.9",
    "75%,33.7,34.8",
    "max,88.25,70",
  ];

  test.each([
    ["pandas' describe", [",A,B", ...NUMBERED, ...DESCRIBED]],
    ["R's summary", ["Sim,A,B", ...NUMBERED, "Min.,3,2", "1st Qu.,10,10", "Median,18,24"]],
    ["risk measures", ["Sim,A,B", ...NUMBERED, "", "TVaR (99.5%),88,70", "1 in 200,88,70", "P99,80,69", "99%,80,69"]],
    ["a label that is known only by its company", ["Sim,A,B", ...NUMBERED, "Capital,61,42", "St. Dev.,24.5,22"]],
    ["above the data", ["Sim,A,B", "Expected loss,26.7,28.1", "VaR @ 99%,88,70", "", ...NUMBERED]],
    ["among the data", ["Sim,A,B", ...NUMBERED.slice(0, 6), "First half total,119.25,150.25", ...NUMBERED.slice(6)]],
    [
      "below names",
      ["Case,A,B", ...CLEAN.map((row, i) => [`Storm ${"ABCDEFGHIJKL"[i]}`, ...row]), "Standard deviation,24.5,22"],
    ],
    ["in a unit's column", ["A,B", ...CLEAN, "Mean,28.06"]],
    ["in a column of their own", [",A,B", ...CLEAN.map((row) => `,${row}`), "Mean,26.7,28.1"]],
    ["to the right", ["A,B", ...CLEAN, "88.25,70,Max"]],
    ["far below the top", ["Sim,A,B", ...NUMBERED, ...Array(3000).fill(""), "99%,80,69"]],
  ])("%s", async (_, lines) => {
    expect(await scenariosOf(linesOf(...lines))).toMatchObject({
      names: ["A", "B"],
      rows: CLEAN,
      said: expect.stringContaining("Left out"),
    });
  });

  test("below thousands of plain lines", async () => {
    const rows = Array.from({ length: 5000 }, (_, i) => [i + 1, A[i % 12], B[i % 11]]);
    expect((await scenariosOf(linesOf("Sim,A,B", ...rows, "99%,80,69", "1 in 200,88,70"))).rows).toHaveLength(5000);
  });

  test.each([
    "Case,A\nNo loss,0\nPartial loss,5\nTotal loss,9\n",
    "Case,A,Probability\nExpected,1,0.9\nBad,5,0.095\n1 in 200,9,0.005\n",
    "Case,A\nES,1\nFR,5\nDE,9\n",
    "Sim,A\n1,4\n2,5\nStress,70\n",
  ])("but not scenarios with such names: %j", async (content) => {
    expect((await scenariosOf(content)).rows).toHaveLength(3);
  });
});

describe("unlabelled rows", () => {
  test.each([
    ["a sum", ["A,B", ...CLEAN, "320.75,336.75"]],
    ["a rounded mean", ["A,B", ...CLEAN, "26.73,28.06"]],
    [
      "a sum, a mean and a maximum after a blank row",
      ["A,B", ...CLEAN, ",", "320.75,336.75", "26.73,28.06", "88.25,70"],
    ],
    ["a sum above the data", ["A,B", "320.75,336.75", ...CLEAN]],
    ["a mean with no number", ["Sim,A,B", ...NUMBERED, ",27,28"]],
    ["a sum under a word that we do not know", ["Sim,A,B", ...NUMBERED, "Yhteensä,321,337"]],
  ])("%s is left out", async (_, lines) => {
    expect(await scenariosOf(linesOf(...lines))).toMatchObject({
      rows: CLEAN,
      said: expect.stringMatching(/Left out: .*(?:sum|mean)/),
    });
  });

  test.each([
    [["A,B", ...CLEAN, ",336.75"], "line 14 looks like the sum"],
    [["A", ...A, "26.73"], "line 14 looks like the mean"],
    [["A,B", ...CLEAN, "320.75,336.75", "80,69"], "line 14 looks like the sum"],
    [["Sim,A,B", ...NUMBERED, ",80,69"], "line 14 has no number or date"],
  ])("are asked about if chance could explain them: %#", async (lines, words) => {
    const { message, replies } = await refusalOf(linesOf(...lines));
    expect(message).toContain(words);
    expect((await scenariosOf(linesOf(...lines), replies[0].settings)).rows).toHaveLength(12);
    expect((await scenariosOf(linesOf(...lines), { asis: true })).rows).toHaveLength(lines.length - 1);
  });

  test.each([
    "A\n1\n2\n4\n8\n16\n",
    "A,B\n100,50\n90,40\n110,60\n80,30\n120,70\n",
    "A,B\n1,-2\n-1,2\n3,1\n-3,-1\n0,0\n",
  ])("a textbook's table keeps every row: %j", async (content) => {
    expect((await scenariosOf(content)).rows).toHaveLength(5);
  });
});

test("a last row at the mean is a scenario if others are there too", async () => {
  const rows = [
    [10.25, 3.75],
    [50.5, 20.25],
    [90.75, 36.75],
    [50.5, 20.25],
    [50.5, 20.25],
  ];
  expect((await scenariosOf(linesOf("A,B", ...rows))).rows).toEqual(rows);
});

test("a number that goes with a skipped date does not make the rows a list", async () => {
  const content = "Sim,Date,A\n1,2024-03-01,4\n2,2024-03-02,\n3,2024-03-03,6\n";
  expect((await scenariosOf(content, { skipBlanks: true })).rows).toEqual([[4], [6]]);
});

describe("a dated row with no numbers", () => {
  const content = "Date,A,B,Total\n2024-03-01,1,2,3\n2024-03-02,,,\n2024-03-03\n2024-03-04,5,,5\n";

  test("is 0, with a warning", async () => {
    const { rows, said } = await scenariosOf(content);
    expect(rows.join(";")).toBe("1,2;0,0;0,0;5,0");
    expect(said).toContain("Taken as no loss, with a date but no numbers: line 3, and 1 more");
  });

  test("is skipped under skipblanks, where a numbered one stays", async () => {
    expect((await scenariosOf(content, { skipBlanks: true })).rows.join(";")).toBe("1,2;5,0");
    expect((await scenariosOf("Sim,A\n1,4\n2,\n3,6\n", { skipBlanks: true })).rows.join(";")).toBe("4;0;6");
  });
});

describe("series stacked one below another", () => {
  const stacked = (series) =>
    series.flatMap(([labels, amounts]) => amounts.map((amount, i) => `${labels},2024-03-0${i + 1},${amount}`));
  const FX = [-20.5, 6, -31, 1.25];
  const RATES = [-5, 2.5, -1, 4];
  const BOTH = FX.map((fx, i) => [fx, RATES[i]]);

  test("are units if one column tells them apart", async () => {
    const content = linesOf(
      "Book,Desk,Date,PnL",
      ...stacked([
        ["Bank,FX", FX],
        ["Bank,Rates", RATES],
      ]),
    );
    expect(await scenariosOf(content)).toMatchObject({ names: ["FX", "Rates"], rows: BOTH });
    expect((await scenariosOf(content, { asis: true })).rows).toHaveLength(8);
  });

  test("even if the second starts far down, and lacks some dates", async () => {
    const days = Array.from({ length: 1500 }, (_, i) => new Date(Date.UTC(2015, 0, 1 + i)).toISOString().slice(0, 10));
    const content = linesOf(
      "Date,Desk,PnL",
      ...days.map((day, i) => [day, "FX", A[i % 12]]),
      ...days.slice(0, 20).map((day) => [day, "Rates", 2]),
    );
    const { rows, said } = await scenariosOf(content);
    expect([rows.length, rows[19], rows[20]]).toEqual([1500, [A[7], 2], [A[8], 0]]);
    expect(said).toContain("read as 0: 1,480");
  });

  test("by number too", async () => {
    const content = linesOf(
      "Portfolio,Date,PnL",
      ...stacked([
        [1, FX],
        [2, RATES],
      ]),
    );
    expect(await scenariosOf(content)).toMatchObject({ names: ["Unit 1", "Unit 2"], rows: BOTH });
  });

  test("by calendar year too", async () => {
    expect((await scenariosOf("Year,LOB,Loss\n2020,Motor,5\n2020,Fire,7\n2021,Motor,2\n2021,Fire,30\n")).rows).toEqual([
      [5, 7],
      [2, 30],
    ]);
  });

  test.each(["All", "Trading"])("are asked about if %s is their total", async (name) => {
    const content = linesOf(
      "Desk,COB Date,PnL",
      ...stacked([
        [name, BOTH.map(([a, b]) => a + b)],
        ["FX", FX],
        ["Rates", RATES],
      ]),
    );
    const { message, replies } = await refusalOf(content);
    expect(message).toContain('"COB Date"');
    expect((await scenariosOf(content, replies[0].settings)).rows).toEqual(BOTH);
  });

  test("are asked about if it takes two columns to tell them apart", async () => {
    const content = linesOf(
      "Desk,Risk,Date,PnL",
      ...stacked([
        ["FX,Delta", FX],
        ["FX,Vega", RATES],
        ["Rates,Delta", RATES],
      ]),
    );
    expect((await refusalOf(content)).message).toContain("--by");
    expect((await scenariosOf(content, { by: "Desk" })).rows).toEqual(BOTH.map(([a, b]) => [a + b, b]));
    expect((await scenariosOf(content, { by: "none" })).rows).toEqual(BOTH.map(([a, b]) => [a + 2 * b]));
  });

  test("are not claims of which a few share a date", async () => {
    const claims = CLEAN.map((row, i) => [`2024-03-${10 + Math.max(i, 1)}`, ["North", "South"][i % 2], ...row]);
    expect((await scenariosOf(linesOf("Date,Region,A,B", ...claims))).rows).toEqual(CLEAN);
  });
});
