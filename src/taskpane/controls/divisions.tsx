import { Input } from "@fluentui/react-components";
import { type ReactNode, useId } from "react";
import { usePane, useSource } from "./pane";
import { DataTable } from "../parts/data-table";
import { Hint } from "../parts/page";
import { divisionsOf } from "../book/source";

export function Divisions(): ReactNode {
  const source = useSource();
  const { setSource } = usePane();
  const listId = useId();
  const divisions = divisionsOf(source);
  const assign = (column: number, division: string): void =>
    setSource({
      ...source,
      columns: source.columns.map((other, k) => (k === column ? { ...other, division } : other)),
    });
  return (
    <>
      <Hint>Give units the same division, and reports add them up. A unit left empty goes under Other.</Hint>
      <DataTable
        label="Divisions"
        columns={[{ heading: "Unit" }, { heading: "Division" }]}
        rows={source.columns
          .map(({ name, division = "" }, k) => [
            name,
            <Input
              size="small"
              aria-label={`Division of ${name}`}
              list={listId}
              placeholder={divisions ? "Other" : undefined}
              value={division}
              onChange={(_, { value }) => assign(k, value)}
            />,
          ])
          .filter((_, k) => source.columns[k].role === "unit")}
      />
      <datalist id={listId}>
        {[...new Set(divisions)].map((division) => (
          <option key={division} value={division} />
        ))}
      </datalist>
    </>
  );
}
