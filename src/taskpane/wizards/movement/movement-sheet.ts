import { MOVEMENT_STEPS } from "../../../engine/movement/step-names";
import type { Workbook } from "../../../workbook/workbook";
import type { TableArguments } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { formula, inQuotes } from "../../calls/formula";
import { amountCellFormat } from "../../parts/numbers";
import { gather } from "../../reports/gather";
import { type ReportRoom, roomFor } from "../../reports/room";
import { writeChecks } from "../../sheets/check-cells";
import { rateInput, wordInput } from "../../sheets/input-kinds";
import { LOOKS } from "../../sheets/looks";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import { REOPEN } from "../../sheets/status";
import { readUnitNumbers, writeUnitInputs } from "../../sheets/unit-cells";
import { REAL_MEANS, STEP_MEANINGS } from "./step-meanings";
import { growthRates, movementCall, type MovementSettings, overlapOf, type TracedMovement } from "./tracing";
import { addWaterfall, WATERFALL_LINES } from "./waterfall-cells";

export const EARLIER_SUFFIX = " before";
const PAIRED = "Same random numbers";
const GROWTH = "Growth";
const CHOSEN_UNIT = "Unit to show";

const VERDICT_LINES = ["Before", "After", "Change", "Standard error", "Verdict"];

/** The finding, waterfalls for the book and for one unit, and every unit's steps. */
export async function movementSheet(workbook: Workbook, movement: TracedMovement): Promise<SheetBuilder> {
  const { before, after, choice, settings, report } = movement;
  const { shared } = overlapOf(before, after);
  const format = amountCellFormat([...report.cells("Before"), ...report.cells("After")]);
  const head = { wizard: "movement", name: "Movement", title: "Why the allocation moved", subtitle: null };
  const sheet = await startSheet(workbook, { ...head, labels: report.names });

  sheet.gap();
  const setFinding = sheet.note(null);
  sheet.format({ row: sheet.nextRow - 1, column: 0, rows: 1, columns: 1 }, LOOKS.heading);
  const setRealUnits = sheet.note(null);
  const setUnmatched = sheet.note(null);

  sheet.heading("From before to after");
  const columns = [
    { heading: "Whole book", format },
    { heading: "", format },
  ];
  const steps = sheet.table(
    [{ heading: "Step" }, ...columns, { heading: "  Meaning", align: "left" }],
    WATERFALL_LINES.length,
  );
  steps.fill(0, (row) => WATERFALL_LINES[row]);
  steps.fill(3, (row) => (MOVEMENT_STEPS[row - 1] ? `  Here ${STEP_MEANINGS[MOVEMENT_STEPS[row - 1]]}` : null));
  const waterfalls = [
    addWaterfall(sheet, "The whole book", steps, 1),
    addWaterfall(sheet, "The unit shown above", steps, 2),
  ];
  sheet.heading("Real or noise");
  const verdictColumns = VERDICT_LINES.map((heading) => ({ heading, format }));
  const verdicts = sheet.table([{ heading: "Unit" }, ...verdictColumns], report.names.length, { total: true });
  sheet.note(REAL_MEANS);
  const room = roomFor(sheet, "By unit", report, () => format);
  // A renamed unit adds a row to the report. This line then blocks the spill, so no unit's row is taken for the total.
  sheet.note("A unit that did not change can move in any step, since the others change which scenarios are worst.");

  const measure = writeMeasure(sheet, choice);
  const paired = sheet.input(PAIRED, settings.isPaired ? "Yes" : "No", {
    kind: wordInput(["Yes", "No"]),
    ifBlank: '"No"',
    note: "Yes if both runs drew the same random numbers, row by row.",
  });
  const unit = writeChosenUnit(sheet, room);
  const earlier = await writeSource(sheet, before, EARLIER_SUFFIX);
  const later = { ...(await writeSource(sheet, after)), total: null };
  const options = `${writeBothOptions(sheet, earlier, later)}&IF(${paired}="Yes"," down paired"," down")`;
  const rates = growthRates(shared, settings);
  const rule = { heading: GROWTH, kind: rateInput({ above: -1 }), ifBlank: "0" };
  const [growth] = rates ? await writeUnitInputs(sheet, shared, GROWTH, [{ ...rule, values: rates }]) : [];
  writeChecks(sheet, later, measure.measure, measure.param);
  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, choice)));

  room.spill(movementCall(earlier, later, measure, { options, growth: growth && `1+${growth.range}` }), report);
  const isWhole = `${room.table.cell(room.table.rows, 0)}="Total"`;
  const unmatched = `The tables' units or rows no longer match as they did. ${REOPEN} to see why.`;
  sheet.check("The two tables", isWhole, inQuotes(unmatched));

  const { table } = room;
  const whole = (line: string): string => table.cell(table.rows, room.column(line));
  const ofUnit = (line: string): string => `INDEX(${table.range(room.column(line))},${unit})`;
  [whole, ofUnit].forEach((cellOf, k) =>
    steps.fill(k + 1, (row) => formula(`IF(${cellOf(WATERFALL_LINES[row])}="",0,${cellOf(WATERFALL_LINES[row])})`)),
  );
  steps.set(-1, 2, formula(`INDEX(${table.range(0)},${unit})`));
  setFinding(formula(`IF(${isWhole},${findingText(whole, steps)},NA())`));
  setRealUnits(formula(realUnitsText(room)));
  setUnmatched(formula(unmatchedText(room)));
  gather(
    verdicts,
    VERDICT_LINES.map((line) => [room, line]),
  );
  for (const writeFigures of waterfalls) writeFigures(format);
  return sheet;
}

