import { InputError } from "../../../engine/errors";
import { areaAddress } from "../../../workbook/address";
import type { Area } from "../../../workbook/workbook";
import { openScenarios } from "../../book/scenarios";
import { type Source, type Unit, unitsOf } from "../../book/source";
import { calculate, calculator } from "../../calls/calculate";
import type { Work } from "../../work/use-work";
import { Report, reportOn } from "../../reports/report";

/** From the one that loads the far tail most to the one that loads it least. */
export const FAMILIES = [
  { name: "ccoc", heading: "CCoC" },
  { name: "ph", heading: "PH" },
  { name: "wang", heading: "Wang" },
  { name: "dual", heading: "Dual" },
  { name: "tvar", heading: "TVaR" },
];

/** The lines of SPECTRALPRICE that are not amounts. */
export const RATIOS = ["Loss ratio", "Return"];

/** The four prices of a new deal, and what each means. */
export const DEAL_PRICES = {
  "Stand-alone": "the deal priced on its own, with no credit for the book.",
  Marginal: "the rate for a very small share of it.",
  Incremental: "the rise in the whole book's price. Charge at least this.",
  "Once written": "what it will be allocated as part of the book.",
};

export interface PriceSettings {
  /** The return on capital. Null is an empty box, and NaN one that holds no number. */
  readonly target: number | null;
  /** An amount, a level in text, or null for the largest total. */
  readonly assets: number | string | null;
  /** The column of a new deal's losses. */
  readonly deal: Area | null;
}

export interface Prices {
  readonly settings: PriceSettings;
  /** The table, without the deal. */
  readonly book: Source;
  /** These two have one for each of `FAMILIES`. */
  readonly parameters: readonly number[];
  readonly reports: readonly Report[];
  readonly bounds: Report;
}

export function targetProblem(target: number | null): string | undefined {
  return target !== null && target > 0 && target < Infinity ? undefined : "Type a return above 0%.";
}

/** The unit whose column the deal is, if it lies within the table. */
export function unitAt(source: Source, deal: Area | null): Unit | undefined {
  const isDeal = ({ area }: Unit): boolean =>
    area.sheet === deal?.sheet &&
    area.column === deal.column &&
    deal.row < area.row + area.rows &&
    area.row < deal.row + deal.rows;
  return unitsOf(source).find(isDeal);
}

function withoutDeal(source: Source, deal: Area | null): Source {
  const unit = unitAt(source, deal);
  if (!unit) return source;
  if (unitsOf(source).length === 1) throw new InputError("The deal is the table's only unit, which leaves no book.");
  return {
    ...source,
    columns: source.columns.map((column) => (column.name === unit.name ? { ...column, role: "identifier" } : column)),
  };
}

export async function price(source: Source, settings: PriceSettings, work: Work): Promise<Prices> {
  const { target, assets, deal } = settings;
  const book = withoutDeal(source, deal);
  const { range, probs, options } = await openScenarios(book, work);
  const names = FAMILIES.map(({ name }) => [name]);
  const solved = await calculate("CALIBRATERETURN", [range, assets, names, target, probs, options()], work);
  const parameters = solved.map(([parameter]) => Number(parameter));
  const reports: Report[] = [];
  for (const [k, name] of names.entries()) {
    reports.push(await reportOn(book, "SPECTRALPRICE", [range, assets, [name], parameters[k], probs, options()], work));
  }
  const bounds = await reportOn(book, "PRICEBOUNDS", [range, assets, target, probs, options()], work);
  return { settings, book, parameters, reports, bounds };
}

/** For each family, the deal's prices in the order of `DEAL_PRICES`. */
export async function priceDeal({ book, parameters }: Prices, area: Area, work: Work): Promise<number[][]> {
  const { range, probs, options } = await openScenarios(book, work);
  const deal = await calculator().openTable(areaAddress(area), work);
  const rows: number[][] = [];
  for (const [k, { name }] of FAMILIES.entries()) {
    const args = [deal, range, name, parameters[k], probs];
    const [[marginal]] = await calculate("RISKALLOC", [...args, options()], work);
    const joined = new Report(["Deal"], await calculate("ALLOCCOMPARE", [...args, options("added")], work));
    const [alone, incremental, written] = ["Stand-alone", "Incremental", "Allocated"].map(
      (line) => joined.amounts(line)[0],
    );
    rows.push([alone, Number(marginal), incremental, written]);
  }
  return rows;
}
