import { type ReactNode, useCallback } from "react";
import { counted } from "../../../../cells/limits";
import { problemWith } from "../../../book/choice";
import { MeasurePicker } from "../../../controls/measure-picker";
import { usePane, useSource } from "../../../controls/pane";
import { Hint, Section } from "../../../parts/page";
import { SourceBar } from "../../../controls/source-bar";
import ChooseSource from "../../../intake/choose-source";
import { allocate } from "../../../reports/allocation";
import { ReportPage } from "../../../reports/report-page";
import { useResult, type Work } from "../../../work/use-work";
import { auditSheet } from "./audit-sheet";
import { nativeForm } from "./native-distortions";
import { MOST_SCENARIOS, sizeProblem } from "./scenario-rows";

export function Rebuild(): ReactNode {
  const { source } = usePane();
  if (!source) return <ChooseSource />;
  return (
    <>
      <SourceBar source={source} />
      <RebuildPage />
    </>
  );
}

function RebuildPage(): ReactNode {
  const source = useSource();
  const { workbook, measure, setMeasure } = usePane();
  const tooLarge = sizeProblem(workbook, source);
  const task = useCallback((work: Work) => allocate(source, measure, work), [source, measure]);
  const allocating = useResult(problemWith(measure) || tooLarge ? null : task);
  return (
    <ReportPage
      title="Rebuild it without the add-in"
      intro="A sheet in Excel's own formulas alone, which an auditor can follow from the scenarios to each unit's figure."
      inputs={<MeasurePicker value={measure} onChange={setMeasure} />}
      preview={allocating}
      doing="Allocating"
      unready={tooLarge}
      sheet={(allocation, work) => auditSheet(workbook, allocation, work)}
      results={() => null}
    >
      <Section title="What the sheet does">
        <Hint>
          {nativeForm(measure.name)
            ? "It sorts the totals once, finds the ties, and turns the running probability into a weight for each scenario."
            : "For this measure it takes each scenario's weight from the add-in, as a value, and does the sums itself."}{" "}
          It shows its own figures beside the add-in's, with the difference.
        </Hint>
        <Hint>
          It has up to seven formulas for each scenario, so it suits a table of some thousands, and takes up to{" "}
          {counted(MOST_SCENARIOS[workbook.host])}. It opens in Excel 2021 or later.
        </Hint>
      </Section>
    </ReportPage>
  );
}
