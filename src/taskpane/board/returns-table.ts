import { CATALOGUE } from "../../engine/measures/catalogue";
import type { TableArguments } from "../book/scenarios";
import { formula, inQuotes } from "../calls/formula";
import { PERCENT_CELL_FORMAT } from "../parts/numbers";
import { BoardTable } from "../sheets/board-table";
import type { SheetBuilder } from "../sheets/sheet-builder";
import type { UnitCells } from "../sheets/unit-cells";
import { meansCall, NO_CAPITAL_SHARE, type Returns } from "./capital";

const EXCESS = "Beyond the mean";

export interface ReturnInputs {
  readonly units: BoardTable;
  readonly table: TableArguments;
  readonly measure: string;
  readonly profits: UnitCells;
  /** These two read as `""` when they are empty. */
  readonly booked: string | null;
  readonly hurdle: string;
}

/** Formula text for whether the measure named in a cell counts the mean, however the name is spelt. */
function countsMean(measure: string): string {
  const names = CATALOGUE.filter((one) => !one.countsMean).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const key = [" ", "-", "_"].reduce(
    (text, mark) => `SUBSTITUTE(${text},"${mark}","")`,
    `SUBSTITUTE(${measure},"@","a")`,
  );
  return `ISERROR(MATCH(${key},{${names.map(inQuotes).join()}},0))`;
}

/** A return, which is shown only on capital above 0. */
export function returnText(profit: string, capital: string): string {
  return `IF(${profit}="","",IF(${capital}>0,${profit}/${capital},""))`;
}

/** Makes room for the return on capital. It is worked out in the sheet's own arithmetic, for a reader to follow. */
export function addReturns(
  sheet: SheetBuilder,
  returns: Returns,
  { amount, capital, isScaled }: { amount: string; capital: string; isScaled: boolean },
): { board: BoardTable; fill: (inputs: ReturnInputs) => void } {
  const count = returns.Capital.length - 1;
  sheet.heading("Return on capital");
  const board = new BoardTable(
    sheet,
    [
      { heading: "Unit" },
      { heading: "Mean loss", format: amount },
      isScaled && { heading: EXCESS, format: amount },
      { heading: "Capital", format: capital },
      { heading: "Profit", format: capital },
      { heading: "Return", format: PERCENT_CELL_FORMAT },
      { heading: "Value added", format: capital },
      { heading: "Signal" },
    ],
    count,
  );
  sheet.note("Capital: what the allocation holds beyond the mean loss, since the profit has already paid for that.");
  sheet.note(
    "Value added: the profit, less the hurdle rate on the capital. A return is shown only on capital above 0.",
  );

  function fill({ units, table, measure, profits, booked, hurdle }: ReturnInputs): void {
    const excess = isScaled ? EXCESS : "Capital";
    const own = (heading: string, row: number): string => units.table.cell(row, units.column(heading));
    const counted = sheet.derived("The measure counts the mean", formula(countsMean(measure)));
    board.table.fill(0, (row) => formula(own("Unit", row)));
    board.spill("Mean loss", meansCall(table), returns.means);
    board.addUp("Mean loss");
    board.derive(excess, (cell, row) => {
      if (row === count) return `SUM(${board.range(excess)})`;
      const beyond = `${own("Allocation", row)}-IF(${counted},${cell("Mean loss")},0)`;
      return `IF(ABS(${beyond})<=${NO_CAPITAL_SHARE}*ABS(${own("Allocation", row)}),0,${beyond})`;
    });
    const needed = board.total(excess);
    const advice = "The measure leaves no capital beyond the mean loss. Choose a more cautious one, or a higher level.";
    sheet.check("Capital", `IFERROR(${needed}>0,TRUE)`, inQuotes(advice));
    if (isScaled) {
      board.derive("Capital", (cell) => `IF(${needed}>0,${cell(EXCESS)}*IF(${booked}="",1,${booked}/${needed}),NA())`);
    }
    const ifProfits = (text: string): string => `IF(${profits.cell(0)}="","",${text})`;
    board.derive("Profit", (_, row) => (row < count ? profits.cell(row) : ifProfits(`SUM(${profits.range})`)));
    board.derive("Return", (cell) => returnText(cell("Profit"), cell("Capital")));
    const rate = `IF(${hurdle}="",MAX(0,${board.total("Profit")}/${board.total("Capital")}),${hurdle})`;
    board.derive("Value added", (cell) =>
      ifProfits(`IF(${needed}>0,${cell("Profit")}-${rate}*${cell("Capital")},NA())`),
    );
    board.derive("Signal", (cell, row) => {
      const [added, rounding] = [cell("Value added"), `ABS(${cell("Profit")})/10^12`];
      return row < count ? ifProfits(`IF(ABS(${added})<=${rounding},"Hold",IF(${added}>0,"Grow","Shrink"))`) : '""';
    });
    // Value added may be all rounding, so it is compared along with the larger figures beside it.
    const shown = ["Capital", "Profit", "Return", "Value added"] as const;
    const rows = returns.Capital.map((_, row) => shown.map((heading) => returns[heading][row]));
    board.table.expect(0, board.column("Capital"), rows);
  }
  return { board, fill };
}
