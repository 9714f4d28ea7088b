import { type ReactNode, useCallback } from "react";
import { problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { Section } from "../../parts/page";
import { ReportPage } from "../../reports/report-page";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { canOptimise, MeasureAdvice } from "./measure-advice";
import { MixFields } from "./mix-fields";
import { findBestMix, traceFrontier } from "./mix-figures";
import { readMixSettings } from "./mix-inputs";
import { FrontierChart, MixResults } from "./mix-results";
import { MIX_SETTINGS, mixSettingsProblem } from "./mix-settings";
import { mixSheet } from "./mix-sheet";

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const source = await reopenTable(saved, session);
  if (source) session.memory.set(MIX_SETTINGS, readMixSettings(saved, source), source.id);
};

export default function MixWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [settings, setSettings] = useSetting(MIX_SETTINGS, source.id);
  const measureProblem = problemWith(measure);
  const unready =
    measureProblem ??
    (canOptimise(measure) ? mixSettingsProblem(source, settings) : "Choose a convex measure, such as XTVaR.");

  const search = useCallback((work: Work) => findBestMix(source, measure, settings, work), [source, measure, settings]);
  const searching = useResult(unready ? null : search);
  const found = searching.busy ? undefined : searching.value;
  // The frontier takes several times as long as one mix, so it comes after.
  const trace = useCallback((work: Work) => traceFrontier(found!, work), [found]);
  const tracing = useResult(found ? trace : null);

  return (
    <ReportPage
      title="Which mix is best?"
      intro="Grow and shrink the units, within your bounds, for the most profit on your capital."
      inputs={
        <>
          <MeasurePicker value={measure} onChange={setMeasure} />
          {!measureProblem && <MeasureAdvice />}
          <MixFields settings={settings} onChange={setSettings} />
        </>
      }
      preview={searching}
      doing="Searching for the best mix"
      alsoNeeds={[tracing]}
      unready={unready}
      sheet={() => mixSheet(workbook, tracing.value!)}
      results={(figures, isStale) => (
        <>
          <MixResults figures={figures} stale={isStale} />
          <Section title="The frontier">
            <WorkStatus work={tracing} label="Tracing the frontier" />
            {tracing.value?.of === figures && <FrontierChart frontier={tracing.value} />}
          </Section>
        </>
      )}
    />
  );
}
