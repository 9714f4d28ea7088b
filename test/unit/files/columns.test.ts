import { linesOf, refusalOf, scenariosOf, workbook } from "../../support/file-sources";

const A = [10.5, 31.25, 12, 7.75, 54.5, 3.25, 26, 17.5, 88.25, 19.5, 41, 9.25];
const B = [20.25, 7.5, 63.25, 30, 6.75, 22.5, 49, 25.25, 11, 28.75, 2.5, 70];
const C = [5, 14.5, 0, 33.25, 8, 61.5, 2.75, 40, 19.25, 0, 27.5, 12];
const CLEAN = A.map((a, i) => [a, B[i]]);
const table = (header, row) => linesOf(header, ...A.map((a, i) => row(a, B[i], C[i], i)));

describe("a column that is no loss is left out", () => {
  test.each([
    ["R's row names out of order", table('"","A","B"', (a, b, _, i) => [`"${(i * 37) % 101}"`, a, b])],
    ["R's row names under no heading at all", table('"A","B"', (a, b, _, i) => [`"${50 - 3 * i}"`, a, b])],
    ["row names that R read back", table('"","X","A","B"', (a, b, _, i) => [i + 1, i + 1, a, b])],
    ["an index that pandas read back", table(",Unnamed: 0,A,B", (a, b, _, i) => [i, 7 * i, a, b])],
    ["row names that R read back from a subset", table("X,A,B", (a, b, _, i) => [9 * i + 2, a, b])],
    [
      "ranks under any heading",
      table("A,B,Order", (a, b) => [
        a,
        b,
        1 + CLEAN.filter(([x, y], k) => x + y + k / 99 > a + b + A.indexOf(a) / 99).length,
      ]),
    ],
    ["underwriting years", table("UW Year,A,B", (a, b, _, i) => [2024 - 2 * i, a, b])],
    ["calendar years with gaps", table("Year,A,B", (a, b, _, i) => [1980 + 3 * i, a, b])],
    ["calendar years under any heading", table("A,B,Exercice", (a, b, _, i) => [a, b, 2024 - i])],
    [
      "calendar years and accounting periods",
      table("Year,Period,A,B", (a, b, _, i) => [2023 + (i >> 2), 1 + (i % 4), a, b]),
    ],
    ["dates as numbers", table("COB,A,B", (a, b, _, i) => [20240131 + 100 * i, a, b])],
    ["months as numbers", table("Period,A,B", (a, b, _, i) => [202301 + i + (i > 5 ? 94 : 0), a, b])],
    ["a spreadsheet's serial dates", table("A,When,B", (a, b, _, i) => [a, 45292 + 7 * i, b])],
    ["dates in words", table("When,A,B", (a, b, _, i) => [`${i + 1} May`, a, b])],
    ["dates as SAS writes them", table("When,A,B", (a, b, _, i) => [`${10 + i}JAN2024`, a, b])],
    ["shuffled trials", table("trialID,A,B", (a, b, _, i) => [(5 * i) % 12, a, b])],
    ["a year that never changes", table("Sim No,Year,A,B", (a, b, _, i) => [i + 1, 1, a, b])],
    [
      "ranks and return periods",
      table("Rank,Return Period,A,B", (a, b, _, i) => [i + 1, (12 / (i + 1)).toFixed(1), a, b]),
    ],
    ["an empirical distribution function", table("A,B,CDF", (a, b, _, i) => [a, b, ((i + 1) / 12).toFixed(4)])],
    ["a sum under any name, and first", table("Book,A,B", (a, b) => [a + b, a, b])],
    ["a sum in whole numbers", table("A,B,Firm", (a, b) => [a, b, Math.round(a + b)])],
  ])("%s", async (_, content) => {
    expect(await scenariosOf(content)).toMatchObject({ names: ["A", "B"], rows: CLEAN, total: null });
  });

  test.each([
    ["after its parts", "A,B,AB,C", (a, b, c) => [a, b, a + b, c]],
    ["before them, with a total", "All,A,Commercial,B,C", (a, b, c) => [a + b + c, a, b + c, b, c]],
    ["far from them", "A,B,C,Outer", (a, b, c) => [a, b, c, a + c]],
    ["headed Total", "A,B,Total,C,Total", (a, b, c) => [a, b, a + b, c, a + b + c]],
    ["of a single part", "A,B,Motor total,C,Fire total", (a, b, c) => [a, b, a + b, c, c]],
  ])("a subtotal %s", async (_, header, row) => {
    expect(await scenariosOf(table(header, row))).toMatchObject({ names: ["A", "B", "C"], total: null });
  });

  test("a subtotal of profits, which is smaller than its parts", async () => {
    const content = table("Hedged,A,C,B", (a, b, c) => [b / 8, a, c, b / 8 - a]);
    expect((await scenariosOf(content)).names).toEqual(["A", "C", "B"]);
  });

  test("a sum that shows only below a thousand rows without loss", async () => {
    const losses = Array.from({ length: 600 }, (_, i) => [A[i % 12] + i, B[i % 11], A[i % 12] + i + B[i % 11]]);
    expect((await scenariosOf(linesOf("A,B,Book", ...Array(1200).fill("0,0,0"), ...losses))).names).toEqual(["A", "B"]);
  });

  test("a total of two thousand columns", async () => {
    const rows = A.map((a, i) => Array.from({ length: 1999 }, (_, j) => ((i + 3) * (j + 7) * 7919) % 1009));
    const content = linesOf(
      [...rows[0].map((_, j) => `U${j}`), "Book"],
      ...rows.map((row) => [...row, row.reduce((a, b) => a + b)]),
    );
    expect((await scenariosOf(content)).names).toHaveLength(1999);
  });
});

