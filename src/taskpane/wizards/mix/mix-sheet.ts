import type { Grid } from "../../../cells/cell";
import { spanAddress } from "../../../workbook/address";
import type { Span, Workbook } from "../../../workbook/workbook";
import { formula, inQuotes } from "../../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { type ReportRoom, roomFor } from "../../reports/room";
import { BoardTable } from "../../sheets/board-table";
import { writeChecks } from "../../sheets/check-cells";
import { LOOKS } from "../../sheets/looks";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { Content, SheetColumn, SheetTable } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import { REOPEN } from "../../sheets/status";
import { SPARE_TERMS } from "../../sheets/terms-cells";
import { BINDING_SHARE, MIX_OPTIONS, mixCalls, type MixFrontier } from "./mix-figures";
import { type MixCells, writeMixInputs } from "./mix-inputs";
import { businessOf } from "./mix-settings";
import { NO_CHANGE_SHARE, QUOTA_SHARE_WARNING } from "./mix-words";

const RATIOS = ["Scale", "Return", "Price of capital"];
const [TODAY, BEST, CHANGE] = [1, 2, 3];
const [PROFIT, CAPITAL, RETURN] = [0, 1, 2];

/** A cell of BESTMIX's report, by its line and unit. One past the last unit is the total. */
type ReportCell = (line: string, unit?: number) => string;

/** The board page. Its tables are laid out from BESTMIX's report, which lies below them under Workings. */
export async function mixSheet(workbook: Workbook, { of: figures, grid }: MixFrontier): Promise<SheetBuilder> {
  const { source, choice, settings, report, today, best } = figures;
  const given = businessOf(source, settings);
  const format = amountCellFormat([today.capital, today.profit, best.capital, best.profit, figures.gain]);
  const amount = (heading: string): SheetColumn => ({ heading, format });
  const ratio = (heading: string): SheetColumn => ({ heading, format: PERCENT_CELL_FORMAT });
  const business = (heading: string): SheetColumn | false =>
    given !== null && { heading, format: amountCellFormat(given) };

  const head = { wizard: "mix", name: "Best mix", title: "The best mix", subtitle: null, labels: report.names };
  const sheet = await startSheet(workbook, head);
  sheet.heading("Finding");
  const setFinding = sheet.note(null);
  sheet.note(QUOTA_SHARE_WARNING);
  sheet.heading("The whole book");
  const book = sheet.table([{ heading: "" }, ...["Today", "Best mix", "Change"].map(amount)], 3);
  sheet.format({ ...book.span(TODAY, 3), row: book.body.row + RETURN, rows: 1 }, { numberFormat: PERCENT_CELL_FORMAT });
  sheet.heading("By unit");
  const columns = [
    ratio("Size"),
    business("Business today"),
    business("Best business"),
    amount("Profit"),
    amount("Capital"),
  ];
  const units = new BoardTable(
    sheet,
    [{ heading: "Unit" }, ...columns, ratio("Return"), { heading: "Held at" }],
    report.names.length,
  );
  sheet.note("Size is a share of today's. A unit that no bound or limit holds earns the price of capital.");
  const fillTests = addTests(sheet, format);
  const fillLimits = settings.limits.length > 0 ? addLimits(sheet, settings.limits.length) : undefined;
  const fillFrontier = grid && addFrontier(sheet, grid, format);
  const room = roomFor(sheet, "Workings", report, (line) => (RATIOS.includes(line) ? PERCENT_CELL_FORMAT : format));
  const at: ReportCell = (line, unit = report.names.length) => room.table.cell(unit, room.column(line));

  const measure = writeMeasure(sheet, choice);
  const table = { ...(await writeSource(sheet, source)), total: null };
  const cells = await writeMixInputs(sheet, source, settings);
  writeChecks(sheet, table, measure.measure, measure.param);
  const noMix = `No mix meets the target, bounds and limits, or the measure is not convex. ${REOPEN} to see what is within reach.`;
  sheet.check("A mix is found", `NOT(ISERROR(${room.table.cell(-1, 0)}))`, inQuotes(noMix));
  const calls = mixCalls(table, measure, {
    profit: cells.profits.range,
    lower: cells.lowers.range,
    upper: cells.uppers.range,
    target: cells.target,
    limits: cells.limits?.argument,
    options: `${table.options(MIX_OPTIONS)}&IF(${cells.isLeastRisk}," leastrisk","")`,
  });

  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, choice)));
  room.spill(calls.best, report);
  book.spill(CAPITAL, TODAY, calls.today, [[today.capital]]);
  fillBook(book, at, cells);
  setFinding(formula(findingText(book)));
  fillUnits(units, room, at, cells);
  fillTests(at, book, cells);
  if (cells.limits) fillLimits?.(cells.limits.rows, units.range("Size"));
  fillFrontier?.(book).spill(-1, 0, calls.frontier, grid!);
  return sheet;
}

