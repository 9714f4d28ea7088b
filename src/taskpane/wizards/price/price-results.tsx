import { Field, Select } from "@fluentui/react-components";
import { barX, dot, ruleX } from "@observablehq/plot";
import { type ReactNode, useState } from "react";
import { measureLabel } from "../../book/choice";
import { DataTable } from "../../parts/data-table";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Notice } from "../../parts/notice";
import { amountFormat, percent, sum } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { byUnit, headed } from "../../reports/report";
import { compact, largestUnits, leftOut, unitAxis } from "../../parts/unit-axis";
import { UnusedTotal } from "../../reports/unused-total";
import { PRICE_FAMILIES, type Prices, RATIOS, shownLine } from "./pricing";

const FIGURES = ["Premium", "Margin", "Capital", ...RATIOS];

export function PriceResults({ prices, stale }: { readonly prices: Prices; readonly stale: boolean }): ReactNode {
  const { reports, bounds, parameters } = prices;
  const [figure, setFigure] = useState(FIGURES[0]);
  const [premium, loss, capital] = ["Premium", "Loss", "Capital"].map((line) => sum(reports[0].amounts(line)));
  const amount = amountFormat([premium, capital]);
  const format = RATIOS.includes(figure) ? percent : undefined;
  return (
    <>
      <Notice intent="info">
        The book needs a premium of <strong>{amount(premium)}</strong>: {amount(loss)} for expected losses, and a margin
        of {amount(premium - loss)} on capital of {amount(capital)}.
      </Notice>
      <Section title="Each unit's margin">
        <Margins prices={prices} />
      </Section>
      <Section title="Side by side">
        <Field label="Show" orientation="horizontal" size="small">
          <Select size="small" value={figure} onChange={(_, { value }) => setFigure(value)}>
            {FIGURES.map((label) => (
              <option key={label}>{label}</option>
            ))}
          </Select>
        </Field>

        <DataTable
          label="Side by side"
          brief
          stale={stale}
          columns={[{ heading: "Unit" }, ...PRICE_FAMILIES.map(({ heading }) => ({ heading, format }))]}
          {...byUnit(
            bounds.names,
            reports.map((report) => shownLine(report, figure)),
          )}
        />

        {figure === "Return" && <Hint>A unit whose capital is not positive has no return to show.</Hint>}
        <UnusedTotal />
      </Section>
      <Fold title="Each unit's bounds">
        <Hint>No coherent distortion that earns this return gives a premium outside these.</Hint>
        <DataTable
          label="Bounds"
          brief
          stale={stale}
          columns={headed("Unit", "Loss", ...bounds.labels)}
          {...byUnit(bounds.names, [reports[0].cells("Loss"), ...bounds.labels.map((line) => bounds.cells(line))])}
        />
      </Fold>
      <Fold title="The five distortions">
        <Hint>The first puts the whole load on the worst scenario, and the last weighs all bad scenarios alike.</Hint>
        {PRICE_FAMILIES.map(({ name, heading }, k) => (
          <Hint key={name}>
            <strong>{heading}:</strong> {measureLabel({ name, rows: [[parameters[k]]] })}
          </Hint>
        ))}
      </Fold>
    </>
  );
}

/** A dot for each distortion's margin, on a bar from the lowest margin to the highest. */
function Margins({ prices: { reports, bounds } }: { readonly prices: Prices }): ReactNode {
  const loss = reports[0].amounts("Loss");
  const [lowest, highest] = bounds.labels.map((line) => bounds.amounts(line).map((premium, k) => premium - loss[k]));
  const units = largestUnits(highest);
  const y = units.map((k) => bounds.names[k]);
  const of = (values: readonly number[]): number[] => units.map((k) => values[k]);
  const options = {
    ...unitAxis(y),
    x: { label: "Premium less expected loss", labelArrow: false, ticks: 4, grid: true, tickFormat: compact },
    marks: [
      barX(units, { y, x1: of(lowest), x2: of(highest), fill: QUIET_COLOR, fillOpacity: 0.2, rx: 3 }),
      ruleX([0], { stroke: QUIET_COLOR }),
      // Each has a height of its own, so that equal margins do not hide each other.
      reports.map((report, k) =>
        dot(units, { y, x: of(report.amounts("Margin")), dy: 3 * (k - 2), r: 3, fill: SERIES_COLORS[k] }),
      ),
    ],
  };
  return (
    <>
      <Figure
        label="Each unit's margin under the five distortions, between its bounds"
        options={options}
        legend={PRICE_FAMILIES.map(({ heading }, k) => ({ name: heading, color: SERIES_COLORS[k] }))}
      />
      <Hint>
        A bar spans every coherent distortion that earns this return. Where it is long, the choice of view matters.
        {leftOut(units.length, loss.length)}
      </Hint>
    </>
  );
}
