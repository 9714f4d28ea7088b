import fc from "fast-check";
import Papa from "papaparse";
import { gzipSync } from "node:zlib";
import { unpack } from "../../../src/cells/block";
import { InputError } from "../../../src/engine/errors";
import {
  cellsOf,
  readTableFile,
  scenariosOf,
  sourceOf,
  workbook,
  workbookParts,
  zip,
} from "../../support/file-sources";

/** For a longer hunt: FUZZ_RUNS=20000 npx jest test/unit/files/properties */
const seeded = { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };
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

const MODEL_FILES = [
  "Period,PeriodWeight,EventId,Month,SummaryId,SampleId,Loss\n1,0.1,1,3,1,-1,40\n1,0.1,1,3,1,1,44\n4,0.2,2,1,2,2,9\n",
  "Year,EventID,EventDate,LOB,Loss,Total\n1,7,2021-03-01,Motor,60,60\n1,8,2021-01-09,Fire,90,95\n3,9,2021-05-05,Motor,5,5\n",
  "EventId,LOB,Loss,StdDevI,StdDevC,ExpValue,Rate\n11,Motor,60,3,4,200,0.3\n11,Fire,40,4,6,300,0.3\n27,Fire,4,0,1,8,0.5\n",
  "Desk,Date,PnL\nFX,2024-01-01,1\nFX,2024-01-02,5\nRates,2024-01-01,2\nRates,2024-01-02,-9\n",
  "Seed,42\n\nSim,A,B,Total,,Level\n1,10.5,2,12.5,,0.99\n2,3,4.25,7.25\n3,9,1,10\n4,0,7,7\n,22.5,14.25,36.75\nMean,5,3,9\n",
  "Loss,pdf,cdf,Return Period\n0,0.5,0.5,1\n10,0.25,0.75,2\n20,0.25,1,4\n",
];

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

  test("edited lists, event loss tables and series", async () => {
    const settings = fc.constantFrom({}, { years: 9 }, { years: 9, by: "none" }, { asis: true }, { skipBlanks: true });
    const property = fc.asyncProperty(
      fc.constantFrom(...MODEL_FILES),
      edits,
      settings,
      async (text, changes, given) => {
        const table = await scenariosOf(mutated(text, changes.slice(0, 3)), { ...given, mostCells: 1e5 }).catch(
          (error) => {
            if (!(error instanceof InputError)) throw error;
            expect(error.message).not.toMatch(/undefined|NaN|\[object/);
          },
        );
        if (!table) return;
        expect(table.names.length * table.rows.length).toBeGreaterThan(0);
        expect(table.rows.flat().every((cell) => cell === null || Number.isFinite(cell))).toBe(true);
        expect(table.said).not.toMatch(/undefined|NaN|\[object/);
      },
    );
    await fc.assert(property, seeded);
  });

  test.each([
    [
      "edited gzip",
      edits.map((changes) => Buffer.from(mutated(gzipSync(MODEL_FILES[0]).toString("latin1"), changes), "latin1")),
    ],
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
