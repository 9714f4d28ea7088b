import type { ReactNode } from "react";
import { type ByUnit, type Source, unitColumns } from "../book/source";
import { DataTable } from "../parts/data-table";
import { NumberInput } from "../parts/number-field";

export interface BoxColumn {
  readonly heading: string;
  readonly entries: ByUnit<number | null>;
  readonly onChange: (entries: ByUnit<number | null>) => void;
  /** The words before the unit's name in each box's label. By default, the heading and "of". */
  readonly lead?: string;
  readonly percent?: boolean;
  readonly placeholder?: string;
}

interface Props {
  readonly label: string;
  readonly source: Source;
  readonly columns: readonly BoxColumn[];
}

/** A table with a box for a number for each unit, in each column. */
export function UnitBoxes({ label, source, columns }: Props): ReactNode {
  const rows = unitColumns(source).map(({ id, name }) => [
    name,
    ...columns.map(({ heading, lead = `${heading} of`, entries, onChange, ...look }) => (
      <div style={{ width: columns.length > 1 ? 76 : 120, marginLeft: "auto" }}>
        <NumberInput
          label={`${lead} ${name}`}
          value={entries[id] ?? null}
          onChange={(value) => onChange({ ...entries, [id]: value })}
          {...look}
        />
      </div>
    )),
  ]);
  return <DataTable label={label} columns={[{ heading: "Unit" }, ...columns]} rows={rows} brief />;
}
