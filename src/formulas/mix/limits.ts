import type { Block } from "../../cells/block";
import { didYouMean, quoted } from "../../cells/messages";
import { relationIn, RELATIONS } from "../../cells/relations";
import { markOfColumns, readTerms, type TermsRow } from "../../cells/terms";
import { UnitFinder } from "../../cells/unit-finder";
import { numberIn, textIn } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import type { Constraint } from "../../engine/mix/linear-programme";
import type { MixProblem } from "../../engine/mix/mix-problem";
import { grossDot } from "../../engine/numerics/vectors";

type Row = TermsRow<"Name" | "Relation" | "Amount">;
type Box = Pick<MixProblem, "lower" | "upper">;

/** An amount that is out of reach by less than this share of the row's terms is left for the solver to judge. */
const REACH_ROUNDING = 1e-10;

/** A table of limits, as constraints on the scales. A blank cell is 0. */
export function readLimits(block: Block, names: readonly string[], box: Box): Constraint[] {
  const rows = readTerms(block, {
    argument: "limits",
    noun: "limit",
    columns: ["Name", "Relation", "Amount"],
    needs: [["Relation"], ["Amount"]],
    units: new UnitFinder(names),
  });
  if (!names.some((_, unit) => rows[0].has(unit)))
    throw faultAt(
      "limits",
      "no column is headed by a unit.",
      `Add one for each unit concerned, such as ${quoted(names[0])}.`,
    );
  const mark = markOfColumns(rows, ["Amount", ...names.keys()]);
  return rows.flatMap((row) => {
    const numberUnder = (column: "Amount" | number): number =>
      numberIn(row.cell(column) ?? 0, row.place(column), undefined, mark);
    const cells = Float64Array.from(names, (_, unit) => numberUnder(unit));
    const amount = numberUnder("Amount");
    const signs = signsOf(row);
    checkReach(row, cells, amount, signs, box);
    return signs.map((sign) => ({ row: cells.map((cell) => sign * cell), most: sign * amount }));
  });
}

function signsOf(row: Row): readonly number[] {
  const text = textIn(row.cell("Relation"), row.place("Relation"));
  const found = relationIn(text);
  if (found) return found.signs;
  const words = RELATIONS.map(({ words }) => words);
  const cause = text === "" ? "the cell is blank." : `${quoted(text)} is not a relation.`;
  throw faultAt(row.place("Relation"), cause, didYouMean(text, words, 'Enter "at most", "at least" or "exactly".'));
}

/** Names a row that the bounds alone rule out, where the solver could say only that something conflicts. */
function checkReach(
  row: Row,
  cells: Float64Array,
  amount: number,
  signs: readonly number[],
  { lower, upper }: Box,
): void {
  const reach = (pick: typeof Math.min): number =>
    cells.reduce((sum, cell, j) => sum + pick(cell * lower[j], cell * upper[j]), 0);
  const [least, most] = [reach(Math.min), reach(Math.max)];
  const slack = REACH_ROUNDING * (Math.abs(amount) + grossDot(cells, lower));
  if (signs.every((sign) => sign * ((sign > 0 ? least : most) - amount) <= slack)) return;
  throw faultAt(
    row.place("Amount"),
    `${shown(amount)} is out of reach: within the bounds, this row comes to between ${shown(least)} and ${shown(most)}.`,
    "Change the amount, or widen the bounds.",
  );
}
