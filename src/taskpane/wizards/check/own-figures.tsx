import { Button } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { packRows } from "../../../cells/block";
import type { Cell } from "../../../cells/cell";
import { isWording } from "../../../cells/header";
import { inOrderOf, readUnitValues } from "../../../cells/unit-values";
import { InputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import { usePane, useSource } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { NumberInput } from "../../parts/number-field";
import { Hint, Stack } from "../../parts/page";
import { readCells } from "../../book/read-cells";
import { type ByUnit, unitColumns } from "../../book/source";
import { useAction, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";

const HOW = "Select a row or a column with a figure for each unit, with the units' names if you have them.";

interface Props {
  readonly figures: ByUnit<number | null>;
  readonly onChange: (figures: ByUnit<number | null>) => void;
}

/** Leaves out a heading above a column of figures, or a label before a row of them. */
function withoutCaption(cells: Cell[][]): Cell[][] {
  const [top, bottom] = [cells[0], cells[cells.length - 1]];
  if (cells.length > top.length && isWording(top[top.length - 1])) return cells.slice(1);
  return top.length > cells.length && isWording(bottom[0]) ? cells.map((row) => row.slice(1)) : cells;
}

/** A box for each unit's figure, which the selection can fill. */
export function OwnFigureFields({ figures, onChange }: Props): ReactNode {
  const { workbook } = usePane();
  const units = unitColumns(useSource());
  const names = units.map(({ name }) => name);
  const reading = useAction();

  async function takeSelection({ signal }: Work): Promise<void> {
    const area = await workbook.resolve(areaAddress(await workbook.selection()));
    if (Math.min(area.rows, area.columns) > 2) throw new InputError(HOW);
    const given = readUnitValues("allocation", packRows(withoutCaption(await readCells(workbook, area, signal))));
    const values = inOrderOf(given, { argument: "range", names, units: names.length });
    onChange(Object.fromEntries(units.map(({ id }, k) => [id, values[k]])));
  }

  return (
    <Stack>
      <Button icon={<TableCursor20Regular />} onClick={() => reading.run(takeSelection)}>
        Take them from the selection
      </Button>
      <Hint>{HOW}</Hint>
      <WorkStatus work={reading} label="Reading the figures" />
      <DataTable
        label="Your figures"
        columns={[{ heading: "Unit" }, { heading: "Your figure" }]}
        rows={units.map(({ id, name }) => [
          name,
          <div style={{ width: 120, marginLeft: "auto" }}>
            <NumberInput
              label={`Your figure for ${name}`}
              value={figures[id] ?? null}
              onChange={(value) => onChange({ ...figures, [id]: value })}
            />
          </div>,
        ])}
      />
    </Stack>
  );
}
