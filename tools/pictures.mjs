// Renews the manual's pictures from the built playground: `node tools/pictures.mjs [name...]`, after `npm run build`.
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { findBrowser } from "./find-browser.mjs";

const inProject = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** Each picture is of the pane, unless its steps give something else. Every one starts on the example insurer. */
const PICTURES = {
  questions: (user) => user.press("Questions"),
  data: (user) => user.open("Data"),
  async distortions(user) {
    await user.open("Distortions");
    await user.press("Compare with another");
  },
  async board(user) {
    await user.open("Allocate");
    return user.page;
  },
  "check-verdicts": (user) => user.open("Check"),
  async "check-plots"(user) {
    await user.open("Check");
    await user.unfold("When one unit grows, who pays?");
  },
  "price-margins": (user) => user.open("Price"),
  async "price-deal"(user) {
    await user.open("Price");
    await user.unfold("A new deal");
    await user.pane.getByLabel("The deal's losses").selectOption("Cyber");
    await user.fill("Quoted premium", "16");
    await user.scrollTo("A new deal");
  },
  async stress(user) {
    await user.open("Stress");
    const examples = user.shown(user.pane.locator("details", { hasText: "Examples" }).locator(".fui-Link"));
    for (const k of [0, 1, 2]) await examples.nth(k).click();
    await user.settle();
  },
  async movement(user) {
    await user.page.evaluate(addEarlierRun);
    await user.open("Movement");
    await user.pane.getByLabel("Choose a table: The earlier table").click();
    await user.press("Use the selection");
    await user.scrollTo("From before to after");
  },
  async "audit-explain"(user) {
    await user.open("Audit");
    await user.press("Explain");
    await user.page.evaluate(() =>
      self.comeasureWorkbook.select({ sheet: "Allocation", row: 8, column: 1, rows: 1, columns: 1 }),
    );
    await user.settle();
  },
  async "reinsurance-slip"(user) {
    await user.open("Reinsurance");
    await user.fill("Terms", "50% of 150 xs 400");
  },
  async "reinsurance-results"(user) {
    await user.open("Reinsurance");
    await user.fill("Terms", "50% of 150 xs 400");
    await user.scrollTo("Gross, ceded and net");
  },
  // It brings its own tables, so it comes last.
  async "programme-treaties"(user) {
    await user.open("Examples");
    await user.pane.getByRole("button", { name: /A reinsurance programme/ }).click();
    await user.settle();
    await user.scrollTo("Treaties");
  },
};

/** Runs in the page. It adds and selects the example insurer as it was, with less Home and no Cyber. */
async function addEarlierRun() {
  const workbook = self.comeasureWorkbook;
  const corner = { row: 0, column: 0, rows: 1, columns: 1 };
  const cells = [];
  for await (const slice of workbook.readSlices(await workbook.regionAround({ ...corner, sheet: "Example insurer" })))
    cells.push(...slice);
  const [home, cyber] = ["Home", "Cyber"].map((name) => cells[0].indexOf(name));
  const earlier = cells.map((row, i) => row.with(home, i > 0 ? 0.8 * row[home] : row[home]).toSpliced(cyber, 1));
  await workbook.addSheet({ name: "Last quarter", blocks: [{ row: 0, column: 0, cells: earlier }] });
  await workbook.select({ ...corner, sheet: "Last quarter" });
}

function userOf(page) {
  const pane = page.locator("#taskpane");
  const button = (name) => pane.getByRole("button", { name, exact: true });
  async function settle() {
    await page.waitForTimeout(500);
    await page.waitForFunction(() =>
      [...document.querySelectorAll("#taskpane [aria-busy=true]")].every((busy) =>
        busy.closest('[style*="display: none"]'),
      ),
    );
    await page.evaluate(() => self.comeasurePlayground.settled());
  }
  const press = (name) => button(name).click().then(settle);
  const shown = (locator) => locator.filter({ visible: true });
  const scrollTo = (title) =>
    shown(pane.locator("h2, summary", { hasText: title }))
      .first()
      .evaluate((heading) => heading.scrollIntoView());
  return {
    shown,
    scrollTo,
    async unfold(title) {
      await shown(pane.locator("details:not([open]) > summary", { hasText: title })).click();
      await settle();
      await scrollTo(title);
    },
    page,
    pane,
    press,
    settle,
    fill: (label, text) =>
      pane.getByLabel(label, { exact: true }).filter({ visible: true }).first().fill(text).then(settle),
    async open(wizard) {
      await press("Questions");
      await pane
        .getByRole("main")
        .getByRole("button", { name: new RegExp(`^${wizard} `) })
        .click();
      await settle();
    },
  };
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES);
const unknown = wanted.find((name) => !(name in PICTURES));
if (unknown) throw new Error(`There is no picture "${unknown}". They are ${Object.keys(PICTURES).join(", ")}.`);

const server = createServer(sirv(inProject("dist"))).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await chromium.launch({ executablePath: findBrowser(chromium.executablePath()) });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 880 } });
  page.setDefaultTimeout(90_000);
  await page.goto(`http://127.0.0.1:${server.address().port}/?book=blank`);
  const user = userOf(page);
  await user.open("Examples");
  await user.pane.getByRole("button", { name: /multi-line insurer/ }).click();
  await user.settle();
  for (const name of wanted) {
    const subject = (await PICTURES[name](user)) ?? user.pane;
    await page.mouse.move(0, 0);
    await subject.screenshot({ path: inProject(`docs/images/${name}.png`), animations: "disabled" });
  }
} finally {
  await browser.close();
  server.close();
}
