import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { DISTORTIONS } from "../../../../src/engine/measures/distortions";
import { SIGNATURES } from "../../../../src/formulas/signatures";
import { allocation, column, dual, ph, sum, tvar, withTotal } from "../books";
import { near } from "../harness";
import { checkAccessible, NAMES, openAuditTool, under } from "./shared";

const INSERT = "Insert the audit sheet";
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

export function rebuildSuite(app) {
  async function rebuild(measure) {
    await app.field("Risk measure").selectOption(measure);
    const sheet = await app.read(await app.insert(INSERT), 50, 13);
    expect(sheet.errors).toEqual([]);
    expect(column(sheet.values, 0)).toContain(AGREE);
    const ours = new RegExp(`\\b(${Object.keys(SIGNATURES).join("|")}|SCENARIOTABLE)\\(`);
    expect(sheet.formulas.flat().filter((formula) => ours.test(formula))).toEqual([]);
    return sheet;
  }
  const figuresOn = (sheet) => sheet.table("Allocation")["This sheet"];
  let sheet;

  test("refuses a measure that it cannot rebuild", async () => {
    await app.useTable(
      "Bob's ties",
      under(
        [...NAMES, "Probability"],
        ROWS.map((row, i) => [...row, PROBS[i]]),
      ),
    );
    await openAuditTool(app, "Rebuild");
    await app.field("Risk measure").selectOption("var");
    await app.text("cannot be rebuilt here").waitFor();
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await checkAccessible(app);
  });

  // The playground is slow to add a sheet, so it tries only one of each shape of formula.
  const families = app.isExcel ? DISTORTIONS.map(({ name }) => name) : ["tvar", "wang", "tvarmix", "curve"];
  test.each(families)("rebuilds %s, with ties and probabilities", async (name) => {
    sheet = await rebuild(name);
    expect(sheet.table("Allocation").Unit).toEqual([...NAMES, "Total"]);
    const expected = allocation(possible(ROWS), STARTING[name], { totals: possible(TOTALS), probs: possible(PROBS) });
    expect(figuresOn(sheet)).toEqual(near(withTotal(expected), 8));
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

  test("reopens with its table, its options and its measure", async () => {
    await app.field("Risk measure").selectOption("wang");
    await app.reopenFrom(sheet.name);
    await app.text("2 units in Profits!A1:C6").waitFor();
    expect(await app.field("Risk measure").inputValue()).toBe("dual");
    expect(figuresOn(await rebuild("dual"))).toEqual(near(figuresOn(await app.read(sheet.name))));
  });
}
