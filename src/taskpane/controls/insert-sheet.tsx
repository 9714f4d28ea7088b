import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { InputError } from "../../engine/errors";
import { pause } from "../../workbook/pause";
import { Notice } from "../parts/notice";
import { SideBySide } from "../parts/page";
import { type Inserted, insertSheet } from "../sheets/insert";
import type { SheetBuilder } from "../sheets/sheet-builder";
import { type Task, useAction } from "../work/use-work";
import { WorkStatus } from "../work/work-status";
import { usePane } from "./pane";

const NOTICE_MS = 8000;
const POLL_MS = 30;

interface Props {
  readonly label: string;
  readonly build: Task<SheetBuilder>;
  readonly disabled?: boolean;
  /** The preview is still being worked out. A press waits for it. */
  readonly waiting?: boolean;
  readonly appearance?: "primary" | "secondary";
  /** Called once the sheet has passed its proof. */
  readonly onInserted?: (sheet: SheetBuilder) => void;
  /** Another button, to stand beside it. */
  readonly children?: ReactNode;
}

/** The button that writes a wizard's sheet. Once that has proved right, it says `Added the sheet “Name”.` */
export function InsertSheet(props: Props): ReactNode {
  const { label, disabled, appearance = "primary", children } = props;
  const { tables } = usePane();
  const action = useAction<Inserted>();
  const { busy, value: added, reset } = action;
  const latest = useRef(props);
  useEffect(() => void (latest.current = props));
  useEffect(() => {
    const timer = !busy && added?.notices.length === 0 ? setTimeout(reset, NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [busy, added, reset]);

  const insert: Task<Inserted> = async (work) => {
    // An edit that we have not heard of must reach the preview first.
    await tables.catchUp();
    do {
      await pause(POLL_MS);
      work.signal.throwIfAborted();
    } while (latest.current.waiting);
    if (latest.current.disabled) throw new InputError("Nothing was added, as there are no figures to write.");
    const sheet = await latest.current.build(work);
    const inserted = await insertSheet(sheet, work);
    latest.current.onInserted?.(sheet);
    return inserted;
  };
  return (
    <>
      <WorkStatus work={action} label="Writing the sheet" />
      {!busy && added && (
        <Notice intent={added.notices.length > 0 ? "warning" : "success"}>
          Added the sheet “{added.name}”. {added.notices.join(" ")}
        </Notice>
      )}
      <SideBySide>
        <Button appearance={appearance} disabled={disabled} disabledFocusable={busy} onClick={() => action.run(insert)}>
          {label}
        </Button>
        {children}
      </SideBySide>
    </>
  );
}
