import type { ReactNode } from "react";
import { optionRow } from "../../cells/options";
import type { Place } from "../../engine/faults";
import type { Area, Workbook } from "../../workbook/workbook";
import { withOption } from "../book/option-words";
import { readCells } from "../book/read-cells";
import { areaBehind } from "../book/scenarios";
import { type Source, sourceLabel } from "../book/source";
import { type Complaint, RefusedCall } from "../calls/call";
import { Notice } from "../parts/notice";
import { importTable } from "../sheets/import-table";
import { useAction, type Work, type WorkState } from "../work/use-work";
import { inPaneWords } from "../work/wording";
import { WorkStatus } from "../work/work-status";
import { usePane } from "./pane";

/** The cells that a place stands for, within the area that was passed as its argument. */
function cellsAt(area: Area, { row, column }: Place): Area {
  return {
    ...area,
    ...(row !== undefined && { row: area.row + row, rows: 1 }),
    ...(column !== undefined && { column: area.column + column, columns: 1 }),
  };
}

/** The columns in use, as values on a sheet of their own. */
async function copyUsedColumns(workbook: Workbook, source: Source, work: Work): Promise<Source> {
  const isUsed = (_: unknown, k: number): boolean => source.columns[k].role !== "identifier";
  const columns = source.columns.filter(isUsed);
  const rows = (await readCells(workbook, source.area, work.signal)).slice(source.headed ? 1 : 0);
  const cells = [columns.map(({ name }) => name), ...rows.map((row) => row.filter(isUsed))];
  const copy = await importTable(workbook, { name: "Scenarios", cells, roles: columns.map(({ role }) => role) }, work);
  return { ...copy, id: source.id, columns, options: [...new Set([...source.options, ...copy.options])] };
}

interface Props {
  readonly intent: "error" | "warning";
  readonly finding: Complaint;
}

/** What a function found wrong, with a button for the cell that it names and for each way to settle it. */
function FindingNotice({ intent, finding: { fault, given } }: Props): ReactNode {
  const pane = usePane();
  const { workbook, tables } = pane;
  const action = useAction();
  const locate = (place: Place): { slot: string; source: Source; cells: Area } | undefined => {
    for (const [slot, source] of Object.entries(tables.snapshot().sources)) {
      const area = source && areaBehind(source, given[place.argument]);
      if (area) return { slot, source, cells: cellsAt(area, place) };
    }
    return undefined;
  };
  const addressOf = (place: Place): string | undefined => {
    const cells = place.row === undefined && place.column === undefined ? undefined : locate(place)?.cells;
    return cells && sourceLabel({ area: cells }) + (place.heading ? ` (${place.heading})` : "");
  };
  const found = fault.place && locate(fault.place);
  const { slot, source } = found ?? pane;
  const cells = fault.place?.row === undefined ? undefined : found?.cells;
  const column = cells?.columns === 1 ? source?.columns[cells.column - source.area.column] : undefined;
  const isInTheWay = intent === "error" && column?.role === "identifier";

  const actions: Record<string, () => void> = {};
  if (cells) actions[column ? "Go to the cell" : "Go to the row"] = () => action.run(() => workbook.select(cells));
  if (source && isInTheWay) {
    actions["Copy the units"] = () =>
      action.run(async (work) => tables.set(slot, await copyUsedColumns(workbook, source, work)));
  } else if (source) {
    const { area } = source;
    if (fault.code === "summary-row" && (!cells || cells.row === area.row + area.rows - 1)) {
      actions["Leave that row out"] = () => tables.set(slot, { ...source, area: { ...area, rows: area.rows - 1 } });
    }
    for (const { option } of fault.settlements ?? []) {
      const label = optionRow(option)?.label;
      if (label) actions[label] = () => tables.set(slot, withOption(source, option));
    }
  }
  return (
    <>
      <Notice intent={intent} actions={actions}>
        {isInTheWay
          ? `${column.name} holds text, and lies among the units. Move it to one side, or copy the units to a new sheet.`
          : inPaneWords(fault, addressOf)}
      </Notice>
      <WorkStatus work={action} label="Working" />
    </>
  );
}

export function Warnings({ warnings = [] }: { readonly warnings?: readonly Complaint[] }): ReactNode {
  return warnings.map((finding, k) => <FindingNotice key={k} intent="warning" finding={finding} />);
}

/** As `WorkStatus`, for a preview: a refusal offers the cell at fault and its remedies. */
export function PreviewStatus({ work, label }: { readonly work: WorkState; readonly label: string }): ReactNode {
  if (work.busy || !(work.thrown instanceof RefusedCall)) return <WorkStatus work={work} label={label} />;
  return <FindingNotice intent="error" finding={work.thrown} />;
}
