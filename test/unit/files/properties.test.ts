import fc from "fast-check";
import Papa from "papaparse";
import { unpack } from "../../../src/cells/block";
import { InputError } from "../../../src/engine/errors";
import { cellsOf, readTableFile, sourceOf, workbook, workbookParts, zip } from "../../support/file-sources";

/** For a longer hunt: FUZZ_RUNS=20000 npx jest test/unit/files/properties */
const seeded = { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
jest.setTimeout(400 * seeded.numRuns);

const NAMES = ["Motor", "Fire, large", "Öl; Gas", 'The "rest"', "火災", "A|B", "Cat 2024 XL", "<b>"];
const amount = fc.oneof(
  fc.integer({ min: -999, max: 99_999 }),
  fc.integer().map((cents) => cents / 100),
  fc.double({ noNaN: true, min: -1e30, max: 1e30 }).map((value) => value + 0),
);
const tables = fc.shuffledSubarray(NAMES, { minLength: 2 }).chain((names) => {
  const row = fc.array(amount, { minLength: names.length, maxLength: names.length });
  // The last row shows the decimal mark.
  return fc.array(row, { maxLength: 12 }).map((rows) => [names, ...rows, names.map(() => 0.5)]);
});
const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n", "\r", "\n\n", "\r\r\n"),
  quotes: fc.boolean(),
  mark: fc.constantFrom(".", ","),
  title: fc.constantFrom("", "Loss study\n", "Run 7, as at 31.12.2024; draft\n\n"),
  encoding: fc.constantFrom("utf8", "utf16le"),
  chunk: fc.constantFrom(3, 17, 4096),
});

function written(table, { mark, title, encoding, delimiter, newline, quotes }) {
  const cells = table.map((row) =>
    row.map((cell) => (typeof cell === "number" ? String(cell).replace(".", mark) : cell)),
  );
  return Buffer.from(`\ufeff${title}${Papa.unparse(cells, { delimiter, newline, quotes })}`, encoding);
}

test("a table comes back exactly from text in any dialect, wherever the stream is cut", async () => {
  const property = fc.asyncProperty(tables, dialects, async (table, dialect) => {
    const { block } = await readTableFile(sourceOf(written(table, dialect), dialect));
    expect(unpack(block)).toEqual(table);
  });
  await fc.assert(property, seeded);
});

test("a table comes back exactly from a workbook", async () => {
  const property = fc.asyncProperty(tables, async ([names, ...rows]) => {
    const escaped = names.map((name) => name.replace("<", "&lt;"));
    expect(await cellsOf(workbook({ Data: [escaped, ...rows] }))).toEqual([names, ...rows]);
  });
  await fc.assert(property, { ...seeded, numRuns: seeded.numRuns / 5 });
});

describe("fuzzing ends in a sound table or an InputError", () => {
  const PIECES = [...'\n\r",;\t .-09e<>/=#\0é', "Total", "sep=", "#N/A", ' r="0"', ' t="s"', "<row>", "</c>", "<f/>"];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", ...PIECES)), { minLength: 1, maxLength: 5 });
  const mutated = (text, changes) =>
    changes.reduce((result, [place, length, piece]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + piece + result.slice(at + length);
    }, text);
  const parts = workbookParts(
    {
      Data: [
        ["A", '<c t="s"><v>0</v></c>'],
        ['<c r="A2" s="0"><v>1</v></c>', 2],
        [3, 4],
      ],
      Notes: [["x"]],
    },
    { strings: "<si><t>B</t></si>", styles: '<cellXfs><xf numFmtId="14"/></cellXfs>' },
  );
  const archive = Buffer.from(zip(parts)).toString("latin1");

  test.each([
    ["bytes", fc.uint8Array({ maxLength: 60 })],
    ["scraps of text", fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: "max" }).map((all) => all.join(""))],
    [
      "edited text",
      fc
        .tuple(tables, dialects, edits)
        .map(([table, dialect, changes]) => mutated(written(table, dialect).toString(dialect.encoding), changes)),
    ],
    ["edited archives", edits.map((changes) => Buffer.from(mutated(archive, changes), "latin1"))],
    [
      "altered archives",
      edits.map((changes) =>
        Buffer.from(
          mutated(
            archive,
            changes.map(([at, , piece]) => [at, piece.length, piece]),
          ),
          "latin1",
        ),
      ),
    ],
    [
      "edited XML",
      fc
        .tuple(fc.constantFrom(...Object.keys(parts)), edits)
        .map(([path, changes]) => zip({ ...parts, [path]: mutated(parts[path], changes.slice(0, 1)) })),
    ],
  ])("%s", async (_, contents) => {
    const property = fc.asyncProperty(contents, async (content) => {
      const table = await readTableFile(sourceOf(content)).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toContain("undefined");
      });
      if (!table) return;
      expect(table.block.rows).toBeGreaterThan(1);
      expect(table.block.columns).toBeGreaterThan(0);
      expect(table.block.values.every(Number.isFinite)).toBe(true);
      expect(table.columns).toHaveLength(table.block.columns);
    });
    await fc.assert(property, seeded);
  });
});
