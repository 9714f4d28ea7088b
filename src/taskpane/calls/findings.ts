import type { Grid } from "../../cells/cell";
import type { Fault } from "../../engine/faults";
import type { Work } from "../work/use-work";
import { type Call, type Complaint, preview, valuesOf } from "./call";

export interface Findings {
  readonly grid: Grid;
  readonly error?: Complaint;
  readonly warnings: readonly Complaint[];
}

/** Previews a call that reports faults in place of failing, as SCENARIOINFO does, and keeps them as data. */
export async function findingsOf(call: Call, work: Work): Promise<Findings> {
  const given = await valuesOf(call, work);
  const found: Record<"error" | "warning", Complaint[]> = { error: [], warning: [] };
  const onFinding = ({ severity, fault }: { severity: "error" | "warning"; fault: Fault }): void =>
    void found[severity].push({ fault, given });
  const grid = await preview(call, { ...work, onFinding });
  return { grid, error: found.error[0], warnings: found.warning };
}
