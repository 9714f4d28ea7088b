import { Text } from "@fluentui/react-components";
import { dot, line } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import { DataTable } from "../../parts/data-table";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Notice } from "../../parts/notice";
import { percent, sum } from "../../parts/numbers";
import { Hint, Section } from "../../parts/page";
import { compact } from "../../parts/unit-axis";
import { byUnit, headed } from "../../reports/report";
import { UnusedTotal } from "../../reports/unused-total";
import type { MixFigures, MixFrontier } from "./mix-figures";
import { businessOf } from "./mix-settings";
import { mixFinding, priceSentence, QUOTA_SHARE_WARNING, survivalNotice } from "./mix-words";

export function MixResults({ figures, stale }: { readonly figures: MixFigures; readonly stale: boolean }): ReactNode {
  const { source, settings, report, scales, limits } = figures;
  const business = businessOf(source, settings);
  const withTotal = (amounts: readonly (number | null)[]): number[] => [...amounts.map(Number), sum(amounts)];
  const amounts = business ? [withTotal(business), withTotal(business.map((amount, k) => amount! * scales[k]))] : [];
  const bounds = report.cells("Bound").map((bound) => ({ Lower: "Smallest", Upper: "Largest" })[bound] ?? "");
  const survival = survivalNotice(figures);
  return (
    <>
      <Section title="The best mix">
        <Text as="p" style={{ margin: 0 }} role="status">
          {mixFinding(figures)}
        </Text>
        <DataTable
          label="Best sizes"
          stale={stale}
          columns={[
            { heading: "Unit" },
            { heading: "Size", format: percent },
            ...(business ? headed("Today", "Best mix") : []),
            { heading: "Held at" },
          ]}
          {...byUnit(report.names, [report.cells("Scale"), ...amounts, bounds])}
          brief
        />
        {survival && <Notice intent={survival.isWarning ? "warning" : "success"}>{survival.text}</Notice>}
        <Hint>{QUOTA_SHARE_WARNING} New, independent risks diversify more, and may earn less.</Hint>
        <UnusedTotal />
      </Section>
      <Section title="What binds">
        <Hint>{priceSentence(figures)}</Hint>
        <DataTable
          label="Returns at the best mix"
          stale={stale}
          columns={[...headed("Unit", "Profit", "Capital"), { heading: "Return", format: percent }]}
          {...report.down(["Profit", "Allocation", "Return"])}
          brief
        />
        {limits.length > 0 && (
          <DataTable
            label="Limits at the best mix"
            stale={stale}
            columns={headed("Limit", "Comes to", "Amount", "Binds")}
            rows={settings.limits.map(({ name, amount }, k) => [
              name || `Limit ${k + 1}`,
              limits[k].sum,
              amount,
              limits[k].binds ? "Yes" : "No",
            ])}
          />
        )}
      </Section>
    </>
  );
}

const [BEST_COLOR, , TODAY_COLOR] = SERIES_COLORS;

export function FrontierChart({ frontier: { grid, of } }: { readonly frontier: MixFrontier }): ReactNode {
  const options = useMemo(() => {
    const at = { x: "capital", y: "profit" };
    const points = grid?.slice(1).map(([capital, profit]) => ({ capital, profit })) ?? [];
    return {
      height: 190,
      marginBottom: 36,
      x: { label: "Capital", tickFormat: compact, ticks: 5, inset: 8 },
      y: { label: "Profit", tickFormat: compact, ticks: 5, inset: 8, grid: true },
      marks: [
        line(points, { ...at, stroke: QUIET_COLOR }),
        dot([of.today], { ...at, fill: TODAY_COLOR, r: 5, symbol: "square" }),
        dot([of.best], { ...at, fill: BEST_COLOR, r: 5 }),
      ],
    };
  }, [grid, of]);
  if (!grid)
    return (
      <Hint>The frontier is left out, as it cannot be traced in good time. Group units, or use fewer scenarios.</Hint>
    );
  return (
    <Figure
      label="The most profit at each level of capital, with today's book and the best mix marked."
      options={options}
      legend={[
        { name: "Frontier", color: QUIET_COLOR },
        { name: "Today", color: TODAY_COLOR },
        { name: "Best mix", color: BEST_COLOR },
      ]}
    />
  );
}
