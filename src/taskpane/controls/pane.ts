import { createContext, type Dispatch, type SetStateAction, use } from "react";
import type { Workbook } from "../../workbook/workbook";
import type { MeasureChoice } from "../book/choice";
import type { Source } from "../book/source";

/** What the wizards share. */
export interface Pane {
  readonly workbook: Workbook;
  /** The scenario table in use. It is a new object whenever it, or its cells, may have changed. */
  readonly source: Source | null;
  readonly setSource: Dispatch<SetStateAction<Source | null>>;
  /** The measure last chosen, so that it follows the user from one wizard to the next. */
  readonly measure: MeasureChoice;
  readonly setMeasure: (measure: MeasureChoice) => void;
  /** Shows the wizard with this id. */
  readonly goTo: (wizard: string) => void;
}

export const PaneContext = createContext<Pane | null>(null);

export function usePane(): Pane {
  const pane = use(PaneContext);
  if (!pane) throw new Error("A wizard must be inside the pane.");
  return pane;
}

/** The scenario table, for a wizard that `needsData`: the shell shows it only once there is one. */
export function useSource(): Source {
  const { source } = usePane();
  if (!source) throw new Error("Choose a scenario table first.");
  return source;
}