test.each([
  ["a unit called Total loss of use", "A,B,Total loss of use", (a, b, c) => [a, b, c]],
  ["a near copy of a dominant unit", "A,B,C", (a, b, c) => [1e4 * a, b / 10, 1e4 * a + c / 10]],
  ["small counts", "A,B,C", (_, __, ___, i) => [i % 2, (i >> 1) % 2, (i >> 2) % 2]],
  ["ceded and net, the parts of a book", "Ceded,Net,Other", (a, b, c) => [a, b, c]],
  ["gross and negative recoveries", "Gross,Recoveries,Other", (a, b, c) => [a, -b / 10, c]],
  ["countries", "GR,IL,FR", (a, b, c) => [a, b, c]],
  ["a rate among profits", "Equity,Rate,FX", (a, b, c) => [a, b / 100, c]],
])("%s stays", async (_, header, row) => {
  expect((await scenariosOf(table(header, row))).names).toEqual(header.split(","));
});

describe("one book in several perspectives is asked about", () => {
  test.each([
    ["Gross,Ceded,Net", (a, b) => [a + b, a, b], [["Gross"], ["Ceded"], ["Net"]]],
    ["Gross Loss,RI Recoveries,Net Loss", (a, b) => [a + b, -a, b], [["Gross Loss"], ["RI Recoveries"], ["Net Loss"]]],
    ["Brutto,Netto", (a, b) => [a + b, b], [["Brutto"], ["Netto"]]],
    [
      "Motor Gross,Motor Net,Fire (gross),Fire (net)",
      (a, b, c) => [a, a / 2, b, c],
      [
        ["Motor Gross", "Fire (gross)"],
        ["Motor Net", "Fire (net)"],
      ],
    ],
  ])("%s", async (header, row, choices) => {
    const { message, replies } = await refusalOf(table(header, row));
    expect(message).toContain("--units");
    const answered = await Promise.all(replies.map(({ settings }) => scenariosOf(table(header, row), settings)));
    expect(answered.map(({ names }) => names)).toEqual(choices);
  });
});

