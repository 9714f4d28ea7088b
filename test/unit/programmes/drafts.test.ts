import { statedTreaties, termsOfDraft } from "../../../src/taskpane/treaties/drafts";
import { draftsFromRows, pastedRows, savedTreatySet } from "../../../src/taskpane/treaties/drafts-from-rows";
import { treatyCells } from "../../../src/taskpane/treaties/treaty-rows";
import { doubtsAbout, orderedPair, usualOrder } from "../../../src/taskpane/wizards/programme/arrangement";
import { SIGNED_LAYOUT } from "../../../src/cells/treaty-columns";

const LAYER = ["Name", "Covers", "Basis", "Attach", "Limit", "Exhaust", "Share", "CapUnit"];
const unitsCalled = (...names) => names.map((name, k) => ({ id: `unit${k}`, name }));
const UNITS = unitsCalled("Motor", "Home", "Marine");
const draftOf = (given, key = 0) => ({
  key,
  name: "ABCD"[key],
  covers: [],
  ...(typeof given === "string" ? { slip: given } : given),
});
const stated = (drafts, use = "events", units = UNITS) =>
  statedTreaties({ drafts: drafts.map(draftOf), scale: 1 }, units, use);

describe("a draft", () => {
  test.each([
    ["10 xs 5", "events", /Add per event/],
    ["10 xs 5 per event", "events", /Add its reinstatements/],
    ["10 xs 5 per year, AAD 3", "events", /for treaties per event/],
    ["10 xs 5, no reinstatements", "years", /needs an event table/],
    ["10 xs 5, premium 2", "gradient", /under Programme/],
    ["10 xs 5 per event", "gradient", /under Programme/],
  ])("%s will not do for %s", (slip, use, message) => {
    expect(termsOfDraft(draftOf(slip), 1, use)).toMatch(message);
  });

  test.each([
    "90% of 20 xs 10 per event, franchise 12, AAD 5, annual limit 50, 2 reinstatements at 100% then 50%, premium 2.4",
    "20 xs 10 per event, no reinstatements",
    "1 in 30 to 1 in 250 per event, unlimited free reinstatements",
    "unlimited xs 10 per event",
    "25% quota share, premium 36",
    "30% xs 120% of mean per year",
  ])("%s comes back from its row as it was typed", (slip) => {
    const draft = draftOf({ slip, covers: UNITS.slice(1), inuring: 2, programmes: "A + B" });
    const cells = treatyCells(stated([draft]), SIGNED_LAYOUT.columns, UNITS, ["Motor", "Home", "Marine"]);
    expect(draftsFromRows(cells, UNITS, 1, "events")).toEqual([draft]);
  });

  test("with only an annual limit is reinstated free until that is used", () => {
    const headings = ["AggLimit", "Reinstatements", "ReinstatementRate"];
    expect(treatyCells(stated(["10 xs 5, annual limit 25"]), headings, UNITS, ["Motor", "Home", "Marine"])[1]).toEqual([
      25,
      "unlimited",
      0,
    ]);
  });

  test("keeps the cells of a row that cannot be read, with the reason", () => {
    const [draft] = draftsFromRows([LAYER, ["X", "Home + Hull", "", 5, 10, "", 50, ""]], UNITS, 1, "gradient");
    expect(draft).toMatchObject({
      name: "X",
      slip: "Attach 5, Limit 10, Share 50",
      covers: [UNITS[1], { name: "Hull" }],
    });
    expect(termsOfDraft(draft, 1, "gradient")).toMatch(/column Share: a share lies from 0 to 1, not 50/);
  });

  test("follows a renamed unit by its id, and finds another table's by its name", () => {
    const covers = [
      { id: "unit0", name: "Cars" },
      { id: "other", name: "marine" },
    ];
    expect(stated([{ slip: "QS 5%", covers }])[0].covers).toEqual([0, 2]);
    expect(stated([{ slip: "QS 5%", covers: [{ id: "other", name: "Hull" }] }])).toMatch(/A refers to Hull/);
  });

  test.each([
    [["A", "H", "Motor"], "A + H"],
    [["A", "H", "A + H"], "1 + 2"],
    [["A", "All", "Motor"], "1 + 2"],
    [["A", "a", "Motor"], "1 + 2"],
  ])("on the first two of %j covers %s", (labels, covers) => {
    const units = unitsCalled(...labels);
    expect(
      treatyCells(
        stated([{ slip: "1 xs 1", covers: units.slice(0, 2) }], "gradient", units),
        ["Covers"],
        units,
        labels,
      )[1],
    ).toEqual([covers]);
  });

  test("on every unit is not written as All where a unit has that name", () => {
    const units = unitsCalled("All", "Home");
    expect(treatyCells(stated(["1 xs 1"], "gradient", units), ["Covers"], units, ["All", "Home"])[1]).toEqual([null]);
  });

  test("is reopened on a unit that has been renamed since its sheet was written", () => {
    const saved = { headings: () => ["Covers", "Attach", "Limit"], table: () => [["Cars", 5, 10]], number: () => 1 };
    const held = { drafts: [draftOf({ slip: "10 xs 5", covers: [{ id: "unit0", name: "Cars" }] })], scale: 1 };
    const reopened = savedTreatySet(saved, UNITS, "gradient", held);
    expect(statedTreaties(reopened, UNITS, "gradient")).toMatchObject([{ covers: [0] }]);
  });

  test("does not have a column's number taken for another unit's name", () => {
    const labels = ["2", "1", "A+H"];
    const units = unitsCalled(...labels);
    const cells = treatyCells(
      stated([{ slip: "10 xs 5", covers: [units[0]], capUnit: units[1] }], "gradient", units),
      LAYER,
      units,
      labels,
    );
    expect(draftsFromRows(cells, units, 1, "gradient")).toMatchObject([{ covers: [units[0]], capUnit: units[1] }]);
  });
});

