import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { CheckmarkCircle16Filled, DismissCircle16Filled } from "@fluentui/react-icons";
import { type ReactNode, useCallback, useState } from "react";
import type { Cell } from "../../../cells/cell";
import { shown } from "../../../engine/errors";
import { usePane } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { Hint, Page } from "../../parts/page";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import type { WizardProps } from "../wizard";
import { type Outcome, readSelfTest, writeSelfTest } from "./self-test";

const useStyles = makeStyles({
  list: {
    display: "grid",
    gap: "6px",
    margin: 0,
    padding: 0,
    "& li": { display: "grid", gridTemplateColumns: "16px minmax(0, 1fr)", gap: "8px" },
    "& svg": { marginTop: "2px" },
  },
});

const written = (cell: Cell): string => (typeof cell === "number" ? shown(cell, 10) : String(cell) || "nothing");

export default function SelfTestWizard({ saved }: WizardProps): ReactNode {
  const { workbook } = usePane();
  // Each run is a new object, since a deleted sheet's name comes round again.
  const [run, setRun] = useState(saved && { sheet: saved.sheet });
  const writing = useAction();
  const task = useCallback((work: Work) => readSelfTest(workbook, run!.sheet, work), [workbook, run]);
  const reading = useResult(run ? task : null);
  const busy = writing.busy || reading.busy;

  const footer = (
    <Button
      appearance="primary"
      disabledFocusable={busy}
      onClick={() => writing.run(async (work) => setRun({ sheet: await writeSelfTest(workbook, work) }))}
    >
      Run the self-test
    </Button>
  );
  return (
    <Page
      title="Does it all work here?"
      intro="We enter formulas whose answers are known, and every function's example, on a new sheet, let this spreadsheet calculate them, and compare."
      footer={footer}
    >
      <WorkStatus work={writing} label="Writing the sheet" />
      <WorkStatus work={reading} label="Waiting for the answers" />
      {!busy && reading.value && <Outcomes outcomes={reading.value} />}
    </Page>
  );
}

function Outcomes({ outcomes }: { readonly outcomes: readonly Outcome[] }): ReactNode {
  const styles = useStyles();
  const failed = outcomes.filter(({ passed }) => !passed);
  return (
    <>
      {failed.length === 0 && outcomes.length > 0 ? (
        <Notice intent="success">All {outcomes.length} tests passed.</Notice>
      ) : (
        <Notice intent="error">
          {failed.length} of {outcomes.length} tests failed, so do not rely on Comeasure here yet. See that calculation
          is automatic, restart, and run it again. Audit can explain each cell's error.
        </Notice>
      )}
      <ul className={styles.list} aria-label="Results">
        {[...failed, ...outcomes.filter(({ passed }) => passed)].map(({ label, expected, got, passed }) => (
          <li key={label}>
            {passed ? (
              <CheckmarkCircle16Filled aria-label="Passed" color={tokens.colorStatusSuccessForeground1} />
            ) : (
              <DismissCircle16Filled aria-label="Failed" color={tokens.colorStatusDangerForeground1} />
            )}
            <div>
              {label}
              {!passed && (
                <Hint>
                  Expected {written(expected)}, but got {written(got)}.
                </Hint>
              )}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
