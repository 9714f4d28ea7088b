import type { Workbook } from "../../workbook/workbook";
import { entryIn } from "../parts/entry";
import { amountCellFormat, PERCENT_CELL_FORMAT, sum } from "../parts/numbers";
import { writeChecks } from "../sheets/check-cells";
import { writeDivisions } from "../sheets/division-cells";
import { call, formula, quoted } from "../calls/formula";
import { measureCaption, writeMeasure } from "../sheets/measure-cells";
import { rowsByUnit, type SavedSheet } from "../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../sheets/sheet-builder";
import type { SheetColumn, SheetTable } from "../sheets/sheet-table";
import { writeSource } from "../sheets/source-cells";
import { divisionsOf, type Source, unitNames } from "../book/source";
import { BoardTable } from "../sheets/board-table";
import { type CapitalSettings, profitsOf } from "./capital";
import type { Context } from "../reports/allocation";

const BOOKED = "Booked capital";
const HURDLE = "Hurdle rate";
const PROFITS = "Profits";

const NOTES = {
  "Standard error": "how much a figure would move in another run of the simulation.",
  Diversification: "what a unit would need alone, less what it is allocated.",
  Directional: "where totals tie, the cost of growing that unit alone. These do not add up.",
};

const ratio = (heading: string): SheetColumn => ({ heading, format: PERCENT_CELL_FORMAT });

/** The board page: the allocation by unit and by division, and the return on capital. */
export async function boardSheet(
  workbook: Workbook,
  context: Context,
  settings: CapitalSettings,
): Promise<SheetBuilder> {
  const { source, choice, labels, amounts } = context.of;
  const profits = profitsOf(source, settings);
  const divisions = [...new Set(divisionsOf(source))];
  const scaled = settings.booked !== null;
  const amount = (heading: string): SheetColumn => ({ heading, format: amountCellFormat([sum(amounts), ...amounts]) });
  const capital = (heading: string): SheetColumn =>
    scaled ? { heading, format: amountCellFormat([settings.booked]) } : amount(heading);

  const head = { wizard: "allocate", name: "Allocation", title: "Capital allocation", subtitle: null };
  const sheet = await startSheet(workbook, { ...head, labels: [...labels, ...divisions] });
  sheet.heading("By unit");
  const units = new BoardTable(
    sheet,
    [
      { heading: "Unit" },
      amount("Allocation"),
      ratio("Share"),
      context.errors !== null && amount("Standard error"),
      context.standAlone !== null && amount("Stand-alone"),
      context.standAlone !== null && amount("Diversification"),
      context.directional !== null && amount("Directional"),
      scaled && capital(BOOKED),
    ],
    labels.length,
  );
  for (const [heading, note] of Object.entries(NOTES))
    if (units.column(heading) >= 0) sheet.note(`${heading}: ${note}`);

  let fillDivisions: ReturnType<typeof addDivisions> | undefined;
  if (divisions.length > 0) {
    const columns = [amount("Allocation"), ratio("Share"), scaled && capital(BOOKED)];
    fillDivisions = addDivisions(
      sheet,
      divisions,
      profits ? [...columns, capital("Profit"), ratio("Return")] : columns,
    );
  }
  let returns: SheetTable | undefined;
  if (profits) {
    sheet.heading("Return on capital");
    const columns = [
      capital("Capital"),
      capital("Profit"),
      ratio("Return"),
      capital("Value added"),
      { heading: "Signal" },
    ];
    returns = sheet.table([{ heading: "Unit" }, ...columns], labels.length, { total: true, spilled: true });
    sheet.note("Value added: the profit, less the hurdle rate on the capital.");
  }
  sheet.chart({
    type: "bar",
    title: "Allocation by unit",
    categories: units.table.span(0),
    series: ["Allocation", "Stand-alone"]
      .filter((name) => units.column(name) >= 0)
      .map((name) => ({ name, values: units.table.span(units.column(name)) })),
  });

  const { measure, param } = writeMeasure(sheet, choice);
  const booked = scaled
    ? sheet.input(BOOKED, settings.booked, { ...capital(BOOKED), note: "The allocation is scaled to this." })
    : null;
  const hurdle =
    profits && sheet.input(HURDLE, settings.hurdle, { ...ratio(HURDLE), note: "If empty, the overall return." });
  const scenarios = await writeSource(sheet, source);
  const { range, total, probs, options } = scenarios;
  const profitRows = labels.map((label, k) => [label, profits?.[k] ?? null]);
  const earned =
    profits && sheet.inputTable(PROFITS, [{ heading: "Unit" }, capital("Profit")], profitRows, { fixed: 1 });
  const members = writeDivisions(sheet, source, labels);
  writeChecks(sheet, scenarios, measure, param);

  sheet.setSubtitle(formula(measureCaption(measure, param, choice)));
  units.spill("Unit", call("RISKALLOC", range, total, measure, param, probs, options("labels down")));
  units.spill("Standard error", call("ALLOCSTDERR", range, total, measure, param, probs, options("down total")));
  units.spill("Stand-alone", call("RISKMEASURE", range, measure, param, probs, options("down")));
  units.spill("Directional", call("RISKALLOC", range, total, measure, param, probs, options("down directional")));
  units.addUp("Allocation");
  units.addUp("Stand-alone", (alone) => `IF(COUNT(${alone})=ROWS(${alone}),SUM(${alone}),"")`);
  units.derive(
    "Diversification",
    (cell) => `IF(${cell("Stand-alone")}="","",${cell("Stand-alone")}-${cell("Allocation")})`,
  );
  addShares(units, units, booked);
  if (members) fillDivisions?.(units, members, earned, booked);
  if (returns && earned) {
    // An empty hurdle could reach the function as 0.
    const rate = `IF(${hurdle}&""="",SUM(${earned.range(1)})/${booked ?? units.total("Allocation")},${hurdle})`;
    const across = [units.table, earned].map((table) => `TRANSPOSE(${table.range(0, 2)})`);
    returns.set(-1, 0, formula(`TRANSPOSE(${call("ALLOCRETURN", ...across, booked, rate)})`));
  }
  return sheet;
}

