import { type ReactNode, useCallback } from "react";
import { boardSheet, readCapital } from "../../board/board-sheet";
import { capitalProblem, type CapitalSettings, NO_CAPITAL, profitsOf, returnsOn } from "../../board/capital";
import { problemWith } from "../../book/choice";
import type { Setting } from "../../book/memory";
import { Divisions } from "../../controls/divisions";
import { Warnings } from "../../controls/findings";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { Fold } from "../../parts/page";
import { allocate, contextOf } from "../../reports/allocation";
import { ReportPage } from "../../reports/report-page";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { CapitalFields } from "./capital-fields";
import { ExceedanceCurve } from "./exceedance-curve";
import { AllocationResults } from "./results";
import { WorstScenarios } from "./worst-scenarios";

const CAPITAL: Setting<CapitalSettings> = { key: "allocate.capital", initial: NO_CAPITAL };

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const source = await reopenTable(saved, session);
  if (source) session.memory.set(CAPITAL, readCapital(saved, source), source.id);
};

export default function AllocateWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [settings, setSettings] = useSetting(CAPITAL, source.id);
  const unready = capitalProblem(source, settings);
  const hasCapital = settings.booked !== null || profitsOf(source, settings) !== null;

  const task = useCallback((work: Work) => allocate(source, measure, work), [source, measure]);
  const allocating = useResult(problemWith(measure) ? null : task);
  const allocation = allocating.value;
  // These come after the allocation, since a standard error can take far longer.
  const describe = useCallback((work: Work) => contextOf(allocation!, work), [allocation]);
  const describing = useResult(allocation ? describe : null);
  const context = describing.value?.of === allocation ? describing.value : undefined;
  const earn = useCallback((work: Work) => returnsOn(allocation!, settings, work), [allocation, settings]);
  const earning = useResult(allocation && hasCapital && !capitalProblem(allocation.source, settings) ? earn : null);

  return (
    <ReportPage
      title="Which units drive the risk?"
      inputs={<MeasurePicker value={measure} onChange={setMeasure} />}
      preview={allocating}
      doing="Allocating"
      alsoNeeds={[describing, earning]}
      unready={unready ?? earning.error}
      sheet={(_, work) => boardSheet(workbook, context!, settings, work)}
      results={(figures, isStale) => (
        <>
          <AllocationResults allocation={figures} context={context} stale={isStale} />
          {!isStale && <WorkStatus work={describing} label="Working out the standard errors" />}
          <Warnings warnings={context?.warnings} />
          <Fold title="Booked capital and return" startOpen={hasCapital}>
            <CapitalFields allocation={figures} returns={earning} settings={settings} onChange={setSettings} />
          </Fold>
          <Fold title="Group units into divisions">
            <Divisions />
          </Fold>
          <Fold title="The whole book, by return period">
            <ExceedanceCurve source={figures.source} />
          </Fold>
          <Fold title="The worst scenarios">
            <WorstScenarios allocation={figures} />
          </Fold>
        </>
      )}
    />
  );
}
