import { type Cell, folded, isBlankOrZero } from "../../../cells/cell";
import { UnitFinder } from "../../../cells/unit-finder";
import { isInputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import type { TableArguments } from "../../book/scenarios";
import { areasOf, mapKeys, type Source, unitNamesOf, unitColumns } from "../../book/source";
import { readTop } from "../../book/survey";
import { textOf } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import { entryIn } from "../../parts/entry";
import { amountInput, type InputKind } from "../../sheets/input-kinds";
import type { SavedSheet } from "../../sheets/saved-sheet";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { Content } from "../../sheets/sheet-table";
import { type TermsCells, writeTerms } from "../../sheets/terms-cells";
import { type StressClause, stressInWords } from "./sentences";
import { STRESS_HEADINGS, stressDraft, type StressDraft, type StressedBook, todaysLossCall } from "./stressing";

const STRESSES = "Stresses";
const NOTES = "Notes";
const TARGET_INPUT: InputKind = {
  read: (cell) => `IF(OR(ISNUMBER(${cell}),LEFT(SUBSTITUTE(${cell}," ",""),3)="1in"),${cell},NA())`,
  advice: "type a number, or for a chance 1 in 50.",
};
const TODAYS_LOSS = /^Today's 1 in ([\d.]+)/;

/** Formula text for each unit in Covers. It is the unit's name while a heading has that, and else its column's heading. */
async function liveNames(sheet: SheetBuilder, source: Source): Promise<{ cover: string; isInPlace: string }[]> {
  const { range } = areasOf(source);
  const { headings } = await readTop(sheet.workbook, range);
  const top = areaAddress({ ...range, rows: 1 });
  const keys = mapKeys(unitNamesOf(source));
  return unitColumns(source).map(({ name, area }, k) => {
    const isNamed = source.headed && headings[area.column - range.column] === name && folded(name) !== "all";
    if (!isNamed) return { cover: inQuotes(String(keys[k])), isInPlace: "TRUE" };
    const [text, heading] = [inQuotes(name), `${areaAddress({ ...area, rows: 1 })}&""`];
    const cover = `IFERROR(IF(SUMPRODUCT(1*(${top}&""=${text}))>0,${text},${heading}),${text})`;
    return { cover, isInPlace: `${heading}=${cover}` };
  });
}

/** Writes the table of stresses, under today's losses at any return periods that it moves. */
export async function writeStresses(
  sheet: SheetBuilder,
  table: TableArguments,
  { source, stresses }: StressedBook,
  format: string,
): Promise<TermsCells> {
  const names = unitNamesOf(source);
  const live = await liveNames(sheet, source);
  const todays = new Map<string, string>();
  const rowOf = (name: string, clause: StressClause): Content[] => {
    const { covers, statistic, at = null, todaysPeriod, target = null, factor = null } = clause;
    const places = covers.map((unit) => names.indexOf(unit));
    const whole = names.some((unit) => folded(unit) === "all") ? null : "All";
    const units = places.length > 0 ? formula(places.map((k) => live[k].cover).join('&"+"&')) : whole;
    if (!todaysPeriod) return [name, units, statistic, at, target, factor, null];
    const label = `Today's 1 in ${todaysPeriod} for ${covers[0] ?? "the book"}`;
    const loss = `INDEX(${textOf(todaysLossCall(table, clause))},1,${(places[0] ?? 0) + 1})`;
    const guarded = places.length > 0 ? `IF(${live[places[0]].isInPlace},${loss},NA())` : loss;
    if (!todays.has(label)) todays.set(label, sheet.derived(label, formula(guarded), { format }));
    return [name, units, statistic, formula(todays.get(label)!), target, factor, label];
  };
  const rows = stresses.flatMap(({ name, clauses }) => clauses.map((clause) => rowOf(name, clause)));
  const columns = [...STRESS_HEADINGS, NOTES].map((heading) => ({
    heading,
    kind: { Target: TARGET_INPUT, Factor: amountInput() }[heading],
  }));
  const terms = writeTerms(sheet, STRESSES, columns, rows);
  sheet.note("Statistic is mean, chance, var, tvar, scale or add. Give a Target or a Factor: 1.1 is 10% more.");
  return terms;
}

/** Formula text for the stress with this name in words, as its rows now stand. */
export function liveWording({ rows }: TermsCells, name: string): string {
  const [names, covers, statistic, at, target, factor] = STRESS_HEADINGS.map((_, k) => `INDEX(${rows},0,${k + 1})`);
  const short = (cells: string): string => `IFERROR(ROUND(${cells},IF(ABS(${cells})<1,5,2)),${cells})`;
  const is = (word: string): string => `TRIM(${statistic})="${word}"`;
  const labels = `IF(TRIM(${names})="","Stress "&SEQUENCE(ROWS(${rows})),TRIM(${names}))`;
  const subject = `IF((${covers}="")+(${covers}="All")>0,"The book",${covers})`;
  const tail = `IF(${is("var")},"VaR at ","TVaR at ")&${at}`;
  const figure = `IF(${is("chance")},"chance of passing "&${short(at)},IF(${is("mean")},"mean",IF(${at}="","every loss",${tail})))`;
  const byFactor = `IF(${factor}<1," down "," up ")&ROUND(100*ABS(${factor}-1),2)&"%"`;
  const chance = `IFERROR("1 in "&ROUND(1/${target},1),${target})`;
  const toTarget = `IF(${is("add")}," plus "," becomes ")&IF((${is("chance")})*(${target}>0),${chance},${short(target)})`;
  const change = `IF((${factor}="")+(${factor}=0)*(1-(${is("scale")}))>0,${toTarget},${byFactor})`;
  return `TEXTJOIN("; ",TRUE,IF((${labels}=${name})*(${statistic}<>""),${subject}&": "&${figure}&${change},""))`;
}

/** A row's Target or Factor. It is NaN where the function would refuse the row. */
function goalIn(statistic: string, target: Cell, factor: Cell): Pick<StressClause, "target" | "factor"> {
  if (statistic === "scale" || Boolean(factor)) {
    return { factor: target ? NaN : (entryIn(factor) ?? NaN) };
  }
  const value = entryIn(target) ?? NaN;
  if (typeof target !== "string") return { target: value };
  // As a level, 1 in 50 is 98%. As a chance it is 2%.
  return { target: statistic === "chance" && /in/i.test(target) ? Number((1 - value).toPrecision(12)) : NaN };
}

/** The sheet's stresses as sentences. A row that makes no sense gives one that the pane does not understand either. */
export function readStressDrafts(saved: SavedSheet, source: Source): StressDraft[] {
  const names = unitNamesOf(source);
  const headings = saved.headings(STRESSES);
  const coversIn = (cell: Cell): string[] => {
    try {
      const isWhole = isBlankOrZero(cell) || folded(String(cell)) === "all";
      return isWhole ? [] : new UnitFinder(names).several(cell, "Covers").map((unit) => names[unit]);
    } catch (error) {
      if (isInputError(error)) return [String(cell)];
      throw error;
    }
  };
  const groups = new Map<string | number, { name?: string; clauses: StressClause[] }>();
  saved.table(STRESSES).forEach((row, k) => {
    const [name, covers, word, at, target, factor, notes] = [...STRESS_HEADINGS, NOTES].map(
      (heading) => row[headings.indexOf(heading)] || null,
    );
    if ([name, covers, word, at, target, factor].every((cell) => cell === null)) return;
    const statistic = folded(String(word ?? "?"));
    const amount = entryIn(at) ?? (statistic === "chance" ? 0 : undefined);
    // An amount that was typed over the link is the user's own.
    const period = statistic === "chance" && TODAYS_LOSS.exec(String(notes))?.[1];
    const isTodays = period && factor === null && (saved.values(String(notes))[0] || null) === at;
    const goal = goalIn(statistic, row[headings.indexOf("Target")], row[headings.indexOf("Factor")]);
    const clause = {
      covers: coversIn(covers),
      statistic,
      ...(isTodays ? { todaysPeriod: Number(period) } : { at: amount }),
      ...goal,
    };
    const label = String(name ?? "").trim();
    const group = groups.get(folded(label) || k) ?? { name: label, clauses: [] };
    groups.set(folded(label) || k, { ...group, clauses: [...group.clauses, clause] });
  });
  return [...groups.values()].map(({ name = "", clauses }) =>
    stressDraft(stressInWords({ name: /^Stress \d+$/.test(name) ? undefined : name, clauses }), source),
  );
}
