import type { ComponentType } from "react";
import type { SavedSheet } from "../sheets/saved-sheet";

export interface WizardProps {
  /** The sheet that the wizard is being reopened from. Its table and its measure are already the pane's. */
  readonly saved?: SavedSheet;
}

export interface Wizard {
  /** A lower-case word. It is stored in the sheets that the wizard writes, so it never changes. */
  readonly id: string;
  readonly title: string;
  /** A few words for the menu. */
  readonly summary: string;
  readonly icon: ComponentType;
  /** The shell asks for a scenario table first, and then names it above the wizard. */
  readonly needsData: boolean;
  /** A dynamic import, which keeps the wizard out of the first load. */
  readonly load: () => Promise<{ default: ComponentType<WizardProps> }>;
}
