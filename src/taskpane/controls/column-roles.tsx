import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { ColumnRole } from "../../cells/headings";
import { usePane, useSource } from "./pane";
import { DataTable } from "../parts/data-table";
import { Hint, Section } from "../parts/page";
import { unitColumns, withRole } from "../book/source";

export const ROLE_NAMES: Record<ColumnRole, string> = {
  unit: "Unit",
  total: "Total",
  probability: "Probability",
  identifier: "Not used",
};

export function ColumnRoles({ means = [] }: { readonly means?: readonly (number | null)[] }): ReactNode {
  const source = useSource();
  const { setSource } = usePane();
  const lastUnit = unitColumns(source).length === 1;
  const repeated = source.columns.find(({ sumRounding }) => sumRounding !== undefined);
  const has = (role: ColumnRole): boolean => source.columns.some((column) => column.role === role);
  return (
    <Section title="What is each column?">
      <DataTable
        label="Columns"
        columns={[{ heading: "Column" }, { heading: "Mean" }, { heading: "Role" }]}
        rows={source.columns.map(({ name, role }, k) => [
          name,
          role === "unit" || role === "total" ? means[k] : null,
          <Select
            size="small"
            aria-label={`Role of ${name}`}
            value={role}
            disabled={lastUnit && role === "unit"}
            style={{ width: 104, marginLeft: "auto" }}
            onChange={(_, { value }) => setSource(withRole(source, k, value as ColumnRole))}
          >
            {Object.entries(ROLE_NAMES).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </Select>,
        ])}
      />
      <Hint>
        Scenarios are ranked by {has("total") ? "the total column" : "the sum of the units"}, and{" "}
        {has("probability") ? "weighted by the probability column" : "are equally likely"}.
        {repeated && ` ${repeated.name} only repeated that sum when the table was chosen, so it is not used.`}
      </Hint>
    </Section>
  );
}
