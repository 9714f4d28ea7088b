import type { Grid } from "../../../cells/cell";
import type { Workbook } from "../../../workbook/workbook";
import { callOf, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { roomFor } from "../../reports/room";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { SPARE_TERMS } from "../../sheets/terms-cells";
import { checkTreatiesApply } from "../../treaties/treaty-rows";
import { curveCall, programmeCalls, type ProgrammeFigures, yearsCall } from "./programme-figures";
import { writeProgrammeInputs } from "./programme-inputs";
import { isRatioLine, PROGRAMME_MEANINGS as MEANINGS } from "./wording";

/** Room for a report that has a row for each treaty or programme, and so grows with the table of treaties. */
function growingRoom(sheet: SheetBuilder, heading: string, [labels, ...rows]: Grid, spareRows: number): SheetTable {
  sheet.heading(heading);
  const amounts = amountCellFormat(rows.flatMap((row) => row.filter((_, k) => !isRatioLine(String(labels[k])))));
  const columns = labels.map(String).map((label) => ({
    heading: label,
    format: label === "" ? undefined : isRatioLine(label) ? "0.00%" : amounts,
  }));
  return sheet.table(columns, rows.length + spareRows, { spilled: true });
}

function curveRoom(sheet: SheetBuilder, { periods, curves }: ProgrammeFigures): SheetTable {
  const format = amountCellFormat(curves.flatMap(({ amounts }) => amounts.flat()));
  sheet.heading("Gross and net, by return period");
  const room = sheet.table(
    [
      { heading: "Return period", format: '"1 in "#,##0' },
      { heading: "Level", format: PERCENT_CELL_FORMAT },
      ...curves.map(({ heading }) => ({ heading, format })),
    ],
    periods.length,
  );
  sheet.note(MEANINGS.curves);
  sheet.chart({
    type: "curve",
    title: "Exceedance curves",
    categories: room.span(0),
    categoryAxis: { title: "Return period", logarithmic: true },
    series: curves.map(({ heading }, k) => ({ name: heading, values: room.span(2 + k) })),
  });
  room.fill(0, (row) => periods[row]);
  room.fill(1, (row) => formula(`1-1/${room.cell(row, 0)}`));
  return room;
}

export async function programmeSheet(workbook: Workbook, figures: ProgrammeFigures): Promise<SheetBuilder> {
  const { of, byUnit, byTreaty, compared, curves } = figures;
  const labels = [...byUnit.names, ...of.treaties.map(({ name }) => name), ...compared.map(([name]) => String(name))];
  const sheet = await startSheet(workbook, {
    wizard: "programme",
    name: "Programme",
    title: "Reinsurance programme",
    subtitle: null,
    labels,
  });
  const units = roomFor(sheet, "By unit", byUnit, (label) =>
    isRatioLine(label) ? PERCENT_CELL_FORMAT : byUnit.cellFormat(label),
  );
  for (const meaning of [MEANINGS.cost, MEANINGS.relief, MEANINGS.price, MEANINGS.marginal]) sheet.note(meaning);
  const others = of.treaties.length - figures.inForce.length;
  const treatyRoom = growingRoom(sheet, "By treaty", byTreaty.downwards, others + SPARE_TERMS);
  sheet.note(MEANINGS.pure);
  const compareRoom = growingRoom(sheet, "Programmes compared", compared, SPARE_TERMS);
  const exceedance = curveRoom(sheet, figures);

  const measure = writeMeasure(sheet, of.choice);
  const { book, treaties } = await writeProgrammeInputs(sheet, figures);
  const calls = programmeCalls(book, treaties, measure, of.choice);
  units.spill(calls.byUnit, byUnit);
  checkTreatiesApply(sheet, treatyRoom.cell(-1, 0));
  treatyRoom.spill(-1, 0, calls.byTreaty, byTreaty.downwards, { elastic: true });
  compareRoom.spill(-1, 0, calls.compared, compared, { elastic: true });
  const [, net] = curves.map((curve, k) => {
    const label = `${curve.show === "net" ? "Net" : "Gross"} ${curve.largest ? "largest events" : "years"}`;
    const years = sheet.handle(label, formula(textOf(yearsCall(book, treaties.inForce, curve))));
    exceedance.spill(0, 2 + k, curveCall(book, years, exceedance.range(1)), curve.amounts);
    return years;
  });
  const netTable = { range: net, probs: book.probs, options: book.options("asis") };
  sheet.setFacts(textOf(callOf("SCENARIOINFO", { ...netTable, ...measure })));
  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, of.choice)));
  return sheet;
}
