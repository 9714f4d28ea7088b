import { barX, ruleX } from "@observablehq/plot";
import { type ReactNode, useCallback } from "react";
import { DataTable } from "../../parts/data-table";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Notice } from "../../parts/notice";
import { sum } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { Finding } from "../../controls/findings";
import { headed, type Report } from "../../reports/report";
import { compact, largestUnits, leftOut, unitAxis } from "../../parts/unit-axis";
import { UnusedTotal } from "../../reports/unused-total";
import { Verdicts } from "../../reports/verdicts";
import { type Cession, checkBySecant } from "./cession";
import { isScaled, readSlip } from "./slip";
import { nameOf } from "./treaties";
import { MEANINGS } from "./wording";

const GROSS_COLOR = `color-mix(in srgb, ${QUIET_COLOR} 35%, transparent)`;

export function CessionResults({ cession, stale }: { readonly cession: Cession; readonly stale: boolean }): ReactNode {
  const { report, expected, overpays, warnings } = cession;
  const { drafts, unit } = cession.of;
  const hasAmounts = drafts
    .map(({ slip }) => readSlip(slip, unit))
    .some((terms) => terms.basis === "amount" && (terms.attach > 0 || (terms.limit ?? terms.exhaust) !== Infinity));
  // The treaties' own lines end the report.
  const values = drafts.map((_, k) => sum(report.amounts(report.labels.length - drafts.length + k)));
  return (
    <>
      {drafts.map(
        (draft, k) =>
          expected[k] === 0 && (
            <Notice key={draft.key} intent="warning">
              {nameOf(draft, k)} pays in no scenario.{" "}
              {isScaled(draft.slip) ? "Is the table in thousands or millions? Say so above." : "Check its terms."}
            </Notice>
          ),
      )}
      {overpays && (
        <Notice intent="warning">
          In some scenarios the treaties together pay more than the gross loss. None inures to another's benefit, so
          look for layers that overlap.
        </Notice>
      )}
      <Section title="Gross, ceded and net">
        <GrossAndNet report={report} />

        <DataTable
          label="Gross, ceded and net"
          brief
          stale={stale}
          columns={headed("Unit", "Gross", "Ceded", "Net")}
          {...report.down(["Gross", "Ceded", "Net"])}
        />

        <Hint>{MEANINGS.ceded}</Hint>
        <Hint>{MEANINGS.net}</Hint>
        {hasAmounts && <Hint>{MEANINGS.fixed}</Hint>}
        <UnusedTotal />
        {warnings.map((warning) => (
          <Finding key={warning} intent="warning" finding={{ fault: { cause: warning }, given: {} }} />
        ))}
      </Section>
      <Fold title="By treaty">
        <DataTable
          label="By treaty"
          stale={stale}
          columns={headed("Treaty", "Mean payment", "Ceded")}
          rows={drafts.map((draft, k) => [nameOf(draft, k), expected[k], values[k]])}
          total={["Total", sum(expected), sum(values)]}
        />
      </Fold>
      <Fold title="The two terms, E1 and E2">
        <DataTable
          label="E1 and E2"
          brief
          stale={stale}
          columns={headed("Unit", "E1", "E2", "Ceded")}
          {...report.down(["Ceded E1", "Ceded E2", "Ceded"])}
        />
        <Hint>{MEANINGS.e1}</Hint>
        <Hint>{MEANINGS.e2}</Hint>
      </Fold>
      <Fold title="The secant check">
        <Secant cession={cession} />
      </Fold>
    </>
  );
}

function GrossAndNet({ report }: { readonly report: Report }): ReactNode {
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

function Secant({ cession }: { readonly cession: Cession }): ReactNode {
  const checking = useResult(useCallback((work: Work) => checkBySecant(cession, work), [cession]));
  return (
    <>
      <Hint>We resize each unit by 1%, reset every attachment, sort again, and compare the change with Ceded.</Hint>
      <WorkStatus work={checking} label="Checking" />
      {checking.value && (
        <Verdicts
          report={checking.value}
          stale={checking.busy}
          ifDiffers="Too few scenarios may reach the layer. Simulate more before you rely on it."
        />
      )}
    </>
  );
}
