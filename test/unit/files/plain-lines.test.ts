import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { openTable } from "../../../src/files/open-table";
import { readLosses } from "../../../src/files/shapes/read-losses";
import { PlainLineReader } from "../../../src/files/text/plain-lines";
import { linesOf, refusalOf, scenariosOf, sourceOf } from "../../support/file-sources";

/** Longer than the sample, after which plain lines are read from their bytes. */
const TOP = Array.from({ length: 1100 }, (_, i) => [i + 1, ((i * 37) % 101) + 0.5, (i * 53) % 89]);

test("a number read from its bytes is the one that JavaScript reads from its text", () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  const texts = fc.oneof(
    value.map(String),
    fc.tuple(value, fc.nat(18)).map(([x, digits]) => x.toExponential(digits)),
    fc.tuple(fc.integer(), fc.nat(20)).map(([x, digits]) => (x / 1e3).toFixed(digits)),
  );
  const reader = new PlainLineReader(44, new Uint8Array(1), 1);
  const property = fc.property(texts, (text) => {
    const rows = reader.read(Buffer.from(`${text}\n`), 0, { mark: ".", avoidsDoubt: false });
    expect(rows === 1 ? reader.values[0] : Infinity * Number(text)).toBe(Number(text) + 0);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test("any line reads the same far down a file as at its top", async () => {
  const FIELDS = [
    "7",
    "-0.25",
    "1.234",
    '"3.5"',
    " 4 ",
    "",
    "1e3",
    "1e",
    "5.",
    ".5",
    "+2",
    "007",
    "1e999",
    "-",
    "(3)",
    "5%",
    "x",
    '"1,5"',
    '"',
  ];
  const field = fc.constantFrom(...FIELDS);
  const outcome = (lines) =>
    scenariosOf(linesOf("Row,A,B", ...lines)).then(
      ({ rows }) => rows,
      (error) => error.message.replace(/line \d+/, "line"),
    );
  const property = fc.asyncProperty(
    fc.array(field, { minLength: 2, maxLength: 4 }),
    fc.constantFrom("", "\r"),
    async (fields, end) => {
      const line = fields.join() + end;
      const [high, low] = await Promise.all([30, 1050].map((at) => outcome(TOP.toSpliced(at, 0, line))));
      if (typeof high === "string") expect(typeof low).toBe("string");
      else expect([low.length, low[1050]]).toEqual([high.length, high.length > 1100 ? high[30] : TOP[1050].slice(1)]);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 15) });
});

test.each([
  ["semicolons and decimal commas", (text) => text.replaceAll(",", ";").replaceAll(".", ",")],
  ["runs of spaces", (text) => text.replaceAll(",", "   ")],
  ["quotes and Windows line ends", (text) => text.replace(/[^,\n]+/g, '"$&"').replaceAll("\n", "\r\n")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["gzip", (text) => gzipSync(text)],
])("a long file with %s reads exactly", async (_, saved) => {
  const rows = Array.from({ length: 9000 }, (_, i) => [Math.exp(9 * Math.sin(i)), (i * 53) % 89]);
  expect((await scenariosOf(saved(linesOf("Sim,A,B", ...rows.map((row, i) => [i + 1, ...row]))))).rows).toEqual(rows);
});

test("1.234 among plain lines is still in doubt when a decimal comma turns up below it", async () => {
  const content = linesOf("Sim;A;B", ...TOP.map((row) => row.join(";")), "1101;1.234;5", "1102;0,5;7");
  expect((await refusalOf(content)).message).toContain('line 1102, column 2: "1.234" could be');
});

test("a file whose lines grow shorter outgrows the room made for it, and loses nothing", async () => {
  const lines = [
    ...Array.from({ length: 3000 }, (_, i) => [Math.PI * i, Math.E * (i % 7)]),
    ...Array(150_000).fill("0,1"),
  ];
  const { range } = await readLosses(await openTable(sourceOf(linesOf("A,B", lines.join("\n")))));
  expect([range.rows, range.values[2 * 3000], range.values.at(-1)]).toEqual([153_001, Math.PI * 2999, 1]);
});

describe("a limit or a bad cell stops the read at once", () => {
  const watched = (text) => {
    const source = sourceOf(text);
    const seen = { share: 0 };
    const stream = () => {
      let bytes = 0;
      const count = (chunk, controller) => {
        seen.share = Math.max(seen.share, (bytes += chunk.length) / source.size);
        controller.enqueue(chunk);
      };
      return source.stream().pipeThrough(new TransformStream({ transform: count }));
    };
    return { seen, source: { ...source, stream } };
  };

  test.each([
    ["limit of 2,000", `${"1.5,".repeat(2000)}2\n`.repeat(500)],
    ['line 20000, column 2 (B): "NA"', `A,B\n${"1.5,2\n".repeat(19_998)}${"1.5,NA\n".repeat(500_000)}`],
  ])("%s", async (message, text) => {
    const { seen, source } = watched(text);
    await expect(openTable(source, { mostCells: 1e9 }).then(readLosses)).rejects.toThrow(message);
    expect(seen.share).toBeLessThan(0.2);
  });

  test("too many cells", async () => {
    const reading = openTable(sourceOf(linesOf("Sim,A,B", ...TOP)), { mostCells: 3000 }).then(readLosses);
    await expect(reading).rejects.toThrow("1,100 lines of 3 columns are past the limit");
  });

  test("a line cut short far down", async () => {
    expect((await refusalOf(linesOf("Sim,A,B", ...TOP, "1101,5"))).message).toContain("line 1102 has 2 fields");
  });
});
