import { lognormalTable } from "../../support/draws";
import { call, column, expectClose, refusal, report } from "../../support/formulas";

const EVENTS = [
  ["Year", "Home", "Marine"],
  [1, 30, 10],
  [2, 6, 6],
  [1, 0, 25],
];
const ANNUAL = [
  ["Motor", "Home"],
  [10, 4],
  [20, 0],
  [30, 2],
];
const LAYER = { Per: "event", Attach: 10, Limit: 20, Reinstatements: 1, ReinstatementRate: 1, Premium: 4 };
const QUOTA = { Per: "year", Attach: 0, Limit: "unlimited", Share: 0.5 };

/** A table with a row for each object. A term that is undefined in all has no column. */
function table(...treaties) {
  const headings = [
    ...new Set(treaties.flatMap((treaty) => Object.keys(treaty).filter((key) => treaty[key] !== undefined))),
  ];
  return [headings, ...treaties.map((treaty) => headings.map((key) => treaty[key] ?? (key === "Share" ? 1 : "")))];
}
const oneUnit = (...losses) => [["Year", "Loss"], ...losses.map((loss) => [1, loss])];
const recovered = (events, ...treaties) =>
  call("TREATYLOSS", 1, events, table(...treaties), "recoveries", null, "bytreaty")[1];

describe("a bad term is refused by its row and column, with a remedy", () => {
  test.each([
    [{ Per: "risk" }, "Per", /Enter event or year/],
    [{ Per: "" }, "Per", /Enter event or year/],
    [{ Per: "year" }, "Reinstatements", /set Per to event/],
    [{ Attach: -1 }, "Attach", /Enter 0 or more/],
    [{ Basis: "mean" }, "Basis", /per year/],
    [{ Franchise: -2 }, "Franchise", /0 or more/],
    [{ Premium: "12%" }, "Premium", /Enter an amount/],
    [{ AggDeductible: "n/a" }, "AggDeductible", /Enter an amount/],
    [{ AggLimit: 41 }, "AggLimit", /40 .*unlimited/],
    [{ AggLimit: "unlimited" }, "AggLimit", /set Reinstatements to unlimited/],
    [{ Reinstatements: 1.5 }, "Reinstatements", /whole number/],
    [{ Reinstatements: -1 }, "Reinstatements", /whole number/],
    [{ ReinstatementRate: undefined }, "Reinstatements", /Add the column ReinstatementRate/],
    [{ Reinstatements: undefined, AggLimit: 30 }, "ReinstatementRate", /Add the column Reinstatements/],
    [{ ReinstatementRate: "100%; 50%" }, "ReinstatementRate", /one for each/],
    [{ ReinstatementRate: 100 }, "ReinstatementRate", /10000% of the premium/],
    [{ Inuring: 1.5 }, "Inuring", /Enter 1 for/],
    [{ Programme: "A+" }, "Programme", /Remove it/],
    [{ Programme: "All" }, "Programme", /clear the cell/],
    [{ Programme: "A+B" }, "Programme", /TREATYCOMPARE/],
    [{ Covers: "Hom" }, "Covers", /Did you mean Home/],
    [{ Basis: "quantile", Attach: 0.7, Limit: undefined, Exhaust: 0.8 }, "Exhaust", /both ends .* 40/],
  ])("%j", (change, heading, remedy) => {
    const treaties = table({ ...LAYER, ...change });
    const message = refusal("TREATYLOSS", ANNUAL, EVENTS, treaties);
    expect(message).toContain(`treaties, row 2, column ${treaties[0].indexOf(heading) + 1} (${heading}): `);
    expect(message).toMatch(remedy);
  });

  test.each([
    [[{ ...LAYER, Per: undefined }], /row 2: .*Add the column Per/],
    [[{ Per: "event", Attach: 5, Limit: 5 }], /row 2: .*Reinstatements/],
    [[LAYER, QUOTA], /row 3: Treaty 1 and Treaty 2 .*Add the column Inuring/],
    [[QUOTA, { ...QUOTA, Attach: 5 }], /Add the column Inuring/],
    [[{ ...LAYER, CapUnit: 1 }], /CapUnit.*REINSALLOC/],
    [[{ ...LAYER, Priority: 1 }], /Attach or Inuring/],
    [[{ ...LAYER, AAL: 1 }], /aggregate limit or the average annual loss/],
    [[{ ...LAYER, "Hours clause": 72 }], /"Hours clause" is not a term/],
  ])("%j", (treaties, message) => {
    expect(refusal("TREATYLOSS", ANNUAL, EVENTS, table(...treaties))).toMatch(message);
  });

  test("a treaty per event needs events", () => {
    expect(refusal("TREATYLOSS", ANNUAL, null, table(LAYER))).toMatch(/\(Per\): .*no events/);
  });
});