function fillBook(book: SheetTable, at: ReportCell, { profits }: MixCells): void {
  book.fill(0, (row) => ["Profit", "Capital", "Return"][row]);
  book.set(PROFIT, TODAY, formula(`SUM(${profits.range})`));
  book.set(PROFIT, BEST, formula(at("Profit")));
  book.set(CAPITAL, BEST, formula(at("Allocation")));
  for (const column of [TODAY, BEST]) {
    const capital = book.cell(CAPITAL, column);
    book.set(RETURN, column, formula(`IF(${capital}>0,${book.cell(PROFIT, column)}/${capital},"")`));
  }
  book.fill(CHANGE, (row) => {
    const [from, to] = [book.cell(row, TODAY), book.cell(row, BEST)];
    return formula(
      `IF(OR(${from}="",${to}=""),"",IF(ABS(${to}-${from})>${NO_CHANGE_SHARE}*ABS(${from}),${to}-${from},0))`,
    );
  });
}

/** The finding in a sentence. It rounds with ROUND, as the codes of TEXT differ with Excel's language. */
function findingText(book: SheetTable): string {
  const [profit, capital] = [PROFIT, CAPITAL].map((row) => {
    const [from, change] = [book.cell(row, TODAY), book.cell(row, CHANGE)];
    const share = `IF(${from}>0," by "&ROUND(100*ABS(${change})/${from},1)&"%","")`;
    return `IF(${change}=0,"stays as it is",IF(${change}>0,"rises","falls")&${share})`;
  });
  return `"At the best mix, profit "&${profit}&" and capital "&${capital}&"."`;
}

function fillUnits(units: BoardTable, { table }: ReportRoom, at: ReportCell, { business }: MixCells): void {
  units.table.fill(0, (row) => formula(table.cell(row, 0)));
  const lines = { Size: "Scale", Profit: "Profit", Capital: "Allocation", Return: "Return" };
  for (const [heading, line] of Object.entries(lines))
    units.derive(heading, (_, row) => `IF(${at(line, row)}="","",${at(line, row)})`);
  units.derive(
    "Held at",
    (_, row) => `IF(${at("Bound", row)}="Lower","Smallest",IF(${at("Bound", row)}="Upper","Largest",""))`,
  );
  if (!business) return;
  const orTotal = (heading: string, text: (cell: (heading: string) => string, row: number) => string): void =>
    units.derive(heading, (cell, row) => (row < table.rows ? text(cell, row) : `SUM(${units.range(heading)})`));
  orTotal("Business today", (_, row) => business.cell(row));
  orTotal("Best business", (cell) => `${cell("Business today")}*${cell("Size")}`);
}

/** Makes room for the price of capital and the test on unseen rows, and returns a way to fill it. */
function addTests(sheet: SheetBuilder, format: string): (at: ReportCell, book: SheetTable, cells: MixCells) => void {
  const rows = [
    ["Price of capital", "What a little more capital would earn. At 0, capital does not bind."],
    ["Gain", "The rise in profit or, for least risk, the fall in capital."],
    ["Gain on unseen rows", "The mix is found on one half of the scenarios and judged on the other."],
    ["Share that survives", "The rest of the gain was fitted to this table's luck."],
  ];
  sheet.heading("Price and proof");
  const table = sheet.table([{ heading: "Figure" }, { heading: "Value", format }], rows.length);
  rows.forEach(([label, note], row) => {
    table.set(row, 0, label);
    table.set(row, 2, `  ${note}`);
    if (!label.startsWith("Gain"))
      sheet.format(
        { row: table.body.row + row, column: 1, rows: 1, columns: 1 },
        { numberFormat: PERCENT_CELL_FORMAT },
      );
  });
  sheet.format(table.span(2), LOOKS.note);
  return (at, book, { isLeastRisk }) => {
    const [gain, unseen] = [table.cell(1, 1), table.cell(2, 1)];
    const isGain = `IF(${isLeastRisk},-${book.cell(CAPITAL, CHANGE)},${book.cell(PROFIT, CHANGE)})>0`;
    const share = `IF(AND(${isGain},${unseen}<>""),MAX(0,${unseen}/${gain}),"")`;
    table.fill(1, (row) =>
      formula(row < rows.length - 1 ? `IF(${at(rows[row][0])}="","",${at(rows[row][0])})` : share),
    );
  };
}

