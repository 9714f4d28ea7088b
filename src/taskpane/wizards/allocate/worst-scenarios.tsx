import { Field, Link, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback, useState } from "react";
import { usePane } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { percent, sum } from "../../parts/numbers";
import { Hint } from "../../parts/page";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { findDrivers } from "./drivers";
import type { Allocation } from "../../reports/allocation";

export function WorstScenarios({ allocation }: { readonly allocation: Allocation }): ReactNode {
  const { workbook } = usePane();
  const { source, names, amounts } = allocation;
  const [unit, setUnit] = useState("");
  const found = useResult(useCallback((work: Work) => findDrivers(workbook, allocation, work), [workbook, allocation]));
  const jump = useAction();
  const index = names.includes(unit) ? names.indexOf(unit) : names.length;
  const figure = amounts[index] ?? sum(amounts);
  const drivers = found.value?.[index];
  const part = (adds: number): number | null => (figure === 0 ? null : adds / figure);
  const listed = sum(drivers?.map(({ adds }) => adds) ?? []);
  return (
    <>
      <Field label="Behind the figure for">
        <Select
          value={names[index] ?? ""}
          select={{ style: { minWidth: 0 } }}
          onChange={(_, { value }) => setUnit(value)}
        >
          <option value="">All units</option>
          {names.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <WorkStatus work={found} label="Finding the scenarios" />
      {drivers && (
        <>
          <DataTable
            label="Worst scenarios"
            stale={found.busy}
            columns={[
              { heading: "Scenario" },
              { heading: source.options.includes("payoff") ? "Profit" : "Loss" },
              { heading: "Adds" },
              { heading: "Share", format: percent },
            ]}
            rows={drivers.map(({ row, value, adds }) => [
              <Link
                style={{ fontSize: "inherit" }}
                onClick={() => jump.run(() => workbook.select({ ...source.area, row, rows: 1 }))}
              >
                Row {row + 1}
              </Link>,
              value,
              adds,
              part(adds),
            ])}
            total={["Together", null, listed, part(listed)]}
          />
          <Hint>Each scenario adds its amount times its weight. Choose a row to see it on the sheet.</Hint>
        </>
      )}
      <WorkStatus work={jump} label="Going to the row" />
    </>
  );
}
