import { Button, Checkbox, Link } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { usePane } from "../../../controls/pane";
import { Notice } from "../../../parts/notice";
import { countOf } from "../../../parts/numbers";
import { Hint, Page } from "../../../parts/page";
import { sourceLabel } from "../../../book/source";
import { useAction } from "../../../work/use-work";
import { WorkStatus } from "../../../work/work-status";
import { repair, type RepairOutcome } from "./stuck-formulas";

const MOST_LISTED = 10;

export function Repair(): ReactNode {
  const { workbook } = usePane();
  const repairing = useAction<RepairOutcome>();
  const [takesAll, setTakesAll] = useState(false);
  const footer = (
    <Button
      appearance="primary"
      disabledFocusable={repairing.busy}
      onClick={() => repairing.run((work) => repair(workbook, takesAll, work))}
    >
      Find and repair
    </Button>
  );
  return (
    <Page
      title="Repair #NAME?"
      intro="A formula that was typed or saved without the add-in can stay at #NAME? until it is entered again."
      footer={footer}
    >
      <Hint>
        We look through every sheet, and enter again each formula that calls one of Comeasure's functions and shows
        #NAME?. If Excel has put _xldudf_ before the function's name, we take it off. No other cell is touched.
      </Hint>
      <Checkbox
        label="Also those that show a figure"
        checked={takesAll}
        onChange={(_, { checked }) => setTakesAll(checked === true)}
      />
      <Hint>
        Tick this for a workbook from the playground, whose formulas may keep their figures and not recalculate.
      </Hint>
      <WorkStatus work={repairing} label="Looking through the workbook" />
      {!repairing.busy && repairing.value && <Result {...repairing.value} />}
    </Page>
  );
}

function Result({ takesAll, entered, stuck, refused }: RepairOutcome): ReactNode {
  const { workbook } = usePane();
  const going = useAction();
  if (entered === 0 && refused.length === 0)
    return (
      <Notice intent="success">
        {takesAll ? "No formula here calls Comeasure." : "None of Comeasure's formulas shows #NAME?."}
      </Notice>
    );
  return (
    <>
      {entered > stuck.length && (
        <Notice intent="success">Repaired {countOf(entered - stuck.length, "formula")}.</Notice>
      )}
      {refused.map(({ count, reason }) => (
        <Notice key={reason} intent="warning">
          Could not repair {countOf(count, "formula")}. {reason}
        </Notice>
      ))}
      {stuck.length > 0 && (
        <Notice intent="warning">
          An error remains in {countOf(stuck.length, "formula")}. Look for a misspelt name or text without its quotes,
          or ask Explain.
          {stuck.slice(0, MOST_LISTED).map((area, k) => (
            <Link
              key={k}
              inline
              style={{ display: "block", marginTop: 4 }}
              onClick={() => going.run(() => workbook.select(area))}
            >
              {sourceLabel({ area })}
            </Link>
          ))}
        </Notice>
      )}
      <WorkStatus work={going} label="Going to the cell" />
    </>
  );
}
