import type { ComponentType } from "react";
import type { Reopen } from "../controls/reopen";
import type { SavedSheet } from "../sheets/saved-sheet";

export interface WizardProps {
  /** The sheet that the wizard is being reopened from. Its tables and settings are already the pane's. */
  readonly saved?: SavedSheet;
}

export interface WizardModule {
  readonly default: ComponentType<WizardProps>;
  /** Reads one of its sheets back. Without it, only the table and the measure are. */
  readonly reopen?: Reopen;
}

export interface Wizard {
  /** A lower-case word. It is stored in the sheets that the wizard writes, so it never changes. */
  readonly id: string;
  readonly title: string;
  /** A few words for the list of questions. */
  readonly summary: string;
  readonly icon: ComponentType;
  /** The shell asks for a scenario table first, and then names it above the wizard. */
  readonly needsData: boolean;
  /** A dynamic import, which keeps the wizard out of the first load. */
  readonly load: () => Promise<WizardModule>;
}

/** Something that users ask, and the wizards that answer it. Three of them fit the bar of tabs. */
export interface Question {
  readonly text: string;
  readonly wizards: readonly Wizard[];
}
