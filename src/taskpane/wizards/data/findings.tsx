import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Area } from "../../../workbook/workbook";
import { usePane, useSource } from "../../pane";
import { Notice } from "../../parts/notice";
import { areasOf, type Source } from "../../source/source";
import { useAction } from "../../work/use-work";
import { withOption } from "./reading-options";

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

/** A message about the table, with a button for the cell that it names and for each remedy that it offers. */
export function Finding({ intent, message }: Props): ReactNode {
  const source = useSource();
  const { workbook, setSource } = usePane();
  const jump = useAction();
  const place = placeIn(message, source);
  const actions: [string, () => void][] = [];
  if (place)
    actions.push([
      place.columns > 1 ? "Go to the row" : "Go to the cell",
      () => jump.run(() => workbook.select(place)),
    ]);
  if (intent === "error" && place?.row === source.area.row + source.area.rows - 1 && /\basis\b/.test(message)) {
    actions.push([
      "Leave that row out",
      () => setSource({ ...source, area: { ...source.area, rows: source.area.rows - 1 } }),
    ]);
  }
  for (const [word, label] of Object.entries(REMEDIES)) {
    if (intent === "error" && message.includes(word)) actions.push([label, () => setSource(withOption(source, word))]);
  }
  return (
    <Notice intent={intent}>
      {message} {jump.error}
      {actions.length > 0 && (
        <span style={{ display: "flex", flexWrap: "wrap", gap: 6, marginTop: 6 }}>
          {actions.map(([label, act]) => (
            <Button key={label} size="small" onClick={act}>
              {label}
            </Button>
          ))}
        </span>
      )}
    </Notice>
  );
}
