import type { ReactNode } from "react";
import { Fold } from "../../parts/page";

const MOST_UNFOLDED = 15;

/** Folds a table of many units away, so that what follows it can be found. */
export function UnitList({ units, children }: { readonly units: number; readonly children: ReactNode }): ReactNode {
  return units > MOST_UNFOLDED ? <Fold title={`The figures for all ${units} units`}>{children}</Fold> : children;
}
