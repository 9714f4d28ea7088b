import { dateOrder } from "../../../src/cells/dates";
import { call, column, expectClose, sum } from "../../support/formulas";
import { linesOf, refusalOf, scenariosOf } from "../../support/file-sources";

/** Each event's year, ID, line of business and loss. */
const EVENTS = [
  [1, 501, "Motor", 30.5],
  [1, 502, "Fire", 12],
  [3, 503, "Fire", 64.25],
  [4, 504, "Motor", 25],
  [4, 505, "Motor", 8],
];
const YEARS = [[42.5], [0], [64.25], [33], [0]];
const BY_LINE = [
  [30.5, 12],
  [0, 0],
  [0, 64.25],
  [33, 0],
  [0, 0],
];
const list = (header, row) => linesOf(header, ...EVENTS.map((event) => row(...event)));

describe("a list of events asks for its years, and is added up over them", () => {
  test.each([
    [
      "Verisk",
      list(
        "CatalogTypeCode,EventID,ModelCode,YearID,PerilSetCode,DayOfYear,GrossLoss,GrossSD,GrossMaxLoss",
        (year, id, _, loss) => ["STC", id, 20 + (id % 3), year, id % 2, id - 400, loss, 3, 900],
      ),
      YEARS,
    ],
    [
      "OpenQuake",
      `#,,,,"generated_by='OpenQuake engine 3.16', investigation_time=1.0"\n${list("event_id,loss,loss_type,year,rlz_id,rup_id,mag", (year, id, _, loss) => [id, loss.toExponential(5), "structural", year, 0, id + 9, 6.5])}`,
      YEARS,
    ],
    [
      "ktools",
      list(
        "type,summary_id,period_no,event_id,mean,standard_deviation,exposure_value,occ_year,occ_month,occ_day",
        (year, id, _, loss) => [1, 1, year, id, loss, 2, 900, year, 3, 9],
      ),
      YEARS,
    ],
    [
      "R",
      list('"","trial","lob","loss"', (year, id, line, loss) => [`"${id - 500}"`, year, `"${line}"`, loss]),
      BY_LINE,
    ],
    [
      "pandas, from 0",
      list(",SIM_NO,variable,value", (year, id, line, loss) => [id - 501, `${year - 1}.0`, line, loss]),
      BY_LINE,
    ],
    [
      "lines by number",
      list("YEAR_ID,LOB,Loss", (year, _, line, loss) => [year, line === "Motor" ? 7 : 3, loss]),
      BY_LINE,
    ],
    [
      "a line's code and its name",
      list("Year,SummaryId,Line,Loss", (year, _, line, loss) => [year, line.length, line, loss]),
      BY_LINE,
    ],
    [
      "a column for each line",
      list("Iteration,Month,Motor,Fire,Exposure,Total", (year, id, line, loss) => [
        year,
        id - 500,
        line === "Motor" ? loss : 0,
        line === "Fire" ? loss : 0,
        900,
        loss,
      ]),
      BY_LINE,
    ],
    ["events with names", list("Year,Event,Storm,Loss", (year, id, line, loss) => [year, id, line, loss]), YEARS],
    ["rates carried along", list("Year,EventId,Rate,Loss", (year, id, _, loss) => [year, id, 0.01, loss]), YEARS],
    ["a sum below", `${list("Year,Loss", (year, _, __, loss) => [year, loss])},139.75\n`, YEARS],
    [
      "counters and others' losses",
      list("year_num,Claim No,day_of_yr,Exposed Limit,Industry Loss,Incurred", (year, id, _, loss) => [
        year,
        id,
        id - 400,
        900,
        70 * id,
        loss,
      ]),
      YEARS,
    ],
    ["one row a year", "Simulation,Loss\n1,42.5\n3,64.25\n4,33\n", YEARS],
  ])("%s", async (_, content, rows) => {
    expect((await refusalOf(content)).message).toContain("--years");
    expect((await scenariosOf(content, { years: 5 })).rows).toEqual(rows);
  });

  test("if its years repeat only far down", async () => {
    const half = (line) => Array.from({ length: 1500 }, (_, i) => [i + 1, line, (i * 37) % 101]);
    const { names, rows } = await scenariosOf(linesOf("Sim,LOB,Loss", ...half("Motor"), ...half("Fire")), {
      years: 1500,
    });
    expect([names, rows.length, rows[1499]]).toEqual([["Motor", "Fire"], 1500, [14, 14]]);
    expect((await refusalOf(linesOf("Sim,LOB,Loss", ...half("Motor"), ...half("Fire")))).message).toContain(
      '"Sim" repeats',
    );
  });

  test("if every year has one event, beside its ID", async () => {
    expect((await refusalOf("Year,EventID,Loss\n1,40,5\n2,77,9\n3,12,1\n")).message).toContain("--years");
  });

  test("as YEARLOSSTABLE does", async () => {
    const [years, , lines, losses] = [0, 1, 2, 3].map((k) => column(EVENTS.map((event) => event[k])));
    const { names, rows } = await scenariosOf(
      list("Year,EventID,LOB,Loss", (...event) => event),
      { years: 6 },
    );
    expect([names, ...rows]).toEqual(call("YEARLOSSTABLE", years, lines, losses, 6));
  });
});

