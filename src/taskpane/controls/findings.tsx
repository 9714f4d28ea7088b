import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Area, Workbook } from "../../workbook/workbook";
import { usePane, useSource } from "./pane";
import { Notice } from "../parts/notice";
import { readCells } from "../book/read-cells";
import { areasOf, type Source } from "../book/source";
import { useAction, type Work } from "../work/use-work";
import { WorkStatus } from "../work/work-status";
import { importTable } from "../sheets/import-table";
import { withOption } from "../book/option-words";

/** The option words that a message may offer, each as a button. */
const REMEDIES = {
  skipblanks: "Skip blank rows",
  zeroblanks: "Count them as no loss",
  rescale: "Scale them to 1",
  zerorest: "Count the rest as no loss",
  asis: "Take the table as it is",
};

/** The cell or row that a message points at, as in `range, row 214, column 3`. */
function placeIn(message: string, source: Source): Area | null {
  const [, argument, row, column] = /\b(range|total|probs),? row ([\d,]*\d)(?:, column (\d+))?/.exec(message) ?? [];
  const area = argument ? areasOf(source)[argument as "range" | "total" | "probs"] : null;
  if (!area) return null;
  const line = { ...area, row: area.row + Number(row.replaceAll(",", "")) - 1, rows: 1 };
  return column ? { ...line, column: area.column + Number(column) - 1, columns: 1 } : line;
}

interface Props {
  readonly intent: "error" | "warning";
  readonly message: string;
}

/** The columns in use, as values on a sheet of their own. */
async function copyUsedColumns(workbook: Workbook, source: Source, work: Work): Promise<Source> {
  const isUsed = (_: unknown, k: number): boolean => source.columns[k].role !== "identifier";
  const columns = source.columns.filter(isUsed);
  const rows = (await readCells(workbook, source.area, work.signal)).slice(source.headed ? 1 : 0);
  const cells = [columns.map(({ name }) => name), ...rows.map((row) => row.filter(isUsed))];
  const copy = await importTable(workbook, { name: "Scenarios", cells, roles: columns.map(({ role }) => role) }, work);
  return { ...copy, columns, options: [...new Set([...source.options, ...copy.options])] };
}

/** A message about the table, with a button for the cell that it names and for each remedy that it offers. */
export function Finding({ intent, message }: Props): ReactNode {
  const source = useSource();
  const { workbook, setSource } = usePane();
  const action = useAction();
  const { area, columns } = source;
  const place = placeIn(message, source);
  const faulty = place?.columns === 1 ? columns[place.column - area.column] : undefined;
  const inTheWay = faulty?.role === "identifier";

  const buttons: Record<string, () => void> = {};
  if (place) buttons[faulty ? "Go to the cell" : "Go to the row"] = () => action.run(() => workbook.select(place));
  if (inTheWay) {
    buttons["Copy the units"] = () =>
      action.run(async (work) => setSource(await copyUsedColumns(workbook, source, work)));
  } else if (intent === "error") {
    if (place?.row === area.row + area.rows - 1 && message.includes("asis")) {
      buttons["Leave that row out"] = () => setSource({ ...source, area: { ...area, rows: area.rows - 1 } });
    }
    for (const [word, label] of Object.entries(REMEDIES)) {
      if (new RegExp(`\\b${word}\\b`).test(message)) buttons[label] = () => setSource(withOption(source, word));
    }
  }
  return (
    <>
      <Notice intent={intent}>
        {inTheWay
          ? `${faulty.name} holds text, and lies among the units. Move it to one side, or copy the units to a new sheet.`
          : message}
        {Object.keys(buttons).length > 0 && (
          <span style={{ display: "flex", flexWrap: "wrap", gap: 6, marginTop: 6 }}>
            {Object.entries(buttons).map(([label, act]) => (
              <Button key={label} size="small" onClick={act}>
                {label}
              </Button>
            ))}
          </span>
        )}
      </Notice>
      <WorkStatus work={action} label="Working" />
    </>
  );
}