describe("terms", () => {
  test("may stand under the market's other headings", () => {
    const ours = { ...LAYER, Name: "X", Share: 0.8, Franchise: 13, AggDeductible: 3, Inuring: 2 };
    const theirs =
      "per, Occ_Attachment, OCC LIMIT, Reinstatement, ReinstatementCharge, ReinsPremium, ReinsName, PlacedPercent, OccFranchiseDed, AAD, InuringPriority";
    expect(call("TREATYSTATS", ANNUAL, EVENTS, [theirs.split(", "), Object.values(ours)])).toEqual(
      call("TREATYSTATS", ANNUAL, EVENTS, table(ours)),
    );
  });

  test("mean the same whether a host hands a blank over as one or as 0", () => {
    const blanks = table(
      { ...LAYER, Franchise: "", AggLimit: "", Inuring: "", Programme: "" },
      { ...QUOTA, Inuring: 2 },
    );
    const zeros = blanks.map((row) => row.map((cell) => cell || 0));
    expect(call("TREATYLOSS", ANNUAL, [...EVENTS, [0, 0, 0]], zeros)).toEqual(
      call("TREATYLOSS", ANNUAL, EVENTS, blanks),
    );
  });

  test("need no inuring order between units, nor between programmes", () => {
    expect(
      call("TREATYLOSS", ANNUAL, EVENTS, table({ ...LAYER, Covers: "Home" }, { ...QUOTA, Covers: "Motor" }))[1],
    ).toEqual([5, 18, 35]);
    const apart = table({ ...LAYER, Programme: "XL" }, { ...QUOTA, Programme: 2025 });
    expect(call("TREATYCOMPARE", ANNUAL, EVENTS, apart, "stdev")[0]).toEqual(["", "Gross", "XL", "2025"]);
  });

  test("count an amount within rounding as equal", () => {
    const free = { Per: "event", Reinstatements: "unlimited", ReinstatementRate: 0 };
    const split = [
      ["Year", "A", "B"],
      [1, 0.1, 0.2],
    ];
    expect(recovered(split, { ...free, Basis: "amount", Attach: 0.3, Limit: 1 })).toEqual([0]);
    expect(recovered([split[0], [1, 0.1, 0.7]], { ...free, Attach: 0, Limit: 0.5, Franchise: 0.8 })).toEqual([0.5]);
    expect(recovered(oneUnit(0.1, 0.2), { ...free, Attach: 0, Limit: 1, AggDeductible: 0.3 })).toEqual([0]);
    const stats = report(
      "TREATYSTATS",
      1,
      [split[0], [1, 0.1, 0.7], [1, 0.1, 0]],
      table({ ...free, Attach: 0, Limit: 0.8, AggLimit: 0.9 }),
    );
    expect([stats["Chance of a full limit"][0], stats["Chance of exhaustion"][0]]).toEqual([1, 1]);
  });

  test("leave exactly the retention, however large the loss, so that net years tie", () => {
    const events = [
      ["Year", "Loss"],
      [1, 123456789.123],
      [2, 987654.321],
    ];
    const net = call("TREATYLOSS", 2, events, table({ Per: "event", Attach: 1.1, Limit: "unlimited" }));
    expectClose(net.slice(1), [[1.1], [1.1]], 1e-15);
  });

  test("charge each reinstatement at its own rate, and repeat the last", () => {
    const terms = {
      Per: "event",
      Attach: 0,
      Limit: 10,
      Reinstatements: "unlimited",
      ReinstatementRate: "100%; 50%",
      Premium: 8,
      Share: 0.5,
    };
    expectClose(call("TREATYLOSS", 1, oneUnit(10, 10, 10, 5), table(terms), "reinstatements")[1], [
      4 * (1 + 0.5 + 0.5 + 0.25),
    ]);
  });

  test("set levels on the largest occurrence net of lower numbers, with 0 for a quiet year", () => {
    const layer = { Per: "event", Basis: "quantile", Attach: 0.5, Exhaust: "unlimited", Inuring: 2 };
    const treaties = table({ ...layer }, { ...QUOTA, Limit: undefined, Exhaust: "unlimited", Inuring: 1 });
    const paid = (...rest) => call("TREATYLOSS", 4, EVENTS, treaties, "recoveries", ...rest)[1][0];
    // Net of the quota share, the years' largest occurrences are 20, 6, 0 and 0.
    expect(paid(null, "bytreaty")).toBe(20 + 12.5);
    expect(paid(null, "bytreaty upper")).toBe(14 + 6.5);
    expect(paid(column([0.3, 0.3, 0, 0]), "bytreaty zerorest")).toBe(14 + 6.5);
  });
});