describe("rows stay scenarios", () => {
  const skipping = "Sim,Loss,Weight\n2,70,0.5\n5,15,0.25\n9,42,0.25\n";

  test("if they only skip numbers and the units are named, with a warning", async () => {
    expect(await scenariosOf(skipping, { units: ["Loss"], probs: ["none"] })).toMatchObject({
      rows: [[70], [15], [42]],
      said: expect.stringContaining("skips numbers"),
    });
  });

  test("if their probabilities add to 1", async () => {
    expect((await scenariosOf(skipping)).probs).toEqual([0.5, 0.25, 0.25]);
  });

  test("under asis, and in calendar years", async () => {
    expect(
      (
        await scenariosOf(
          list("Year,EventID,LOB,Loss", (...event) => event),
          { asis: true },
        )
      ).rows,
    ).toHaveLength(5);
    expect(
      (await scenariosOf(list("Year,EventID,Loss", (year, id, _, loss) => [1990 + year, id, loss]))).rows,
    ).toHaveLength(5);
  });
});

describe("the units of a list", () => {
  const content = list("Year,LOB,Region,Loss", (year, id, line, loss) => [
    year,
    line,
    id < 503 ? "North" : "South",
    loss,
  ]);

  test("are asked about if several columns could name them", async () => {
    const { message, replies } = await refusalOf(content, { years: 5 });
    expect(message).toMatch(/"LOB" and "Region".*--by/);
    const answered = await Promise.all(replies.map(({ settings }) => scenariosOf(content, { years: 5, ...settings })));
    expect(answered.map(({ names }) => names)).toEqual([["Motor", "Fire"], ["North", "South"], ["Loss"]]);
    expect(answered[2].rows).toEqual(YEARS);
  });

  test("are one if their names differ only in case or in the coding of an accent", async () => {
    const { names } = await scenariosOf("Year,LOB,Loss\n1,Sant\u00e9,3\n1,SANTE\u0301 ,4\n2,Fire,1\n", { years: 2 });
    expect(names).toEqual(["Santé", "Fire"]);
  });

  test("leave out rows that total the others", async () => {
    expect((await scenariosOf("Year,LOB,Loss\n1,Motor,3\n1,Fire,4\n1,All,7\n", { years: 1 })).rows).toEqual([[3, 4]]);
  });

  test.each([
    ["Year,EventID,GroundUpLoss,GrossLoss,NetOfPreCATLoss\n1,5,30,20,15\n", "--units"],
    ["Year,EventID,PerspCode,Loss\n1,5,GU,30\n1,5,GR,20\n", "must not be added up"],
    ["Year,Basis,Loss\n1,Gross,30\n1,Net,20\n", "must not be added up"],
    ["Sim,Year,Loss\n1,1,5\n1,2,7\n2,1,3\n2,2,8\n", "--period"],
    ["Year,LOB,Loss\n1,Motor,3\n1,,4\n2,Motor,1\n", "line 3, column 2 (LOB): the cell is blank"],
    ["Year,EventID,Loss\n1,1,3\n,2,4\n2,3,1\n3,4,2\n", "line 3, column 1 (Year): the cell is blank"],
    ["Year,EventID,Loss\n0,1,3\n5,2,4\n", "5 is past the last of the 5 years, counted from 0"],
    ["Period,Weight,EventId,Loss\n1,0.1,1,3\n1,0.2,2,4\n", "line 3, column 2 (Weight)"],
    ["Period,EventId,SummaryId,Quantile,Loss\n1,1,1,0.5,3\n", "quantiles"],
    ["EventId,SummaryId,SampleId,Loss\n1,1,1,3\n1,1,2,4\n", "not scenarios"],
  ])("are refused: %j", async (text, words) => {
    expect((await refusalOf(text, { years: 5 })).message).toContain(words);
  });
});

