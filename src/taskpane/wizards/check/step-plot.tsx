import { line, ruleY } from "@observablehq/plot";
import type { ReactNode } from "react";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { sum } from "../../parts/numbers";
import { Hint } from "../../parts/page";
import { compact, largestUnits, shortName } from "../../parts/unit-axis";
import type { Checked } from "./checking";

/** The axis spans at least this share of the whole either way, so that rounding does not look like a gap. */
const LEAST_SPAN = 0.002;

export function StepPlot({ checks }: { readonly checks: readonly Checked[] }): ReactNode {
  const [steps, reports] = [checks.map(({ of }) => of.step), checks.map(({ report }) => report)];
  const { names } = reports[0];
  const gaps = names.map((_, unit) => reports.map((report) => report.amounts("Gap")[unit]));
  const widest = gaps.map((row) => Math.max(...row.map(Math.abs)));
  const shown = largestUnits(widest, SERIES_COLORS.length).sort((a, b) => a - b);
  const span = Math.max(...widest, LEAST_SPAN * sum(reports[0].amounts("Central").map(Math.abs))) || 1;
  const options = {
    marginLeft: 44,
    marginTop: 22,
    marginBottom: 34,
    x: {
      type: "log" as const,
      label: "Step",
      labelArrow: false,
      ticks: steps,
      tickFormat: (step: number) => `${100 * step}%`,
    },
    y: {
      label: "Gap",
      labelArrow: false,
      domain: [-span, span],
      nice: true,
      ticks: 4,
      grid: true,
      tickFormat: compact,
    },
    marks: [
      ruleY([0], { stroke: QUIET_COLOR }),
      shown.map((unit, k) => line(gaps[unit], { x: steps, y: gaps[unit], stroke: SERIES_COLORS[k], marker: "dot" })),
    ],
  };
  return (
    <>
      <Figure
        label="Line chart of each unit's gap against the step"
        options={options}
        legend={shown.map((unit, k) => ({ name: shortName(names[unit]), color: SERIES_COLORS[k] }))}
      />
      <Hint>
        A sound figure's gap stays near 0, or closes as the step shrinks. One that keeps its size is a real difference.
        {shown.length < names.length && ` These are the ${shown.length} widest gaps of ${names.length}.`}
      </Hint>
    </>
  );
}
