import type { Cell } from "../../cells/cell";
import type { Workbook } from "../../workbook/workbook";
import { divisionsOf, type Source } from "../book/source";
import { formula, inQuotes } from "../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT, sum } from "../parts/numbers";
import { allocationCalls, type AllocationContext, byDivision } from "../reports/allocation";
import { BoardTable } from "../sheets/board-table";
import { writeChecks } from "../sheets/check-cells";
import { writeDivisions } from "../sheets/division-cells";
import { amountInput, rateInput } from "../sheets/input-kinds";
import { measureCaption, writeMeasure } from "../sheets/measure-cells";
import type { SavedSheet } from "../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../sheets/sheet-builder";
import type { SheetColumn } from "../sheets/sheet-table";
import { writeSource } from "../sheets/source-cells";
import { REOPEN } from "../sheets/status";
import { readUnitNumbers, type UnitCells, writeUnitInputs } from "../sheets/unit-cells";
import type { Work } from "../work/use-work";
import { type CapitalSettings, profitsOf, returnsOn } from "./capital";
import { addExceedance, exceedanceOf } from "./exceedance";
import { addReturns, returnText } from "./returns-table";

const BOOKED = "Booked capital";
const HURDLE = "Hurdle rate";
const [PROFITS, PROFIT] = ["Profits", "Profit"];
const EMPTY = '""';

const NOTES = {
  "Standard error": "how much a figure would move in another run of the simulation.",
  Diversification: "what a unit would need alone, less what it is allocated.",
  Directional: "where totals tie, the cost of growing that unit alone. These do not add up.",
};

const ratio = (heading: string): SheetColumn => ({ heading, format: PERCENT_CELL_FORMAT });
const asColumn = (cells: readonly Cell[] | null): Cell[][] | null => cells && cells.map((cell) => [cell]);

/** The board page: the allocation by unit and by division, the return on capital, and the exceedance curve. */
export async function boardSheet(
  workbook: Workbook,
  context: AllocationContext,
  settings: CapitalSettings,
  work: Work,
): Promise<SheetBuilder> {
  const { source, choice, labels, amounts } = context.of;
  const profits = profitsOf(source, settings);
  const divisions = divisionsOf(source);
  const isScaled = settings.booked !== null;
  const formats = { amount: amountCellFormat([sum(amounts), ...amounts]), isScaled };
  const capitalFormat = isScaled ? amountCellFormat([settings.booked]) : formats.amount;
  const amount = (heading: string): SheetColumn => ({ heading, format: formats.amount });
  const capital = (heading: string): SheetColumn => ({ heading, format: capitalFormat });
  const returns = profits || isScaled ? await returnsOn(context.of, settings, work) : null;
  // With profits, the booked capital is shared in the table of returns.
  const bookedColumn = isScaled && !profits && capital(BOOKED);

  const head = { wizard: "allocate", name: "Allocation", title: "Capital allocation", subtitle: null };
  const sheet = await startSheet(workbook, { ...head, labels: [...labels, ...(divisions ?? [])] });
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
      bookedColumn,
    ],
    labels.length,
  );
  for (const [heading, note] of Object.entries(NOTES))
    if (units.column(heading) >= 0) sheet.note(`${heading}: ${note}`);
  const divisionColumns = profits ? [capital("Capital"), capital(PROFIT), ratio("Return")] : [bookedColumn];
  const fillDivisions =
    divisions &&
    addDivisions(sheet, byDivision(divisions, amounts), [amount("Allocation"), ratio("Share"), ...divisionColumns]);
  const earnings = profits && addReturns(sheet, returns!, { ...formats, capital: capitalFormat });
  sheet.chart({
    type: "bar",
    title: "Allocation by unit",
    categories: units.table.span(0),
    series: ["Allocation", "Stand-alone"]
      .filter((name) => units.column(name) >= 0)
      .map((name) => ({ name, values: units.table.span(units.column(name)) })),
  });
  const fillExceedance = addExceedance(sheet, await exceedanceOf(source, work), formats.amount);

  const measure = writeMeasure(sheet, choice);
  const bookedRule = { ...capital(BOOKED), kind: amountInput({ above: 0 }), ifBlank: EMPTY };
  const booked = isScaled
    ? sheet.input(BOOKED, settings.booked, { ...bookedRule, note: "If empty, as allocated." })
    : null;
  const hurdleRule = { kind: rateInput(), ifBlank: EMPTY, note: "If empty, the overall return." };
  const hurdle = profits && sheet.input(HURDLE, settings.hurdle, hurdleRule);
  const table = await writeSource(sheet, source);
  if (earnings && hurdle) {
    const column = { ...capital(PROFIT), kind: amountInput(), values: profits, allOrNone: true };
    const [earned] = await writeUnitInputs(sheet, source, PROFITS, [column]);
    earnings.fill({ units, table, measure: measure.measure, profits: earned, booked, hurdle });
  }
  const members = await writeDivisions(sheet, source);
  writeChecks(sheet, table, measure.measure, measure.param);

  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, choice)));
  const calls = allocationCalls(table, measure);
  units.spill(
    "Unit",
    calls.allocation,
    labels.map((label, k) => [label, amounts[k]]),
  );
  units.spill("Standard error", calls.errors, asColumn(context.errors));
  units.spill("Stand-alone", calls.standAlone, asColumn(context.standAlone));
  units.spill("Directional", calls.directional, asColumn(context.directional));
  units.addUp("Allocation");
  units.addUp("Stand-alone", (alone) => `IF(COUNT(${alone})=ROWS(${alone}),SUM(${alone}),"")`);
  units.derive(
    "Diversification",
    (cell) => `IF(${cell("Stand-alone")}="","",${cell("Stand-alone")}-${cell("Allocation")})`,
  );
  addShares(units, units, booked);
  if (returns) units.expect(BOOKED, returns.Capital);
  if (members) fillDivisions?.(members, units, earnings?.board, booked);
  fillExceedance(table);
  return sheet;
}

