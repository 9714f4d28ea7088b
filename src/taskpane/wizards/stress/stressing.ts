import { type Cell, folded, type Grid } from "../../../cells/cell";
import { InputError, unlessRefused } from "../../../engine/errors";
import { type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { mapKeys, type Source, unitNamesOf, unitColumns } from "../../book/source";
import { type Argument, type Call, callOf, type Complaint, literal, preview, RefusedCall } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import type { Work } from "../../work/use-work";
import { readStressSentence, type StressClause, stressInWords, type WordedStress } from "./sentences";

export const STRESS_HEADINGS = ["Name", "Covers", "Statistic", "At", "Target", "Factor"];
/** A stress that leaves under this share of the base's effective rows is warned of. */
export const FEW_ROWS_SHARE = 0.5;

/** A stress as it was typed, with the names that its units then had, by their ids. */
export interface StressDraft {
  readonly text: string;
  readonly units: Readonly<Record<string, string>>;
}

interface NamedStress extends WordedStress {
  readonly name: string;
}

export interface StressedBook {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly stresses: readonly NamedStress[];
  /** STRESSALLOC's report, with the units down the page. */
  readonly grid: Grid;
  readonly warnings: readonly Complaint[];
  /** For each stress, SCENARIOINFO's warning that a few rows carry a figure, if the base has none. */
  readonly heavyRows: readonly (Complaint | undefined)[];
}

export function stressDraft(text: string, source: Source): StressDraft {
  const stress = readStressSentence(text, unitNamesOf(source));
  const named = typeof stress === "string" ? [] : stress.clauses.flatMap(({ covers }) => covers);
  const units = unitColumns(source).filter(({ name }) => named.includes(name));
  return { text, units: Object.fromEntries(units.map(({ id, name }) => [id, name])) };
}

/** The draft's text, reworded if any of its units has since been renamed. */
export function currentText({ text, units }: StressDraft, source: Source): string {
  const renamed = unitColumns(source).filter(({ id, name }) => (units[id] ?? name) !== name);
  const stress = readStressSentence(text, Object.values(units));
  if (renamed.length === 0 || typeof stress === "string") return text;
  const now = (old: string): string => renamed.find(({ id }) => units[id] === old)?.name ?? old;
  return stressInWords({ ...stress, clauses: stress.clauses.map((one) => ({ ...one, covers: one.covers.map(now) })) });
}

/** The stresses that have been typed, or what the user must still do. */
export function stressesIn(drafts: readonly StressDraft[], source: Source): NamedStress[] | string {
  const stresses: NamedStress[] = [];
  for (const [k, draft] of drafts.entries()) {
    if (draft.text.trim() === "") continue;
    const stress = readStressSentence(currentText(draft, source), unitNamesOf(source));
    if (typeof stress === "string") return `Stress ${k + 1} is not yet understood.`;
    const name = stress.name ?? `Stress ${k + 1}`;
    if (stresses.some((other) => folded(other.name) === folded(name))) return `Two stresses are named ${name}.`;
    stresses.push({ ...stress, name });
  }
  return stresses.length > 0 ? stresses : "Type a stress, or choose an example.";
}

export function stressCall(table: TableArguments, measure: MeasureArguments, stresses: Argument): Call {
  return callOf("STRESSALLOC", { ...table, ...measure, stresses, options: table.options("down") });
}

/** Today's loss at a clause's return period: the book's, or else each unit's. */
export function todaysLossCall(table: TableArguments, { covers, todaysPeriod }: StressClause): Call {
  const options = table.options(covers.length > 0 ? "" : "sum");
  return callOf("RISKMEASURE", { ...table, measure: literal("var"), param: 1 - 1 / todaysPeriod!, options });
}

async function rowsOf(source: Source, table: TableArguments, stress: NamedStress, work: Work): Promise<Cell[][]> {
  const names = unitNamesOf(source);
  const rows: Cell[][] = [];
  for (const clause of stress.clauses) {
    const { statistic, at = null, todaysPeriod, target = null, factor = null } = clause;
    const places = clause.covers.map((name) => names.indexOf(name));
    const todays = todaysPeriod && (await preview(todaysLossCall(table, clause), work))[0][places[0] ?? 0];
    rows.push([stress.name, places.map((k) => mapKeys(names)[k]).join("+"), statistic, todays ?? at, target, factor]);
  }
  return rows;
}

export async function stressBook(
  source: Source,
  choice: MeasureChoice,
  stresses: readonly NamedStress[],
  work: Work,
): Promise<StressedBook> {
  const [table, measure] = [await openScenarios(source, work), measureArguments(choice)];
  const groups: Cell[][][] = [];
  for (const stress of stresses) groups.push(await rowsOf(source, table, stress, work));
  const terms = [STRESS_HEADINGS, ...groups.flat()];
  const grid = await preview(stressCall(table, measure, terms), work).catch((error: unknown) => {
    // The user has seen no table of stresses, so a fault in a row of it goes under the name of its stress.
    if (!(error instanceof RefusedCall) || error.fault.place?.argument !== "stresses") throw error;
    const { place, cause } = error.fault;
    if (place.row === undefined) throw error;
    const name = `${terms[place.row][0]}: `;
    if (error.fault.code !== "conflict") throw new InputError({ cause: [name, cause].flat() });
    throw new InputError(`${name}its parts conflict, so no probabilities meet them all. Soften or remove one.`);
  });

  const warningsUnder = async (probs: Argument): Promise<readonly Complaint[]> =>
    (await findingsOf(callOf("SCENARIOINFO", { ...table, ...measure, total: null, probs }), work)).warnings;
  const isHeavy = ({ fault }: Complaint): boolean => fault.code === "heavy-rows";
  const warnings = await warningsUnder(table.probs);
  const heavyRows: (Complaint | undefined)[] = [];
  for (const rows of warnings.some(isHeavy) ? [] : groups) {
    // STRESSPROBS refuses a stress that alters the losses, which is then judged by its effective rows alone.
    const probs = callOf("STRESSPROBS", { ...table, stresses: [STRESS_HEADINGS, ...rows] });
    heavyRows.push((await unlessRefused(warningsUnder(probs)))?.find(isHeavy));
  }
  return { source, choice, stresses, grid, warnings, heavyRows };
}
