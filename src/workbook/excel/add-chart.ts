import type { Axis, Chart } from "../workbook";
import { rangeOn } from "./run";

const TYPES = {
  bar: "BarClustered",
  column: "ColumnClustered",
  "stacked bar": "BarStacked",
  "stacked column": "ColumnStacked",
  line: "Line",
  scatter: "XYScatter",
  curve: "XYScatterLinesNoMarkers",
} as const;

/** A chart would take a leading = as a link to a cell. */
const asText = (label: string): string => label.replace(/^=/, " =");

/** A chart that cannot be finished is removed, since it might show the wrong series. */
export async function addChart(sheet: Excel.Worksheet, plan: Chart): Promise<void> {
  const chart = sheet.charts.add(TYPES[plan.type], rangeOn(sheet, plan.series[0].values));
  await sheet.context.sync();
  try {
    await draw(sheet, chart, plan);
  } catch (error) {
    chart.delete();
    await sheet.context.sync();
    throw error;
  }
}

async function draw(sheet: Excel.Worksheet, chart: Excel.Chart, plan: Chart): Promise<void> {
  const { type, title, categories, series, position } = plan;
  // Excel guesses the series from cells that may still be calculating, so ours replace them.
  await sheet.context.sync(chart.series.load("items/name"));
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (const { name, values, isSpacer } of series) {
    const added = chart.series.add(isSpacer ? " " : asText(name));
    added.setValues(rangeOn(sheet, values));
    added.setXAxisValues(rangeOn(sheet, categories));
    if (isSpacer) added.format.fill.clear();
  }

  chart.title.text = asText(title);
  const hasLegend = series.filter(({ isSpacer }) => !isSpacer).length > 1;
  chart.legend.visible = hasLegend;
  if (hasLegend) chart.legend.position = "Bottom";
  // Labels stay clear of negative bars, and bars run down the page as the rows do.
  chart.axes.categoryAxis.tickLabelPosition = "Low";
  if (type.endsWith("bar")) chart.axes.categoryAxis.reversePlotOrder = true;
  setAxis(chart.axes.categoryAxis, plan.categoryAxis);
  setAxis(chart.axes.valueAxis, plan.valueAxis);
  const place = rangeOn(sheet, position);
  chart.setPosition(place.getCell(0, 0), place.getLastCell());
  await sheet.context.sync();
}

function setAxis(axis: Excel.ChartAxis, { title, logarithmic }: Axis = {}): void {
  if (title) axis.title.text = asText(title);
  if (logarithmic) axis.scaleType = "Logarithmic";
}
