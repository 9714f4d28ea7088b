import type { ReactNode } from "react";
import { isUndecided } from "../book/option-words";
import type { Source } from "../book/source";
import { PreviewStatus } from "../controls/findings";
import { InsertSheet } from "../controls/insert-sheet";
import { usePane } from "../controls/pane";
import { Hint, Page } from "../parts/page";
import type { SheetBuilder } from "../sheets/sheet-builder";
import type { Work, WorkState } from "../work/use-work";

interface Props<Figures> {
  /** The user's question. */
  readonly title: string;
  readonly intro?: string;
  /** The controls that stand above the results. */
  readonly inputs?: ReactNode;
  /** From `useResult`. Its value should carry the inputs that it came from, so that the sheet is built from it alone. */
  readonly preview: WorkState<Figures>;
  /** What the preview does, such as `Allocating`. */
  readonly doing: string;
  readonly results: (figures: Figures, isStale: boolean) => ReactNode;
  readonly sheet: (figures: Figures, work: Work) => Promise<SheetBuilder>;
  /** What the user must still do before there can be a sheet. It is shown above the button. */
  readonly unready?: string;
  /** Other previews that the sheet rests on. Show their progress and errors yourself. */
  readonly alsoNeeds?: readonly WorkState[];
  /** The tables that it uses, if not just the shared one. */
  readonly sources?: readonly (Source | null)[];
  /** Another button, to stand beside Insert. */
  readonly action?: ReactNode;
  /** Whatever follows the results, and stays when there are none. */
  readonly children?: ReactNode;
}

/** The frame of a wizard that previews a report, with progress and a way to cancel, and writes it to a sheet. */
export function ReportPage<Figures>(props: Props<Figures>): ReactNode {
  const { title, intro, inputs, preview, doing, results, sheet, alsoNeeds = [], action, children } = props;
  const { source } = usePane();
  const isAsking = (props.sources ?? [source]).some((table) => table && isUndecided(table));
  const unready = isAsking ? "Say first whether the scenarios are a sample." : props.unready;
  const previews = [preview, ...alsoNeeds];
  const hasFailed = previews.some(({ error, cancelled }) => error !== undefined || cancelled);
  const footer = (
    <>
      {unready && <Hint>{unready}</Hint>}
      <InsertSheet
        label="Insert as live formulas"
        disabled={Boolean(unready) || hasFailed || (!preview.busy && preview.value === undefined)}
        waiting={previews.some(({ busy }) => busy)}
        build={(work) => sheet(preview.value!, work)}
      >
        {action}
      </InsertSheet>
    </>
  );
  return (
    <Page title={title} intro={intro} footer={footer}>
      {inputs}
      <PreviewStatus work={preview} label={doing} />
      {preview.value !== undefined && results(preview.value, preview.busy)}
      {children}
    </Page>
  );
}
