import { Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { ColumnRole } from "../../cells/headings";
import { usePane, useSource } from "./pane";
import { DataTable } from "../parts/data-table";
import { Hint, Section } from "../parts/page";
import { type Source, tidied, unitsOf } from "../book/source";

export const ROLE_NAMES: Record<ColumnRole, string> = {
  unit: "Unit",
  total: "Total",
  probability: "Probability",
  identifier: "Not used",
};

/** A column that becomes the total or the probability takes that role from any other. */
function withRole(source: Source, column: number, role: ColumnRole): Source {
  const columns = source.columns.map((other, k) => {
    if (k === column) return { ...other, role };
    return other.role === role && role !== "unit" ? { ...other, role: "identifier" as const } : other;
  });
  return tidied({ ...source, columns });
}

export function ColumnRoles({ means }: { readonly means: readonly (number | null)[] }): ReactNode {
  const source = useSource();
  const { setSource } = usePane();
  const lastUnit = unitsOf(source).length === 1;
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
      </Hint>
    </Section>
  );
}
