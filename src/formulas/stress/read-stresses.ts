import type { Block } from "../../cells/block";
import { folded, isBlankOrZero } from "../../cells/cell";
import { checkWork, MOST_CELLS } from "../../cells/limits";
import { didYouMean, quoted } from "../../cells/messages";
import { markOfColumns, readTerms, type TermsLayout, type TermsRow } from "../../cells/terms";
import type { DecimalMark } from "../../cells/text-number";
import { UnitFinder } from "../../cells/unit-finder";
import { isLevelText, levelIn, numberIn, textIn } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import type { Place } from "../../engine/faults";
import { checkParameter, LEVEL } from "../../engine/measures/parameters";
import type { Table } from "../../engine/scenarios/table";
import type { Alteration, Stress } from "../../engine/stress/stress";
import type { View } from "../../engine/stress/views";

const STRESS_COLUMNS = ["Name", "Covers", "Statistic", "At", "Target", "Factor"] as const;
const STATISTICS = ["mean", "chance", "var", "tvar", "scale", "add"] as const;
const AMOUNT_COLUMNS = ["At", "Target", "Factor"] as const;

type StressColumn = (typeof STRESS_COLUMNS)[number];
type Row = TermsRow<StressColumn>;

const LAYOUT: TermsLayout<StressColumn> = {
  argument: "stresses",
  noun: "stress",
  columns: STRESS_COLUMNS,
  needs: [["Statistic"], ["Target", "Factor"]],
};

/** One row of a table of stresses. */
export interface StressRow {
  /** Undefined if it has none. */
  readonly name: string | undefined;
  /** Counted from 1 at the first row under the header. */
  readonly number: number;
  readonly place: Place;
  readonly effect: View | Alteration;
}

/** The rows of a table of stresses, on units called `names`. */
export function readStressRows(block: Block, names: readonly string[]): StressRow[] {
  const rows = readTerms(block, LAYOUT);
  const finder = new UnitFinder(names);
  const mark = markOfColumns(rows, AMOUNT_COLUMNS);
  return rows.map((row) => {
    const [name, covers] = [row.cell("Name"), row.cell("Covers")];
    const units = isBlankOrZero(covers) ? finder.all : finder.several(covers, row.place("Covers"));
    return {
      name: (!isBlankOrZero(name) && textIn(name, row.place("Name"))) || undefined,
      number: row.index + 1,
      place: row.place(),
      effect: readEffect(row, units, mark),
    };
  });
}

/** The rows as one stress. */
export function stressOf(rows: readonly StressRow[]): Stress {
  const effects = rows.map(({ effect }) => effect);
  return {
    alterations: effects.filter((effect) => "by" in effect),
    views: effects.filter((effect) => "goal" in effect),
  };
}

/** Refuses stresses that would take minutes, or more memory than the largest table. */
export function checkStressWork({ rows, units }: Table, stresses: readonly Stress[]): void {
  const remedy = "Give fewer stresses in one formula.";
  let [sorts, columns] = [0, 0];
  for (const { views, alterations } of stresses) {
    // A view holds up to six columns, and each of about ten steps multiplies every pair of views.
    if (6 * views.length * rows > 2 * MOST_CELLS) {
      throw faultAt("stresses", `${views.length} rows at once are too many for so long a table.`, remedy);
    }
    sorts += 1 + 2 * views.length;
    columns += units * (1 + views.length + alterations.length) + 10 * views.length ** 2;
  }
  checkWork(rows, { sorts, columns }, remedy);
}

function readEffect(row: Row, units: readonly number[], mark: DecimalMark | null): View | Alteration {
  const word = textIn(row.cell("Statistic"), row.place("Statistic"));
  const statistic = STATISTICS.find((known) => known === folded(word));
  if (!statistic) {
    const cause = isBlankOrZero(row.cell("Statistic")) ? "the cell is blank." : `${quoted(word)} is not a statistic.`;
    throw faultAt(row.place("Statistic"), cause, didYouMean(word, STATISTICS, `Choose from ${STATISTICS.join(", ")}.`));
  }
  const at = readAt(row, statistic, mark);
  if (statistic === "scale" || statistic === "add") return readAlteration(row, statistic, units, mark);
  return { statistic, units, at, goal: readGoal(row, statistic, mark), place: row.place() };
}

function readAt(row: Row, statistic: (typeof STATISTICS)[number], mark: DecimalMark | null): number {
  const [cell, place] = [row.cell("At"), row.place("At")];
  if (statistic === "var" || statistic === "tvar") {
    if (isBlankOrZero(cell))
      throw faultAt(place, `${statistic} needs a level under At.`, 'Enter one such as "1 in 100".');
    const level = levelIn(cell, place);
    checkParameter(LEVEL, level, place, statistic);
    return level;
  }
  if (statistic !== "chance") {
    if (isBlankOrZero(cell)) return 0;
    throw faultAt(place, `${statistic} takes nothing under At.`, "Clear the cell.");
  }
  const remedy = "Under At, enter the amount that the loss is to pass.";
  if (isLevelText(cell)) throw faultAt(place, `${quoted(cell)} is a level, but a chance needs an amount.`, remedy);
  return numberIn(cell, place, remedy, mark);
}

/** Beside a Target, a Factor of 0 is a blank, and the other way round. Two zeros both mean a target of 0. */
function readGoal(row: Row, statistic: View["statistic"], mark: DecimalMark | null): View["goal"] {
  const [target, factor] = [row.cell("Target"), row.cell("Factor")];
  if (!isBlankOrZero(factor)) {
    if (isBlankOrZero(target)) return { factor: numberIn(factor, row.place("Factor"), undefined, mark) };
    throw faultAt(row.place(), "the row has both a Target and a Factor.", "Clear one of them.");
  }
  if (target === null) {
    const remedy = "Enter the new value under Target, or its multiple of today's under Factor.";
    if (factor === null) throw faultAt(row.place(), "the row has no Target and no Factor.", remedy);
    return { target: 0 };
  }
  // As a level, "1 in 50" is 98%. As a chance it is 2%.
  const isReturnPeriod = statistic === "chance" && isLevelText(target) && !String(target).includes("%");
  const place = row.place("Target");
  return { target: isReturnPeriod ? 1 - levelIn(target, place) : numberIn(target, place, undefined, mark) };
}

function readAlteration(
  row: Row,
  statistic: Alteration["statistic"],
  units: readonly number[],
  mark: DecimalMark | null,
): Alteration {
  const [used, unused] = statistic === "scale" ? (["Factor", "Target"] as const) : (["Target", "Factor"] as const);
  if (!isBlankOrZero(row.cell(unused))) {
    throw faultAt(row.place(unused), `${statistic} takes a ${used}, not a ${unused}.`, "Move it, or clear the cell.");
  }
  const by = numberIn(row.cell(used), row.place(used), `Enter a number under ${used}.`, mark);
  if (statistic === "scale" && by < 0) {
    throw faultAt(row.place(used), `a Factor of ${shown(by)} is negative.`, "For 10% less, enter 0.9.");
  }
  if (statistic === "add" && units.length > 1) {
    throw faultAt(row.place("Covers"), `add covers one unit, not ${units.length}.`, "Give each unit a row of its own.");
  }
  return { statistic, units, by };
}
