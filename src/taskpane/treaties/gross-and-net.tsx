import { barX, ruleX } from "@observablehq/plot";
import type { ReactNode } from "react";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../parts/figure";
import { Hint } from "../parts/page";
import { compact, largestUnits, leftOut, unitAxis } from "../parts/unit-axis";

const GROSS_COLOR = `color-mix(in srgb, ${QUIET_COLOR} 35%, transparent)`;

interface Props {
  readonly report: { readonly names: readonly string[]; amounts(line: string): number[] };
}

/** The lines Gross and Net of a report by unit. */
export function GrossAndNet({ report }: Props): ReactNode {
  const [gross, net] = [report.amounts("Gross"), report.amounts("Net")];
  const bars = largestUnits(gross).map((k) => ({ name: report.names[k], gross: gross[k], net: net[k] }));
  const options = {
    ...unitAxis(bars.map(({ name }) => name)),
    marginBottom: 22,
    x: { label: null, ticks: 4, grid: true, tickFormat: compact },
    marks: [
      barX(bars, { y: "name", x: "gross", fill: QUIET_COLOR, fillOpacity: 0.35 }),
      barX(bars, { y: "name", x: "net", fill: SERIES_COLORS[0], insetTop: 4, insetBottom: 4 }),
      ruleX([0], { stroke: QUIET_COLOR }),
    ],
  };
  const legend = [
    { name: "Gross", color: GROSS_COLOR },
    { name: "Net", color: SERIES_COLORS[0] },
  ];
  const cut = leftOut(bars.length, gross.length);
  return (
    <>
      <Figure label="Bar chart of each unit's gross and net allocation" options={options} legend={legend} />
      {cut && <Hint>{cut}</Hint>}
    </>
  );
}
