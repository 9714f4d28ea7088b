import { readFileSync } from "node:fs";
import { quotedSheet, spanAddress } from "../../../src/workbook/address";
import { openExcel } from "../../support/office/excel";
import { openPlayground } from "../../support/playground";
import { launchBrowser, serveDist } from "../../support/browser";

const TIMEOUT = 180_000;
const PATIENCE = 40_000;
const OFFICE_JS = "https://appsforoffice.microsoft.com/lib/";
const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

const EXCEL = ["Excel", openExcel];
const PLAYGROUND = ["the playground", openPlayground];

/** A wizard's tests run on one host. The pane is the same on both, and smoke.test.ts tries it on the other. */
export const describeInExcel = (title, suite, options?) => describeOnHosts(title, suite, options, [EXCEL]);
export const describeInPlayground = (title, suite, options?) => describeOnHosts(title, suite, options, [PLAYGROUND]);

/**
 * Runs a suite once on each host. The tests of a suite share one workbook, which they reach through `app`: the host's
 * driver with the steps below, and `isExcel` and `origin`. A last test checks every request and uncaught error.
 */
export function describeOnHosts(title, suite, options = {}, hosts = [EXCEL, PLAYGROUND]) {
  jest.setTimeout(TIMEOUT);
  describe(title, () => {
    let browser, server;
    beforeAll(async () => {
      [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));

    describe.each(hosts)("in %s", (_, open) => {
      const app = { isExcel: open === openExcel };
      const uncaught = [];
      beforeAll(async () => {
        const driver = await open(browser, server.origin, options);
        // Shorter than the test's, so that a failure says what was being waited for.
        driver.page.setDefaultTimeout(PATIENCE);
        driver.page.on("pageerror", (error) => uncaught.push(error.message));
        Object.assign(app, driver, stepsFor(driver), { origin: server.origin });
      });
      afterAll(() => app.close?.());

      suite(app);

      test("no request leaves our origin but for office.js, and nothing is thrown", () => {
        const ours = [`${server.origin}/`, `blob:${server.origin}/`, "data:", OFFICE_JS];
        expect(app.requests).toContain(`${server.origin}/taskpane.js`);
        expect(app.requests.filter((url) => !ours.some((start) => url.startsWith(start)))).toEqual([]);
        expect(uncaught).toEqual([]);
      });
    });
  });
}

/** What a user does in the pane, on either host's driver. */
export function stepsFor(driver) {
  const { page, pane } = driver;
  const button = (name) => pane.getByRole("button", { name, exact: true });
  const visible = (locator) => locator.filter({ visible: true });

  /** Waits until the wizard on show has nothing left to work out. */
  async function idle() {
    await page.evaluate(async (deadline) => {
      for (let quiet = 0; quiet < 2;) {
        await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
        // A wizard that is hidden waits to start its work.
        const busy = [...document.querySelectorAll("#taskpane [aria-busy=true]")].find(
          (element) => !element.closest('[style*="display: none"]'),
        );
        if (busy && Date.now() > deadline) throw new Error(`Still busy: ${busy.parentElement.textContent}`);
        quiet = busy ? 0 : quiet + 1;
      }
    }, Date.now() + PATIENCE);
  }

  async function goTo(wizard) {
    const nav = pane.getByRole("navigation");
    const tab = nav.getByRole("button", { name: wizard, exact: true });
    await nav.waitFor();
    if ((await tab.count()) > 0) {
      await tab.click();
    } else {
      await nav.getByRole("button", { name: "Questions" }).click();
      await pane
        .getByRole("main")
        .getByRole("button", { name: new RegExp(`^${wizard} `) })
        .click();
    }
    await pane.getByRole("heading", { level: 1 }).waitFor();
  }

  /** Shows the Data wizard's ways to a table. */
  async function changeTable() {
    await goTo("Data");
    await idle();
    if ((await button("Change table").count()) > 0) await button("Change table").click();
  }

  return {
    button,
    idle,
    goTo,
    changeTable,
    /** The box, list or tick box with this label, in the wizard on show. */
    field: (label) => visible(pane.getByLabel(label, { exact: true })),
    text: (text) => visible(pane.getByText(text)),

    /** What is selected, such as `Sheet1!B2`. */
    async selection() {
      const area = driver.host?.book.selection ?? (await page.evaluate(() => self.comeasureWorkbook.selection()));
      return `${area.sheet.name ?? area.sheet}!${spanAddress(area, false)}`;
    },

    /** Opens a folded section, if it is shut. */
    async unfold(title) {
      const summary = visible(pane.locator("summary", { hasText: title }));
      if (!(await summary.evaluate((element) => element.parentElement.open))) await summary.click();
    },

    /** Puts cells on a new sheet, and makes them the pane's table. */
    async useTable(sheet, cells) {
      await driver.addSheet(sheet, cells);
      await driver.select(`'${sheet.replaceAll("'", "''")}'!A1`);
      await changeTable();
      await button("Use the selection").click();
      await button("Change table").waitFor();
      await idle();
    },

    /** The text of each cell of one of the pane's tables, headings first, once nothing is being worked out. */
    async table(name) {
      const table = pane.getByRole("table", { name, exact: true });
      await table.waitFor();
      await idle();
      return table.evaluate(({ rows }) => [...rows].map((row) => [...row.cells].map((cell) => cell.textContent)));
    },

    /** Presses a wizard's button for its sheet, and gives that sheet's name. */
    async insert(label) {
      const before = await driver.sheetNames();
      await button(label).click();
      await pane.locator("[aria-disabled=true]", { hasText: label }).waitFor({ state: "detached" });
      await idle();
      const added = (await driver.sheetNames()).find((name) => !before.includes(name));
      if (!added) throw new Error(`No sheet was added: ${await pane.getByRole("alert").allTextContents()}`);
      return added;
    },

    /** The top left of a sheet, once it has been calculated. */
    async read(sheet, rows = 160, columns = 10) {
      const address = `${quotedSheet(sheet)}!${spanAddress({ row: 0, column: 0, rows, columns }, false)}`;
      return new WrittenSheet(sheet, await driver.values(address), await driver.formulas(address));
    },

    /** Shows a wizard's sheet, and reopens the wizard from it. */
    async reopenFrom(sheet) {
      await driver.select(`'${sheet}'!A1`);
      await button("Reopen its settings").click();
      await idle();
      await pane.getByRole("heading", { level: 1 }).waitFor();
      await idle();
    },

    /** What axe finds serious or critical in the pane as it stands, in the light theme and in the dark. */
    async violations() {
      if (await page.evaluate(() => !self.axe)) await page.evaluate(AXE);
      const found = [];
      for (const colorScheme of ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        await pane.locator(`[style*="color-scheme: ${colorScheme}"]`).waitFor();
        await idle();
        await pane.evaluate((root) => root.getAnimations({ subtree: true }).forEach((motion) => motion.cancel()));
        const { violations } = await page.evaluate(() => self.axe.run("#taskpane", { resultTypes: ["violations"] }));
        for (const { id, impact, nodes } of violations) {
          if (["serious", "critical"].includes(impact)) found.push(`${colorScheme} ${id}: ${nodes[0].html}`);
        }
      }
      return found;
    },
  };
}

/** A sheet's values and formulas, found by the labels in column A. */
class WrittenSheet {
  constructor(name, values, formulas) {
    Object.assign(this, { name, values, formulas });
  }

  rowOf(label) {
    const row = this.values.findIndex(([first]) => first === label);
    if (row < 0) throw new Error(`The sheet ${this.name} has no row labelled ${label}.`);
    return row;
  }

  /** The address of the cell beside a label. */
  addressOf(label) {
    return `'${this.name}'!B${this.rowOf(label) + 1}`;
  }

  /** The table under a heading, as its columns by their headings, down to its total or its first empty row. */
  table(heading) {
    const [headings, ...below] = this.values.slice(this.rowOf(heading) + 1);
    const end = below.findIndex(([label], i) => label === "" || below[i - 1]?.[0] === "Total");
    const rows = below.slice(0, end < 0 ? undefined : end);
    const columns = headings.map((name, k) => [name, rows.map((row) => row[k])]);
    return Object.fromEntries(columns.filter(([name], k) => name !== "" || k === 0));
  }

  get status() {
    return this.values[this.rowOf("Status")][1];
  }

  /** The rows of the table under a heading, with just these columns. */
  rows(heading, ...columns) {
    const table = this.table(heading);
    return table[columns[0]].map((_, i) => columns.map((column) => table[column][i]));
  }

  get errors() {
    return this.values.flat().filter((cell) => /^#[A-Z]/.test(cell));
  }
}

/** Matches numbers to about nine figures, and anything else exactly. */
export function near(values, figures = 9) {
  return values.map((value) =>
    typeof value === "number" ? expect.closeTo(value, figures - Math.log10(Math.max(1, Math.abs(value)))) : value,
  );
}
