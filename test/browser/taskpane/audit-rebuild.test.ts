import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { DISTORTIONS } from "../../../src/engine/measures/distortions";
import { SIGNATURES } from "../../../src/formulas/signatures";
import { draws } from "../../support/draws";
import { allocation, column, dual, losses, ph, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { checkAccessible, INSERT, NAMES, openAuditTool, under } from "./more/shared";

const FIRST_SEED = Number(process.env.EDIT_SEED ?? 1);
const AGREE = "This sheet and the add-in agree to eight figures.";

/** Some totals tie exactly, and some only once rounding is allowed for. The worst of all cannot happen. */
const ROWS = [
  [0.1, 0.2, 0],
  [5, 1, 3],
  [0.3, 0, 0],
  [90, 90, 90],
  [1000.1, -1000, 0.2],
  [2, 7, 0],
  [-4, 1, 1],
  [20, 3, 8],
  [1, 2, 1],
];
const PROBS = [0.2, 0.01, 0.1, 0, 0.15, 0.055, 0.25, 0.005, 0.23];
const TOTALS = ROWS.map((row) => Math.round(1000 * sum(row)));
const possible = (values) => values.filter((_, i) => PROBS[i] > 0);
const weighted = (g) => allocation(possible(ROWS), g, { totals: possible(TOTALS), probs: possible(PROBS) });

const bell = (s) => normalCdf(s, 0.05, 0.02) - normalCdf(0, 0.05, 0.02);
/** Each g, at the parameters that the pane starts from. */
const STARTING = {
  tvar: tvar(0.99),
  wang: (s) => normalCdf(normalQuantile(s, 0, 1) + 0.5, 0, 1),
  ph: ph(0.7),
  dual: dual(2),
  ccoc: (s) => s && (0.1 + s) / 1.1,
  exponential: (s) => (1 - Math.exp(-3 * s)) / (1 - Math.exp(-3)),
  mean: (s) => s,
  tvarmix: (s) => 0.5 * s + 0.3 * tvar(0.9)(s) + 0.2 * tvar(0.99)(s),
  curve: (s) => Math.min(3 * s, 0.3 + 1.25 * (s - 0.1), 0.6 + 0.4 * s),
  beta: (s) => betaCdf(s, 0.7, 2),
  window: (s) => Math.max(0, Math.min(1, (s - 0.01) / 0.09)),
  blurredvar: (s) => bell(s) / bell(1),
};

describeInExcel("Audit's sheet of native formulas", (app) => {
  async function rebuild(measure) {
    await app.field("Risk measure").selectOption(measure);
    const sheet = await app.read(await app.insert(INSERT), 70, 13);
    expect(sheet.status).toBe("OK");
    expect(sheet.errors).toEqual([]);
    expect(column(sheet.values, 0)).toContain(AGREE);
    const ours = new RegExp(`\\b(${Object.keys(SIGNATURES).join("|")})\\(`);
    expect(sheet.formulas.flat().filter((formula) => ours.test(formula))).toEqual([]);
    return sheet;
  }
  const figuresOn = (sheet) => sheet.table("Allocation")["This sheet"];
  let sheet;

  test("rebuilds xtvar, in formulas that follow its level", async () => {
    await app.useTable(
      "Bob's ties",
      under(
        [...NAMES, "Probability"],
        ROWS.map((row, i) => [...row, PROBS[i]]),
      ),
    );
    await openAuditTool(app, "Rebuild");
    const excess = (level) => withTotal(weighted(tvar(level)).map((amount, j) => amount - weighted((s) => s)[j]));
    sheet = await rebuild("xtvar");
    expect(figuresOn(sheet)).toEqual(near(excess(0.99), 8));
    await app.type(sheet.addressOf("Parameters"), "90%");
    const edited = await app.read(sheet.name);
    expect([edited.status, ...figuresOn(edited)]).toEqual([
      expect.stringMatching(/^OK, but.*differ/),
      ...near(excess(0.9), 8),
    ]);
    for (const keys of ["", "150%", "high"]) {
      await app.type(sheet.addressOf("Parameters"), keys);
      const broken = await app.read(sheet.name);
      expect([broken.status, figuresOn(broken)[0]]).toEqual([expect.stringMatching(/^Parameters: type/), "#N/A"]);
    }
    await checkAccessible(app);
  });

  test("takes any other measure through its weights, and gives no figure once they are out of date", async () => {
    const [rows, probs] = [possible(ROWS), possible(PROBS)];
    const mean = (values) => sum(values.map((value, i) => value * probs[i]));
    const centred = (values) => values.map((value) => value - mean(values));
    const total = centred(rows.map(sum));
    const covariances = NAMES.map((_, j) => mean(centred(column(rows, j)).map((value, i) => value * total[i])));
    sheet = await rebuild("stdev");
    expect(figuresOn(sheet)).toEqual(near(withTotal(covariances.map((c) => c / Math.sqrt(sum(covariances)))), 8));
    for (const [cell, value] of [
      ["A2", 0.2],
      ["D2", 0.1],
    ]) {
      await app.setCells(`Bob's ties!${cell}`, [[value]]);
      const edited = await app.read(sheet.name);
      expect([edited.status, figuresOn(edited)[3]]).toEqual([expect.stringMatching(/^The data have changed/), "#N/A"]);
      await app.undo();
    }
    expect((await app.read(sheet.name)).status).toBe("OK");
  });

  test.each(DISTORTIONS.map(({ name }) => name))("rebuilds %s, with ties and probabilities", async (name) => {
    sheet = await rebuild(name);
    expect(sheet.table("Allocation").Unit).toEqual([...NAMES, "Total"]);
    expect(figuresOn(sheet)).toEqual(near(withTotal(weighted(STARTING[name])), 8));
  });

  test("rebuilds profits ranked by a total of their own, and follows an edit", async () => {
    const rows = [
      [3, -1, 5],
      [-8, 2, -9],
      [1, 1, -9],
      [4, -6, 0],
      [2, 2, 7],
    ];
    const expected = () =>
      withTotal(
        allocation(
          rows.map(([a, b]) => [-a, -b]),
          dual(2),
          { totals: rows.map((row) => -row[2]) },
        ),
      );
    await app.useTable("Profits", [["A", "B", "Total"], ...rows]);
    await app.pane.getByRole("radio", { name: /profit/i }).check();
    await openAuditTool(app, "Rebuild");
    // The totals as losses are -5, 9, 9, 0 and -7, and A's mean loss is -0.4.
    expect(figuresOn(await rebuild("variance"))[0]).toBeCloseTo((15 + 72 - 9 + 0 + 14) / 5 + 0.4 * 1.2, 9);
    sheet = await rebuild("dual");
    expect(figuresOn(sheet)).toEqual(near(expected()));

    rows[4][2] = -20;
    await app.setCells("Profits!C6", [[-20]]);
    const edited = await app.read(sheet.name);
    expect(figuresOn(edited)).toEqual(near(expected()));
    expect(column(edited.values, 0)).not.toContain(AGREE);
  });

  test("leaves out a column among the units, and adds the scenario without loss", async () => {
    await app.useTable("Events", [
      ["A", "Year", "B", "Probability"],
      [4, 2001, 1, 0.1],
      [-3, 2002, 1, 0.2],
      [2, 2003, 6, 0.3],
    ]);
    await app.button("Count the rest as no loss").click();
    await openAuditTool(app, "Rebuild");
    const expected = allocation(
      [
        [4, 1],
        [-3, 1],
        [2, 6],
        [0, 0],
      ],
      ph(0.7),
      { probs: [0.1, 0.2, 0.3, 0.4] },
    );
    expect(figuresOn(await rebuild("ph"))).toEqual(near(withTotal(expected)));
    // The totals are 5, -2, 8 and 0, with a mean of 2.5.
    expect(figuresOn(await rebuild("variance"))[2]).toBeCloseTo(2.5 + 0.8 + 19.2 - 2.5 ** 2, 9);
  });

  test("skips a blank row, and refuses a number that is text", async () => {
    await app.addSheet("Spaced", [
      ["A", "B"],
      [1, 2],
      [null, null],
      [5, null],
      [{ text: "7" }, 2],
    ]);
    await app.select("Spaced!A1:B5");
    await app.changeTable();
    await app.button("Use the selection").click();
    await app.button("Skip blank rows").click();
    await openAuditTool(app, "Rebuild");
    await app.button(INSERT).click();
    await app.text('Spaced!A5 holds the text "7"').waitFor();
    await app.setCells("Spaced!A5", [[7]]);
    expect(figuresOn(await rebuild("dual"))).toEqual(
      near(
        withTotal(
          allocation(
            [
              [1, 2],
              [5, 0],
              [7, 2],
            ],
            dual(2),
          ),
        ),
      ),
    );
  });

  test("gives each row its own weight below a title's gap, among spacers and identifiers", async () => {
    await app.addSheet("Gappy", [["A", "Year", "B"], [], [1, 2001, 2], [], [5, 2002, null], [7, 2003, 3]]);
    await app.select("Gappy!A1:C6");
    await app.changeTable();
    await app.button("Use the selection").click();
    await app.button("Skip blank rows").click();
    await openAuditTool(app, "Rebuild");
    // The totals are 3, 5 and 10, with a mean of 6.
    expect(figuresOn(await rebuild("variance"))).toEqual(near([(-3 - 5 + 28) / 3, (-6 + 12) / 3, 26 / 3]));
  });

  test("reopens with its table, its options and its measure", async () => {
    await app.field("Risk measure").selectOption("wang");
    await app.reopenFrom(sheet.name);
    await app.text("2 units in Profits!A1:C6").waitFor();
    expect(await app.field("Risk measure").inputValue()).toBe("dual");
    expect(figuresOn(await rebuild("dual"))).toEqual(near(figuresOn(await app.read(sheet.name))));
  });

  const seeds = Array.from({ length: Number(process.env.EDIT_SEQUENCES ?? 1) }, (_, k) => FIRST_SEED + k);
  test.each(seeds)("Audit stays right, or says why not, through random edits: seed %i", async (seed) => {
    const { uniform } = draws(seed);
    const below = (count) => Math.floor(uniform() * count);
    let name = `Edited ${seed}`;
    await app.useTable(name, under(NAMES, losses(12, 3)));
    await app.defineName(`Edited_${seed}`, `${name}!A1:C13`);
    await openAuditTool(app, "Rebuild");
    const { name: audit } = await rebuild("dual");
    const cell = () => `${name}!${"ABC"[below(3)]}${2 + below(12)}`;
    const breaking = [
      () => app.type(cell(), "n/a"),
      () => app.insertRows(name, 1 + below(12)),
      () => app.deleteRows(name, 1 + below(12)),
      () => app.insertColumns(name, 1 + below(2)),
      () => app.deleteColumns(name, below(3)),
      () => app.type(`${name}!A14`, "5"),
    ];
    const harmless = [
      () => app.type(`${name}!B${2 + below(12)}`, String(below(500))),
      () => app.clear(`${name}!C${2 + below(12)}`),
      () => app.type(`${name}!${"ABC"[below(3)]}1`, `Line ${below(1000)}`),
      () => app.renameSheet(name, (name = `${name}x`)),
    ];
    for (let step = 0; step < 8; step++) {
      await harmless[below(harmless.length)]();
      const [headings, ...rows] = await app.values(`Edited_${seed}`);
      const written = await app.read(audit, 20, 4);
      expect(written.status).toMatch(/^OK(, but the add-in's figures differ.*)?$/);
      const fresh = withTotal(
        allocation(
          rows.map((row) => row.map(Number)),
          dual(2),
        ),
      );
      expect(written.rows("Allocation", "Unit", "This sheet")).toEqual(
        [...headings, "Total"].map((unit, j) => near([unit, fresh[j]])),
      );
      await breaking[(seed + step) % breaking.length]();
      expect((await app.read(audit, 20, 4)).status).toMatch(/^Scenario table|^OK, but rows added/);
      await app.undo();
    }
  });
});
