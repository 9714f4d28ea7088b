import type { ColumnRole } from "../../cells/headings";
import { InputError } from "../../engine/errors";
import { findLayout } from "../../files/layout";
import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Scenarios } from "../book/scenarios";
import { areasOf, type Source, tidied } from "../book/source";
import { withSavedDivisions } from "./division-cells";
import { call, formula, handleCall, quoted } from "../calls/formula";
import { readCells } from "../book/read-cells";
import type { SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";

/** Excel on the web may refuse a larger range as an argument. */
const MOST_CELLS_PASSED = 10_000;

export const HEADER_SAMPLE_ROWS = 30;

/** Options that shape one result, and so are no part of a table. */
const LAYOUT_WORDS = ["labels", "total", "down"];

export const OPTIONS = "Options";
export const MAP = "Columns used";
export const PARTS = {
  range: { label: "Scenario table", name: "Scenarios", note: "A row for each scenario, and a column for each unit." },
  total: { label: "Total column", name: "ScenarioTotals", note: "It ranks the scenarios." },
  probs: { label: "Probability column", name: "ScenarioProbabilities", note: "Each scenario's probability." },
};

/** A workbook name for an area: one that we defined for it before, or else a new one. */
async function nameFor(workbook: Workbook, area: Area, stem: string): Promise<string> {
  const taken = new Set((await workbook.namedRanges()).map(({ name }) => name.toLowerCase()));
  for (let n = 1, refusals = 0; ; n++) {
    const name = `${stem}_${n}`;
    try {
      if (!taken.has(name.toLowerCase())) await workbook.defineName(name, area);
      else if (areaAddress(await workbook.resolve(name)) !== areaAddress(area)) continue;
      return name;
    } catch (error) {
      // A name whose sheet was deleted is not listed, but is still in use.
      if (++refusals > 50) throw error;
    }
  }
}

/** The text of a SCENARIOTABLE call on an area, for which a name is defined. */
export async function handleFormula(workbook: Workbook, area: Area, stem: string): Promise<string> {
  return handleCall(await nameFor(workbook, area, stem));
}

export function needsHandle({ rows, columns }: Area): boolean {
  return rows * columns > MOST_CELLS_PASSED;
}

/** Writes the inputs that say where the table is and how to read it, and gives a formula's arguments. */
export async function writeSource(sheet: SheetBuilder, source: Source): Promise<Scenarios> {
  const areas = areasOf(source);
  // The cell's formula holds the reference, which thus follows a renamed sheet or an inserted row.
  const refer = async (part: keyof typeof PARTS, area: Area, byHandle = needsHandle(area)): Promise<string> => {
    const { label, name, note } = PARTS[part];
    if (!byHandle) {
      sheet.derived(label, formula(`ROWS(${areaAddress(area)})`), { format: '#,##0" rows"', note });
      return areaAddress(area);
    }
    return sheet.handle(label, formula(await handleFormula(sheet.workbook, area, name)));
  };
  let range = await refer("range", areas.range, needsHandle(areas.range) || areas.map !== null);
  const total = areas.total && (await refer("total", areas.total));
  const probs = areas.probs && (await refer("probs", areas.probs));
  const words = sheet.input(OPTIONS, source.options.join(" ") || null, {
    note: "Words such as payoff, exact or skipblanks. It may be empty.",
  });
  // Joining also keeps an empty cell from arriving as 0.
  const options = (extra = ""): string => `${words}&${quoted(extra && ` ${extra}`)}`;
  if (areas.map) {
    const map = sheet.inputTable(MAP, [{ heading: "Column" }, { heading: "Unit" }], areas.map, { fixed: 2 });
    range = sheet.handle("Units alone", formula(call("GROUPUNITS", range, map.range(0, 2), options())));
  }
  return { range, total, probs, options };
}

async function readArea(workbook: Workbook, saved: SavedSheet, label: string): Promise<Area | null> {
  if (saved.values(label).length === 0) return null;
  const [, name, address] = /SCENARIOTABLE\("([^"]+)"|^=ROWS\((.+)\)$/i.exec(saved.formula(label) ?? "") ?? [];
  if (!(name ?? address) || address?.includes("#REF!")) {
    throw new InputError(`The cell beside "${label}" no longer refers to a range. Choose the table again under Data.`);
  }
  return workbook.resolve(name ?? address, saved.sheet);
}

/** The table that a sheet refers to, or null if it refers to none. */
export async function readSource(workbook: Workbook, saved: SavedSheet): Promise<Source | null> {
  const range = await readArea(workbook, saved, PARTS.range.label);
  if (!range) return null;
  const total = await readArea(workbook, saved, PARTS.total.label);
  const probs = await readArea(workbook, saved, PARTS.probs.label);
  const parts = [range, total, probs].filter((part) => part !== null);
  if (parts.some(({ sheet, row }) => sheet !== range.sheet || row !== range.row)) {
    throw new InputError("The table's columns are no longer side by side. Choose the table again under Data.");
  }
  const column = Math.min(...parts.map((part) => part.column));
  const area = { ...range, column, columns: Math.max(...parts.map((part) => part.column + part.columns)) - column };

  const leftOut = saved.table(MAP).flatMap(([, unit], k) => (unit === "" || unit === 0 ? [k + 1] : []));
  const roleAt = (at: number): ColumnRole => {
    if (at === total?.column) return "total";
    if (at === probs?.column) return "probability";
    const number = at - range.column + 1;
    return number >= 1 && number <= range.columns && !leftOut.includes(number) ? "unit" : "identifier";
  };
  const options = String(saved.values(OPTIONS)[0] ?? "")
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter((word) => word !== "" && !LAYOUT_WORDS.includes(word));
  const top = await readCells(workbook, { ...area, rows: Math.min(area.rows, HEADER_SAMPLE_ROWS) });
  const headed = findLayout(top, options.includes("header")).headerRow === 0;
  const columns = top[0].map((heading, k) => ({ name: String(heading), role: roleAt(column + k) }));
  return withSavedDivisions(tidied({ area, headed, options, columns }), saved);
}
