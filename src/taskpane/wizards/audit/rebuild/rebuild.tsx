import type { ReactNode } from "react";
import { counted } from "../../../../cells/limits";
import { problemWith } from "../../../book/choice";
import { MeasurePicker } from "../../../controls/measure-picker";
import { usePane } from "../../../controls/pane";
import { InsertSheet } from "../../../controls/insert-sheet";
import { Notice } from "../../../parts/notice";
import { Hint, Page, Section } from "../../../parts/page";
import { SourceBar } from "../../../controls/source-bar";
import ChooseSource from "../../../intake/choose-source";
import { auditSheet, measureProblem } from "./audit-sheet";
import { MOST_SCENARIOS, sizeProblem } from "./scenario-rows";

const QUICK_IN_PLAYGROUND = 2000;

export function Rebuild(): ReactNode {
  const { workbook, source, measure, setMeasure } = usePane();
  if (!source) return <ChooseSource />;
  const refusal = measureProblem(measure) ?? sizeProblem(workbook, source);
  const footer = (
    <InsertSheet
      label="Insert the audit sheet"
      disabled={Boolean(refusal ?? problemWith(measure))}
      build={(work) => auditSheet(workbook, source, measure, work)}
    />
  );
  return (
    <>
      <SourceBar source={source} />
      <Page
        title="Rebuild it without the add-in"
        intro="A sheet in Excel's own formulas alone, which an auditor can follow from the scenarios to each unit's figure."
        footer={footer}
      >
        <MeasurePicker value={measure} onChange={setMeasure} />
        {refusal && <Notice intent="warning">{refusal}</Notice>}
        {!refusal && workbook.host === "playground" && source.area.rows > QUICK_IN_PLAYGROUND && (
          <Notice intent="info">
            The playground is slow with this many formulas, and may stand still for up to a minute.
          </Notice>
        )}
        <Section title="What the sheet does">
          <Hint>
            It sorts the totals once, finds the ties, and turns the running probability into a weight for each scenario.
            It shows its own figures beside the add-in's, with the difference.
          </Hint>
          <Hint>
            It has six or seven formulas for each scenario, so it suits a table of some thousands, and takes up to{" "}
            {counted(MOST_SCENARIOS[workbook.host])}. It opens in Excel 2021 or later.
          </Hint>
        </Section>
      </Page>
    </>
  );
}
