import { InputError, isInputError } from "../../../engine/errors";
import type { Area } from "../../../workbook/workbook";
import { openRange, openScenarios, type TableArguments } from "../../book/scenarios";
import { type Source, type Unit, unitColumns } from "../../book/source";
import { type Argument, type Call, callOf, literal, preview } from "../../calls/call";
import { countOf } from "../../parts/numbers";
import type { Work } from "../../work/use-work";
import { PRICE_FAMILIES, type Prices } from "./pricing";

/** The slot of a deal that is no unit of the table. It also stands for that deal where a unit's id could. */
export const OUTSIDE_DEAL = "price.deal";

/** A deal's four prices under a distortion, and what each means. */
export const DEAL_PRICES = {
  "Stand-alone": "the deal priced on its own, with no credit for the book.",
  Marginal: "the rate for a very small share of it.",
  Incremental: "the rise in the whole book's price.",
  "Once written": "what it will be allocated as part of the book.",
};

export const WHAT_IS_HELD =
  "These hold each distortion as it is today, and pay every claim in full. They do not keep the target return.";
export const FIXED_ASSETS =
  "the assets are a fixed amount, so the deal brings no capital and only makes default likelier. Set them by a level.";

export const BELOW_EXPECTED_LOSS =
  "the deal adds less to the assets than to the expected loss, so its price is below that loss. Unless it is a hedge, that is noise.";

/** A riskless deal adds the same to the assets as to the expected loss, to within this share. */
export const RISKLESS_SHARE = 0.000001;

/** The row of ALLOCCOMPARE, from 1, that has each price. */
export const COMPARISON_ROWS = { "Stand-alone": 2, "Once written": 3, Incremental: 6 };

export interface DealQuote {
  /** Null if there is none. */
  readonly premium: number | null;
  /** A share of the premium. Null is none. */
  readonly expenses: number | null;
}

export interface DealPrices {
  readonly of: Prices;
  readonly deal: Source;
  /** For each of `PRICE_FAMILIES`, in the order of `DEAL_PRICES`. */
  readonly byFamily: number[][];
  /** The rises in the book's expected paid loss and in its assets. */
  readonly addedLoss: number;
  readonly addedAssets: number;
  /** The premium, net of expenses, at which the book with the deal still earns the target. */
  readonly keepsTarget: number;
}

interface QuoteVerdict {
  readonly net: number;
  readonly capital: number;
  /** `""` where the capital is not positive. */
  readonly earned: number | "";
  readonly isEnough: boolean;
}

/** The unit whose column an area is, if it lies within the table. */
export function unitAt(source: Source, { sheet, row, rows, column }: Area): Unit | undefined {
  return unitColumns(source).find(
    ({ area }) => area.sheet === sheet && area.column === column && row < area.row + area.rows && area.row < row + rows,
  );
}

/** The deal's column: the unit with this id, or the range outside the table. */
export function dealColumn(source: Source, id: string, outside: Source | null): Source {
  const unit = unitColumns(source).find((each) => each.id === id);
  if (unit) return { id, area: unit.area, headed: source.headed, columns: [unit], options: [], isPlain: true };
  if (id !== OUTSIDE_DEAL || !outside) throw new InputError("The deal's column is no longer a unit. Choose it again.");
  if (outside.area.columns > 1) throw new InputError("The deal has become more than one column. Choose it again.");
  return outside;
}

export function quoteProblems({ premium, expenses }: DealQuote): Partial<Record<keyof DealQuote, string>> {
  return {
    ...(!((premium ?? 0) >= 0 && premium !== Infinity) && { premium: "Type a premium of 0 or more." }),
    ...(!((expenses ?? 0) >= 0 && (expenses ?? 0) < 1) && { expenses: "Type expenses from 0% to below 100%." }),
  };
}

interface DealCalls {
  readonly marginal: (measure: Argument, param: Argument) => Call;
  readonly comparison: (measure: Argument, param?: Argument) => Call;
  /** Comparisons whose Incremental is the rise in the mean, and under each kind of assets in them and in unpaid loss. */
  readonly mean: Call;
  readonly largest: Call;
  readonly atLevel: Call;
  readonly unpaidAtLevel: Call;
  readonly unpaidAtAmount: Call;
}

export function dealCalls(table: TableArguments, deal: string, assets: Argument): DealCalls {
  const against = { ...table, range: deal, total: table.range };
  const comparison = (measure: Argument, param?: Argument): Call =>
    callOf("ALLOCCOMPARE", { ...against, measure, param, options: table.options("added") });
  return {
    marginal: (measure, param) => callOf("RISKALLOC", { ...against, measure, param }),
    comparison,
    mean: comparison(literal("mean")),
    // A TVaR at level 1 is the largest total.
    largest: comparison(literal("tvarmix"), [[1, 1]]),
    atLevel: comparison(literal("var"), assets),
    unpaidAtLevel: comparison(literal("epd"), assets),
    unpaidAtAmount: comparison(literal("epdprorata"), assets),
  };
}

export async function priceDeal(prices: Prices, deal: Source, work: Work): Promise<DealPrices> {
  const { book, parameters, terms } = prices;
  const calls = dealCalls(await openScenarios(book, work), await openRange(deal, work), terms.assets);
  const rise = async (call: Call | null): Promise<number> =>
    call ? Number((await preview(call, work))[COMPARISON_ROWS.Incremental - 1][1]) : 0;
  const addedMean = await rise(calls.mean).catch((error: unknown) => {
    // The functions would call the deal the table, and the table the total.
    if (!isInputError(error) || error.fault.code !== "row-counts") throw error;
    const [own, wanted] = [deal, book].map(({ area, headed }) => countOf(area.rows - Number(headed), "row"));
    throw new InputError(`The deal has ${own}, but the table has ${wanted}. Give the deal a loss in each scenario.`);
  });
  const byFamily: number[][] = [];
  for (const [k, { name }] of PRICE_FAMILIES.entries()) {
    const [[marginal]] = await preview(calls.marginal(name, parameters[k]), work);
    const compared = await preview(calls.comparison(name, parameters[k]), work);
    const price = (label: keyof typeof COMPARISON_ROWS): number => Number(compared[COMPARISON_ROWS[label] - 1][1]);
    byFamily.push([price("Stand-alone"), Number(marginal), price("Incremental"), price("Once written")]);
  }
  const [inAssets, inUnpaid] =
    terms.assets === null
      ? [calls.largest, null]
      : typeof terms.assets === "number"
        ? [null, calls.unpaidAtAmount]
        : [calls.atLevel, calls.unpaidAtLevel];
  const addedLoss = addedMean - (await rise(inUnpaid));
  const addedAssets = await rise(inAssets);
  const keepsTarget = (addedLoss + terms.target! * addedAssets) / (1 + terms.target!);
  return { of: prices, deal, byFamily, addedLoss, addedAssets, keepsTarget };
}

/** The deal's margin over the capital that it adds, which is the added assets less its own premium. */
export function judgeQuote(deal: DealPrices, { premium, expenses }: DealQuote): QuoteVerdict | null {
  if (premium === null) return null;
  const net = premium * (1 - (expenses ?? 0));
  const capital = deal.addedAssets - net;
  return {
    net,
    capital,
    earned: capital > 0 ? (net - deal.addedLoss) / capital : "",
    isEnough: net >= deal.keepsTarget,
  };
}
