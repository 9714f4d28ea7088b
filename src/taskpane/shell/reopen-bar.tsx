import { Button } from "@fluentui/react-components";
import { DocumentEdit16Regular } from "@fluentui/react-icons";
import { type ReactNode, useEffect, useState } from "react";
import type { Workbook } from "../../workbook/workbook";
import { usePane } from "../controls/pane";
import { Notice } from "../parts/notice";
import { readSavedSheet, readStamp, type SavedSheet } from "../sheets/saved-sheet";
import { WIZARDS } from "../wizards/list";
import type { Wizard } from "../wizards/wizard";
import { useAction } from "../work/use-work";
import { Strip } from "../parts/strip";

/** The sheet in front, if one of our wizards wrote it. */
function useWizardSheet(workbook: Workbook): { sheet: string; wizard: string } | null {
  const [found, setFound] = useState<{ sheet: string; wizard: string } | null>(null);
  useEffect(() => {
    let inFront: string | undefined;
    const look = async (): Promise<void> => {
      const { sheet } = await workbook.selection();
      if (sheet === inFront) return;
      inFront = sheet;
      const stamp = await readStamp(workbook, sheet);
      if (sheet === inFront) setFound(stamp && { sheet, wizard: stamp.wizard });
    };
    // With a chart selected there is no selection to read, and the next change looks again.
    const lookQuietly = (): void => void look().catch(() => (inFront = undefined));
    lookQuietly();
    return workbook.onSelectionChanged(lookQuietly);
  }, [workbook]);
  return found;
}

interface Props {
  readonly onReopen: (wizard: Wizard, saved: SavedSheet) => Promise<void>;
}

export function ReopenBar({ onReopen }: Props): ReactNode {
  const { workbook } = usePane();
  const found = useWizardSheet(workbook);
  const wizard = WIZARDS.find(({ id }) => id === found?.wizard);
  const action = useAction();
  const [tried, setTried] = useState<string>();
  const reopen = async (): Promise<void> => {
    const { sheet } = await workbook.selection();
    setTried(sheet);
    await onReopen(wizard!, await readSavedSheet(workbook, sheet));
  };
  if (!wizard) return null;
  return (
    <>
      <Strip icon={<DocumentEdit16Regular />} text={`Written by ${wizard.title}`}>
        <Button size="small" aria-busy={action.busy} disabledFocusable={action.busy} onClick={() => action.run(reopen)}>
          Reopen its settings
        </Button>
      </Strip>
      {action.error && tried === found?.sheet && <Notice intent="error">{action.error}</Notice>}
    </>
  );
}