describe("a distribution", () => {
  const rows = [
    [0, 0.5, 0.5],
    [10, 0.25, 0.75],
    [20, 0.125, 0.875],
    [40, 0.125, 1],
  ];

  test.each(["Loss,pdf,cdf", "Loss,Density,Cumulative probability", "Loss,f(x),F(x)", "Loss,p_total,Verteilung"])(
    "%s has probabilities",
    async (header) => {
      expect(await scenariosOf(linesOf(header, ...rows))).toMatchObject({
        names: ["Loss"],
        probs: [0.5, 0.25, 0.125, 0.125],
      });
    },
  );

  test("has probabilities from a density on an even grid", async () => {
    const { probs } = await scenariosOf("Loss,density\n0,0.05\n10,0.025\n20,0.0125\n30,0.0125\n");
    expect(probs).toEqual([0.5, 0.25, 0.125, 0.125].map((chance) => expect.closeTo(chance, 12)));
  });

  test("has probabilities that add to 1 only over the whole of a long file", async () => {
    const content = linesOf("Loss,Kans", ...Array.from({ length: 2000 }, (_, i) => [(i * 37) % 101, 0.0005]));
    expect(await scenariosOf(content)).toMatchObject({ names: ["Loss"], probs: Array(2000).fill(0.0005) });
  });

  test.each([
    "Return Period,Loss\n1000,90\n250,60\n100,45\n10,5\n",
    "RP,AEP loss,OEP loss\n2,1,1\n5,7,6\n10,19,12\n",
    "Exceedance Probability,Loss\n0.1,5\n0.01,45\n0.004,60\n",
    "Percentile,A,B\n50%,1,2\n90%,4,7\n99%,9,20\n",
    "Level,A,B\n1 in 10,1,2\n1 in 100,4,7\n1 in 200,9,20\n",
    "SummaryId,EPCalc,EPType,ReturnPeriod,Loss\n1,1,1,4,9\n1,1,1,2,5\n1,1,3,4,11\n1,1,3,2,6\n",
  ])("is no curve: %j", async (content) => {
    expect((await refusalOf(content)).message).toMatch(/curve .*return period/);
  });
});

describe("cells past an empty column", () => {
  const beside = (side) => [
    ["A", "B", null, "Level", "Capital"],
    ...CLEAN.map((row, i) => (side[i] ? [...row, null, ...side[i]] : row)),
  ];

  test.each([
    [
      "a workbook",
      workbook({
        Data: beside([
          [0.99, 120],
          [0.995, 150],
        ]),
      }),
    ],
    [
      "a CSV file",
      linesOf(
        ...beside([
          ["VaR", 120],
          ["TVaR", 150],
        ]),
      ),
    ],
    [
      "a file with the small table on the left",
      linesOf("Seed,42,,A,B", "Runs,12,,10.5,20.25", ...CLEAN.slice(1).map((row) => `,,,${row}`)),
    ],
  ])("are left out of %s", async (_, content) => {
    expect(await scenariosOf(content)).toMatchObject({
      rows: CLEAN,
      said: expect.stringContaining("beside the table"),
    });
  });

  test("are asked about by their heading if they go most of the way", async () => {
    const content = workbook({ Data: beside(C.slice(0, 9).map((c) => [1, c])) });
    const { message, replies } = await refusalOf(content);
    expect(message).toContain('"Capital"');
    expect((await scenariosOf(content, replies[0].settings)).rows).toEqual(CLEAN);
    expect((await scenariosOf(content, replies[1].settings)).rows.map((row) => row[3])).toEqual([
      ...C.slice(0, 9),
      0,
      0,
      0,
    ]);
  });

  test("are left out beside remarks that go all the way", async () => {
    const rows = CLEAN.map((row, i) => [...row, "", i === 0 ? 120 : "", "checked"]);
    expect((await scenariosOf(linesOf("A,B,,Capital,Remarks", ...rows))).rows).toEqual(CLEAN);
  });

  test("are units if they go all the way", async () => {
    expect((await scenariosOf(table("A,,B", (a, b) => [a, "", b]))).rows).toEqual(CLEAN);
  });
});

test("whole numbers above fractions are asked about as headings", async () => {
  const content = linesOf("101,205", ...CLEAN.map((row) => row.map((loss) => loss + 0.1)));
  const { message, replies } = await refusalOf(content);
  expect(message).toContain("--options header");
  expect((await scenariosOf(content, replies[0].settings)).names).toEqual(["101", "205"]);
  expect((await scenariosOf(content, replies[1].settings)).rows).toHaveLength(13);
});

test("the columns that pandas numbers are headings", async () => {
  expect(await scenariosOf(",0,1\n0,5,6\n1,7,8\n")).toMatchObject({
    names: ["0", "1"],
    rows: [
      [5, 6],
      [7, 8],
    ],
  });
});
