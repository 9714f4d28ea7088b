import type { Block } from "../../cells/block";
import { optionWords, plainCells } from "../../cells/kinds/kind";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { faultAt } from "../../engine/errors";
import { fn, say } from "../../engine/faults";
import { underStress } from "../../engine/stress/stress";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { checkStressWork, readStressRows, stressOf } from "./read-stresses";

/** `headerRow` is −1 if there is no heading. */
function columnBlock(values: Float64Array, headerRow: number): Block {
  const headings = headerRow < 0 ? [] : [headerRow];
  return {
    rows: values.length,
    columns: 1,
    values,
    blanks: new Uint32Array(0),
    textAt: Uint32Array.from(headings),
    texts: headings.map(() => "Probability"),
    rowSums: values,
    rowMagnitude: 1,
  };
}

export const STRESSPROBS = defineFunction({
  name: "STRESSPROBS",
  summary:
    "New probabilities that meet every stress at once, and otherwise change as little as they can. Any function takes them as its probs.",
  result: "A column that lines up with `range`, header and all.",
  args: {
    range: scenarioRange,
    stresses: plainCells(
      "A table with a row per stress, headed Covers, Statistic (mean, chance, var or tvar), At, and Target or Factor.",
    ),
    probs: probabilityColumn,
    options: optionWords('"handle", "skipblanks", or "payoff" if the table holds profits'),
  },
  example: {
    range: LOSSES,
    stresses: [
      ["Covers", "Statistic", "Factor"],
      ["C", "mean", 1.2],
    ],
  },
  cost: allocations(10),
  returns: "table",
  compute({ range: { portfolio, names, range, counted }, stresses }) {
    const rows = readStressRows(stresses, names);
    const altering = rows.find(({ effect }) => "by" in effect);
    if (altering) {
      const cause = `${altering.effect.statistic} alters the losses, which probabilities cannot do.`;
      throw faultAt(altering.place, cause, say`Use ${fn("STRESSALLOC")}.`);
    }
    const stress = stressOf(rows);
    checkStressWork(portfolio.table, [stress]);
    const { total } = underStress(portfolio, stress);
    // A row that was skipped, or had no probability, still has none. The rest under zerorest has no row.
    const column = new Float64Array(range.firstRow + counted.dataRows);
    for (let k = 0; k < total.rows; k++) {
      const row = counted.kept?.[k] ?? k;
      if (row < counted.dataRows) column[range.firstRow + row] = total.probability(k);
    }
    return columnBlock(column, range.headerRow);
  },
});
