import { CompoundButton } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { usePane } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { Hint, Page, Section } from "../../parts/page";
import { insertSheet } from "../../sheets/insert";
import { addExampleProgramme } from "../../treaties/example-programme";
import { type Task, useAction } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import type { WizardProps } from "../wizard";
import { CHERNY_ORLOV } from "./cherny-orlov";
import { CO_MEASURES } from "./co-measures";
import { type Paper, paperSheet } from "./example-sheet";
import { FISCHER } from "./fischer";
import { addInsurer, INSURER_MEASURE } from "./insurer";
import { MAJOR } from "./major";
import { VENTER_MAJOR_KREPS } from "./venter-major-kreps";

const PAPERS = [CO_MEASURES, VENTER_MAJOR_KREPS, FISCHER, CHERNY_ORLOV, MAJOR];

export default function ExamplesWizard({ saved }: WizardProps): ReactNode {
  const pane = usePane();
  const { workbook, setSource, setMeasure } = pane;
  const [last, setLast] = useState(PAPERS.find(({ name }) => saved?.sheet.startsWith(name))?.id);
  const adding = useAction<string>();

  const insurer: Task<string> = async (work) => {
    const source = await addInsurer(workbook, work);
    setSource(source);
    setMeasure(INSURER_MEASURE);
    return `Added the sheet “${source.area.sheet}” and its board page. Every wizard now works on this insurer.`;
  };
  const programme: Task<string> = async (work) => {
    await addExampleProgramme(pane, work);
    pane.goTo("programme");
    return "Added the example's years and storms. Its treaties are under Programme.";
  };
  const addPaper =
    (paper: Paper): Task<string> =>
    async (work) => {
      const { name, notices } = await insertSheet(await paperSheet(workbook, paper), work);
      return [`Added the sheet “${name}”.`, ...notices].join(" ");
    };
  const offer = ({ id, title, summary }: Pick<Paper, "id" | "title" | "summary">, task: Task<string>): ReactNode => (
    <CompoundButton
      key={id}
      size="small"
      style={{ justifyContent: "start", padding: "10px 12px", maxWidth: "none" }}
      appearance={id === last ? "primary" : "secondary"}
      aria-current={id === last}
      secondaryContent={{ children: summary, style: { lineHeight: "16px", marginTop: 2 } }}
      disabledFocusable={adding.busy}
      onClick={() => {
        setLast(id);
        adding.run(task);
      }}
    >
      <strong>{title}</strong>
    </CompoundButton>
  );

  const footer = (adding.busy || adding.cancelled || adding.error || adding.value) && (
    <>
      <WorkStatus work={adding} label="Writing the example" />
      {!adding.busy && adding.value && <Notice intent="success">{adding.value}</Notice>}
    </>
  );
  return (
    <Page
      title="Start from an example"
      intro="One click adds it on new sheets. Nothing of yours is changed."
      footer={footer}
    >
      {offer(
        {
          id: "insurer",
          title: "A multi-line insurer",
          summary: "Six invented lines over 5,000 years, with storms and inflation in common, and a board page.",
        },
        insurer,
      )}
      {offer(
        {
          id: "programme",
          title: "A reinsurance programme",
          summary: "A quota share that inures to a tower of three layers, over 2,000 years of storms and small losses.",
        },
        programme,
      )}
      <Section title="From the papers">
        <Hint>Each printed figure stands beside our live formula for it. Where they differ, a line says why.</Hint>
        {PAPERS.map((paper) => offer(paper, addPaper(paper)))}
      </Section>
    </Page>
  );
}
