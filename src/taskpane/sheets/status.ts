import { spanAddress } from "../../workbook/address";
import { inQuotes } from "../calls/formula";

export const STATUS = "Status";
export const ALL_WELL = "OK";
export const REOPEN = "Press “Reopen its settings” in the pane";

/** A row of a sheet's checks. `finding` is formula text that gives `OK` or a sentence, and never an error. */
export interface SheetCheck {
  readonly label: string;
  readonly finding: string;
}

/** `holds` and `message` are formula text. A condition that cannot be worked out has failed. */
export function findingOf(holds: string, message: string): string {
  return `IF(IFERROR(${holds},FALSE),"${ALL_WELL}",IFERROR(${message},"See the cells that show an error."))`;
}

/** A part of a sheet, from its first row down to the next part. */
export interface SheetPart {
  readonly title: string;
  readonly row: number;
}

/** A formula holds at most 8,192 characters, so one check looks at no more parts than this. */
const PARTS_PER_SWEEP = 20;

/** Checks that name the first part with an error in any cell, whatever its cause. */
export function sweepsOf(
  parts: readonly SheetPart[],
  endRow: number,
  columns: number,
  statusRow: number,
): SheetCheck[] {
  const tests = parts.flatMap(({ title, row }, k) => {
    const end = row < statusRow ? statusRow : (parts[k + 1]?.row ?? endRow);
    const cells = spanAddress({ row, column: 0, rows: end - row, columns });
    const message = inQuotes(`There is an error under “${title}”. ${REOPEN} to see why.`);
    return end > row ? [`SUMPRODUCT(1*ISERROR(${cells}))>0,${message}`] : [];
  });
  return Array.from({ length: Math.ceil(tests.length / PARTS_PER_SWEEP) }, (_, k) => ({
    label: "Every formula",
    finding: tests
      .slice(k * PARTS_PER_SWEEP, (k + 1) * PARTS_PER_SWEEP)
      .reduceRight((rest, test) => `IF(${test},${rest})`, `"${ALL_WELL}"`),
  }));
}

/** The first finding in a column that is not `OK`. */
export function statusOf(findings: string): string {
  const passed = `1*EXACT(${findings},"${ALL_WELL}")`;
  return `IF(SUMPRODUCT(${passed})=ROWS(${findings}),"${ALL_WELL}",INDEX(${findings},MATCH(0,${passed},0)))`;
}
