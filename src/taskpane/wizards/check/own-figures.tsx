import { Button } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { packRows } from "../../../cells/block";
import { inOrderOf, readUnitValues } from "../../../cells/unit-values";
import { InputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import { usePane, useSource } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { NumberInput } from "../../parts/number-field";
import { Hint, Stack } from "../../parts/page";
import { readCells } from "../../book/read-cells";
import { unitNames } from "../../book/source";
import { useAction, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import type { OwnFigures } from "./checking";

const HOW = "Select a row or a column with a figure for each unit, with the units' names if you have them.";

interface Props {
  readonly figures: OwnFigures;
  readonly onChange: (figures: OwnFigures) => void;
}

/** A box for each unit's figure, which the selection can fill. */
export function OwnFigureFields({ figures, onChange }: Props): ReactNode {
  const { workbook } = usePane();
  const names = unitNames(useSource());
  const reading = useAction();

  async function takeSelection({ signal }: Work): Promise<void> {
    const area = await workbook.resolve(areaAddress(await workbook.selection()));
    if (Math.min(area.rows, area.columns) > 2) throw new InputError(HOW);
    const given = readUnitValues("The selection", packRows(await readCells(workbook, area, signal)));
    const values = inOrderOf(given, { argument: "the table", names, units: names.length });
    onChange(new Map(names.map((name, k) => [name, values[k]])));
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
        rows={names.map((name) => [
          name,
          <div style={{ width: 120, marginLeft: "auto" }}>
            <NumberInput
              label={`Your figure for ${name}`}
              value={figures.get(name) ?? null}
              onChange={(value) => onChange(new Map(figures).set(name, value))}
            />
          </div>,
        ])}
      />
    </Stack>
  );
}
