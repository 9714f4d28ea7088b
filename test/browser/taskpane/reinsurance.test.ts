import { allocation, column, figure, losses, sum, tvar, weights, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { checkAccessible, INSERT, NAMES, under } from "./more/shared";

const ROWS = losses(100, 3);
const G = tvar(0.8);
const TOTALS = ROWS.map(sum);

const layer = (loss, attach, limit) => Math.max(0, Math.min(loss - attach, limit));
/** Half of 60 xs 150 on the book, and 30% of the last two units. */
const PAID = ROWS.map(([a, b, c]) => [0.5 * layer(a + b + c, 150, 60), 0.3 * (b + c)]);

describeInExcel("the Reinsurance wizard", (app) => {
  const card = (place) => app.pane.getByRole("group", { name: `Treaty ${place}` });
  const box = (place, label) => card(place).getByLabel(label, { exact: true });
  let sheet;

  test("reads a slip back in words, and asks about the table's scale when a treaty never pays", async () => {
    await app.useTable("Gross", under(NAMES, ROWS));
    await app.goTo("Reinsurance");
    await app.field("Confidence level").fill("80%");
    await box(1, "Terms").fill("sixty xs 150m");
    await box(1, "Name").fill("=2+2");
    await app.text('"sixty" is not an amount').waitFor();
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await box(1, "Terms").fill("50% of 60m xs 150m");
    await app.text("=2+2 pays in no scenario").waitFor();
    await app.field("The table's amounts are in").selectOption("Millions");
    await app.text("Pays 50% of the part of each scenario's loss between 150 and 210.").waitFor();
  });

  test("warns only where the treaties together pay more than the loss", async () => {
    await app.button("Add a treaty").click();
    await box(2, "Name").fill("<i>");
    await box(2, "Terms").fill("100% quota share");
    await app.text("pay more than the gross loss").waitFor();
    await box(2, "Terms").fill("30% QS");
    await card(2).getByRole("combobox", { name: "Covers" }).click();
    for (const name of NAMES.slice(1)) await app.pane.getByRole("menuitemcheckbox", { name }).click();
    await app.page.keyboard.press("Escape");
    await app.unfold("By treaty");
    const [, ...rows] = await app.table("By treaty");
    expect(column(rows, 0)).toEqual(["=2+2", "<i>", "Total"]);
    expect(figure(rows[1][1])).toBeCloseTo(sum(column(PAID, 1)) / ROWS.length, 1);
    expect(await app.text("pay more than the gross loss").count()).toBe(0);
  });

  test("shows E1, E2 and the secant check, accessibly", async () => {
    await app.unfold("E1 and E2");
    await app.unfold("The secant check");
    const [terms, secant] = [await app.table("E1 and E2"), await app.table("Verdicts")];
    expect(column(secant, 1).slice(1)).toEqual(column(terms, 3).slice(1));
    expect(await app.pane.locator("b, i").count()).toBe(0);
    await checkAccessible(app);
  });

  test("writes gross, ceded and net", async () => {
    sheet = await app.read(await app.insert(INSERT));
    expect(sheet.errors).toEqual([]);
    const report = sheet.table("Gross, ceded and net");
    const weight = weights(TOTALS, G);
    const ceded = (k) => sum(PAID.map((paid, i) => weight[i] * paid[k]));
    const gross = allocation(ROWS, G);
    expect(report[""]).toEqual([...NAMES, "Total"]);
    expect(report.Gross).toEqual(near(withTotal(gross)));
    expect(report["<i>"]).toEqual(near(withTotal([0, 0.3 * gross[1], 0.3 * gross[2]])));
    const net = sum(
      allocation(
        TOTALS.map((total, i) => [total - sum(PAID[i])]),
        G,
      ),
    );
    const totals = [report["=2+2"], report.Ceded, report.Net].map((figures) => figures.at(-1));
    expect(totals).toEqual(near([ceded(0), ceded(0) + ceded(1), net]));
    expect(sheet.table("The secant check of Ceded").Allocation).toEqual(near(report.Ceded));
  });

  test("says that Ceded is a gradient, and does not tell the user to share the cost by it", async () => {
    const shown = await app.pane.getByRole("main").innerText();
    for (const words of [shown, column(sheet.values, 0).join("\n")]) {
      expect(words).toContain("rises as each unit grows. It is no share of a recovery, and can be negative.");
      expect(words.match(/[^.\n]*\bshare\b[^.\n]*\bcost\b[^.\n]*/gi).map((sentence) => sentence.trim())).toEqual([
        "To share the recoveries and their cost among the units, use the Programme wizard",
      ]);
    }
  });

  test("reopens with the terms as the sheet now has them", async () => {
    await app.setCells(`${sheet.name}!D${sheet.rowOf("=2+2") + 1}`, [[140]]);
    await app.button("Remove <i>").click();
    await app.reopenFrom(sheet.name);
    expect(await box(1, "Terms").inputValue()).toBe("50% of 60m xs 140m");
    expect(await box(2, "Terms").inputValue()).toBe("30% quota share");
    expect(await box(2, "Name").inputValue()).toBe("<i>");
    expect(await card(2).getByRole("combobox", { name: "Covers" }).textContent()).toBe("2 units");
  });

  test("takes a treaty that is typed under the last, and passes over a cleared row", async () => {
    const first = sheet.rowOf("=2+2") + 1;
    await app.setCells(`${sheet.name}!A${first}`, [Array(8).fill("")]);
    await app.setCells(`${sheet.name}!A${first + 2}`, [["Top", "All", "quantile", "1 in 30", "", "unlimited", 50]]);
    expect((await app.read(sheet.name)).status).toMatch(new RegExp(`^Treaties, row ${first + 2}, Share: `));
    await app.setCells(`${sheet.name}!G${first + 2}`, [[0.5]]);
    const edited = await app.read(sheet.name);
    expect([edited.status, Object.keys(edited.table("Gross, ceded and net")).slice(-2)]).toEqual([
      "OK",
      ["<i>", "Top"],
    ]);
    await app.reopenFrom(sheet.name);
    expect(await box(2, "Terms").inputValue()).toBe("50% of 1 in 30 to unlimited");
  });

  test("warns when one unit recovers more than it lost, though the book does not", async () => {
    await app.useTable("Small", [
      ["Big", "Small"],
      [100, 5],
      [200, 9],
      [300, 2],
    ]);
    await app.goTo("Reinsurance");
    await app.button("Remove <i>").click();
    await app.button("Paste a table").click();
    await app.field("A table of treaties").fill("Covers\tAttach\tLimit\nSmall\t0\t5\nSmall\t1\t8");
    await app.button("Add these treaties").click();
    await app.button("Remove Top").click();
    await app.text("one unit recovers more than it lost").waitFor();
  });

  test("Status says what to do when a covered unit's heading is renamed", async () => {
    const name = await app.insert(INSERT);
    await app.type("Small!B1", "Minor");
    expect((await app.read(name, 4, 2)).status).toMatch(/^The treaties cannot be applied. If a unit has been renamed/);
    await app.undo();
  });

  test("shows a failed secant check unfolded", async () => {
    // The attachment falls on a total that unlike scenarios share, so there is no one gradient.
    await app.useTable("Tied", [
      ["Big", "Small"],
      [1, 1],
      [10, 0],
      [0, 10],
      [7, 3],
      [30, 5],
    ]);
    await app.goTo("Reinsurance");
    await app.button("Remove Treaty 2").click();
    await app.pane
      .locator("details[open] > summary", { hasText: "The secant check" })
      .evaluateAll((open) => open.forEach((each) => each.click()));
    await card(1).getByRole("combobox", { name: "Covers" }).click();
    await app.pane.getByRole("menuitemcheckbox", { name: "Small" }).click();
    await app.page.keyboard.press("Escape");
    await box(1, "Terms").fill("unlimited xs 50%");
    await app.text("Do not rely on Ceded yet").waitFor();
  });

  test("says when it swaps the measure", async () => {
    await app.goTo("Allocate");
    await app.field("Risk measure").selectOption("stdev");
    await app.goTo("Reinsurance");
    await app.text(/is not a distortion, which this allocation needs\. It uses .*99%/).waitFor();
  });
});