describe("weights and samples", () => {
  const oasis = (...rows) =>
    linesOf(
      "Period,PeriodWeight,EventId,Year,SummaryId,SampleId,Loss,ImpactedExposure",
      ...rows.map(([period, weight, sample, loss]) => [period, weight, 1, 2000, 1, sample, loss, 900]),
    );

  test.each([
    ["0.001000", 7, 1000],
    ["0.000033", 29_990, 30_000],
    ["0.027027", 7, 37],
    ["0.000008", 119_990, null],
    ["0.000000", 7, null],
    ["0.500000", 7, null],
  ])("a weight of %s and a last period of %d imply %j years", async (weight, last, years) => {
    const content = oasis([1, weight, 1, 5], [last, weight, 1, 6]);
    if (years) expect((await scenariosOf(content)).rows).toHaveLength(years);
    else expect((await refusalOf(content)).message).toContain("--years");
  });

  test("unequal weights are probabilities, and the years not listed share the rest", async () => {
    const content = oasis([1, 0.1, 2, 5], [3, 0.3, 1, 6]);
    const { names, rows, probs } = await scenariosOf(content, { years: 4 });
    expect([names, rows.flat()]).toEqual([["Unit 1"], [0, 5, 0, 0, 6, 0, 0, 0]]);
    expectClose(probs, [0.05, 0.05, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15]);
    expectClose((await scenariosOf(oasis([1, 0.1, 1, 5], [2, 0.3, 1, 6]))).probs, [0.1, 0.3, 0.6]);
  });

  test("a sample 0 is the first, but one of Oasis's statistics", async () => {
    expect(
      (await scenariosOf("Year,Sample,Loss\n1,0,5\n1,1,6\n1,1,1\n1,0,0\n2,0,3\n", { years: 2 })).rows.flat(),
    ).toEqual([5, 7, 3, 0]);
    expect((await scenariosOf(oasis([1, 1, 0, 5], [1, 1, 1, 6]))).rows).toEqual([[6]]);
  });

  test("means alone are one sample, with a warning", async () => {
    const content = oasis([1, 0.5, -1, 5], [1, 0.5, -2, 99], [2, 0.5, -1, 6]);
    expect(await scenariosOf(content, { samples: 10 })).toMatchObject({
      rows: [[5], [6]],
      said: expect.stringContaining("read as one sample"),
    });
  });

  test("of both types of moments, the first is used", async () => {
    const content =
      "Period,EventId,SummaryId,SampleType,ChanceOfLoss,MeanLoss,SDLoss,MaxLoss\n1,1,1,1,0,5,0,9\n1,1,1,2,0.5,6,2,9\n";
    expect(await scenariosOf(content, { years: 1 })).toMatchObject({
      rows: [[5]],
      said: expect.stringContaining("SampleType is 1"),
    });
  });

  test("a hundred million rows without loss are held as one", async () => {
    const { rows, probs } = await scenariosOf(oasis([1, 0, 1, 5], [9, 0, 1000, 6], [1, 0, 1, 2]), { years: 100_000 });
    expect(rows).toEqual([[7], [6], [0]]);
    expect(probs.map((chance) => Math.round(chance * 1e8))).toEqual([1, 1, 99_999_998]);
  });
});

