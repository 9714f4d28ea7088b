import { dot, gridY, line, ruleX, ruleY, text } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import type { Grid } from "../../../cells/cell";
import { counted } from "../../../cells/limits";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { compact, shortName } from "../../parts/unit-axis";
import type { ProgrammeFigures } from "./programme-figures";

/** The share of the plot's height that a line of text takes. */
const LABEL_SHARE = 0.085;
const CENTRED = { labelAnchor: "center", labelArrow: false } as const;

export function ExceedanceChart({ figures: { periods, curves } }: { readonly figures: ProgrammeFigures }): ReactNode {
  const options = useMemo(
    () => ({
      marginBottom: 34,
      x: {
        ...CENTRED,
        type: "log" as const,
        label: "Return period",
        ticks: periods.filter((period) => period !== 250),
        tickFormat: counted,
      },
      y: { label: null, tickSize: 0, tickFormat: compact, nice: true, zero: true },
      marks: [
        gridY(),
        ...curves.map(({ amounts, largest }, k) =>
          line(
            amounts.map(([amount], row) => [periods[row], amount]),
            { stroke: SERIES_COLORS[k], strokeWidth: 2, strokeDasharray: largest ? "4 3" : undefined },
          ),
        ),
      ],
    }),
    [periods, curves],
  );
  const legend = curves.map(({ heading }, k) => ({ name: heading, color: SERIES_COLORS[k] }));
  return <Figure label="Plot of gross and net losses against the return period" options={options} legend={legend} />;
}

/** The better programmes lie low and to the right. */
export function CostAndReliefChart({ compared }: { readonly compared: Grid }): ReactNode {
  const options = useMemo(() => {
    const [headings, ...rows] = compared;
    const [relief, cost] = ["Capital relief", "Net cost"].map((label) => headings.indexOf(label));
    const points = rows.map((row) => ({
      name: shortName(String(row[0])),
      x: Number(row[relief]),
      y: Number(row[cost]),
    }));
    const lineHeight = LABEL_SHARE * (Math.max(...points.map(({ y }) => y)) - Math.min(...points.map(({ y }) => y)));
    let free = -Infinity;
    // Names that would collide are moved up, a line apart.
    const names = [...points]
      .sort((a, b) => a.y - b.y)
      .map((point) => ({ ...point, y: (free = Math.max(point.y, free + lineHeight)) }));
    const middle = Math.max(...points.map(({ x }) => x)) / 2;
    const labels = (onLeft: boolean): ReturnType<typeof text> =>
      text(
        names.filter(({ x }) => x > middle === onLeft),
        { x: "x", y: "y", text: "name", textAnchor: onLeft ? "end" : "start", dx: onLeft ? -7 : 7 },
      );
    return {
      height: 200,
      marginBottom: 34,
      marginLeft: 46,
      x: { ...CENTRED, label: "Capital relief", ticks: 4, tickFormat: compact, nice: true },
      y: { ...CENTRED, label: "Net cost", tickSize: 0, ticks: 4, tickFormat: compact, nice: true, grid: true },
      marks: [
        ruleX([0], { stroke: QUIET_COLOR }),
        ruleY([0], { stroke: QUIET_COLOR }),
        dot(points, { x: "x", y: "y", r: 4, fill: SERIES_COLORS[0] }),
        labels(true),
        labels(false),
      ],
    };
  }, [compared]);
  return <Figure label="Plot of each programme's net cost against its capital relief" options={options} />;
}
