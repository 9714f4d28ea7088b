import { areaAddress, parseSpan } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { readCells } from "../book/read-cells";
import { repeatedSumAt, SAVED_DIGITS_SHARE } from "../book/repeated-sum";
import type { TableArguments } from "../book/scenarios";
import { areasOf, columnsArea, type Source } from "../book/source";
import { readTop } from "../book/survey";
import { callOf, handleCall, textOf } from "../calls/call";
import { formula, inQuotes } from "../calls/formula";
import { checkInfo } from "./check-cells";
import type { SheetBuilder } from "./sheet-builder";
import { REOPEN } from "./status";

/** Excel on the web may refuse a larger range as an argument. */
const MOST_CELLS_PASSED = 10_000;
export const WHOLE_SHEET = parseSpan("A:XFD")!;
/** Only the next row is looked at. The rest keep it within reach when the user deletes rows below the table. */
const ROWS_WATCHED_BELOW = 100;
const ROWS_FORMAT = '#,##0" rows"';

export const OPTIONS_LABEL = "Options";
export const MAP = "Columns used";
export const REPEATED_SUM = "Repeated sum";
export const PARTS = {
  range: { label: "Scenario table", name: "Scenarios", note: "A row for each scenario, and a column for each unit." },
  total: { label: "Total column", name: "ScenarioTotals", note: "It ranks the scenarios." },
  probs: { label: "Probability column", name: "ScenarioProbabilities", note: "Each scenario's probability." },
};

interface Passing {
  /** Passes even a small table by handle, for a call that returns one: a handle has little room for cells. */
  readonly byHandle?: boolean;
}

/** A workbook name for an area: one that we defined for it before, or else a new one, which Insert defines. */
async function nameFor({ workbook, nameChanges }: SheetBuilder, area: Area, stem: string): Promise<string> {
  for (let n = 1; ; n++) {
    const name = `${stem}_${n}`;
    const held = nameChanges.find((change) => change.name === name)?.area ?? (await workbook.readNames([name]))[0];
    if (held && areaAddress(held) === areaAddress(area)) return name;
    if (held || !(await workbook.canDefine(name))) continue;
    nameChanges.push({ name, area });
    return name;
  }
}

export function needsHandle({ rows, columns }: Area): boolean {
  return rows * columns > MOST_CELLS_PASSED;
}

/** Writes a labelled cell whose formula holds a reference, and so follows its cells. Gives the argument for them. */
async function refer(sheet: SheetBuilder, part: typeof PARTS.range, area: Area, byHandle: boolean): Promise<string> {
  const { label, name, note } = part;
  const argument = byHandle
    ? sheet.handle(label, formula(handleCall(await nameFor(sheet, area, name))))
    : areaAddress(area);
  if (!byHandle) sheet.derived(label, formula(`ROWS(${argument})`), { format: ROWS_FORMAT, note });
  const gone = inQuotes(`${label}: its cells have been deleted. Undo that, or choose the table again in the pane.`);
  sheet.check(label, `ROWS(${areaAddress(area)})>0`, gone);
  return argument;
}

/** Cautions against cells that are typed below or beside a table, which no reference takes in. */
export async function watchEdges(sheet: SheetBuilder, label: string, source: Source): Promise<void> {
  const filled = async (area: Area): Promise<number> =>
    (await readCells(sheet.workbook, area)).flat().filter((cell) => cell !== "").length;
  const { area } = source;
  if (area.row + area.rows < WHOLE_SHEET.rows) {
    const { range } = areasOf(source);
    const watched = { ...range, rows: Math.min(range.rows + ROWS_WATCHED_BELOW, WHOLE_SHEET.rows - range.row) };
    const nextRow = `INDEX(${areaAddress(watched)},ROWS(${areaAddress(range)})+1,0)`;
    const holds = `COUNTA(${nextRow})<=${await filled({ ...range, row: range.row + range.rows, rows: 1 })}`;
    sheet.caution(`${label}, rows`, holds, `rows added below the table are left out. ${REOPEN} to take them in.`);
  }
  if (source.isPlain && area.columns === 1) return;
  const left = Math.max(0, area.column - 1);
  const top = {
    ...area,
    rows: 1,
    column: left,
    columns: Math.min(WHOLE_SHEET.columns, area.column + area.columns + 1) - left,
  };
  const sentence = "a column added to the table is left out. Choose the table again in the pane to take it in.";
  sheet.caution(`${label}, new columns`, `COUNTA(${areaAddress(top)})<=${await filled(top)}`, sentence);
}

function watchRepeatedSum(sheet: SheetBuilder, source: Source, suffix: string): void {
  const at = repeatedSumAt(source);
  if (at < 0) return;
  const { name, sumRounding = 0 } = source.columns[at];
  const column = areaAddress(columnsArea(source, at));
  const note = `${name} only repeated the sum of the units, so it does not rank the scenarios.`;
  sheet.derived(REPEATED_SUM + suffix, [formula(`ROWS(${column})`), sumRounding], { note });
  const { range } = areasOf(source);
  const skipped = source.columns.flatMap(({ role }, k) => {
    const area = columnsArea(source, k);
    const isAmong = area.column > range.column && area.column < range.column + range.columns;
    return role !== "unit" && isAmong ? [`-SUM(${areaAddress(area)})`] : [];
  });
  // Rounding errors mostly cancel, so they grow as the root of their number.
  const allowed = `(${sumRounding}+${SAVED_DIGITS_SHARE}*MAX(MAX(${column}),-MIN(${column})))*SQRT(ROWS(${column}))`;
  const holds = `ABS(SUM(${areaAddress(range)})${skipped.join("")}-SUM(${column}))<=${allowed}`;
  sheet.caution(REPEATED_SUM + suffix, holds, `${name} is no longer the sum of the units. These figures use the sum.`);
}

