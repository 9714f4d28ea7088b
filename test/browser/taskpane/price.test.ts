import { INSCO } from "../../support/formulas";
import { allocation, column, dual, sum, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { checkAccessible, INSERT, NAMES, under, within } from "./more/shared";

const [, ...BOOK] = INSCO;
const DEAL = [0, 12, 3, 25, 0, 1, 6, 0, 2, 4];
/** The mean loss is 46.6, and the worst 100. */
const PREMIUM = (46.6 + 0.15 * 100) / 1.15;

describeInExcel("the Price wizard", (app) => {
  let sheet;

  test("calibrates five distortions to one return, within each unit's bounds", async () => {
    await app.useTable("InsCo", under(NAMES, BOOK));
    await app.goTo("Price");
    await app.field("Target return").fill("15%");
    await app.text("needs a premium of 53.57").waitFor();
    sheet = await app.read(await app.insert(INSERT), 110);
    expect(sheet.errors).toEqual([]);
    const premiums = sheet.table("Premium");
    expect(premiums.Unit).toEqual([...NAMES, "Total"]);
    expect(premiums.Wang).toEqual(within(0.001, [14.109, 18.637, 20.819, PREMIUM]));
    const means = NAMES.map((_, j) => sum(column(BOOK, j)) / 10);
    expect(premiums.CCoC).toEqual(near(withTotal(means.map((mean, j) => (mean + 0.15 * BOOK[9][j]) / 1.15))));
    expect(sheet.table("Loss ratio").TVaR[3]).toBeCloseTo(46.6 / PREMIUM, 9);
    for (const view of ["CCoC", "PH", "Wang", "Dual", "TVaR"]) {
      expect(premiums[view][3]).toBeCloseTo(PREMIUM, 7);
      premiums[view].forEach((premium, k) => {
        expect(premium).toBeGreaterThan(premiums.Lowest[k] - 1e-7);
        expect(premium).toBeLessThan(premiums.Highest[k] + 1e-7);
      });
    }
  });

  test("the sheet follows its target", async () => {
    await app.setCells(sheet.addressOf("Target return"), [[0.05]]);
    expect((await app.read(sheet.name)).table("Premium").Dual[3]).toBeCloseTo((46.6 + 5) / 1.05, 7);
  });

  test("prices a new deal four ways, accessibly", async () => {
    await app.addSheet("Deal", [["Deal"], ...DEAL.map((loss) => [loss])]);
    await app.select("Deal!A4");
    await app.field("Assets cover").selectOption("An amount");
    await app.field("Assets").fill("110");
    await app.unfold("A new deal");
    await app.button("Use the selected column").click();
    await app.table("The deal's price");
    await app.unfold("Each unit's bounds");
    expect(await app.pane.locator("b").count()).toBe(0);
    await checkAccessible(app);

    sheet = await app.read(await app.insert(INSERT), 110);
    const g = dual(sheet.table("Calibration").Parameter[3]);
    const book = BOOK.map(sum);
    const joined = book.map((total, i) => total + DEAL[i]);
    const priceOf = (losses, totals) =>
      allocation(
        losses.map((loss) => [loss]),
        g,
        { totals },
      )[0];
    expect(priceOf(book, book)).toBeCloseTo((46.6 + 0.15 * 110) / 1.15, 7);
    const incremental = priceOf(joined, joined) - priceOf(book, book);
    const [, ...prices] = Object.values(sheet.table("The new deal's price")).map((figures) => figures[3]);
    expect(prices).toEqual(near([priceOf(DEAL, DEAL), priceOf(DEAL, book), incremental, priceOf(DEAL, joined)], 7));
  });

  test("leaves a unit out of the book while it is the deal, and reopens with its settings", async () => {
    await app.field("The deal's losses").selectOption("<b>");
    expect(column(await app.table("Side by side"), 0)).toEqual(["Unit", "=1+1", "Marine", "Total"]);
    await app.field("Target return").fill("8%");
    await app.reopenFrom(sheet.name);
    expect(await app.field("Target return").inputValue()).toBe("15%");
    expect(await app.field("Assets").inputValue()).toBe("110");
    expect(await app.field("The deal's losses").locator(":checked").textContent()).toBe("Deal!A1:A11");
  });

  test("reopens the largest total as such, but not a formula that the user built on it", async () => {
    await app.field("Assets cover").selectOption({ index: 0 });
    await app.table("Side by side");
    const written = await app.read(await app.insert(INSERT), 110);
    const row = written.rowOf("Assets");
    await app.reopenFrom(written.name);
    expect(await app.field("Assets").count()).toBe(0);
    await app.setCells(written.addressOf("Assets"), [[`${written.formulas[row][1]}+10`]]);
    await app.settled();
    await app.reopenFrom(written.name);
    expect(await app.field("Assets").inputValue()).toBe(String(written.values[row][1] + 10));
  });
});
