import type { ComponentType } from "react";
import type { Source } from "../book/source";

export interface WayInProps {
  /** Hands over a table that is on a sheet. */
  readonly onImport: (source: Source) => void;
  readonly onBack: () => void;
}

/** A way to a table, beside a range and a file: a button under Data, and the page that it opens. */
export interface WayIn {
  readonly title: string;
  readonly hint: string;
  readonly icon: ComponentType;
  /** From `lazy`, which keeps the page out of the first load. */
  readonly Page: ComponentType<WayInProps>;
}

export const WAYS_IN: readonly WayIn[] = [];
