import { createHash } from "node:crypto";
import fc from "fast-check";
import { pack } from "../../../src/cells/block";
import { InputError } from "../../../src/engine/errors";
import { contentHash } from "../../../src/functions/handles/content-hash";
import { derivedTable, formatHandle, parseHandle, sourcesOf } from "../../../src/functions/handles/handle";

// Users' workbooks hold handles. If a pinned text here fails, mend the code, never the text.

const LOSSES = { hash: "0123456789abcdef", reference: "'Bob''s: 2025'!A1:C11" };
const GROUPED = {
  make: "GROUPUNITS",
  from: [
    LOSSES,
    [
      ["A", "Retail", 0.5],
      ["B", null, true],
    ],
  ],
};
const CEDED = { make: "CEDEDLOSS", from: [GROUPED, [["Attach"], [5]], null, [["byunit"]]] };

test.each([
  [LOSSES, "comeasure:1:0123456789abcdef:'Bob''s: 2025'!A1:C11"],
  [
    GROUPED,
    `comeasure:1:GROUPUNITS:[{"hash":"0123456789abcdef","reference":"'Bob''s: 2025'!A1:C11"},[["A","Retail",0.5],["B",null,true]]]`,
  ],
  [
    CEDED,
    `comeasure:1:CEDEDLOSS:[{"make":"GROUPUNITS","from":[{"hash":"0123456789abcdef","reference":"'Bob''s: 2025'!A1:C11"},[["A","Retail",0.5],["B",null,true]]]},[["Attach"],[5]],null,[["byunit"]]]`,
  ],
])("version 1 is written and read as released (%#)", (table, text) => {
  expect(formatHandle(table)).toBe(text);
  expect(parseHandle(text, "range")).toEqual(table);
  expect(sourcesOf(table)).toEqual([LOSSES]);
});

test("the hash is the documented one", async () => {
  const sha256 = (data) => createHash("sha256").update(data).digest("hex");
  const parts = ['[2,2,1,["Motor","Fire"]]', Float64Array.of(0, 0, 1.5, 0), Uint32Array.of(3), Uint32Array.of(0, 1)];
  expect(
    await contentHash(
      pack([
        ["Motor", "Fire"],
        [1.5, ""],
      ]),
    ),
  ).toBe(sha256(parts.map(sha256).join("")).slice(0, 16));

  const column = Float64Array.from({ length: 140_000 }, (_, k) => k);
  const pieces = ["[140000,1,0,[]]", column.subarray(0, 131_072), column.subarray(131_072)];
  expect(await contentHash(pack(Array.from(column, (k) => [k])))).toBe(
    sha256(pieces.map(sha256).join("")).slice(0, 16),
  );
});

test("any difference in shape, order, text or blanks changes the hash", async () => {
  const tables = [
    [[1, 2]],
    [[2, 1]],
    [[1], [2]],
    [[1, 0]],
    [[1, null]],
    [[1, "0"]],
    [[1, false]],
    [[1, "false"]],
    [[1, 2 + 4e-16]],
  ];
  expect(new Set(await Promise.all(tables.map((cells) => contentHash(pack(cells))))).size).toBe(tables.length);
});

test("ordinary text is no handle, and one from a later version asks for an update", () => {
  expect(parseHandle("Comeasure: results", "range")).toBeNull();
  expect(() => parseHandle("comeasure:2:anything", "total")).toThrow(/^total: .* newer/);
});

test("a mangled handle is read or refused in our own words", () => {
  const text = formatHandle(CEDED);
  const place = fc.nat(text.length);
  fc.assert(
    fc.property(place, place, fc.oneof(fc.string(), fc.json()), (from, to, inserted) => {
      try {
        const table = parseHandle(text.slice(0, from) + inserted + text.slice(to), "range");
        for (const { hash } of table ? sourcesOf(table) : []) expect(hash).toMatch(/^[0-9a-f]{16}$/);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 2_000 },
  );
});

test("a recipe too long for a cell names the argument to pass as a handle", () => {
  const probs = pack(Array.from({ length: 3_000 }, () => [1 / 3_000]));
  expect(() => derivedTable("CEDEDLOSS", [LOSSES, pack([["Attach"], [5]]), probs, null])).toThrow(
    /^probs: .*SCENARIOTABLE/,
  );
});