describe("an event loss table", () => {
  const simulated = (...args) => {
    const [[, ...names], ...events] = call("SIMULATEEVENTS", ...args);
    const years = Array.from({ length: args[2] }, (_, year) =>
      names.map((_, j) => sum(events.filter(([own]) => own === year + 1).map((event) => event[j + 1]))),
    );
    return years;
  };
  const RATES = column([0.3, 0.5]);

  test.each([
    "EventId,Loss,StdDevI,StdDevC,ExpValue,Rate\n11,100,20,10,500,0.3\n27,40,0,5,800,0.5\n",
    "id,rate,mean,sdevi,sdevc,exp\n11,0.3,100,20,10,500\n27,0.5,40,0,5,800\n",
    "EVENTID,PERSPVALUE,STDDEV,EXPOSURE,Annual Frequency\n11,100,30,500,0.3\n27,40,5,800,0.5\n",
    "EventId,SummaryId,SampleType,EventRate,MeanLoss,SDLoss,MaxLoss,FootprintExposure\n11,1,1,0.3,100,30,500,900\n11,1,2,0.3,90,9,500,900\n27,1,1,0.5,40,5,800,900\n",
  ])("is simulated as by SIMULATEEVENTS: %j", async (content) => {
    expect((await refusalOf(content)).message).toContain("--years");
    const expected = simulated(column([100, 40]), RATES, 30, column([30, 5]), column([500, 800]), 7);
    expectClose((await scenariosOf(content, { years: 30, seed: 7 })).rows, expected);
  });

  test("with a row for each unit adds up an event's rows, and their independent deviations in squares", async () => {
    const content =
      "EventId,LOB,Loss,StdDevI,StdDevC,ExpValue,Rate\n11,Motor,60,3,4,200,0.3\n27,Fire,40,0,5,800,0.5\n11,Fire,40,4,6,300,0.3\n";
    const expected = simulated(
      [
        [60, 40],
        [0, 40],
      ],
      RATES,
      30,
      column([15, 5]),
      column([500, 800]),
    );
    expectClose((await scenariosOf(content, { years: 30 })).rows, expected);
  });

  test.each([
    ["EventId,Loss,Rate\n1,5,0.1\n1,6,0.2\n", "line 3, column 3 (Rate)"],
    ["EventId,Loss,Rate\n1,5,0.1\n2,-6,0.2\n", "line 3, column 2 (Loss): -6 is negative"],
    ["EventId,Loss,SD,Exposure,Rate\n1,5,1,10,0.1\n2,5,6,10,0.2\n", "line 3: no loss from 0 to 10"],
    ["EventId,Loss,Rate\n1,5,1e9\n", "past the limit"],
  ])("is refused: %j", async (content, words) => {
    expect((await refusalOf(content, { years: 10 })).message).toContain(words);
  });

  test("is a scenario table if its rates are named as probabilities", async () => {
    expect((await scenariosOf("EventId,Loss,Rate\n1,5,0.1\n2,6,0.2\n", { probs: ["Rate"] })).probs).toEqual([0.1, 0.2]);
  });
});

test.each([
  [["2021-03-02", "2021-02-03"], true],
  [["3/2/2021 12:00:00 AM", "2/3/2021 12:00:00 AM"], true],
  [["2/3/2021", "13/2/2021"], true],
  [["1/1/2021 1:00 PM", "1/1/2021 12:30 AM"], true],
  [["2 Mar 2021", "3 Feb 2021"], true],
  [["3/2/2021", "2/3/2021"], undefined],
])("of the dates %j, the first is later: %s", (dates, isLater) => {
  const order = dateOrder(dates);
  expect(order ? order[0] > order[1] : undefined).toBe(isLater);
});
