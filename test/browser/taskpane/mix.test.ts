import { lognormalTable } from "../../support/draws";
import { INSCO } from "../../support/formulas";
import { describeInExcel, near } from "./harness";

// InsCo's best mixes under XTVaR at 80% are SciPy's, as in the unit tests.
describeInExcel("Best mix", (app) => {
  const fillEach = async (what, values) => {
    for (const [k, name] of INSCO[0].entries()) await app.field(`${what} of ${name}`).fill(values[k]);
  };
  const sizes = async () => (await app.table("Best sizes")).slice(1).map((row) => row.slice(1));

  test("offers a VaR user the XTVaR that gives today's capital", async () => {
    await app.useTable("InsCo", INSCO);
    await app.goTo("Best mix");
    await app.field("Risk measure").selectOption("var");
    await app.field("Confidence level").fill("90%");
    // VaR is 65 and the mean 46.6. The worst four totals, 100, 65, 55 and 40, also average 65.
    await app.text("today's capital at 18.40 above the mean").waitFor();
    await app.pane.getByRole("button", { name: /^Use XTVaR at / }).click();
    expect([await app.field("Risk measure").inputValue(), await app.field("Confidence level").inputValue()]).toEqual([
      "xtvar",
      "60%",
    ]);
  });

  test("says what it finds, in amounts of business, with what binds and the frontier", async () => {
    await app.field("Confidence level").fill("80%");
    await app.field("Smallest size").fill("50");
    await app.field("Largest size").fill("150");
    await app.text("Type a profit for A").waitFor();
    await fillEach("Profit", ["2", "3", "4"]);
    await fillEach("Business", ["20", "30", "50"]);
    await app.text("The best mix raises profit by 28.5%, from 9.00 to 11.56, and keeps capital at 35.90.").waitFor();
    expect(await sizes()).toEqual([
      ["150.0%", "20.0", "30.0", "Largest"],
      ["150.0%", "30.0", "45.0", "Largest"],
      ["101.6%", "50.0", "50.8", ""],
      ["", "100.0", "125.8", ""],
    ]);
    for (const text of ["at a price of 10.8%", "quota-share growth", "rows that were not used to find it"])
      await app.text(text).waitFor();
    await app.pane.getByRole("img", { name: /today's book and the best mix marked/ }).waitFor();
  });

  test("writes a sheet with a limit, which follows edits and a new heading, and reopens", async () => {
    await app.unfold("Limits across units");
    await app.button("Add a limit").click();
    await fillEach("Limit 1: part", ["1", "1", ""]);
    await app.field("Limit 1: amount").fill("2");
    expect((await app.table("Limits at the best mix"))[1]).toEqual(["Total business", "2.000", "2.000", "Yes"]);
    expect(await app.violations()).toEqual([]);
    const name = await app.insert("Insert as live formulas");
    await app.type("InsCo!A1", "Auto");
    let written = await app.read(name, 200, 16);
    expect([written.status, written.errors]).toEqual(["OK", []]);
    expect(written.rows("By unit", "Unit", "Best business")).toEqual(
      [
        ["Auto", 10],
        ["B", 45],
        ["C", 54.9865229110512],
        ["Total", 109.9865229110512],
      ].map((row) => near(row)),
    );
    expect(written.rows("Limits at the best mix", "Comes to", "Binds")).toEqual([near([2, "Yes"])]);
    expect(written.values[written.rowOf("Finding") + 1][0]).toBe(
      "At the best mix, profit rises by 10% and capital stays as it is.",
    );

    await app.type(written.addressOf("Target"), "1");
    expect((await app.read(name)).status).toMatch(/^No mix meets the target/);
    await app.type(written.addressOf("Aim"), "Least risk");
    written = await app.read(name, 200, 16);
    expect(written.table("By unit").Size).toEqual(near([0.5, 21 / 22, 0.5, ""]));

    await app.field("Limit 1: amount").fill("7");
    await app.reopenFrom(name);
    expect((await sizes()).map(([size]) => size)).toEqual(["50.0%", "95.5%", "50.0%", ""]);
    const kept = ["Profit at least", "Limit 1: amount", "Limit 1: part of Auto", "Limit 1: part of C", "Business of C"];
    expect(await Promise.all(kept.map((label) => app.field(label).inputValue()))).toEqual(["1", "2", "1", "", "50"]);
  });

  test("a limit whose amount is 0 binds, though its sum is 0 only to rounding", async () => {
    for (const [name, part] of Object.entries({ Auto: "0.7", B: "-0.3", C: "-0.1" }))
      await app.field(`Limit 1: part of ${name}`).fill(part);
    await app.field("Limit 1: relation").selectOption("exactly");
    await app.field("Limit 1: amount").fill("0");
    expect((await app.table("Limits at the best mix"))[1][3]).toBe("Yes");
    const written = await app.read(await app.insert("Insert as live formulas"), 200, 16);
    expect(written.table("Limits at the best mix").Binds).toEqual(["Yes"]);
  });

  test("takes profits from under their heading, and shows the progress of a long search, which can be cancelled", async () => {
    const names = Array.from({ length: 14 }, (_, j) => `Line ${j + 1}`);
    await app.addSheet("Plan", [["Unit", "Profit"], ...names.map((name, j) => [name, 1 + j / 100]).reverse()]);
    await app.useTable("Large", [names, ...lognormalTable(8000, names.length)]);
    await app.goTo("Best mix");
    await app.field("Risk measure").selectOption("evar");
    await app.select("Plan!A1");
    await app.button("Take profits from the selection").click();
    await app.pane.locator("[role=progressbar][aria-valuenow]").waitFor();
    await app.button("Cancel").click();
    expect(await app.field("Profit of Line 3").inputValue()).toBe("1.02");
    await app.idle();
    expect(await app.button("Insert as live formulas").isDisabled()).toBe(true);
  });
});
