import type { ReactNode } from "react";
import { Warnings } from "../../controls/findings";
import { DataTable } from "../../parts/data-table";
import { Notice } from "../../parts/notice";
import { sum } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { headed, type Report } from "../../reports/report";
import { UnusedTotal } from "../../reports/unused-total";
import { Verdicts } from "../../reports/verdicts";
import { GrossAndNet } from "../../treaties/gross-and-net";
import { NeverPays } from "../../treaties/never-pays";
import { isQuotaShareSlip } from "../../treaties/slip-words";
import type { WorkState } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import type { CessionFigures } from "./cession";
import { CESSION_MEANINGS as MEANINGS } from "./wording";

const OVERPAID = {
  book: "In some scenarios the treaties together pay more than the gross loss.",
  unit: "In some scenarios one unit recovers more than it lost.",
};

interface Props {
  readonly cession: CessionFigures;
  readonly secant: WorkState<Report | null>;
  readonly stale: boolean;
}

export function CessionResults({ cession, secant, stale }: Props): ReactNode {
  const { report, expected, overpays, warnings } = cession;
  const { treaties } = cession.of;
  const hasAmounts = treaties.some(({ terms }) => terms.basis === "amount" && !isQuotaShareSlip(terms));
  // The treaties' own lines end the report.
  const values = treaties.map((_, k) => sum(report.amounts(report.labels.length - treaties.length + k)));
  const hasFailed = secant.value?.cells("Verdict").includes("Differs") ?? false;
  return (
    <>
      <NeverPays treaties={treaties} expected={expected} />
      {overpays && (
        <Notice intent="warning">
          {OVERPAID[overpays]} No treaty here inures to another's benefit, so look for layers that overlap, or state
          their order under Programme.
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
        <Hint>
          {MEANINGS.ceded} {MEANINGS.cost}
        </Hint>
        <Hint>{MEANINGS.net}</Hint>
        {hasAmounts && <Hint>{MEANINGS.fixed}</Hint>}
        <UnusedTotal />
        <Warnings warnings={warnings} />
      </Section>
      {!stale && <WorkStatus work={secant} label="Checking" />}
      {/* The key opens it afresh when the check turns to failing. */}
      <Fold key={String(hasFailed)} title="The secant check" startOpen={hasFailed}>
        <Hint>We resize each unit by 1%, reset every attachment, sort again, and compare the change with Ceded.</Hint>
        {secant.value === null && <Hint>This table is too large for the check.</Hint>}
        {secant.value && (
          <Verdicts
            report={secant.value}
            stale={stale || secant.busy}
            ifDiffers="Too few scenarios may reach the layer, or many may tie at its ends. Do not rely on Ceded yet."
          />
        )}
      </Fold>
      <Fold title="By treaty">
        <DataTable
          label="By treaty"
          stale={stale}
          columns={headed("Treaty", "Mean payment", "Ceded")}
          rows={treaties.map(({ name }, k) => [name, expected[k], values[k]])}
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
    </>
  );
}
