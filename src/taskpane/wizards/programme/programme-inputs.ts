import { optionWordsIn } from "../../../cells/options";
import { parseSpan, spanAddress } from "../../../workbook/address";
import { continuing } from "../../book/follow";
import type { Setting } from "../../book/memory";
import { SCENARIOS } from "../../book/tables";
import { inQuotes } from "../../calls/formula";
import { EVENT_SLOTS, eventSource, YEAR_COUNT } from "../../controls/event-table";
import { type Reopen, reopenMeasure, reopenRange, reopenTable } from "../../controls/reopen";
import { amountInput, TEXT_INPUT } from "../../sheets/input-kinds";
import { readArea } from "../../sheets/saved-source";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { writeRange, writeSource } from "../../sheets/source-cells";
import { PROGRAMME_TREATIES } from "../../treaties/drafts";
import { savedTreatySet } from "../../treaties/drafts-from-rows";
import { writeTreaties } from "../../treaties/treaty-rows";
import { type BookArguments, type BookTables, eventWords, unitsOfBook } from "./gross-book";
import type { ProgrammeFigures } from "./programme-figures";

const EVENTS = "Event table";
const EVENT_OPTIONS = "Options for the events";
const YEARS = "Years simulated";
const YEAR_PROBS = "Probabilities of the years";
const SHOWN = "Programme shown";
/** The net years' handle spells out any table that is passed as cells, which would not fit in a cell's text. */
const BY_HANDLE = { byHandle: true };

export const PROGRAMME_SHOWN: Setting<string> = { key: "programme.shown", initial: "" };

async function writeBook(
  sheet: SheetBuilder,
  { annual, events, yearCount, probs }: BookTables,
): Promise<BookArguments> {
  const table = annual && (await writeSource(sheet, annual, "", BY_HANDLE));
  if (!events) return { ...table!, events: null };
  const occurrences = await writeRange(sheet, events, EVENTS, "Events", BY_HANDLE);
  const note = "Count every year, with or without an event.";
  const range =
    table?.range ?? sheet.input(YEARS, yearCount, { kind: amountInput({ atLeast: 1 }), format: "#,##0", note });
  const yearProbs = probs ? await writeRange(sheet, probs, YEAR_PROBS, "YearProbabilities", BY_HANDLE) : table?.probs;
  const words = sheet.input(EVENT_OPTIONS, eventWords(events).join(" ") || null, {
    note: "Words such as upper. It may be empty.",
  });
  const options = (extra = ""): string => `${table ? table.options(extra) : inQuotes(extra)}&" "&${words}`;
  return { range, events: occurrences, probs: yearProbs, options };
}

/** Formula text for the table without its last column, Programme, and with the other programmes' rows left empty. */
function onlyShown(sheet: SheetBuilder, table: string, shown: string): string {
  const span = parseSpan(table)!;
  const terms = spanAddress({ ...span, columns: span.columns - 1 });
  const names = spanAddress({ ...span, column: span.column + span.columns - 1, columns: 1 });
  const key = (text: string): string => `"+"&LOWER(SUBSTITUTE(TRIM(${text}&"")," +","+"))&"+"`;
  const isNamed = `ISNUMBER(FIND(${key(shown)},SUBSTITUTE(${key(names)},"+ ","+")))`;
  const unknown = inQuotes(`${SHOWN}: no treaty is in that programme. Type a name from the column Programme.`);
  sheet.check(`${SHOWN}, its treaties`, `SUMPRODUCT(1*${isNamed})>0`, unknown);
  const isKept = `(${names}="Programme")+(TRIM(${names}&"")="")+${isNamed}`;
  return `IF(SUMPRODUCT(1*${isNamed})=0,NA(),IF((${isKept})*(${terms}<>"")>0,${terms},""))`;
}

/** Writes the book and the treaties among a sheet's inputs. */
export async function writeProgrammeInputs(
  sheet: SheetBuilder,
  { of, cells }: ProgrammeFigures,
): Promise<{ book: BookArguments; treaties: { all: string; inForce: string } }> {
  const book = await writeBook(sheet, of.book);
  const shown =
    of.programme &&
    sheet.input(SHOWN, of.programme, { kind: TEXT_INPUT, note: "A name from the column Programme below." });
  const all = writeTreaties(sheet, cells, of.scale);
  return { book, treaties: { all, inForce: shown ? onlyShown(sheet, all, shown) : all } };
}

export const reopenProgramme: Reopen = async (saved, session) => {
  const { workbook, tables, memory } = session;
  await reopenMeasure(saved, session);
  const area = await readArea(workbook, saved, EVENTS);
  const words = optionWordsIn(String(saved.values(EVENT_OPTIONS)[0] ?? "").toLowerCase());
  const events =
    area && continuing(tables.snapshot().sources[EVENT_SLOTS.events] ?? null, await eventSource(workbook, area, words));
  const annual = await reopenTable(saved, session, { slot: events ? EVENT_SLOTS.annual : SCENARIOS });
  if (!annual) tables.set(EVENT_SLOTS.annual, null);
  await reopenRange(saved, session, EVENT_SLOTS.probs, YEAR_PROBS);
  tables.set(EVENT_SLOTS.events, events);
  if (events) memory.set(YEAR_COUNT, saved.number(YEARS), events.id);
  memory.set(PROGRAMME_SHOWN, String(saved.values(SHOWN)[0] ?? ""));
  memory.set(
    PROGRAMME_TREATIES,
    savedTreatySet(saved, unitsOfBook({ annual, events }), events ? "events" : "years", memory.get(PROGRAMME_TREATIES)),
  );
};
