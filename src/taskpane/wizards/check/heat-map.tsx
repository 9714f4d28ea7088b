import { tokens } from "@fluentui/react-components";
import { cell, text } from "@observablehq/plot";
import { type ReactNode, useCallback } from "react";
import { describe, problemWith } from "../../book/choice";
import { usePane, useSource } from "../../controls/pane";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { amountFormat } from "../../parts/numbers";
import { Hint } from "../../parts/page";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import type { Report } from "../../reports/report";
import { compact, largestUnits, leftOut, unitAxis } from "../../parts/unit-axis";
import { UnusedTotal } from "../../reports/unused-total";
import { previewMatrix } from "./checking";

const [RISES, FALLS] = [SERIES_COLORS[2], SERIES_COLORS[1]];
const MOST_WITH_FIGURES = 6;
/** A share of the largest entry below which another is only rounding. */
const NEGLIGIBLE_SHARE = 1e-9;

/** The reallocation matrix. */
export function HeatMap(): ReactNode {
  const source = useSource();
  const { measure } = usePane();
  const { marginal, title } = describe(measure);
  const task = useCallback((work: Work) => previewMatrix(source, measure, work), [source, measure]);
  const matrix = useResult(marginal && !problemWith(measure) ? task : null);
  if (!marginal) return <Hint>This needs a marginal measure, which {title} is not.</Hint>;
  return (
    <>
      <WorkStatus work={matrix} label="Growing each unit" />
      {matrix.value && <Matrix report={matrix.value} />}
      <UnusedTotal />
    </>
  );
}

function Matrix({ report }: { readonly report: Report }): ReactNode {
  const { names } = report;
  const rows = names.map((_, k) => report.amounts(k));
  const shown = largestUnits(report.amounts(names.length)).sort((a, b) => a - b);
  const labels = shown.map((unit) => `${unit + 1}. ${names[unit]}`);
  const all = rows.flatMap((row, payer) => row.map((value, grower) => ({ payer, grower, value })));
  const strongest = (among: typeof all): (typeof all)[number] | undefined =>
    among[
      largestUnits(
        among.map(({ value }) => value),
        1,
      )[0]
    ];
  const most = Math.abs(strongest(all)!.value) || 1;
  const cross = strongest(
    all.filter(({ payer, grower, value }) => payer !== grower && Math.abs(value) > NEGLIGIBLE_SHARE * most),
  );
  const cells = all.filter(({ payer, grower }) => shown.includes(payer) && shown.includes(grower));
  type Entry = (typeof cells)[number];
  const place = { x: ({ grower }: Entry) => String(grower + 1), y: ({ payer }: Entry) => labels[shown.indexOf(payer)] };
  const format = amountFormat([most]);
  const decimals = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(most))));
  const options = {
    ...unitAxis(labels, 0.06),
    marginRight: 0,
    x: {
      type: "band" as const,
      domain: shown.map((unit) => String(unit + 1)),
      label: "The unit that grows",
      tickSize: 0,
      padding: 0.06,
    },
    color: { type: "identity" as const },
    opacity: { type: "identity" as const },
    marks: [
      cell(cells, { ...place, fill: QUIET_COLOR, fillOpacity: 0.08, rx: 2 }),
      cell(cells, {
        ...place,
        fill: ({ payer, grower, value }: Entry) => (payer === grower ? QUIET_COLOR : value < 0 ? FALLS : RISES),
        // A unit's effect on itself would outshine the rest, so it is left out of the scale.
        fillOpacity: ({ payer, grower, value }: Entry) =>
          payer === grower ? 0.3 : cross ? 0.6 * Math.abs(value / cross.value) ** 0.7 : 0,
        title: ({ payer, grower, value }: Entry) => `${names[payer]} when ${names[grower]} grows: ${format(value)}`,
        rx: 2,
      }),
      shown.length <= MOST_WITH_FIGURES
        ? text(cells, {
            ...place,
            text: ({ value }: Entry) => compact(Number(value.toFixed(decimals))),
            fill: tokens.colorNeutralForeground1,
            pointerEvents: "none",
          })
        : null,
    ],
  };
  const legend = [
    { name: "The row's allocation rises", color: RISES },
    { name: "It falls", color: FALLS },
    { name: "Itself", color: `color-mix(in srgb, ${QUIET_COLOR} 35%, transparent)` },
  ];
  return (
    <>
      <Figure
        label="Heat map of the change in each unit's allocation when another grows"
        options={options}
        legend={legend}
      />
      <Hint>
        Grow a column's unit by 1%, and each row's allocation moves by 1% of its cell.{" "}
        {cross
          ? `The strongest effect on another unit: 1% more ${names[cross.grower]} ${cross.value < 0 ? "lowers" : "raises"} ${names[cross.payer]} by ${compact(Math.abs(cross.value) / 100)}.`
          : "Here a small change in one unit moves no other."}
        {leftOut(shown.length, names.length)}
      </Hint>
    </>
  );
}
