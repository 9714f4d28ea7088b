import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Area } from "../../../../workbook/workbook";
import { usePane } from "../../../controls/pane";
import { Notice } from "../../../parts/notice";
import { Hint, Page, Section } from "../../../parts/page";
import { useAction, type Work } from "../../../work/use-work";
import { WorkStatus } from "../../../work/work-status";
import { useSelection } from "../use-selection";
import { valuesCopy } from "./values-copy";

const sheetOf = ({ sheet }: Area): Promise<string> => Promise.resolve(sheet);

export function CopyValues(): ReactNode {
  const { workbook } = usePane();
  const inFront = useSelection(sheetOf).value;
  const copying = useAction<string>();

  async function copy(work: Work): Promise<string> {
    const plan = await valuesCopy(workbook, (await workbook.selection()).sheet, work);
    const notices: string[] = [];
    await workbook.addSheet(plan, { ...work, onLeftOut: (notice) => notices.push(notice) });
    return [`Added the sheet “${plan.name}”.`, ...notices].join(" ");
  }

  const footer = (
    <>
      <WorkStatus work={copying} label="Copying the sheet" />
      {!copying.busy && copying.value && <Notice intent="success">{copying.value}</Notice>}
      <Button appearance="primary" disabledFocusable={copying.busy} onClick={() => copying.run(copy)}>
        Copy as values
      </Button>
    </>
  );
  return (
    <Page
      title="Freeze a sheet"
      intro="Copy the sheet in front as values alone, to sign off or to send to someone who has no add-in."
      footer={footer}
    >
      <Section title={inFront ? `The sheet in front is “${inFront}”` : "Click a cell on the sheet to copy"}>
        <Hint>
          Each value keeps its address and its number format. Charts and colours are not copied. If any of Comeasure's
          functions is still at work, we wait for it.
        </Hint>
      </Section>
      <Section title="Below the values goes a stamp">
        <Hint>
          <strong>The version</strong> of Comeasure, and the time.
        </Hint>
        <Hint>
          <strong>A fingerprint</strong> of each scenario table that the sheet reads, with its units' names.
          SCENARIOINFO gives the same one for as long as the numbers are the same.
        </Hint>
        <Hint>
          <strong>The formulas</strong>, as text.
        </Hint>
      </Section>
    </Page>
  );
}
