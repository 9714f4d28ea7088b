import { folded } from "../../cells/cell";
import { plainCells, reportOptions } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkResultSize } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { labelledTable, type Line } from "../../cells/results";
import { faultAt } from "../../engine/errors";
import { allocationOf } from "../../engine/measures/allocate";
import { sumOf } from "../../engine/numerics/sum";
import type { Portfolio } from "../../engine/scenarios/portfolio";
import { onAlteredTable } from "../../engine/scenarios/altering";
import { effectiveRows, underStress } from "../../engine/stress/stress";
import { brief } from "../../engine/faults";
import { defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { checkStressWork, readStressRows, stressOf, type StressRow } from "./read-stresses";

const BASE = "Base";

/** Rows with one name are one stress, in order of first mention. A row without a name is a stress of its own. */
function groupByName(rows: readonly StressRow[]): { label: string; rows: StressRow[] }[] {
  const groups = new Map<string, { label: string; rows: StressRow[] }>();
  for (const row of rows) {
    const label = row.name ?? `Stress ${row.number}`;
    const group = groups.get(folded(label)) ?? { label, rows: [] };
    const [first = row] = group.rows;
    if (folded(label) === folded(BASE) || (first !== row && !(first.name && row.name))) {
      const { place } = row.name ? row : first;
      throw faultAt(place, `${quoted(label)} already labels a row of the report.`, "Give the stress another name.");
    }
    group.rows.push(row);
    groups.set(folded(label), group);
  }
  return [...groups.values()];
}

export const STRESSALLOC = defineFunction({
  name: "STRESSALLOC",
  summary:
    "The allocation today, and under each of some stresses, such as a higher mean, a heavier tail or a larger unit.",
  result: "A report with the row `Base` and a row for each stress. After `Total` comes `Effective rows`.",
  args: {
    range: scenarioRange,
    stresses: plainCells(
      "A table headed Name, Covers, Statistic (mean, chance, var, tvar, scale or add), At, and Target or Factor. Rows with one name are one stress.",
    ),
    measure: oneMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: reportOptions,
  },
  example: {
    range: LOSSES,
    stresses: [
      ["Name", "Covers", "Statistic", "Factor"],
      ["C worsens", "C", "mean", 1.2],
      ["A grows", "A", "scale", 1.2],
    ],
    measure: "tvar",
    param: 0.7,
  },
  cost: (given, { stresses }) => 5 * given * stresses.rows,
  compute({ range: { portfolio, names }, stresses: table, measure: { measure }, options }, { onProgress }) {
    const groups = groupByName(readStressRows(table, names));
    const stresses = groups.map(({ rows }) => stressOf(rows));
    checkResultSize(groups.length + 2, names.length + 3, "Give fewer stresses in one formula.");
    checkStressWork(portfolio.table, stresses);
    const lineOf = (label: string, book: Portfolio): Line => {
      const allocation = allocationOf(book, measure);
      return { label, cells: [...allocation, sumOf(allocation), effectiveRows(book)] };
    };
    const lines = [lineOf(BASE, portfolio)];
    groups.forEach(({ label }, k) => {
      onProgress?.(k / groups.length);
      const stressed = underStress(portfolio, stresses[k]);
      lines.push(onAlteredTable(`under ${brief(label, 20)}`, () => lineOf(label, stressed)));
    });
    return labelledTable([...names, "Total", "Effective rows"], lines, options);
  },
});