describe("the book", () => {
  test("matches units by name, with 101 as Unit 101, and numbers new ones last", () => {
    const events = [
      ["Year", 102, 101],
      [2, 5, 7],
    ];
    const treaties = table({ ...QUOTA, Covers: 3 });
    expect(
      call(
        "TREATYLOSS",
        [
          ["Unit 101", "B"],
          [1, 2],
          [3, 4],
        ],
        events,
        treaties,
      ),
    ).toEqual([
      ["Unit 101", "B", "Unit 102"],
      [1, 2, 0],
      [10, 4, 2.5],
    ]);
  });

  test("may have no occurrence at all", () => {
    expect(call("TREATYLOSS", 2, [EVENTS[0]], table(LAYER)).slice(1)).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });

  test("passes over spacers where there are no events", () => {
    const [spaced, probs] = [
      [["A"], [4], [""], [8]],
      [["P"], [0.5], [""], [0.25]],
    ];
    expect(
      report("TREATYSTATS", spaced, null, table(QUOTA), null, null, probs, "skipblanks zerorest")["Expected recovery"],
    ).toEqual([2, 2]);
  });

  test("may hold a gain where no treaty covers it", () => {
    const annual = [
      ["Motor", "Home"],
      [-3, 4],
    ];
    expect(call("TREATYLOSS", annual, null, table({ ...QUOTA, Covers: "Home" }))[1]).toEqual([-3, 2]);
    expect(refusal("TREATYLOSS", annual, null, table(QUOTA))).toMatch(
      /^range, row 2, column 1 \(Motor\): -3 is negative/,
    );
  });

  test.each([
    [[1, EVENTS], /^events, row 3, column 1 \(Year\): year 2 is beyond/],
    [[3, [EVENTS[0], [0, 1, 1]]], /row 2, column 1 \(Year\): 0 is not a whole number/],
    [[3, [EVENTS[0], [1, 1, -1]]], /row 2, column 3 \(Marine\): -1 is negative/],
    [[3, EVENTS.slice(1)], /events has no header/],
    [
      [
        3,
        [
          ["Year", "A", "a"],
          [1, 1, 1],
        ],
      ],
      /names two columns/,
    ],
    [
      [
        3,
        [
          ["Year", "Sample"],
          [1, 1],
        ],
      ],
      /^events, column 2: .*"Sample"/,
    ],
    [
      [
        ANNUAL,
        [
          ["Motor", "Home"],
          [1, 1],
        ],
      ],
      /where the years should be/,
    ],
    [[ANNUAL.slice(1), EVENTS], /range has no header/],
    [[ANNUAL, EVENTS, null, null, null, "skipblanks"], /skipblanks/],
    [[ANNUAL, EVENTS, null, null, null, "payoff"], /payoff/],
    [[3, EVENTS, null, null, column([0.5, 0.5])], /probs has 2 rows .* 3 years/],
    [[3], /^events is needed/],
    [[2.5, EVENTS], /^range: 2.5 is not a whole number/],
    [[2e6, EVENTS], /past the limit/],
    [[3, EVENTS, null, "recovery"], /Did you mean recoveries/],
    [[3, EVENTS, table(LAYER), null, null, "bytreaty"], /bytreaty does not apply to net/],
    [[3, EVENTS, table(LAYER), "recoveries", null, "largest"], /largest does not apply to recoveries/],
  ])("%j is refused", (args, message) => {
    expect(refusal("TREATYLOSS", ...args)).toMatch(message);
  });
});

