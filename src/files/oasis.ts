import type { Block } from "../cells/block";
import { folded } from "../cells/cell";

/** An Oasis sample period loss table, in the terms of YEARLOSSTABLE's arguments. Columns count from 0. */
export interface OasisTable {
  readonly yearsColumn: number;
  readonly unitsColumn: number;
  readonly lossesColumn: number;
  readonly samplesColumn: number;
  /** From the periods' weight. Null if that does not tell, and then the user must: quiet years are not listed. */
  readonly yearCount: number | null;
  /** The largest period listed, which `yearCount` cannot be below. */
  readonly lastYear: number;
  /** The largest sample listed; 0 if the file holds only Oasis's statistics. */
  readonly sampleCount: number;
  /** The periods are not equally likely, so the year loss table needs probabilities of its own. */
  readonly weighted: boolean;
}

/** Oasis prints a period's weight to six decimals. */
const WEIGHT_ROUNDING = 5e-7;
const NEARLY_ALL = 0.99;

/** The last may be absent. */
export const OASIS_COLUMNS = ["period", "summaryid", "loss", "sampleid", "periodweight"];

export function oasisColumn(headings: readonly string[], name: string): number {
  return headings.findIndex((heading) => folded(heading).replace(/[\s_]/g, "") === name);
}

export function isOasisHeader(headings: readonly string[]): boolean {
  return OASIS_COLUMNS.slice(0, -1).every((name) => oasisColumn(headings, name) >= 0);
}

/** Oasis's other reports list moments, quantiles or events, so their rows are not scenarios either. */
export function isOtherOasisReport(headings: readonly string[]): boolean {
  const has = (name: string): boolean => oasisColumn(headings, name) >= 0;
  return has("summaryid") && !isOasisHeader(headings) && ["eventid", "eptype", "sampletype"].some(has);
}

/** The roundest number of periods whose weight prints as `weight`. If others do too, the file must nearly reach it. */
function periodsAt(weight: number, lastYear: number): number | null {
  if (!(weight > WEIGHT_ROUNDING)) return null;
  const fits = (count: number): boolean => count >= lastYear && Math.abs(1 / count - weight) <= WEIGHT_ROUNDING * 1.001;
  for (let step = 1e6; step >= 1; step /= 10) {
    const count = Math.round(1 / weight / step) * step;
    if (!fits(count)) continue;
    return (fits(count - 1) || fits(count + 1)) && lastYear < NEARLY_ALL * count ? null : count;
  }
  return null;
}

/** Recognises the table by the names of its columns. Its data are the block's rows from `firstDataRow` on. */
export function findOasisTable(block: Block, names: readonly string[], firstDataRow = 1): OasisTable | null {
  if (!isOasisHeader(names)) return null;
  const { values, columns } = block;
  const [yearsColumn, unitsColumn, lossesColumn, samplesColumn, weightColumn] = OASIS_COLUMNS.map((name) =>
    oasisColumn(names, name),
  );
  let [lastYear, sampleCount, lightest, heaviest] = [0, 0, Infinity, 0];
  for (let at = firstDataRow * columns; at < values.length; at += columns) {
    if (values[at + yearsColumn] === 0) continue;
    lastYear = Math.max(lastYear, values[at + yearsColumn]);
    sampleCount = Math.max(sampleCount, values[at + samplesColumn]);
    if (weightColumn < 0) continue;
    lightest = Math.min(lightest, values[at + weightColumn]);
    heaviest = Math.max(heaviest, values[at + weightColumn]);
  }
  const weighted = heaviest > lightest;
  const yearCount = weighted ? null : periodsAt(heaviest, lastYear);
  return { yearsColumn, unitsColumn, lossesColumn, samplesColumn, yearCount, lastYear, sampleCount, weighted };
}
