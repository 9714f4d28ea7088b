import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { DIST } from "../../support/browser";
import { allocation, losses, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";

const ROWS = losses(50, 3);

describeInExcel("the pane", (app) => {
  const focused = () => app.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
  async function tabTo(name, key = "Tab") {
    for (let presses = 0; (await focused()) !== name; presses++) {
      if (presses > 40) throw new Error(`The keyboard does not reach ${name}.`);
      await app.page.keyboard.press(key);
    }
  }

  test("loads under 400 KB gzipped at first, the functions included", async () => {
    await app.button("Use the selection").waitFor();
    const files = new Set(
      app.requests.map((url) => /\/((?:taskpane|functions)[\w.]*)$/.exec(url)?.[1]).filter(Boolean),
    );
    expect([...files]).toEqual(expect.arrayContaining(["functions.js", "taskpane.js"]));
    const sizes = [...files].map((file) => gzipSync(readFileSync(path.join(DIST, file))).length);
    expect(sizes.reduce((total, size) => total + size)).toBeLessThan(400_000);
  });

  test("goes from a selection to a board page by keyboard alone", async () => {
    const { keyboard } = app.page;
    await app.addSheet("Losses", [["Fire", "Hull", "Cargo"], ...ROWS]);
    await app.select("Losses!B5");
    await app.button("Data").focus();
    for (const name of ["Use the selection", "Next: allocate"]) {
      await app.button(name).waitFor();
      await tabTo(name);
      await keyboard.press("Enter");
    }
    await app.table("Allocation");
    expect(await focused()).toBe("Which units drive the risk?");
    await tabTo("Confidence level, slider");
    await keyboard.press("Home");
    await tabTo("Insert as live formulas");
    await keyboard.press("Enter");
    await app.idle();
    const sheet = await app.read("Allocation");
    expect(sheet.table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, tvar(0.5)))));
  });

  test("cancels long work, writes nothing, and can try again", async () => {
    // Holds every call until it is cancelled or let go.
    await app.page.evaluate(() => {
      const calculator = self.comeasure;
      self.cancelled = 0;
      self.letGo = () => (self.comeasure = calculator);
      self.comeasure = Object.create(calculator);
      self.comeasure.call = (name, args, { signal }) =>
        new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason, self.cancelled++)));
    });
    await app.field("Confidence level").fill("80%");
    await app.pane.getByRole("progressbar", { name: "Allocating" }).waitFor();
    await app.button("Cancel").click();
    await app.button("Try again").waitFor();
    expect(await app.pane.getByRole("table", { name: "Allocation" }).count()).toBe(0);

    const before = await app.sheetNames();
    await app.button("Insert as live formulas").click();
    await app.button("Cancel").click();
    expect(await app.page.evaluate(() => self.cancelled)).toBe(2);
    expect(await app.sheetNames()).toEqual(before);

    await app.page.evaluate(() => void self.letGo());
    await app.button("Try again").first().click();
    expect(await app.table("Allocation")).toHaveLength(5);
  });

  test("writes every formula in the deployment's namespace", async () => {
    await app.page.evaluate(() => (document.querySelector("meta[name=comeasure-namespace]").content = "ACME"));
    const formulas = (await app.formulas(`'${await app.insert("Insert as live formulas")}'!A1:H12`)).flat().join();
    expect(formulas).toContain("=ACME.RISKALLOC(");
    expect(formulas).not.toMatch(/[^.](RISKALLOC|RISKMEASURE|ALLOCSTDERR)/);
  });

  test("reads a large table again only when asked, and asks once it may have been edited", async () => {
    const rows = Array.from({ length: 25_000 }, (_, i) => [i % 2, 2 + (i % 4), 1]);
    await app.useTable("Large", [["Fire", "Hull", "Cargo"], ...rows]);
    await app.setCells("Large!C2", [[25_001]]);
    await app.text("The table may have changed").waitFor();
    await app.button("Read it again").click();
    await app.text("3 units in Large!A1:C25001").waitFor();
    expect((await app.table("Columns"))[3].slice(0, 2)).toEqual(["Cargo", "2.000"]);
  });

  const means = async () => (await app.table("Columns")).slice(1).map(([name, mean]) => `${name} ${mean}`);

  test("follows a table that is calculated from another sheet", async () => {
    await app.addSheet("Growth", [[1]]);
    await app.useTable("Driven", [
      ["Fire", "Hull"],
      ["=2*Growth!A1", 5],
      ["=4*Growth!A1", 1],
    ]);
    await app.setCells("Growth!A1", [[2]]);
    await app.text("6.000").waitFor();
    expect(await means()).toEqual(["Fire 6.000", "Hull 3.000"]);
    expect(await app.button("Find the table again").count()).toBe(0);
  });

  test("asks before it takes in a row that was added below the table", async () => {
    await app.setCells("Driven!A4", [[9, 9]]);
    await app.button("keep this range").click();
    await app.text("2 units in Driven!A1:B3").waitFor();
    await app.setCells("Driven!A5", [[3, 1]]);
    await app.button("Find the table again").waitFor();
    expect(await app.violations()).toEqual([]);
    await app.button("Find the table again").click();
    await app.text("2 units in Driven!A1:B5").waitFor();
    expect(await means()).toEqual(["Fire 6.000", "Hull 4.000"]);
  });

  test("notices columns that change places, and lets each keep its role", async () => {
    await app.useTable("Swapped", [
      ["Fire", "Hull", "Total"],
      [1, 2, 7],
      [3, 8, 20],
    ]);
    await app.setCells("Swapped!A1", [
      ["Total", "Fire", "Hull"],
      [7, 1, 2],
      [20, 3, 8],
    ]);
    await app.button("Find the table again").click();
    await app.idle();
    await app.goTo("Allocate");
    expect((await app.table("Allocation")).slice(1, 3).map(([name, amount]) => [name, Number(amount)])).toEqual([
      ["Fire", 3],
      ["Hull", 8],
    ]);
  });

  test("reports a stopped calculation, where a refusal would only leave a figure out", async () => {
    await app.page.evaluate(() => {
      const calculator = self.comeasure;
      self.letGo = () => (self.comeasure = calculator);
      self.comeasure = Object.create(calculator);
      const stopped = Object.assign(new Error("The calculation stopped."), { name: "Breakdown" });
      self.comeasure.call = (name, ...rest) =>
        name === "ALLOCSTDERR" ? Promise.reject(stopped) : calculator.call(name, ...rest);
    });
    await app.field("Confidence level").fill("50%");
    await app.text("The calculation stopped.").waitFor();
    expect(await app.pane.getByRole("alert").count()).toBe(1);
    await app.page.evaluate(() => void self.letGo());
    await app.field("Confidence level").fill("60%");
    await app.text("The calculation stopped.").waitFor({ state: "hidden" });
  });

  test("refuses to reopen a sheet of a later layout", async () => {
    await app.addSheet("Later", [["Written by Comeasure (allocate, layout 2)"]]);
    await app.reopenFrom("Later");
    expect(await app.pane.getByRole("alert").textContent()).toContain("later version");
  });

  test("reopens a sheet of layout 1, as first released", async () => {
    await app.addSheet("Old", [
      ["A row that the user added"],
      ["Written by Comeasure (allocate, layout 1)"],
      ["Inputs: change a shaded cell, and the sheet follows"],
      ["Measure", "ES"],
      ["Parameters", { text: "1 in 10" }],
      ["Booked capital", 500],
      ["Scenario table", "=ROWS(Losses!$A$1:$B$51)"],
      ["Options", "exact"],
      [],
      ["Profits:"],
      ["Unit", "Profit"],
      ["Measure", 20],
      ["Hull", 30],
      [],
      ["Divisions:"],
      ["Unit", "Column", "Division"],
      ["Hull", 1, "Sea"],
      ["Fire", 2, "Land"],
    ]);
    await app.reopenFrom("Old");
    await app.text("2 units in Losses!A1:B51").waitFor();
    expect(await app.field("Confidence level").inputValue()).toBe("90%");
    expect((await app.table("Return on capital")).at(-1)).toEqual(["Total", "500.0", "50.0", "10.0%", ""]);
    // The units have changed places since the divisions were written.
    expect((await app.table("By division")).map(([name]) => name)).toEqual(["Division", "Land", "Sea"]);
  });

  test("prefers the theme of Office to the system's", async () => {
    await app.page.evaluate(() => {
      const officeTheme = { value: { bodyBackgroundColor: "#262626" } };
      self.Office = Object.create(self.Office ?? null, {
        context: { value: Object.create(self.Office?.context ?? null, { officeTheme }) },
      });
      dispatchEvent(new Event("focus"));
    });
    await app.pane.locator('[style*="color-scheme: dark"]').waitFor();
  });
});