describe("reports", () => {
  test("average the occurrences that tie for the largest net loss", () => {
    const unlimited = table({ Per: "event", Attach: 10, Limit: "unlimited" });
    expectClose(call("TREATYLOSS", ANNUAL, EVENTS, unlimited, null, null, "largest")[1], [0, 7.5 / 2, 12.5 / 2]);
  });

  test("share the premium of a treaty that never pays by mean losses, or else equally", () => {
    const remote = { ...QUOTA, Attach: 999, Premium: 12 };
    expectClose(
      report(
        "TREATYALLOC",
        [
          ["A", "B", "C"],
          [1, 2, 7],
        ],
        null,
        table({ ...remote, Covers: "A+B" }),
        "mean",
      ).Premium,
      [2, 4, 0, 6],
    );
    expectClose(
      report(
        "TREATYALLOC",
        [
          ["A", "B", "C"],
          [0, 0, 7],
        ],
        null,
        table({ ...remote, Covers: "A+B" }),
        "mean",
      ).Premium,
      [3, 3, 0, 6],
    );
  });

  test("give one capital relief whether or not the measure counts the mean, and none under the mean", () => {
    const relief = (...measure) => report("TREATYALLOC", ANNUAL, EVENTS, table(LAYER), ...measure);
    expectClose(relief("tvar", 0.6)["Capital relief"], relief("xtvar", 0.6)["Capital relief"]);
    expect(relief("mean")["Cost of relief"]).toEqual(["", "", "", ""]);
  });

  test("load a premium by distorting both means, as Sundt does", () => {
    // Of three years the layer pays 35, 2 and 0, and the reinstatement factor is 1, 0.1 and 0.
    const stats = report("TREATYSTATS", 3, EVENTS, table(LAYER), "tvar", 2 / 3);
    expectClose([stats["Pure premium"][0], stats["Loaded premium"][0]], [37 / 3 / (1 + 1.1 / 3), 35 / 2]);
    expect(stats["Chance of a full limit"]).toEqual([1 / 3, ""]);
  });

  test("set levels afresh for each programme that is compared", () => {
    const stop = { Name: "SL", Basis: "mean", Attach: 1, Limit: "unlimited", Inuring: 2 };
    const compared = report(
      "TREATYCOMPARE",
      [["A"], [0], [40]],
      null,
      table({ ...QUOTA, Name: "QS", Inuring: 1 }, stop),
      "var",
      0.9,
    );
    expect([compared[""], compared.Risk]).toEqual([
      ["Gross", "All", "Without QS", "Without SL"],
      [40, 10, 20, 20],
    ]);
  });

  test.each(["smooth", "exact", "upper"])(
    "allocate the gross and the net table as RISKALLOC does under %s",
    (option) => {
      const [book, layer] = [lognormalTable(200, 2), table({ Attach: 4, Limit: 5, Share: 0.5 })];
      const figures = report("TREATYALLOC", book, null, layer, "var", 0.9, null, option);
      const own = (losses) => call("RISKALLOC", losses, null, "var", 0.9, null, `${option} total`)[0];
      expectClose([figures.Gross, figures.Net], [own(book), own(call("TREATYLOSS", book, null, layer))]);
    },
  );

  test("let epdmean's assets grow with the book in Marginal net, as its allocation does", () => {
    const figures = report("TREATYALLOC", ANNUAL, null, table(QUOTA), "epdmean", 13);
    expectClose(figures["Marginal net"], figures.Net);
  });
});
