import { type ReactNode, useMemo } from "react";
import { problemWith } from "../../book/choice";
import type { Setting } from "../../book/memory";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting, useSource } from "../../controls/pane";
import { type Reopen, reopenMeasure, reopenTable } from "../../controls/reopen";
import { ReportPage } from "../../reports/report-page";
import { useResult, type Work } from "../../work/use-work";
import { readStressDrafts } from "./stress-cells";
import { EMPTY_STRESS, StressList } from "./stress-list";
import { StressResults } from "./stress-results";
import { stressSheet } from "./stress-sheet";
import { stressBook, type StressDraft, stressesIn } from "./stressing";

const DRAFTS: Setting<readonly StressDraft[]> = { key: "stress.drafts", initial: [EMPTY_STRESS] };

export const reopen: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  const source = await reopenTable(saved, session);
  if (!source) return;
  const drafts = readStressDrafts(saved, source);
  session.memory.set(DRAFTS, drafts.length > 0 ? drafts : DRAFTS.initial, source.id);
};

export default function StressWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const [drafts, setDrafts] = useSetting(DRAFTS, source.id);
  const stresses = useMemo(() => problemWith(measure) ?? stressesIn(drafts, source), [measure, drafts, source]);
  const task = useMemo(
    () => (typeof stresses === "string" ? null : (work: Work) => stressBook(source, measure, stresses, work)),
    [source, measure, stresses],
  );
  const inputs = (
    <>
      <MeasurePicker value={measure} onChange={setMeasure} />
      <StressList drafts={drafts} onChange={setDrafts} />
    </>
  );
  return (
    <ReportPage
      title="What if?"
      intro="Say in words what changes. The same scenarios answer, with no new run of the model."
      inputs={inputs}
      preview={useResult(task)}
      doing="Stressing"
      unready={typeof stresses === "string" ? stresses : undefined}
      results={(book, isStale) => <StressResults book={book} stale={isStale} />}
      sheet={(book) => stressSheet(workbook, book)}
    />
  );
}
