import type { Grid } from "../../cells/cell";
import { openScenarios, type TableArguments } from "../book/scenarios";
import { areasOf, scenariosIn, type Source } from "../book/source";
import { type Argument, type Call, callOf, literal, preview } from "../calls/call";
import { formula } from "../calls/formula";
import type { SheetBuilder } from "../sheets/sheet-builder";
import type { Work } from "../work/use-work";

const RETURN_PERIODS = [2, 5, 10, 20, 50, 100, 200, 250, 500, 1000];
const FEWEST_PERIODS = 3;

/** The whole book's VaR and TVaR, each with a row for each return period. */
export interface Exceedance {
  readonly periods: readonly number[];
  readonly valueAtRisk: Grid;
  readonly tailValueAtRisk: Grid;
}

function bookCall(table: TableArguments, measure: string, levels: Argument): Call {
  const book = table.total ? { range: table.total } : { options: table.options("sum") };
  return callOf("RISKMEASURE", { ...table, ...book, measure: literal(measure), param: levels });
}

export async function exceedanceOf(source: Source, work: Work): Promise<Exceedance> {
  const table = await openScenarios(source, work);
  // Equally likely scenarios say nothing of a period longer than their number.
  const longest = areasOf(source).probs ? Infinity : scenariosIn(source);
  const periods = RETURN_PERIODS.filter((period, k) => k < FEWEST_PERIODS || period <= longest);
  const levels = periods.map((period) => [1 - 1 / period]);
  return {
    periods,
    valueAtRisk: await preview(bookCall(table, "var", levels), work),
    tailValueAtRisk: await preview(bookCall(table, "tvar", levels), work),
  };
}

/** Makes room for the table and its curve, and returns a way to fill them once the inputs have their places. */
export function addExceedance(
  sheet: SheetBuilder,
  figures: Exceedance,
  format: string,
): (table: TableArguments) => void {
  const { periods, valueAtRisk, tailValueAtRisk } = figures;
  sheet.heading("The whole book, by return period");
  const room = sheet.table(
    [
      { heading: "Return period", format: '"1 in "#,##0' },
      { heading: "Level", format: "0.0%" },
      { heading: "VaR", format },
      { heading: "TVaR", format },
    ],
    periods.length,
  );
  sheet.note("VaR: the loss that is passed once in that many years. TVaR: the mean loss in those years.");
  sheet.chart({
    type: "curve",
    title: "Exceedance curve",
    categories: room.span(0),
    categoryAxis: { title: "Return period", logarithmic: true },
    series: ["VaR", "TVaR"].map((name, k) => ({ name, values: room.span(k + 2) })),
  });
  room.fill(0, (row) => periods[row]);
  room.fill(1, (row) => formula(`1-1/${room.cell(row, 0)}`));
  return (table) => {
    room.spill(0, 2, bookCall(table, "var", room.range(1)), valueAtRisk);
    room.spill(0, 3, bookCall(table, "tvar", room.range(1)), tailValueAtRisk);
  };
}
