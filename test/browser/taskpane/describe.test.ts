import { draws, lognormalTable } from "../../support/draws";
import { call } from "../../support/formulas";
import { DESCRIBED_SHEETS, DescribedSheet } from "./described-sheets";
import { describeInExcel, near } from "./harness";

const SEQUENCES = Number(process.env.EDIT_SEQUENCES ?? 1);
const FIRST_SEED = Number(process.env.EDIT_SEED ?? 1);
const STEPS = 8;
const COUNT = 200;
const UNITS = [
  ["Motor", 100, 10, "gamma"],
  ["Home", 60, 15, "lognormal"],
  ["Storm", 20, 30, "pareto"],
];

describeInExcel("Starting without a simulation", (app) => {
  const fill = async (entries) => {
    for (const [label, text] of Object.entries(entries)) await app.field(label).fill(text);
  };
  const scenariosOn = (written, units) =>
    written.values
      .slice(written.rowOf("Scenarios") + 1)
      .slice(0, COUNT + 1)
      .map((row) => row.slice(0, units));

  test("describes units, offers the nearest valid matrix, and hands a live table to Allocate", async () => {
    await app.addSheet("Plan", [["Line", "Mean", "SD", "Shape"], ...UNITS]);
    await app.select("Plan!A1");
    await app.changeTable();
    await app.button("I have no simulation").click();
    await app.button("Use selection").click();
    await app.field("Mean of Storm").waitFor();
    await fill({ "Rank correlation": "-0.9", "Number of scenarios": String(COUNT) });
    await app.button("Use the nearest valid matrix").click();
    expect(await app.field("Rank correlation").inputValue()).toBe("-0.5");
    await app.unfold("Rank correlation, pair by pair");
    await fill({ "Rank correlation": "0.2", "Rank correlation of Home and Storm": "0.6" });
    const achieved = (await app.table("Correlations achieved")).slice(1);
    expect(achieved.map(([pair, asked, rank]) => [pair, asked, Number(rank).toFixed(2)])).toEqual([
      ["Motor and Home", "0.200", "0.20"],
      ["Motor and Storm", "0.200", "0.20"],
      ["Home and Storm", "0.600", "0.60"],
    ]);
    expect(await app.violations()).toEqual([]);
    await app.button("Insert the table").click();
    await app.button("Next: allocate").click();
    await app.field("Risk measure").selectOption("mean");
    const means = async () => (await app.table("Allocation")).slice(1).map(([name, amount]) => `${name} ${amount}`);
    expect(await means()).toEqual(["Motor 100.0", "Home 60.0", "Storm 20.0", "Total 180.0"]);
    const written = await app.read("Scenarios", 260);
    await app.type(written.addressOf("Motor"), "150");
    await app.text("230.0").first().waitFor();
    await app.type(written.addressOf("Motor"), "100");
  });

  test("takes a unit whose quantiles are the sum of the others', and reopens with the upper triangle", async () => {
    await app.addSheet(
      "Normal",
      [1, 2, 3].map((size) => [`Size ${size}`, 10 * size, size, "normal"]),
    );
    await app.select("Normal!A1");
    await app.goTo("No simulation");
    await app.button("Use selection").click();
    await app.field("Mean of Size 3").waitFor();
    await fill({ "Rank correlation": "0" });
    await app.button("Insert the table").click();
    await app.button("Next: allocate").waitFor();
    const written = await app.read("Scenarios (2)");
    await app.type(`Scenarios (2)!F${written.rowOf("Size 1") + 1}`, "0.4");
    expect((await app.read(written.name)).status).toBe("OK");
    await app.reopenFrom(written.name);
    expect(await app.field("Rank correlation of Size 1 and Size 2").inputValue()).toBe("0.4");
  });

  test("allocates the standard formula, module by module", async () => {
    await app.goTo("No simulation");
    await app.field("What do you have?").selectOption("formula");
    for (const module of ["Default", "Life", "Health"]) await app.button(`Remove ${module}`).click();
    await app.field("Split a module into parts").selectOption({ label: "Non-life" });
    await fill({ "Capital of Market": "10", "Capital of Non-life 1": "3", "Capital of Non-life 2": "4" });
    // Non-life is 5, and the whole is √(100 + 25 + 2 × 0.25 × 50) = √150. Its share is 5 × 7.5 / √150, split 9 to 16.
    const share = 37.5 / Math.sqrt(150);
    await app.text("Together the modules need 12.25, which is 18.4% less").waitFor();
    const name = await app.insert("Insert as live formulas");
    let written = await app.read(name);
    expect(written.table("Within Non-life").Allocated).toEqual(near([0.36 * share, 0.64 * share, share]));
    const input = written.values.findLastIndex(([label]) => label === "Non-life 1");
    await app.type(`'${name}'!B${input + 1}`, "0");
    written = await app.read(name);
    expect([written.status, written.table("By module").Allocated[2]]).toEqual(near(["OK", Math.sqrt(136)]));
    await app.reopenFrom(name);
    expect((await app.table("Within Non-life")).map((row) => row[1])).toEqual(["Alone", "0.000", "4.000", "4.000"]);
  });

  test("joins tables that were simulated apart, and follows them", async () => {
    const rows = lognormalTable(COUNT, 3);
    await app.goTo("No simulation");
    await app.field("What do you have?").selectOption("tables");
    for (const [sheet, cells] of [
      ["Cat", [["Year", "Wind", "Flood"], ...rows.map(([a, b], i) => [i + 1, a, b])]],
      ["Reserves", [["Wind"], ...rows.map((row) => [row[2]])]],
    ]) {
      await app.addSheet(sheet, cells);
      await app.select(`${sheet}!A1`);
      await app.button("Add the selected table").click();
      await app.button(`Remove ${sheet}`).waitFor();
    }
    await fill({ "Rank correlation": "0.5" });
    expect((await app.table("Correlations achieved"))[1].slice(0, 2)).toEqual(["Cat and Reserves", "0.500"]);
    await app.button("Insert the table").click();
    await app.button("Next: allocate").waitFor();
    await app.type("Cat!B2", "99");
    rows[0][0] = 99;
    const fresh = call("JOINSCENARIOS", [["Cat Wind", "Flood", "Reserves Wind"], ...rows], 0.5, null, 1, [[1, 1, 2]]);
    const written = await app.read("Joined", 300);
    expect([written.status, scenariosOn(written, 3)]).toEqual(["OK", fresh.map((row) => near(row))]);
    await app.type(written.addressOf("Options 1"), "payoff");
    expect((await app.read("Joined")).status).toMatch(/^Cat .* options have changed/);
    await app.undo();
    await app.reopenFrom("Joined");
    await app
      .text("Cat!A1:C201: 200 scenarios of Wind, Flood")
      .or(app.text("Cat!B1:C201: 200 scenarios of Wind, Flood"))
      .waitFor();
  });

  /** After each edit the sheet shows what a fresh calculation gives, or else Status says why not. */
  async function expectRightThrough(edits, title, seed) {
    const sheet = new DescribedSheet(app, DESCRIBED_SHEETS[title], draws(seed * 7919 + title.length).uniform);
    try {
      await sheet.start();
      for (const edit of edits) {
        await sheet.edit(edit);
        const { status, fresh, shown } = await sheet.outcome();
        if (fresh) expect([status, shown]).toEqual(["OK", fresh.map((row) => near(row))]);
        else expect(status).toMatch(/^(?!OK)\w.* /);
      }
    } catch (error) {
      throw new Error(`After: ${sheet.history.join("; ")}`, { cause: error });
    }
  }

  test.each([
    ["described units", ["add a row below", "reopen and insert again", "clear a row", "reopen and insert again"]],
    ["joined tables", ["paste a table's columns in another order", "undo", "delete a row", "reopen and insert again"]],
  ])("the sheet of %s comes right after these: %j", (title, edits) => expectRightThrough(edits, title, 1));

  const seeds = Array.from({ length: SEQUENCES }, (_, k) => FIRST_SEED + k);
  test.each(Object.keys(DESCRIBED_SHEETS).flatMap((title) => seeds.map((seed) => [title, seed])))(
    "the sheet of %s stays right, or says why not, through random edits: seed %i",
    (title, seed) => expectRightThrough(Array(STEPS).fill(undefined), title, seed),
  );
});
