import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { DIST } from "../../support/browser";
import { allocation, losses, sum, tvar, withTotal } from "./books";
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

  /** The gzipped size of all that the pane has loaded so far, its lazy chunks included. */
  function loadedSize() {
    const paths = new Set(app.requests.filter((url) => url.startsWith(app.origin)).map((url) => new URL(url).pathname));
    const scripts = [...paths].filter((file) => file.endsWith(".js"));
    expect(scripts.filter((file) => file.startsWith("/taskpane/")).length).toBeGreaterThan(0);
    return sum(scripts.map((file) => gzipSync(readFileSync(path.join(DIST, file))).length));
  }

  test("loads under 500 KB gzipped for its first page, the functions included", async () => {
    await app.button("Use the selection").waitFor();
    expect(loadedSize()).toBeLessThan(500_000);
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
    expect(loadedSize()).toBeLessThan(650_000);
  });

  test("lists every wizard under a question, and then has a tab for each of that question's", async () => {
    await app.button("Questions").click();
    expect(await app.violations()).toEqual([]);
    const question = app.pane.getByRole("region", { name: "Can we trust the figures?" });
    await question.getByRole("button", { name: /^Self-test/ }).click();
    const tabs = app.pane.getByRole("navigation").getByRole("button");
    expect(await tabs.allTextContents()).toEqual(["Data", "Check", "Audit", "Self-test", "Questions"]);
    await app.goTo("Allocate");
    await app.idle();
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

    expect(await app.page.evaluate(() => self.cancelled)).toBe(1);
    expect(await app.button("Insert as live formulas").isDisabled()).toBe(true);

    await app.page.evaluate(() => void self.letGo());
    await app.button("Try again").first().click();
    expect(await app.table("Allocation")).toHaveLength(5);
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
    await app.button("Leave them out").click();
    await app.text("2 units in Driven!A1:B3").waitFor();
    await app.setCells("Driven!A5", [[3, 1]]);
    await app.button("Find the table again").waitFor();
    expect(await app.violations()).toEqual([]);
    await app.button("Find the table again").click();
    await app.text("2 units in Driven!A1:B5").waitFor();
    expect(await means()).toEqual(["Fire 6.000", "Hull 4.000"]);
  });

  test("follows columns that change places, each with its role", async () => {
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
    await app.goTo("Allocate");
    await app.idle();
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
    await app.addSheet("Later", [["Written by Comeasure (allocate, layout 3)"]]);
    await app.reopenFrom("Later");
    expect(await app.pane.getByRole("alert").textContent()).toContain("later version");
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

describeInExcel(
  "the pane under a namespace",
  (app) => {
    test("writes every formula in the deployment's namespace", async () => {
      await app.useTable("Losses", [["Fire", "Hull", "Cargo"], ...ROWS]);
      await app.goTo("Allocate");
      const formulas = (await app.read(await app.insert("Insert as live formulas"))).formulas.flat().join();
      expect(formulas).toContain("=ACME.RISKALLOC(");
      expect(formulas).not.toMatch(/[^.](RISKALLOC|RISKMEASURE|ALLOCSTDERR|SCENARIOINFO)/);
    });
  },
  { namespace: "ACME" },
);
