import { columnLetters } from "../../../src/cells/cell";
import { INSCO } from "../../support/formulas";
import { allocation, column, dual, sum, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { randomEdits } from "./random-edits";
import { checkAccessible, INSERT, NAMES, under, within } from "./more/shared";

const [, ...BOOK] = INSCO;
const DEAL = [0, 12, 3, 25, 0, 1, 6, 0, 2, 4];
/** The mean loss is 46.6, and the worst 100. */
const PREMIUM = (46.6 + 0.15 * 100) / 1.15;

/** Gives a book under random edits a deal on a sheet of its own, and edits to draw for it. */
async function addDeal(app, book) {
  // The last loss sets the assets, so that the deal's price is never below its mean, which would draw a caution.
  const losses = [...book.losses(book.rows.length - 1), 3000];
  book.state.deal = { sheet: "Quote", column: 0, losses, textAt: null };
  await app.addSheet("Quote", [["Deal"], ...losses.map((loss) => [loss])]);
  await app.select("Quote!A2");
  await app.unfold("A new deal");
  await app.button("Use the selected column").click();

  const editsOfTable = book.tableEdits.bind(book);
  book.tableEdits = () => {
    const { deal } = book.state;
    const row = book.below(10);
    const cell = (i) => `${deal.sheet}!${columnLetters(deal.column)}${i + 2}`;
    /** Makes edits, each of which is one step of Undo, and gives their number. */
    const inTurn =
      (...edits) =>
      async () => {
        for (const edit of edits) await edit();
        return edits.length;
      };
    if (deal.textAt !== null) {
      const at = deal.textAt;
      return { "mend the deal": inTurn(() => ((deal.textAt = null), app.type(cell(at), String(deal.losses[at])))) };
    }
    const addRow = inTurn(
      () => app.insertRows(deal.sheet, row + 1),
      () => (deal.losses.splice(row, 0, 7), app.type(cell(row), "7")),
    );
    const dropRow = inTurn(() => (deal.losses.splice(row, 1), app.deleteRows(deal.sheet, row + 1)));
    const edits = editsOfTable();
    // The user keeps the deal as long as the table.
    const inStep = { "insert a row": addRow, "add a row below": addRow, "delete a row": dropRow };
    for (const [name, follow] of Object.entries(inStep)) {
      const edit = edits[name];
      edits[name] &&= async () => (await edit()) + (await follow());
    }
    return {
      ...edits,
      "edit the deal": inTurn(() => app.type(cell(row), String((deal.losses[row] = book.below(200))))),
      "type text in the deal": inTurn(() => ((deal.textAt = row), app.type(cell(row), "n/a"))),
      "insert and fill a column before the deal": inTurn(
        () => app.insertColumns(deal.sheet, deal.column++),
        () =>
          app.setCells(`${deal.sheet}!${columnLetters(deal.column - 1)}1`, [
            ["Other"],
            ...deal.losses.map(() => [100]),
          ]),
      ),
      async "rename the deal's sheet"() {
        await app.renameSheet(deal.sheet, (deal.sheet += " b"));
        await app.select(cell(0));
      },
    };
  };
}

describeInExcel("the Price wizard", (app) => {
  let sheet;

  test("calibrates five distortions to one return, within each unit's bounds", async () => {
    await app.useTable("InsCo", under(NAMES, BOOK));
    await app.goTo("Price");
    await app.field("Target return").fill("15%");
    await app.text("needs a premium of 53.57").waitFor();
    sheet = await app.read(await app.insert(INSERT));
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

    sheet = await app.read(await app.insert(INSERT));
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
    const held = /^These hold each distortion as it is today.*do not keep the target return/;
    expect([await app.text(held).count(), column(sheet.values, 0)]).toEqual([
      1,
      expect.arrayContaining([expect.stringMatching(held)]),
    ]);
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

  test("the deal follows an inserted column and an edit on its own sheet", async () => {
    const marginal = async () => (await app.table("The deal's price"))[4][2];
    const first = await marginal();
    await app.insertColumns("Deal", 0);
    await app.setCells("Deal!A1", [["Other"], ...DEAL.map(() => [100])]);
    await app.field("The deal's losses").locator(":checked", { hasText: "Deal!B1:B11" }).waitFor({ state: "attached" });
    expect(await marginal()).toBe(first);
    await app.type("Deal!B11", "400");
    await app.text(`adds ${((sum(DEAL) + 396 - 390) / 10).toFixed(3)} to the expected loss`).waitFor();
    await app.text("the assets are a fixed amount").waitFor();
    expect((await app.read(sheet.name)).status).toMatch(/^OK, but the assets are a fixed amount/);
  });

  test("gives the price that keeps the target return, and a verdict on a quote", async () => {
    await app.field("Assets cover").selectOption("Every scenario");
    await app.field("The deal's losses").selectOption("Marine");
    await app.field("Quoted premium").fill("25");
    await app.field("Expenses").fill("20");
    // Marine has a mean of 14.9, and takes the worst total from 45 to 100.
    await app.text(`charge at least ${((14.9 + 0.15 * 55) / 1.15).toFixed(2)} after expenses`).waitFor();
    await app.text("earns 14.6% on marginal capital of 35.00. It is 0.13 short.").waitFor();
    sheet = await app.read(await app.insert(INSERT));
    const deal = async () => (await app.read(sheet.name)).table("The new deal and the target").Deal.slice(0, 7);
    expect(await deal()).toEqual(near([14.9, 55, 23.15 / 1.15, 20, 35, 5.1 / 35, "Falls short"]));
    // The 80% VaR goes from 36 to 55, and the mean that it pays from 30.4 to 41.1.
    await app.type(sheet.addressOf("Assets"), "80%");
    expect(await deal()).toEqual(near([10.7, 19, (10.7 + 0.15 * 19) / 1.15, 20, -1, "", "Meets target"]));
  });

  test("reopening a sheet whose deal is a unit leaves that unit in the table", async () => {
    await app.reopenFrom(sheet.name);
    expect(await app.field("The deal's losses").locator(":checked").textContent()).toBe("Marine");
    expect(await app.field("Assets cover").inputValue()).toBe("80%");
    expect(await app.field("Expenses").inputValue()).toBe("20%");
    await app.text("The deal adds 10.70 to the expected loss, and 19.00 to the assets").waitFor();
    await app.goTo("Allocate");
    expect(column(await app.table("Allocation"), 0).slice(1)).toEqual([...NAMES, "Total"]);
    await app.goTo("Price");
    await app.field("The deal's losses").selectOption("No deal");
    await app.idle();
    sheet = await app.read(await app.insert(INSERT));
  });

  test.each([
    ["99.5%", PREMIUM],
    ["1 in 200", PREMIUM],
    ["90%", (43.1 + 0.15 * 65) / 1.15],
    ["", PREMIUM],
  ])("Assets retyped as “%s” keep their meaning", async (keys, premium) => {
    await app.type(sheet.addressOf("Assets"), keys);
    const written = await app.read(sheet.name);
    expect(written.status).toBe("OK");
    expect(written.table("Premium").Wang[3]).toBeCloseTo(premium, 7);
  });

  test("an error is in Status, and no premium reads 0", async () => {
    const failure = async (address, keys, mended) => {
      await app.type(address, keys);
      const written = await app.read(sheet.name);
      expect(written.values[written.rowOf("Premium") + 2].slice(1, 9).filter((cell) => cell === 0)).toEqual([]);
      await app.type(address, mended);
      return written.status;
    };
    for (const [format, keys] of [
      ["0%", "0.995"],
      ["@", "1.500"],
    ]) {
      await app.setNumberFormat(sheet.addressOf("Assets"), format);
      expect(await failure(sheet.addressOf("Assets"), keys, "")).toMatch(
        /^Assets: type an amount, or a level with its sign/,
      );
    }
    await app.setNumberFormat(sheet.addressOf("Assets"), "General");
    expect(await failure(sheet.addressOf("Assets"), "30", "")).toMatch(/^Assets: they are below the mean/);
    expect(await failure(sheet.addressOf("Target return"), "", "15%")).toMatch(/^Target return: type a percentage/);
    expect(await failure("InsCo!A2", "n/a", "5")).toMatch(/"n\/a" is not a number/);
  });

  test("shows no return on capital that is not positive", async () => {
    await app.useTable("Hedged", [["Book", "Hedge"], ...BOOK.map((row) => [sum(row), -0.2 * sum(row)])]);
    await app.goTo("Price");
    await app.field("Show").selectOption("Return");
    expect((await app.table("Side by side")).map((row) => row[3])).toEqual(["Wang", "10.0%", "", "10.0%"]);
    const written = await app.read(await app.insert(INSERT));
    expect(
      written.table(written.values.map(([label]) => label).find((label) => /^In full: Wang/.test(label))).Return,
    ).toEqual(near([0.1, "", 0.1]));
  });

  test("warns of a deal whose price is below its expected loss", async () => {
    await app.useTable("Quiet", [["Book", "Quiet"], ...BOOK.map((row, i) => [sum(row), i === 0 ? 10 : 0])]);
    await app.goTo("Price");
    await app.unfold("A new deal");
    await app.field("The deal's losses").selectOption("Quiet");
    await app.text("its price is below that loss").waitFor();
    expect((await app.read(await app.insert(INSERT))).status).toMatch(/^OK, but the deal adds less to the assets/);
  });

  let edited;
  randomEdits(app, {
    title: "Price",
    async prepare(_, book) {
      edited = book;
      await addDeal(app, book);
    },
    reveal: () => app.field("Show").selectOption("Premium"),
    inputs: {
      target: {
        field: "Target return",
        label: "Target return",
        good: [
          ["12%", 0.12],
          ["5%", 0.05],
        ],
        bad: ["", "-5%", "high"],
      },
    },
    pane: async (shown) => [
      ...(await shown("Side by side")).map((row) => row.slice(0, 2)),
      (await shown("The deal's price"))[0].slice(1),
    ],
    sheet: (written) => [
      ...written.rows("Premium", "Unit", "CCoC"),
      written.rows("The new deal's price", "Stand-alone", "Marginal", "Incremental", "Once written")[0],
    ],
    fresh({ names, rows, inputs: { target } }) {
      const { losses: deal, textAt } = edited.state.deal;
      if (textAt !== null) return null;
      const book = rows.map(sum);
      const joined = book.map((total, i) => total + deal[i]);
      /** A constant cost of capital prices losses by their mean, and by their part in the worst total. */
      const priceOf = (losses, totals) =>
        (sum(losses) / losses.length + target * losses[totals.indexOf(Math.max(...totals))]) / (1 + target);
      const premiums = withTotal(names.map((_, j) => priceOf(column(rows, j), book)));
      return [
        ...[...names, "Total"].map((name, k) => [name, premiums[k]]),
        [
          priceOf(deal, deal),
          priceOf(deal, book),
          priceOf(joined, joined) - priceOf(book, book),
          priceOf(deal, joined),
        ],
      ];
    },
  });
});
