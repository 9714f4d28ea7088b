import type { ReactNode } from "react";
import { InputError, shown } from "../../../engine/errors";
import type { Source } from "../../book/source";
import { DataTable } from "../../parts/data-table";
import { amountFormat, sum } from "../../parts/numbers";
import { Hint, Section } from "../../parts/page";
import { allocate, type Allocation } from "../../reports/allocation";
import { AllocationChart } from "../../reports/allocation-chart";
import type { Work } from "../../work/use-work";
import { calibrate } from "./calibrate";
import type { DistortionView } from "./view";

export interface Compared {
  /** The views as they were given. */
  readonly given: readonly DistortionView[];
  /** The same, with each target met on the table as it now stands. */
  readonly views: readonly DistortionView[];
  /** One for each view, or none without a table. */
  readonly allocations: readonly Allocation[];
}

export async function compareViews(
  source: Source | null,
  given: readonly DistortionView[],
  work: Work,
): Promise<Compared> {
  const views: DistortionView[] = [];
  const allocations: Allocation[] = [];
  for (const view of given) {
    if (view.target && !source) throw new InputError("A target needs scenarios. Choose them under Data.");
    const choice = view.target && source ? await calibrate(source, view.choice, view.target, work) : view.choice;
    views.push({ ...view, choice });
    if (source) allocations.push(await allocate(source, choice, work));
  }
  return { given, views, allocations };
}

/** Short, since several stand side by side. */
function headingOf({ name, choice }: DistortionView): string {
  const values = choice.rows.length === 1 ? choice.rows[0].map((value) => shown(value, 3)) : [];
  return name.trim() || (choice.savedAs ?? [choice.name, ...values].join(" "));
}

/** What the distortions make of the table: a chart of one, or several side by side. */
export function Comparison({ compared, stale }: { readonly compared: Compared; readonly stale: boolean }): ReactNode {
  const { views, allocations } = compared;
  const totals = allocations.map(({ amounts }) => sum(amounts));
  if (allocations.length === 0) return null;
  return (
    <Section title="What your units would carry">
      {allocations.length === 1 ? (
        <>
          <AllocationChart allocation={allocations[0]} />
          <Hint>Together they carry {amountFormat(totals)(totals[0])}.</Hint>
        </>
      ) : (
        <DataTable
          label="Allocations compared"
          brief
          stale={stale}
          columns={[{ heading: "Unit" }, ...views.map((view) => ({ heading: headingOf(view) }))]}
          rows={allocations[0].names.map((name, k) => [name, ...allocations.map(({ amounts }) => amounts[k])])}
          total={["Total", ...totals]}
        />
      )}
    </Section>
  );
}
