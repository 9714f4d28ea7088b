import { Button } from "@fluentui/react-components";
import { TableCursor20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { packRows } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { isWording } from "../../cells/header";
import { inOrderOf, readUnitValues } from "../../cells/unit-values";
import { InputError } from "../../engine/errors";
import { readCells } from "../book/read-cells";
import { type ByUnit, unitColumns } from "../book/source";
import { selectedTable } from "../book/survey";
import { usePane, useSource } from "../controls/pane";
import { Hint } from "../parts/page";
import { useAction, type Work } from "../work/use-work";
import { WorkStatus } from "../work/work-status";

const HOW = "Select a row or a column with a figure for each unit, with the units' names if you have them.";

/** Leaves out a heading above a column of figures, or a label before a row of them. */
function withoutCaption(cells: Cell[][]): Cell[][] {
  const [top, bottom] = [cells[0], cells[cells.length - 1]];
  if (cells.length > top.length && isWording(top[top.length - 1])) return cells.slice(1);
  return top.length > cells.length && isWording(bottom[0]) ? cells.map((row) => row.slice(1)) : cells;
}

interface Props {
  readonly label: string;
  /** The argument that the figures are for, by which a fault in them is named. */
  readonly argument: string;
  readonly onRead: (figures: ByUnit<number>) => void;
}

/** A button that takes a figure for each unit from the selected cells. */
export function SelectedFigures({ label, argument, onRead }: Props): ReactNode {
  const { workbook } = usePane();
  const units = unitColumns(useSource());
  const reading = useAction();

  async function read({ signal }: Work): Promise<void> {
    const area = await selectedTable(workbook);
    if (Math.min(area.rows, area.columns) > 2) throw new InputError(HOW);
    const given = readUnitValues(argument, packRows(withoutCaption(await readCells(workbook, area, signal))));
    const values = inOrderOf(given, { argument: "range", names: units.map(({ name }) => name), units: units.length });
    onRead(Object.fromEntries(units.map(({ id }, k) => [id, values[k]])));
  }

  return (
    <>
      <Button icon={<TableCursor20Regular />} onClick={() => reading.run(read)}>
        {label}
      </Button>
      {!reading.error && <Hint>{HOW}</Hint>}
      <WorkStatus work={reading} label="Reading the figures" />
    </>
  );
}