/** Makes room to say what each limit comes to, and returns a way to fill it from the limits' rows and the sizes. */
function addLimits(sheet: SheetBuilder, count: number): (limits: Span, sizes: string) => void {
  sheet.heading("Limits at the best mix");
  const format = "#,##0.00";
  const table = sheet.table(
    [
      { heading: "Limit" },
      { heading: "Comes to", format },
      { heading: "Relation" },
      { heading: "Amount", format },
      { heading: "Binds" },
    ],
    count + SPARE_TERMS,
  );
  return (limits, sizes) => {
    const [all, counts] = [limits, { ...limits, column: 1, columns: limits.columns - 3 }].map((span) =>
      spanAddress(span),
    );
    for (let row = 0; row < table.rows; row++) {
      // By place, so that a row of the limits can be deleted.
      const cell = (column: number): string => `INDEX(${all},${row + 1},${column})`;
      const [name, relation, amount] = [1, limits.columns - 1, limits.columns].map(cell);
      const terms = `INDEX(${counts},${row + 1},0)*TRANSPOSE(${sizes})`;
      const texts = [
        `IF(${name}&""="","Limit ${row + 1}",${name})`,
        `SUMPRODUCT(${terms})`,
        relation,
        amount,
        `IF(ABS(${table.cell(row, 1)}-${amount})<=${BINDING_SHARE}*SUMPRODUCT(ABS(${terms})),"Yes","No")`,
      ];
      texts.forEach((text, column) => table.set(row, column, formula(`IF(IFERROR(${relation}&"","")="","",${text})`)));
    }
  };
}

/** Makes room for the frontier, and for its chart with today's book marked. Returns a way to tie those to the book. */
function addFrontier(sheet: SheetBuilder, grid: Grid, format: string): (book: SheetTable) => SheetTable {
  const points = grid.length - 1;
  sheet.heading("The frontier");
  const columns = grid[0].map((heading, k) => ({
    heading: String(heading),
    format: k < 2 ? format : PERCENT_CELL_FORMAT,
    align: "right" as const,
  }));
  const frontier = sheet.table(columns, points, { spilled: true });
  if (sheet.workbook.host !== "excel") return () => frontier;

  // A chart's series share their x values, so today's book and the best mix get a row each beside the frontier.
  const marks = ["Frontier", "Today", "Best mix"];
  const left = columns.length + 1;
  const span = (column: number): Span => ({
    row: frontier.body.row,
    rows: points + 2,
    column: left + column,
    columns: 1,
  });
  sheet.note("Each row is the mix with the most profit for its capital, as shares of today's sizes.");
  sheet.format(
    { ...span(0), row: frontier.body.row - 1, rows: points + 3, columns: 4 },
    { ...LOOKS.stamp, align: "right", numberFormat: format },
  );
  sheet.chart({
    type: "scatter",
    title: "Profit against capital",
    categories: span(0),
    series: marks.map((name, k) => ({ name, values: span(k + 1) })),
    categoryAxis: { title: "Capital" },
    valueAxis: { title: "Profit" },
  });
  return (book) => {
    const point = (capital: string, profit: string, mark: number): Content[] => [
      formula(capital),
      ...marks.map((_, k) => (k === mark ? formula(profit) : null)),
    ];
    const cells = [
      ["For the chart", ...marks],
      ...grid.slice(1).map((_, row) => point(frontier.cell(row, 0), frontier.cell(row, 1), 0)),
      ...[TODAY, BEST].map((column) => point(book.cell(CAPITAL, column), book.cell(PROFIT, column), column)),
    ];
    sheet.draft.blocks.push({ row: frontier.body.row - 1, column: left, cells });
    return frontier;
  };
}