/** Gives the address of the place, from 1, of the unit that the second waterfall shows. */
function writeChosenUnit(sheet: SheetBuilder, { table, column }: ReportRoom): string {
  const cell = sheet.input(CHOSEN_UNIT, null, { note: "A unit's name. If empty, the unit that moved most." });
  const [names, sizes] = [table.range(0), `ABS(${table.range(column("Change"))})`];
  const named = `MATCH(1,1*(${names}=TRIM(${cell}&"")),0)`;
  const place = sheet.derived("Its place", formula(`IF(TRIM(${cell}&"")="",MATCH(MAX(${sizes}),${sizes},0),${named})`));
  const advice = inQuotes(`${CHOSEN_UNIT}: type a name that is under “By unit”, or leave it empty.`);
  sheet.check(CHOSEN_UNIT, `OR(ISERROR(${table.cell(-1, 0)}),ISNUMBER(${place}))`, advice);
  return place;
}

/** One set of words reads both tables. It is an error while only one of them holds profits. */
function writeBothOptions(sheet: SheetBuilder, earlier: TableArguments, later: TableArguments): string {
  const [first, second] = [earlier, later].map(({ options }) => `ISNUMBER(SEARCH("payoff",${options()}))`);
  const words = `IF(${first}=${second},${earlier.options()}&" "&${later.options()},NA())`;
  sheet.check(
    "Options for both",
    `${first}=${second}`,
    inQuotes("Options: give payoff to both tables, or to neither."),
  );
  return sheet.derived("Options for both", formula(words));
}

function findingText(whole: (line: string) => string, steps: SheetTable): string {
  const [before, change, verdict] = ["Before", "Change", "Verdict"].map(whole);
  const between = (column: number): string => `${steps.cell(1, column)}:${steps.cell(MOVEMENT_STEPS.length, column)}`;
  const sizes = `ABS(${between(1)})`;
  const share = `IF(${before}>0," by "&ROUND(100*ABS(${change})/${before},1)&"%","")`;
  const moved = `IF(${change}<0,"The total fell","The total rose")&${share}`;
  const judged = `IF(${verdict}="Real",", which is a real change.",", which is within noise.")`;
  const largest = `" The largest step is "&INDEX(${between(0)},MATCH(MAX(${sizes}),${sizes},0))&"."`;
  return `IF(MAX(${sizes})<=ABS(${before})/10^9,"The total has not moved.",${moved}&${judged}&${largest})`;
}

/** Formula text that lists the units for which a condition holds, after some words. `otherwise` is for none. */
function listText({ table }: ReportRoom, condition: string, words: string, otherwise = ""): string {
  const list = `TEXTJOIN(", ",TRUE,IF(${condition},${table.range(0)},""))`;
  return `IF(${list}="","${otherwise}","${words} "&${list}&". ")`;
}

function realUnitsText(room: ReportRoom): string {
  const isReal = `${room.table.range(room.column("Verdict"))}="Real"`;
  return `TRIM(${listText(room, isReal, "The change is real for", "No unit moved by more than noise.")})`;
}

/** A unit that is in one table alone has its whole allocation in one step. */
function unmatchedText(room: ReportRoom): string {
  const line = (label: string): string => room.table.range(room.column(label));
  const isAllIn = (step: string, absent: string): string =>
    `(${line(absent)}=0)*(${line(step)}<>0)*(${line(step)}=${line("Change")})>0`;
  const closed = listText(room, isAllIn("Closed units", "After"), "Only in the earlier table, so taken as closed:");
  return `TRIM(${closed}&${listText(room, isAllIn("New units", "Before"), "Only in the later table, so taken as new:")})`;
}

export function readMovementSettings(saved: SavedSheet, after: Source): MovementSettings {
  const isPaired = /^\s*yes\s*$/i.test(String(saved.values(PAIRED)[0]));
  return { isPaired, growth: readUnitNumbers(saved, after, GROWTH, GROWTH) };
}