/** Each row's share of all units' allocation, and of the booked capital. A total that is only rounding has none. */
function addShares(board: BoardTable, units: BoardTable, booked: string | null): void {
  const [total, parts] = [units.total("Allocation"), units.range("Allocation")];
  board.derive("Share", (cell) => `IF(ABS(${total})>MAX(${parts})/10^12,${cell("Allocation")}/${total},"")`);
  board.derive(BOOKED, (cell) => `IF(${booked}="",${cell("Allocation")},IF(${total}>0,${booked}*${cell("Share")},""))`);
}

/** Makes room for the divisions' subtotals, and returns a way to fill it once the inputs have their places. */
function addDivisions(
  sheet: SheetBuilder,
  subtotals: ReadonlyMap<string, number>,
  columns: readonly (SheetColumn | false)[],
): (members: UnitCells, units: BoardTable, returns: BoardTable | undefined, booked: string | null) => void {
  sheet.heading("By division");
  const board = new BoardTable(sheet, [{ heading: "Division" }, ...columns], subtotals.size);
  const { table } = board;
  const divisions = [...subtotals.keys()];
  table.fill(0, (row) => divisions[row]);
  board.expect("Allocation", [...subtotals.values()]);
  return (members, units, returns, booked) => {
    const count = `SUMPRODUCT(1*(${members.range}=TRANSPOSE(${table.range(0)})))`;
    const placed = sheet.derived(
      "Units in a listed division",
      formula(`IF(${count}=ROWS(${members.range}),${count},NA())`),
    );
    const advice = `Divisions: one of them is not listed under “By division”. ${REOPEN}, and insert the sheet again.`;
    sheet.check("Divisions listed", `ISNUMBER(${placed})`, inQuotes(advice));
    const addUp = (heading: string, from: BoardTable): void =>
      board.derive(heading, (cell, row) => {
        // SUMIF would take * and ? in a name for patterns.
        const part = `SUMPRODUCT(1*(${members.range}=${cell("Division")}),${from.range(heading)})`;
        const whole = from.total(heading);
        return `IF(${placed}>0,IF(${whole}="","",${row < table.rows ? part : whole}))`;
      });
    addUp("Allocation", units);
    addShares(board, units, booked);
    if (!returns) return;
    addUp("Capital", returns);
    addUp(PROFIT, returns);
    board.derive("Return", (cell) => returnText(cell(PROFIT), cell("Capital")));
  };
}

export function readCapital(saved: SavedSheet, source: Source): CapitalSettings {
  const profits = readUnitNumbers(saved, source, PROFITS, PROFIT);
  return { booked: saved.number(BOOKED), hurdle: saved.number(HURDLE), profits };
}