describe("a pasted table", () => {
  const pasted = (text) => draftsFromRows(pastedRows(text), UNITS, 1, "gradient").map(({ name, slip }) => [name, slip]);

  test("may have a line break in a cell, short rows and empty ones", () => {
    expect(pasted('Attach\tLimit\tName\r\n5\t10\t"Cat\nlayer"\r\n\t\t\r\n15\t20\r\n')).toEqual([
      ["Cat\nlayer", "10 xs 5"],
      ["", "20 xs 15"],
    ]);
  });

  test("loses no row to a name that starts with a quote", () => {
    expect(pasted('Name\tAttach\tLimit\n"Cat" layer\t5\t10\nTop\t15\t20')).toEqual([
      ['"Cat" layer', "10 xs 5"],
      ["Top", "20 xs 15"],
    ]);
  });

  test("is refused if it has only headings", () => {
    expect(() => pasted("Name\tAttach\tLimit")).toThrow(/treat/);
  });
});

describe("a programme's arrangement", () => {
  const perYear = (...slips) => stated(slips, "years");

  test.each([
    [["10 xs 5", "0.2 xs 15", "5 xs 15.2"], []],
    [["50% of 10 xs 5", "50% of 10 xs 5"], []],
    [["10 xs 20", "10 xs 5"], ["There is a gap between B and A: nothing covers 15 to 20."]],
    [["10 xs 5", "10 xs 12"], ["A and B overlap from 12 to 15, where 200% is placed."]],
    [["60% of 10 xs 5", "50% of 10 xs 5"], ["A and B overlap from 5 to 15, where 110% is placed."]],
    [["10 xs 5", { slip: "10 xs 20", covers: [UNITS[0]] }], []],
    [["10 xs 5", { slip: "10 xs 15", inuring: 2 }], [expect.stringMatching(/A and B are layers of one tower/)]],
  ])("of %j raises %j", (slips, doubts) => {
    expect(doubtsAbout(perYear(...slips))).toEqual(doubts);
  });

  test("needs an order only for different towers on one unit in one programme", () => {
    const needsOrder = (...drafts) => orderedPair(perYear(...drafts)) !== undefined;
    expect(needsOrder("10 xs 5", "10 xs 15")).toBe(false);
    expect(needsOrder("10 xs 5", "QS 5%")).toBe(true);
    expect(needsOrder("10 xs 5", { slip: "10 xs 5", covers: [UNITS[0]] })).toBe(true);
    expect(needsOrder({ slip: "10 xs 5", covers: [UNITS[1]] }, { slip: "QS 5%", covers: [UNITS[0]] })).toBe(false);
    expect(needsOrder({ slip: "10 xs 5", programmes: "A" }, { slip: "QS 5%", programmes: "B" })).toBe(false);
  });

  test("usually runs from quota shares through the narrower cover per event to the year", () => {
    const layer = "10 xs 5, no reinstatements";
    expect(usualOrder(stated(["10 xs 90 per year", layer, "QS 5%", { slip: layer, covers: [UNITS[0]] }]))).toEqual([
      4, 3, 1, 2,
    ]);
  });
});
