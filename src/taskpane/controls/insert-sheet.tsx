import { Button } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { usePane } from "./pane";
import type { SheetBuilder } from "../sheets/sheet-builder";
import { type Task, useAction } from "../work/use-work";
import { WorkStatus } from "../work/work-status";
import { Notice } from "../parts/notice";
import { Row } from "../parts/page";

const NOTICE_MS = 8000;

interface Props {
  readonly label: string;
  readonly build: Task<SheetBuilder>;
  readonly disabled?: boolean;
  readonly appearance?: "primary" | "secondary";
  /** Another button, to stand beside it. */
  readonly children?: ReactNode;
}

/** The button that writes a wizard's sheet. When it is done, it says `Added the sheet “Name”.` for a while. */
export function InsertSheet({ label, build, disabled, appearance = "primary", children }: Props): ReactNode {
  const { workbook } = usePane();
  const action = useAction();
  const { busy } = action;
  const [added, setAdded] = useState<string | null>(null);

  const insert: Task<void> = async (work) => {
    setAdded(null);
    const plan = (await build(work)).plan();
    work.signal.throwIfAborted();
    await workbook.addSheet(plan, work);
    setAdded(plan.name);
    setTimeout(() => setAdded((latest) => (latest === plan.name ? null : latest)), NOTICE_MS);
  };
  return (
    <>
      <WorkStatus work={action} label="Writing the sheet" />
      {!busy && added && <Notice intent="success">Added the sheet “{added}”.</Notice>}
      <Row>
        <Button appearance={appearance} disabled={disabled} disabledFocusable={busy} onClick={() => action.run(insert)}>
          {label}
        </Button>
        {children}
      </Row>
    </>
  );
}
