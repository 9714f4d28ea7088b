import { chosenAgain, followed } from "../../../src/taskpane/book/follow";
import { Memory } from "../../../src/taskpane/book/memory";
import { withoutRepeatedSum } from "../../../src/taskpane/book/repeated-sum";
import { outgrownArea } from "../../../src/taskpane/book/surroundings";

const areaAt = (column, columns = 1) => ({ sheet: "Losses", row: 0, column, rows: 11, columns });
const tableOf = (roles) => ({
  id: "table",
  area: areaAt(0, Object.keys(roles).length),
  headed: true,
  options: [],
  columns: Object.entries(roles).map(([name, role]) => ({ id: name.toLowerCase(), name, role })),
});
const HELD = tableOf({ Fire: "unit", Hull: "unit", Total: "total" });

describe("a table's columns", () => {
  test.each([
    ["one is renamed", [0, 1, 2], ["Fire", "Ships", "Total"], ["fire", "hull", "total"]],
    ["others are pasted over them", [0, 1, 2], ["Total", "Fire", "Hull"], ["total", "fire", "hull"]],
    ["one is inserted", [0, 2, 3], ["Fire", "Cyber", "Hull", "Total"], ["fire", "new", "hull", "total"]],
    ["a copy of one is inserted", [0, 2, 3], ["Fire", "Hull", "Hull", "Total"], ["fire", "new", "hull", "total"]],
    ["two change places, and one is renamed", [0, 1, 2], ["Ships", "Fire", "Total"], ["hull", "fire", "total"]],
    ["the total gives way to a new column", [0, 1, 2], ["Cyber", "Hull", "Fire"], ["new", "hull", "fire"]],
    ["one is deleted and another takes its place", [0, null, 2], ["Fire", "Cyber", "Total"], ["fire", "new", "total"]],
  ])("keep their settings when %s", (_, places, headings, ids) => {
    const columns = places.map((place) => (place === null ? null : areaAt(place)));
    const source = followed(HELD, { area: areaAt(0, headings.length), columns, headings, headed: true });
    expect(source.columns.map(({ id, isNew }) => (isNew ? "new" : id))).toEqual(ids);
    expect(source.columns.filter(({ isNew, role }) => isNew && role !== "identifier")).toEqual([]);
  });

  test.each([
    [["Blaze", "Hull", "Total"], []],
    [["Hull", "Fire", "Sum"], []],
    [["", "", "Total"], []],
    [["Ships", "Fire", "Total"], ["Hull"]],
    [
      ["Ships", "Blaze", "Total"],
      ["Fire", "Hull"],
    ],
  ])("under the headings %j are in doubt as %j", (headings, doubted) => {
    const { columns } = followed(HELD, {
      area: HELD.area,
      columns: [0, 1, 2].map((k) => areaAt(k)),
      headings,
      headed: true,
    });
    expect(columns.flatMap(({ formerName }) => formerName ?? [])).toEqual(doubted);
  });

  test("are lost with the last unit", () => {
    const left = { area: areaAt(0), columns: [null, null, areaAt(0)], headings: ["Total"], headed: true };
    expect(followed(HELD, left).lost).toBe(true);
  });
});

test("a table that is chosen again, with more columns, keeps its ids, roles and options", () => {
  const inUse = { ...tableOf({ Fire: "unit", Hull: "identifier" }), options: ["payoff"] };
  const wider = tableOf({ Fire: "unit", Hull: "unit", Cargo: "unit" });
  const chosen = { ...wider, id: "again", columns: wider.columns.map((column, k) => ({ ...column, id: `new ${k}` })) };
  expect(chosenAgain(inUse, chosen)).toEqual({
    ...wider,
    options: ["payoff"],
    columns: [...inUse.columns, chosen.columns[2]],
  });
});

test("a table is outgrown only by cells that were not beside it before, and not by a title", () => {
  const before = { above: 0, below: 1, left: 0, right: 2 };
  expect(outgrownArea(HELD, before, { ...before, above: 1 })).toBeUndefined();
  expect(outgrownArea(HELD, before, { ...before, below: 3 })).toEqual({ ...HELD.area, rows: 14 });
});

test.each([
  [
    "is the sum",
    [
      [1, 2, 3],
      [4, 5, 9],
    ],
    "identifier",
  ],
  [
    "is the sum, rounded apart from its parts",
    [
      [1.23, 2.34, 3.58],
      [4.56, 5.67, 10.22],
    ],
    "identifier",
  ],
  ["is the sum to seven digits", [[1.09809663, 0.5856515, 1.683748]], "identifier"],
  [
    "holds more than the units",
    [
      [1, 2, 4],
      [4, 5, 9],
    ],
    "total",
  ],
  [
    "is a little more than the units",
    [
      [100.25, 200.5, 301.01],
      [400.75, 500.5, 901.25],
    ],
    "total",
  ],
])("a Total that %s gets its role", (_, rows, role) => {
  expect(withoutRepeatedSum(HELD, rows).columns[2].role).toBe(role);
});

describe("the pane's memory", () => {
  const SETTING = { key: "inputs", initial: "none" };
  const workbookWith = (text) => ({ readMemory: async () => text, writeMemory: async (next) => void (text = next) });

  test("gives back what was set, for that scope alone, after a restart", async () => {
    const workbook = workbookWith(null);
    const memory = await Memory.open(workbook);
    memory.set(SETTING, [1], "table");
    memory.set(SETTING, [NaN, Infinity, null, 0.5], "table");
    await new Promise(setImmediate);
    const restarted = await Memory.open(workbook);
    expect([restarted.get(SETTING, "table"), restarted.get(SETTING, "other")]).toEqual([
      [NaN, Infinity, null, 0.5],
      "none",
    ]);
  });

  test.each(["{", '{"format":2,"entries":{"inputs":{"scope":"","value":1}}}'])(
    "starts afresh from %s",
    async (text) => {
      expect((await Memory.open(workbookWith(text))).get(SETTING)).toBe("none");
    },
  );
});
