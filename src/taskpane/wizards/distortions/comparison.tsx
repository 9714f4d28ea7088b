import { type ReactNode, useCallback } from "react";
import { shown } from "../../../engine/errors";
import { problemWith } from "../../book/choice";
import { DataTable } from "../../parts/data-table";
import { amountFormat, sum } from "../../parts/numbers";
import { Hint, Section } from "../../parts/page";
import type { Source } from "../../book/source";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { AllocationChart } from "../../reports/allocation-chart";
import { allocate } from "../../reports/allocation";
import type { View } from "./view";

/** Short, since several stand side by side. */
function headingOf({ name, choice }: View): string {
  const values = choice.rows.length === 1 ? choice.rows[0].map((value) => shown(value, 3)) : [];
  return name.trim() || (choice.savedAs ?? [choice.name, ...values].join(" "));
}

/** What the distortions make of the table: a chart of one, or several side by side. */
export function Comparison({ source, views }: { readonly source: Source; readonly views: readonly View[] }): ReactNode {
  const task = useCallback(
    (work: Work) =>
      Promise.all(
        views.map(async (view) => ({ heading: headingOf(view), ...(await allocate(source, view.choice, work)) })),
      ),
    [source, views],
  );
  const result = useResult(views.some(({ choice }) => problemWith(choice)) ? null : task);
  const found = result.value ?? [];
  const totals = found.map(({ amounts }) => sum(amounts));
  return (
    <Section title="What your units would carry">
      <WorkStatus work={result} label="Allocating" />
      {found.length === 1 && (
        <>
          <AllocationChart allocation={found[0]} />
          <Hint>Together they carry {amountFormat(totals)(totals[0])}.</Hint>
        </>
      )}
      {found.length > 1 && (
        <DataTable
          label="Allocations compared"
          brief
          stale={result.busy}
          columns={[{ heading: "Unit" }, ...found.map(({ heading }) => ({ heading }))]}
          rows={found[0].names.map((name, k) => [name, ...found.map(({ amounts }) => amounts[k])])}
          total={["Total", ...totals]}
        />
      )}
    </Section>
  );
}
