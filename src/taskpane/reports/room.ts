import type { Call } from "../calls/call";
import type { SheetBuilder } from "../sheets/sheet-builder";
import type { Content, SheetTable } from "../sheets/sheet-table";
import type { Report } from "./report";
import { VERDICTS } from "./verdict-meanings";

/** Room on a sheet for a report with its units down the page. */
export interface ReportRoom {
  readonly table: SheetTable;
  /** The column of a line. */
  readonly column: (label: string) => number;
  /** Enters the formula, which must have the option `down`. Insert compares the result with `previewed`. */
  readonly spill: (call: Call | string, previewed?: Report) => void;
}

/** Makes room under a heading for a report like this one, and for more columns if it has one for each term. */
export function roomFor(
  sheet: SheetBuilder,
  heading: Content,
  { labels, names }: Pick<Report, "labels" | "names">,
  formatOf: (label: string) => string,
  { spareColumns = 0 } = {},
): ReportRoom {
  sheet.heading(heading);
  const headings = [...labels, ...Array<string>(spareColumns).fill("")];
  const columns = headings.map((heading) => ({ heading, format: formatOf(heading) }));
  const table = sheet.table([{ heading: "" }, ...columns], names.length, { total: true, spilled: true });
  return {
    table,
    column: (label) => 1 + labels.indexOf(label),
    spill: (call, previewed) => table.spill(-1, 0, call, previewed?.downwards, { elastic: spareColumns > 0 }),
  };
}

/** Makes room on a sheet for a check's report, above the meaning of its columns and verdicts. */
export function roomForVerdicts(
  sheet: SheetBuilder,
  heading: string,
  names: readonly string[],
  format: string,
): ReportRoom {
  const labels = ["Allocation", "Shrink", "Grow", "Central", "Gap", "Verdict"];
  const room = roomFor(sheet, heading, { labels, names }, () => format);
  sheet.note(
    "Shrink and Grow: the change in the whole, divided by the step. Central is their mean, and Gap is Central less Allocation.",
  );
  for (const [verdict, { says, advice }] of Object.entries(VERDICTS).reverse())
    sheet.note(`${verdict}: ${says} ${advice}`);
  return room;
}
