import type { Chart } from "../workbook";
import { rangeOn } from "./run";

const TYPES = { bar: "BarClustered", column: "ColumnClustered", line: "Line" } as const;

/** A chart would take a leading = as a link to a cell. */
const asText = (label: string): string => label.replace(/^=/, " =");

export async function addChart(
  sheet: Excel.Worksheet,
  { type, title, categories, series, position }: Chart,
): Promise<void> {
  const chart = sheet.charts.add(TYPES[type], rangeOn(sheet, series[0].values));
  // Excel guesses the series from cells that may still be calculating, so ours replace them.
  await sheet.context.sync(chart.series.load("items/name"));
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (const { name, values } of series) {
    const added = chart.series.add(asText(name));
    added.setValues(rangeOn(sheet, values));
    added.setXAxisValues(rangeOn(sheet, categories));
  }

  chart.title.text = asText(title);
  chart.legend.visible = series.length > 1;
  if (series.length > 1) chart.legend.position = "Bottom";
  // Labels stay clear of negative bars, and bars run down the page as the rows do.
  chart.axes.categoryAxis.tickLabelPosition = "Low";
  if (type === "bar") chart.axes.categoryAxis.reversePlotOrder = true;
  const place = rangeOn(sheet, position);
  chart.setPosition(place.getCell(0, 0), place.getLastCell());
  await sheet.context.sync();
}