/** Each row's share of all units' allocation, and of the booked capital. A total that is only rounding has none. */
function addShares(board: BoardTable, units: BoardTable, booked: string | null): void {
  const [total, parts] = [units.total("Allocation"), units.range("Allocation")];
  board.derive("Share", (cell) => `IF(ABS(${total})>MAX(${parts})/10^12,${cell("Allocation")}/${total},"")`);
  board.derive(BOOKED, (cell) => `IF(${total}>0,${booked}*${cell("Share")},"")`);
}

/** Makes room for the divisions' subtotals, and returns a way to fill it once the inputs have their places. */
function addDivisions(
  sheet: SheetBuilder,
  divisions: readonly string[],
  columns: readonly (SheetColumn | false)[],
): (units: BoardTable, members: SheetTable, earned: SheetTable | null, booked: string | null) => void {
  sheet.heading("By division");
  const board = new BoardTable(sheet, [{ heading: "Division" }, ...columns], divisions.length);
  const { table } = board;
  const warn = sheet.note(null);
  return (units, members, earned, booked) => {
    // SUMIF would take * and ? in a name for patterns.
    const belongs = (row: number): string => `1*EXACT(${members.range(2)},${table.cell(row, 0)})`;
    const subtotal = (heading: string, values: string): void => {
      table.fill(board.column(heading), (row) => formula(`SUMPRODUCT(${belongs(row)},${values})`));
      board.addUp(heading);
    };
    table.fill(0, (row) => divisions[row]);
    subtotal("Allocation", units.range("Allocation"));
    if (earned) subtotal("Profit", earned.range(1));
    addShares(board, units, booked);
    const capital = booked ? BOOKED : "Allocation";
    board.derive("Return", (cell) => `IF(N(${cell(capital)})>0,${cell("Profit")}/${cell(capital)},"")`);

    const placed = `SUMPRODUCT(1*EXACT(${members.range(2)},TRANSPOSE(${table.range(0)})))`;
    const inOrder = `SUMPRODUCT(1*EXACT(${members.range(0)},${units.range("Unit")}))`;
    const warning = quoted(
      "These subtotals are out of date: the units or divisions have changed. Reopen the settings.",
    );
    warn(formula(`IF(MIN(${placed},${inOrder})<${members.rows},${warning},"")`));
  };
}

export function readCapital(saved: SavedSheet, source: Source): CapitalSettings {
  const names = unitNames(source);
  const profits = new Map(rowsByUnit(saved.table(PROFITS), names).map((row, k) => [names[k], entryIn(row?.[1])]));
  return { booked: saved.number(BOOKED), hurdle: saved.number(HURDLE), profits };
}
