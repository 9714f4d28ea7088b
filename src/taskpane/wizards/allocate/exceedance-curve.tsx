import { gridY, line } from "@observablehq/plot";
import { type ReactNode, useCallback, useMemo } from "react";
import { counted } from "../../../cells/limits";
import { type Exceedance, exceedanceOf } from "../../board/exceedance";
import type { Source } from "../../book/source";
import { DataTable } from "../../parts/data-table";
import { Figure, SERIES_COLORS } from "../../parts/figure";
import { Hint } from "../../parts/page";
import { compact } from "../../parts/unit-axis";
import { headed } from "../../reports/report";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";

const LEGEND = ["VaR", "TVaR"].map((name, k) => ({ name, color: SERIES_COLORS[k] }));

export function ExceedanceCurve({ source }: { readonly source: Source }): ReactNode {
  const result = useResult(useCallback((work: Work) => exceedanceOf(source, work), [source]));
  return (
    <>
      <WorkStatus work={result} label="Working out the curve" />
      {result.value && <Curve figures={result.value} stale={result.busy} />}
    </>
  );
}

function Curve({ figures, stale }: { readonly figures: Exceedance; readonly stale: boolean }): ReactNode {
  const { periods, valueAtRisk, tailValueAtRisk } = figures;
  const options = useMemo(
    () => ({
      marginBottom: 34,
      x: {
        type: "log" as const,
        label: "Return period",
        labelAnchor: "center" as const,
        labelArrow: false,
        ticks: periods.filter((period) => period !== 250),
        tickFormat: counted,
      },
      y: { label: null, tickSize: 0, tickFormat: compact, nice: true },
      marks: [
        gridY(),
        ...[valueAtRisk, tailValueAtRisk].map((rows, k) =>
          line(
            rows.map(([amount], row) => [periods[row], amount]),
            { stroke: SERIES_COLORS[k], strokeWidth: 2 },
          ),
        ),
      ],
    }),
    [periods, valueAtRisk, tailValueAtRisk],
  );
  return (
    <>
      <Figure label="Plot of VaR and TVaR against the return period" options={options} legend={LEGEND} />
      <DataTable
        label="By return period"
        stale={stale}
        columns={headed("Return period", "VaR", "TVaR")}
        rows={periods.map((period, k) => [`1 in ${counted(period)}`, valueAtRisk[k][0], tailValueAtRisk[k][0]])}
      />
      <Hint>VaR is the loss that is passed once in that many years. TVaR is the mean loss in those years.</Hint>
    </>
  );
}
