import { MathFormula20Regular } from "@fluentui/react-icons";
import { type ComponentType, lazy } from "react";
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

export const WAYS_IN: readonly WayIn[] = [
  {
    title: "I have no simulation",
    hint: "Start from means and volatilities, the standard formula's capital, or tables that were simulated apart.",
    icon: MathFormula20Regular,
    Page: lazy(() => import("./describe/describe-page")),
  },
];
