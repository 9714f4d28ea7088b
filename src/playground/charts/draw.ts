import { barX, barY, dot, line, type Markish, plot, type PlotOptions, ruleX, ruleY } from "@observablehq/plot";
import { type Cell, isErrorText } from "../../cells/cell";
import type { ChartOver } from "./stored-charts";

export interface ChartCell {
  readonly value: Cell;
  /** As the cell shows it. */
  readonly text: string;
}

type ChartData = ChartOver<readonly ChartCell[]>;

interface Point {
  /** Its place among the categories, since two may have one name. */
  readonly place: number;
  readonly x: number;
  readonly value: number;
  readonly series: number;
}

const COLOURS = ["#2E8B57", "#8A97A3", "#D9822B", "#3F7FC1", "#B5485D", "#8064A2"];
/** In pixels. */
const [LINE_HEIGHT, CHARACTER_WIDTH, MARGIN] = [22, 6.2, 12];

const amount = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

function pointsOf({ type, categories, series, categoryAxis, valueAxis }: ChartData): Point[] {
  const fits = (cell: Cell, axis: ChartData["valueAxis"]): cell is number =>
    typeof cell === "number" && (cell > 0 || !axis?.logarithmic);
  const hasNumericX = type === "scatter" || type === "curve";
  return series.flatMap(({ values }, k) =>
    values.flatMap(({ value }, place) => {
      const x = hasNumericX ? categories[place]?.value : place;
      return fits(value, valueAxis) && typeof x === "number" && (!hasNumericX || fits(x, categoryAxis))
        ? [{ place, x, value, series: k }]
        : [];
    }),
  );
}

function plotOptions(chart: ChartData, points: Point[], colours: string[], width: number): PlotOptions {
  const { type, categories, categoryAxis, valueAxis } = chart;
  const colour = ({ series }: Point): string => colours[series];
  const numeric = (axis: ChartData["valueAxis"]): PlotOptions["x"] => ({
    type: axis?.logarithmic ? "log" : "linear",
    label: axis?.title ?? null,
    labelAnchor: "center",
    labelArrow: "none",
    grid: true,
    ticks: 5,
    tickFormat: (value: number) => amount.format(value),
  });
  const margins = {
    marginTop: 8,
    marginRight: 20,
    marginLeft: valueAxis?.title ? 62 : 48,
    marginBottom: categoryAxis?.title ? 42 : 26,
  };
  if (type === "scatter" || type === "curve") {
    const channels = { x: "x", y: "value", z: "series" };
    const mark =
      type === "curve"
        ? line(points, { ...channels, stroke: colour, strokeWidth: 2 })
        : dot(points, { ...channels, fill: colour, r: 3.5 });
    return { ...margins, x: numeric(categoryAxis), y: numeric(valueAxis), marks: [mark] };
  }

  const isAcross = type.endsWith("bar");
  const places = [...new Set(points.map(({ place }) => place))].sort((a, b) => a - b);
  const longest = CHARACTER_WIDTH * Math.max(...places.map((place) => categories[place]?.text.length ?? 0));
  const isCrowded = !isAcross && longest > (width - margins.marginLeft) / places.length - MARGIN / 2;
  const labels = {
    domain: places,
    label: categoryAxis?.title ?? null,
    tickFormat: (place: number) => categories[place]?.text ?? "",
    tickSize: 0,
    tickRotate: isCrowded ? -30 : 0,
  };
  const room = isAcross
    ? { marginLeft: Math.min(width / 2, longest + 2 * MARGIN), marginBottom: valueAxis?.title ? 40 : 26 }
    : { marginBottom: margins.marginBottom + (isCrowded ? Math.min(70, longest / 2) : 0) };
  const [along, up] = isAcross ? (["y", "x"] as const) : (["x", "y"] as const);
  const [bar, rule] = isAcross ? [barX, ruleX] : [barY, ruleY];
  const common = { ...margins, ...room, [up]: numeric(valueAxis) };
  if (type === "line") {
    const mark = line(points, { x: "place", y: "value", z: "series", stroke: colour, strokeWidth: 2 });
    return { ...common, x: { ...labels, type: "point" }, marks: [mark] };
  }
  const marks = (channels: object): Markish[] => [bar(points, { [up]: "value", fill: colour, ...channels }), rule([0])];
  if (type.startsWith("stacked"))
    return { ...common, [along]: { ...labels, padding: 0.3 }, marks: marks({ [along]: "place" }) };
  const facets = {
    [`f${along}`]: { ...labels, padding: 0.25, axis: isAcross ? "left" : "bottom" },
    [along]: { axis: null, padding: 0.05 },
  };
  return { ...common, ...facets, marks: marks({ [`f${along}`]: "place", [along]: "series" }) };
}

function withText(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** A chart whose cells hold an error says so, where a missing bar would look like a zero. */
export function drawChart(chart: ChartData, width: number, height: number): HTMLElement {
  const frame = document.createElement("figure");
  Object.assign(frame.style, { width: `${width}px`, height: `${height}px` });
  frame.append(withText("figcaption", chart.title));
  const visible = chart.series.filter(({ isSpacer }) => !isSpacer);
  const colours = chart.series.map((one) =>
    one.isSpacer ? "transparent" : COLOURS[visible.indexOf(one) % COLOURS.length],
  );
  const points = pointsOf(chart);
  // As in Excel, #N/A marks a point that is meant to be missing.
  const isFailure = ({ value }: ChartCell): boolean =>
    typeof value === "string" && value !== "#N/A" && isErrorText(value);
  const hasFailed = chart.series.some(({ values }) => values.some(isFailure));
  if (hasFailed || points.length === 0) {
    frame.append(withText("p", hasFailed ? "Its cells show an error." : "Its cells hold no figures."));
    return frame;
  }
  const hasLegend = visible.length > 1;
  const size = { width: width - 2, height: height - LINE_HEIGHT * (hasLegend ? 2.5 : 1.5) };
  frame.append(
    plot({
      ...plotOptions(chart, points, colours, width),
      ...size,
      ariaLabel: chart.title,
      style: { fontSize: "11px" },
    }),
  );
  for (const one of hasLegend ? visible : []) {
    const key = frame.appendChild(withText("span", one.name));
    key.style.setProperty("--colour", colours[chart.series.indexOf(one)]);
  }
  return frame;
}
