import type { Workbook } from "../../../workbook/workbook";
import { describe } from "../../book/choice";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { call, formula, quoted } from "../../calls/formula";
import { plainSource } from "../../book/survey";
import { readArea } from "../../sheets/saved-source";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { writeRange, writeSource } from "../../sheets/source-cells";
import type { Work } from "../../work/use-work";
import { type ReportRoom, roomFor } from "../../reports/room";
import { DEAL_PRICES, FAMILIES, priceDeal, type Prices, type PriceSettings, RATIOS } from "./pricing";

const TARGET = "Target return";
const ASSETS = "Assets";
const DEAL = "New deal";
const USUAL_TARGET = 0.1;
/** The formula for the assets, while it is as we wrote it. */
const LARGEST_TOTAL = /^=[\w.]*RISKMEASURE\(.*,"tvarmix",\{1,1\},.*&" sum"\)$/;
const HEADINGS = FAMILIES.map(({ heading }) => heading);
const TITLES = FAMILIES.map(({ name }) => describe({ name, rows: [] }).title);

/** The five premiums side by side and a deal's prices, above the inputs and the reports that they come from. */
export async function priceSheet(workbook: Workbook, prices: Prices, work: Work): Promise<SheetBuilder> {
  const { settings, book, reports, bounds } = prices;
  const { names } = bounds;
  const dealPrices = settings.deal && (await priceDeal(prices, settings.deal, work));
  const amounts = reports[0].cellFormat("Premium");
  const head = { wizard: "price", name: "Prices", title: "Premiums for a target return", subtitle: null };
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
  const deal =
    dealPrices &&
    tableOf(
      "The new deal's price",
      "Distortion",
      Object.keys(DEAL_PRICES),
      amountCellFormat(dealPrices.flat()),
      FAMILIES.length,
    );
  if (deal) {
    for (const [label, meaning] of Object.entries(DEAL_PRICES)) sheet.note(`${label}: ${meaning}`);
    sheet.note("These take every claim as paid in full, whatever the assets.");
  }
  sheet.chart({
    type: "column",
    title: "Premium by unit",
    categories: premiums.span(0),
    series: HEADINGS.map((name, k) => ({ name, values: premiums.span(k + 2) })),
  });

  const target = sheet.input(TARGET, settings.target, { format: "0.0#%", note: "On the whole book's capital." });
  const { range, probs, options } = await writeSource(sheet, book);
  // A TVaR at level 1 is the largest total. An empty cell would not do, since it could reach a function as 0.
  const largest = formula(call("RISKMEASURE", range, quoted("tvarmix"), "{1,1}", probs, options("sum")));
  const assets = sheet.input(ASSETS, settings.assets ?? largest, {
    format: amounts,
    note: "An amount, or a level such as 1 in 200.",
  });
  const losses = settings.deal && (await writeRange(sheet, await plainSource(workbook, settings.deal), DEAL, "Deal"));
  sheet.setSubtitle("The book is the sum of the units. Where its loss passes the assets, units are paid pro rata.");

  const solved = tableOf("Calibration", "Distortion", ["Name", "Parameter"], "0.0000", FAMILIES.length);
  solved.fill(0, (k) => TITLES[k]);
  solved.fill(1, (k) => FAMILIES[k].name);
  solved.set(0, 2, formula(call("CALIBRATERETURN", range, assets, solved.range(1), target, probs, options())));
  const distortion = (k: number): string[] => [solved.cell(k, 1), solved.cell(k, 2)];

  const formatOf = (label: string): string => (RATIOS.includes(label) ? PERCENT_CELL_FORMAT : amounts);
  const details = reports.map((report, k) => roomFor(sheet, `In full: ${TITLES[k]}`, report, formatOf));
  details.forEach(({ spill }, k) =>
    spill(call("SPECTRALPRICE", range, assets, ...distortion(k), probs, options("down"))),
  );
  const limits = roomFor(sheet, "Bounds", bounds, formatOf);
  limits.spill(call("PRICEBOUNDS", range, assets, target, probs, options("down")));

  const fromEach = (label: string): [ReportRoom, string][] => details.map((room) => [room, label]);
  gather(premiums, [[details[0], "Loss"], ...fromEach("Premium"), [limits, "Lowest"], [limits, "Highest"]]);
  gather(lossRatios, fromEach("Loss ratio"));

  if (deal) {
    const against = (name: "RISKALLOC" | "ALLOCCOMPARE", k: number, words = ""): string =>
      call(name, losses, range, ...distortion(k), probs, options(words));
    deal.fill(0, (k) => TITLES[k]);
    deal.fill(1, (k) => formula(call("RISKMEASURE", losses, ...distortion(k), probs, options())));
    deal.fill(2, (k) => formula(against("RISKALLOC", k)));
    // The report's sixth row is Incremental.
    deal.fill(3, (k) => formula(`INDEX(${against("ALLOCCOMPARE", k, "added")},6,2)`));
    deal.fill(4, (k) => formula(against("RISKALLOC", k, "added")));
  }
  return sheet;
}

/** Fills a table with the units' names, and then a column from each of these reports. */
function gather(table: SheetTable, columns: readonly [ReportRoom, string][]): void {
  table.fill(0, (row) => formula(columns[0][0].table.cell(row, 0)));
  columns.forEach(([room, label], k) => {
    const from = (row: number): ReturnType<typeof formula> => formula(room.table.cell(row, room.column(label)));
    table.fill(k + 1, from);
    table.set(table.rows, k + 1, from(table.rows));
  });
}

export async function readPriceSettings(workbook: Workbook, saved: SavedSheet | undefined): Promise<PriceSettings> {
  if (!saved) return { target: USUAL_TARGET, assets: null, deal: null };
  const [assets = ""] = LARGEST_TOTAL.test(saved.formula(ASSETS) ?? "") ? [] : saved.values(ASSETS);
  return {
    target: saved.number(TARGET),
    assets: typeof assets === "number" ? assets : String(assets) || null,
    // The sheet itself says so if the deal's cells have been deleted.
    deal: await readArea(workbook, saved, DEAL).catch(() => null),
  };
}