/** Formula text for whether the units' columns are still those that the sheet was laid out for. */
function keepsItsShape(source: Source, range: Area): string {
  const top = areaAddress({ ...range, rows: 1 });
  const inPlace = source.columns.flatMap(({ name, role }, k) => {
    if (role === "unit" || !source.headed) return [];
    // If this heading turns up elsewhere among the units, new data have been pasted in another order.
    const place = source.area.column + k - range.column + 1;
    const own = place >= 1 && place <= range.columns ? `1*(INDEX(${top},1,${place})=${inQuotes(name)})` : "0";
    return [`SUMPRODUCT(1*(${top}=${inQuotes(name)}))=${own}`];
  });
  return `AND(${[`COLUMNS(${top})=${range.columns}`, ...inPlace.slice(0, 20)].join()})`;
}

/** Lists the columns from the first unit to the last, for GROUPUNITS to leave out those that are no units. */
async function writeMap(sheet: SheetBuilder, source: Source, suffix: string): Promise<string> {
  const { range, map } = areasOf(source);
  const { headings } = await readTop(sheet.workbook, range);
  const rows = map!.map(([key, name], k) => {
    const heading = `INDEX(${areaAddress({ ...range, rows: 1 })},1,${k + 1})&""`;
    const live = formula(`IF(${heading}="",${inQuotes(String(name))},${heading})`);
    return [key, source.headed && name === headings[k] ? live : name];
  });
  return sheet.inputTable(MAP + suffix, [{ heading: "Column" }, { heading: "Unit" }], rows, { fixed: 2 }).range(0, 2);
}

/**
 * Writes the inputs that say where the table is and how to read it, and gives a formula's arguments. Status then says
 * what is wrong with the table, if anything. `suffix`, such as `" before"`, follows the labels of a second table.
 */
export async function writeSource(
  sheet: SheetBuilder,
  source: Source,
  suffix = "",
  { byHandle = false }: Passing = {},
): Promise<TableArguments> {
  const areas = areasOf(source);
  const labels = {
    range: PARTS.range.label + suffix,
    total: PARTS.total.label + suffix,
    probs: PARTS.probs.label + suffix,
  };
  const referTo = (part: keyof typeof PARTS, area: Area, isHandled = byHandle || needsHandle(area)): Promise<string> =>
    refer(sheet, { ...PARTS[part], label: labels[part] }, area, isHandled);
  let range = await referTo("range", areas.range, byHandle || needsHandle(areas.range) || areas.map !== null);
  const total = areas.total && (await referTo("total", areas.total));
  const probs = areas.probs && (await referTo("probs", areas.probs));
  watchRepeatedSum(sheet, source, suffix);
  await watchEdges(sheet, labels.range, source);

  // Every call takes the options, so none gives a figure once the table's columns have changed.
  const read = (cell: string): string => `IF(${keepsItsShape(source, areas.range)},${cell}&"",NA())`;
  const words = sheet.inputs(OPTIONS_LABEL + suffix, [source.options.join(" ") || null], [read], {
    note: "Words such as payoff, exact or skipblanks. It may be empty.",
  });
  const reshaped = `${labels.range}: its columns or headings have moved. ${REOPEN}, and insert the sheet again.`;
  sheet.check(`${labels.range}, columns`, `NOT(ISERROR(${words}))`, inQuotes(reshaped));
  const options = (extra = ""): string => `${words}&${inQuotes(extra && ` ${extra}`)}`;

  const checkTable = (label: string, args: Partial<TableArguments> & { range: string }, extra?: string): void => {
    const info = textOf(callOf("SCENARIOINFO", { ...args, options: options(extra) }));
    checkInfo(sheet, label, info, { ...labels, options: OPTIONS_LABEL + suffix });
  };
  if (areas.map) {
    checkTable(`${labels.range}, cells`, { range }, "asis");
    const map = await writeMap(sheet, source, suffix);
    range = sheet.handle(`Units alone${suffix}`, formula(textOf(callOf("GROUPUNITS", { range, map, options }))));
  }
  checkTable(`${labels.range}, scenarios`, { range, total, probs });
  return { range, total, probs, options };
}

/** As `writeSource`, for a plain range of numbers such as a deal. `stem` starts the workbook name that a large one gets. */
export async function writeRange(
  sheet: SheetBuilder,
  source: Source,
  label: string,
  stem: string,
  { byHandle = false }: Passing = {},
): Promise<string> {
  const argument = await refer(
    sheet,
    { label, name: stem, note: "" },
    source.area,
    byHandle || needsHandle(source.area),
  );
  const reshaped = inQuotes(`${label}: its columns have changed. ${REOPEN}, and insert the sheet again.`);
  sheet.check(`${label}, columns`, `COLUMNS(${areaAddress(source.area)})=${source.area.columns}`, reshaped);
  const cells = source.options.join(" ");
  const info = textOf(
    callOf("SCENARIOINFO", { range: argument, options: inQuotes(`${cells} asis zeroblanks`.trim()) }),
  );
  checkInfo(sheet, `${label}, cells`, info, { range: label });
  await watchEdges(sheet, label, source);
  return argument;
}
