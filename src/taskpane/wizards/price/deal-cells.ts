import type { TableArguments } from "../../book/scenarios";
import { type Call, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { amountInput, rateInput } from "../../sheets/input-kinds";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { writeRange } from "../../sheets/source-cells";
import {
  BELOW_EXPECTED_LOSS,
  COMPARISON_ROWS,
  DEAL_PRICES,
  dealCalls,
  type DealPrices,
  type DealQuote,
  FIXED_ASSETS,
  judgeQuote,
  RISKLESS_SHARE,
  WHAT_IS_HELD,
} from "./deal";
import { PRICE_FAMILIES } from "./pricing";

export const DEAL_LABELS = { deal: "New deal", premium: "Quoted premium", expenses: "Expenses" };

const LINES = [
  "Added expected loss",
  "Added assets",
  "Price that keeps the target",
  "Quote less expenses",
  "Marginal capital",
  "Return on marginal capital",
  "Verdict",
];
const RETURN_ROW = 5;

/** The addresses of what the deal's formulas read. */
interface BookCells {
  readonly table: TableArguments;
  readonly target: string;
  readonly assets: string;
}

/** Fills in the prices, given the addresses of each family's name and parameter. */
type FillPrices = (distortion: (family: number) => [string, string]) => void;

/** Makes room for a deal's prices and its verdict. Returns a way to write its inputs. */
export function addDeal(
  sheet: SheetBuilder,
  prices: DealPrices,
  quote: DealQuote,
  titles: readonly string[],
): (book: BookCells) => Promise<FillPrices> {
  const format = amountCellFormat([...prices.byFamily.flat(), prices.keepsTarget]);
  sheet.heading("The new deal and the target");
  const summary = sheet.table([{ heading: "Figure" }, { heading: "Deal", format }], LINES.length);
  summary.fill(0, (row) => LINES[row]);
  sheet.format(
    { ...summary.span(1), row: summary.body.row + RETURN_ROW, rows: 1 },
    { numberFormat: PERCENT_CELL_FORMAT },
  );
  sheet.note("The price is net of expenses. Marginal capital is the added assets less what the quote leaves.");

  sheet.heading("The new deal's price");
  const columns = Object.keys(DEAL_PRICES).map((heading) => ({ heading, format }));
  const views = sheet.table([{ heading: "Distortion" }, ...columns], PRICE_FAMILIES.length);
  views.fill(0, (k) => titles[k]);
  views.expect(0, 1, prices.byFamily);
  sheet.note(WHAT_IS_HELD);
  for (const [label, meaning] of Object.entries(DEAL_PRICES)) sheet.note(`${label}: ${meaning}`);

  return async ({ table, target, assets }) => {
    const premiumRule = { kind: amountInput({ atLeast: 0 }), ifBlank: '""', format, note: "It may be empty." };
    const premium = sheet.input(DEAL_LABELS.premium, quote.premium, premiumRule);
    const expenseRule = { kind: rateInput({ atLeast: 0, below: 1 }), ifBlank: "0", note: "A share of the premium." };
    const expenses = sheet.input(DEAL_LABELS.expenses, quote.expenses, expenseRule);
    const calls = dealCalls(table, await writeRange(sheet, prices.deal, DEAL_LABELS.deal, "Deal"), assets);
    sheet.caution("The deal's assets", `NOT(ISNUMBER(${assets}))`, FIXED_ASSETS);

    const line = (call: Call, label: keyof typeof COMPARISON_ROWS = "Incremental"): string =>
      `INDEX(${textOf(call)},${COMPARISON_ROWS[label]},2)`;
    const byAssets = (largest: string, amount: string, level: string): string =>
      `IF(${assets}="",${largest},IF(ISNUMBER(${assets}),${amount},${level}))`;
    const [loss, added, price, net, capital] = LINES.map((_, row) => summary.cell(row, 1));
    sheet.caution("The deal's margin", `${loss}-${added}<=${RISKLESS_SHARE}*ABS(${loss})`, BELOW_EXPECTED_LOSS);
    const ifQuoted = (text: string): string => `IF(${premium}="","",${text})`;
    const formulas = [
      `${line(calls.mean)}-${byAssets("0", line(calls.unpaidAtAmount), line(calls.unpaidAtLevel))}`,
      byAssets(line(calls.largest), "0", line(calls.atLevel)),
      `(${loss}+${target}*${added})/(1+${target})`,
      ifQuoted(`${premium}*(1-${expenses})`),
      ifQuoted(`${added}-${net}`),
      ifQuoted(`IF(${capital}>0,(${net}-${loss})/${capital},"")`),
      ifQuoted(`IF(${net}>=${price},"Meets target","Falls short")`),
    ];
    summary.fill(1, (row) => formula(formulas[row]));
    summary.expect(0, 1, [[prices.addedLoss], [prices.addedAssets], [prices.keepsTarget]]);
    summary.expect(RETURN_ROW, 1, [[judgeQuote(prices, quote)?.earned ?? ""]]);
    return (distortion) => {
      views.fill(1, (k) => formula(line(calls.comparison(...distortion(k)), "Stand-alone")));
      views.fill(2, (k) => formula(textOf(calls.marginal(...distortion(k)))));
      views.fill(3, (k) => formula(line(calls.comparison(...distortion(k)))));
      views.fill(4, (k) => formula(line(calls.comparison(...distortion(k)), "Once written")));
    };
  };
}
