import type { Cell } from "../../../cells/cell";
import { optionRow } from "../../../cells/options";
import { InputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import type { Area, Workbook } from "../../../workbook/workbook";
import { readCells } from "../../book/read-cells";
import { areasOf, type Source } from "../../book/source";
import { sourceFrom } from "../../book/survey";
import { type Argument, type Call, callOf, preview } from "../../calls/call";
import { inQuotes } from "../../calls/formula";
import { importTable } from "../../sheets/import-table";
import { insertSheet } from "../../sheets/insert";
import { startSheet } from "../../sheets/sheet-builder";
import type { Work } from "../../work/use-work";
import { type BookArguments, type BookTables, bookWords } from "./gross-book";
import type { ProgrammeFigures } from "./programme-figures";
import { writeProgrammeInputs } from "./programme-inputs";

/** A formula that spills must be given the cells themselves, and Excel on the web carries about this many. */
const MOST_LIVE_CELLS = 200_000;

export function isNetLive({ of: { book }, years, byUnit }: ProgrammeFigures): boolean {
  const cellsOf = (source: Source | null): number => (source ? source.area.rows * source.area.columns : 0);
  return Math.max(cellsOf(book.annual) + cellsOf(book.events), years * byUnit.names.length) <= MOST_LIVE_CELLS;
}

function probsArea({ annual, probs }: BookTables): Area | null {
  return probs?.area ?? (annual && areasOf(annual).probs);
}

/** TREATYLOSS on the cells themselves, since on a handle it would give a handle. `pass` turns an area into an argument. */
async function netCall(
  book: BookTables,
  { range: yearCount, options }: Pick<BookArguments, "range" | "options">,
  treaties: Argument,
  pass: (area: Area) => Promise<Argument & {}>,
): Promise<Call> {
  const [areas, probs] = [book.annual && areasOf(book.annual), probsArea(book)];
  const annual = areas && (await pass(areas.range));
  const range = areas?.map ? callOf("GROUPUNITS", { range: annual!, map: areas.map, options }) : (annual ?? yearCount);
  const events = book.events && (await pass(book.events.area));
  return callOf("TREATYLOSS", { range, events, treaties, probs: probs && (await pass(probs)), options });
}

/** The years' probabilities, without their heading. */
function probabilitiesOf({ of: { book }, years }: ProgrammeFigures): Area | null {
  const area = probsArea(book);
  const headings = (book.probs ?? book.annual)?.headed ? 1 : 0;
  if (!area || area.rows - headings === years) return area && { ...area, row: area.row + headings, rows: years };
  throw new InputError(
    "The probabilities cannot be lined up with the net years. Remove the table's blank and note rows first.",
  );
}

async function liveNetTable(
  workbook: Workbook,
  figures: ProgrammeFigures,
  net: readonly Cell[][],
  work: Work,
): Promise<Source> {
  const probs = probabilitiesOf(figures);
  const subtitle = "Gross losses, less recoveries, plus reinstatement premiums. The years are below the inputs.";
  const sheet = await startSheet(workbook, {
    wizard: "programme",
    name: "Net losses",
    title: "Net losses by year",
    subtitle,
  });
  const { book, treaties } = await writeProgrammeInputs(sheet, figures);
  sheet.heading("Net losses");
  const headings = [...net[0].map(String), ...(probs ? ["Probability"] : [])];
  const table = sheet.table(
    headings.map((heading) => ({ heading, align: "right" })),
    figures.years,
    { spilled: true },
  );
  table.spill(
    -1,
    0,
    await netCall(figures.of.book, book, treaties.inForce, (area) => Promise.resolve(areaAddress(area))),
    net,
    { elastic: true },
  );
  if (probs) table.set(-1, net[0].length, "Probability");
  if (probs) table.spill(0, net[0].length, areaAddress(probs));
  const { body } = table;
  const resized = inQuotes("The number of years has changed. Carry the net table from the Programme wizard again.");
  sheet.check("Net losses, rows", `COUNT(${table.range(0)})=${body.rows}`, resized);
  await insertSheet(sheet, work);
  const roles = headings.map((_, k) => (k < net[0].length ? "unit" : "probability"));
  return sourceFrom({ ...body, sheet: sheet.name, row: body.row - 1, rows: body.rows + 1 }, headings, roles);
}

/** Puts the net years on a sheet, as a formula or, if they are too many, as values. Gives them as a table. */
export async function writeNetTable(workbook: Workbook, figures: ProgrammeFigures, work: Work): Promise<Source> {
  const { book } = figures.of;
  const words = bookWords(book);
  const cellsOf = (area: Area): Promise<Cell[][]> => readCells(workbook, area, work.signal);
  const given = { range: book.yearCount ?? 0, options: () => words.join(" ") };
  const net = await preview(await netCall(book, given, figures.cellsInForce, cellsOf), work);
  let source: Source;
  if (isNetLive(figures)) {
    source = await liveNetTable(workbook, figures, net, work);
  } else {
    const area = probabilitiesOf(figures);
    const probs = area && [["Probability"], ...(await cellsOf(area))];
    const cells = probs ? net.map((row, k) => [...row, probs[k][0]]) : net;
    const roles = cells[0].map((_, k) => (k < net[0].length ? "unit" : "probability"));
    source = await importTable(workbook, { name: "Net losses (values)", cells, roles }, work);
  }
  const carried = words.filter(
    (word) => optionRow(word)?.changes === "method" || ["rescale", "zerorest", "asis"].includes(word),
  );
  return { ...source, options: [...new Set([...source.options, ...carried])] };
}
