import { isErrorText } from "../../../cells/cell";
import type { Workbook } from "../../../workbook/workbook";
import { describe } from "../../book/choice";
import { callOf, literal, textOf } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import { PERCENT_CELL_FORMAT, sum } from "../../parts/numbers";
import { gather } from "../../reports/gather";
import { type ReportRoom, roomFor } from "../../reports/room";
import { amountOrLevelInput, rateInput } from "../../sheets/input-kinds";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import { REOPEN } from "../../sheets/status";
import type { DealPrices, DealQuote } from "./deal";
import { addDeal } from "./deal-cells";
import { PRICE_FAMILIES, priceCalls, type Prices, type PriceTerms, RATIOS } from "./pricing";

const TARGET = "Target return";
const ASSETS = "Assets";
/** Layout 1 wrote the largest total as this formula. */
const LARGEST_TOTAL = /^=[\w.]*RISKMEASURE\(.*,"tvarmix",\{1,1\},.*&" sum"\)$/;
const HEADINGS = PRICE_FAMILIES.map(({ heading }) => heading);
const TITLES = PRICE_FAMILIES.map(({ name }) => describe({ name, rows: [] }).title);

/** The five premiums side by side and a deal's prices, above the inputs and the reports that they come from. */
export async function priceSheet(
  workbook: Workbook,
  { terms, book, reports, bounds, parameters }: Prices,
  deal: DealPrices | undefined,
  quote: DealQuote,
): Promise<SheetBuilder> {
  const { names } = bounds;
  const amounts = reports[0].cellFormat("Premium");
  const subtitle = "The book is the sum of the units. Where its loss passes the assets, units are paid pro rata.";
  const head = { wizard: "price", name: "Prices", title: "Premiums for a target return", subtitle };
  const sheet = await startSheet(workbook, { ...head, labels: [...names, ...TITLES] });
  const tableOf = (title: string, first: string, headings: string[], format: string, rows: number): SheetTable => {
    sheet.heading(title);
    const columns = headings.map((heading) => ({ heading, format }));
    return sheet.table([{ heading: first }, ...columns], rows, { total: first === "Unit" });
  };

  const premiums = tableOf("Premium", "Unit", ["Loss", ...HEADINGS, ...bounds.labels], amounts, names.length);
  sheet.note(
    "Lowest and Highest: the bounds over every coherent distortion that earns this return. They do not add up.",
  );
  const lossRatios = tableOf("Loss ratio", "Unit", HEADINGS, PERCENT_CELL_FORMAT, names.length);
  const writeDeal = deal && addDeal(sheet, deal, quote, TITLES);
  sheet.chart({
    type: "column",
    title: "Premium by unit",
    categories: premiums.span(0),
    series: HEADINGS.map((name, k) => ({ name, values: premiums.span(k + 2) })),
  });

  const targetRule = { kind: rateInput({ above: 0 }), note: "On the whole book's capital." };
  const target = sheet.input(TARGET, terms.target, targetRule);
  // Where the book's amounts are fractions, 0.99 could be one. It is then taken as the kind that was inserted.
  const areFractions = sum(reports[0].amounts("Loss")) < 1 && typeof terms.assets !== "string";
  const assets = sheet.input(ASSETS, terms.assets, {
    kind: amountOrLevelInput(areFractions),
    ifBlank: '""',
    note: "An amount, or a level such as 1 in 200. If empty, the largest total.",
  });
  const table = await writeSource(sheet, book);
  const fillDeal = await writeDeal?.({ table, target, assets });
  const mean = textOf(callOf("RISKMEASURE", { ...table, measure: literal("mean"), options: table.options("sum") }));
  const tooLow = inQuotes(
    `${ASSETS}: they are below the mean total. Type a larger amount, or a level such as 1 in 200.`,
  );
  sheet.check(`${ASSETS}, size`, `IF(ISNUMBER(${assets}),${assets}>=INDEX(${mean},1,1)*(1-10^-12),TRUE)`, tooLow);

  const calls = priceCalls(table, { target, assets });
  const solved = tableOf("Calibration", "Distortion", ["Name", "Parameter"], "0.0000", PRICE_FAMILIES.length);
  solved.fill(0, (k) => TITLES[k]);
  solved.fill(1, (k) => PRICE_FAMILIES[k].name);
  solved.spill(
    0,
    2,
    calls.calibration(solved.range(1)),
    parameters.map((parameter) => [parameter]),
  );
  const unmet = `${TARGET}: it is out of reach with these assets, or a total is negative. ${REOPEN} to see which.`;
  sheet.check("Calibration", `ISNUMBER(${solved.cell(0, 2)})`, inQuotes(unmet));
  const distortion = (k: number): [string, string] => [solved.cell(k, 1), solved.cell(k, 2)];
  fillDeal?.(distortion);

  const formatOf = (label: string): string => (RATIOS.includes(label) ? PERCENT_CELL_FORMAT : amounts);
  const details = reports.map((report, k) => {
    const room = roomFor(sheet, `In full: ${TITLES[k]}`, report, formatOf);
    // The last column, Return, is worked out beside the rest, so that capital that is not positive shows none.
    const last = room.column("Return");
    const kept = `{${"1,".repeat(last)}0}`;
    const previewed = report.downwards.map((row) => row.slice(0, last));
    room.table.spill(-1, 0, `FILTER(${textOf(calls.report(...distortion(k)))},${kept})`, previewed);
    room.table.set(-1, last, "Return");
    for (let row = 0; row <= names.length; row++) {
      const [margin, capital] = ["Margin", "Capital"].map((label) => room.table.cell(row, room.column(label)));
      room.table.set(row, last, formula(`IF(${capital}>0,${margin}/${capital},"")`));
    }
    return room;
  });
  const limits = roomFor(sheet, "Bounds", bounds, formatOf);
  limits.spill(calls.bounds, bounds);

  const fromEach = (label: string): [ReportRoom, string][] => details.map((room) => [room, label]);
  gather(premiums, [[details[0], "Loss"], ...fromEach("Premium"), [limits, "Lowest"], [limits, "Highest"]]);
  gather(lossRatios, fromEach("Loss ratio"));
  return sheet;
}

export function readPriceTerms(saved: SavedSheet): PriceTerms {
  const target = saved.number(TARGET);
  if (LARGEST_TOTAL.test(saved.formula(ASSETS) ?? "")) return { target, assets: null };
  // Since layout 1, the cell beside the input says how it was read.
  const assets = saved.values(ASSETS)[saved.layout === 1 ? 0 : 1] ?? "";
  if (typeof assets === "number") return { target, assets };
  return { target, assets: isErrorText(String(assets)) ? NaN : String(assets) || null };
}
