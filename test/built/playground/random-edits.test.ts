import { readFileSync } from "node:fs";
import fc from "fast-check";
import { spanAddress } from "../../../src/workbook/address";
import { DIST } from "../../support/browser";
import { addInFunctions, CalculatedBook } from "../../support/calculated-book";

const built = (file) => readFileSync(`${DIST}/${file}`, "utf8");
const OURS = addInFunctions(built("functions.js"), JSON.parse(built("functions.json")).functions, "");
const RUNS = Number(process.env.RUNS ?? 60);
const SHEETS = ["S", "T"];
const [ROWS, COLUMNS] = [9, 6];

// Errors are routine here, and Jest is slow to trace them.
Error.stackTraceLimit = 0;

const upTo = (max) => fc.integer({ min: 0, max });
const place = fc.record({ sheet: fc.constantFrom(...SHEETS), row: upTo(ROWS - 1), column: upTo(COLUMNS - 1) });
const addressOf = (at, rows = 1, columns = 1) => `${at.sheet}!${spanAddress({ ...at, rows, columns }, false)}`;

/** Each takes a cell, a range of three rows and two columns, and another cell. */
const FORMULAS = [
  (a, _, b) => `=${a}+${b}+1`,
  (_, range) => `=SUM(${range})`,
  (_, range) => `=IFERROR(${range}+1,0)`,
  (a) => `=SEQUENCE(1+MOD(ROUND(IFERROR(N(${a}),0),0),3),2)`,
  (a, range, b) => `=IF(N(${a})>2,TRANSPOSE(${range}),${b})`,
  (a) => `=IFERROR(SUM(${a}#),1)`,
  (a, _, b) => `=OFFSET(${a},MOD(ROUND(N(${b}),0),2),0)`,
  (_, range) => `=COTVAR(${range}+0,,0.5)`,
  (_, range) => `=SPECTRALALLOC(IFERROR(${range}*1,2),,"wang",0.5,,"total down")`,
  (_, range) => `=MAP({0.2,0.6},LAMBDA(q,SUM(COTVAR(${range}+0,,q))))`,
  (_, range) => `=COTVAR(SCENARIOTABLE("${range}","static"),,0.5)`,
];
const entry = fc.oneof(
  { weight: 2, arbitrary: fc.option(upTo(5), { freq: 3 }) },
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom(...FORMULAS), place, place, place)
      .map(([write, a, corner, b]) => write(addressOf(a), addressOf(corner, 3, 2), addressOf(b))),
  },
);
const cells = (minLength, maxLength) =>
  fc.array(
    fc.tuple(
      place.map((at) => addressOf(at)),
      entry,
    ),
    { minLength, maxLength },
  );

const everything = (book) =>
  SHEETS.flatMap((sheet) =>
    book
      .results(`${sheet}!A1:J14`)
      .flatMap((line, row) => line.map((value, column) => [addressOf({ sheet, row, column }), value])),
  ).filter(([, value]) => value !== null);
const isCircular = ([, value]) => value?.note?.startsWith("Circular") ?? false;
const withoutNotes = (all) => all.map(([address, value]) => [address, value?.error ?? value]);

async function fromScratch(entries) {
  const book = new CalculatedBook(OURS);
  await book.set(Object.fromEntries(entries));
  return book;
}

/** A formula whose every input is a constant cannot be calculated too early, so this needs no order to be right. */
async function checkAlone(book, address, formula) {
  const [sheet, cell] = address.split("!");
  const own = book.book
    .sheetNamed(sheet)
    .allFormulas()
    .find((other) => spanAddress(other.place, false) === cell);
  const filled = addressOf({ sheet, ...own.filled }, own.filled.rows, own.filled.columns);
  const alone = await fromScratch([...everything(book), [`${sheet}!Z1`, formula]]);
  const moved = addressOf({ sheet, row: 0, column: 25 }, own.filled.rows, own.filled.columns);
  if (!own.spill?.isBlocked) expect(book.values(filled)).toEqual(alone.values(moved));
}

test("after any edits, every cell equals a calculation from scratch, and each formula follows from its inputs", async () => {
  const counts = { compared: 0, circular: 0 };
  const property = fc.asyncProperty(
    cells(10, 22),
    fc.array(cells(1, 2), { minLength: 6, maxLength: 6 }),
    async (first, edits) => {
      const [book, entries] = [await fromScratch(first), new Map(first)];
      for (const [step, drawn] of edits.entries()) {
        // Every other edit is of a cell that is in use.
        const edit = step % 2 ? drawn.map(([, cell], k) => [first[(step + k) % first.length][0], cell]) : drawn;
        for (const [address, cell] of edit) entries.set(address, cell);
        await book.set(Object.fromEntries(edit));
        const [now, fresh] = [everything(book), everything(await fromScratch([...entries].reverse()))];
        // Which cells a circle takes in can depend on where it is entered, but not whether there is one.
        expect(now.some(isCircular)).toBe(fresh.some(isCircular));
        counts[now.some(isCircular) ? "circular" : "compared"]++;
        if (!now.some(isCircular)) expect(withoutNotes(now)).toEqual(withoutNotes(fresh));
      }
      if (everything(book).some(isCircular)) return;
      for (const [address, cell] of entries) if (/^=[^#]*$/.test(cell)) await checkAlone(book, address, cell);
    },
  );
  await fc.assert(property, { seed: 11, numRuns: RUNS });
  expect(counts.compared).toBeGreaterThan(RUNS);
  expect(counts.circular).toBeGreaterThan(0);
});

test("our functions work inside MAP and BYCOL, and name a misspelt name as the cause", async () => {
  const book = new CalculatedBook(OURS);
  book.outline.names = [{ name: "Losses", formula: "S!$A$1:$B$4" }];
  await book.set({
    ...{ A1: 1, B1: 2, A2: 3, B2: 4, A3: 5, B3: 6, A4: 9, B4: 0 },
    D1: "=MAP({0.5,0.75},LAMBDA(q,SUM(COTVAR(Losses,,q))))",
    D2: "=BYCOL(Losses,LAMBDA(unit,COTVAR(unit,,0.5)))",
    D3: "=COTVAR(Loses,,0.5)",
  });
  expect(book.values("D1:E2")).toEqual([
    [10, 11],
    [7, 5],
  ]);
  expect(book.results("D3")[0][0].note).toBe('The playground knows no name "Loses". Did you mean Losses?');
});
