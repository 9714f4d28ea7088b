import { column, figure, losses, sum } from "./books";
import { describeInExcel, near } from "./harness";

const ROWS = losses(40, 3);
const mean = (values) => sum(values) / values.length;
const MEANS = [0, 1, 2].map((j) => mean(column(ROWS, j)));

describeInExcel("the Data wizard", (app) => {
  const roles = (...names) => Promise.all(names.map((name) => app.field(`Role of ${name}`).inputValue()));

  test("says what to do when the selection is empty", async () => {
    await app.addSheet("Empty");
    await app.select("Empty!C3");
    await app.button("Use the selection").click();
    await app.text("Click a cell in your table of losses").waitFor();
    expect(await app.violations()).toEqual([]);
  });

  test("finds the table under its title, and proposes each column's role", async () => {
    const rows = ROWS.map((row, i) => [i + 1, ...row, sum(row)]);
    await app.useTable("Model", [["Run of March"], ["Sim", { text: "=1+1" }, "<b>", "Marine", "Total"], ...rows]);
    await app.text("3 units in Model!A2:E42").waitFor();
    await app.text("40 scenarios of 3 units").waitFor();
    expect(await roles("Sim", "=1+1", "<b>", "Total")).toEqual(["identifier", "unit", "unit", "identifier"]);
    const means = column(await app.table("Columns"), 1).slice(2, -1);
    expect(means.map(figure)).toEqual(MEANS.map((value) => expect.closeTo(value, 1)));
    expect(await app.pane.locator("b").count()).toBe(0);
  });

  test("shows the warnings of SCENARIOINFO", async () => {
    await app.text("Thin tail: 0 scenarios").waitFor();
  });

  test("writes a summary, with the scenarios by division", async () => {
    for (const fold of ["Group units into divisions", "The first rows", "How the table is read"])
      await app.unfold(fold);
    await app.field("Division of =1+1").fill("=2+2");
    await app.field("Division of Marine").fill("=2+2");
    expect(await app.violations()).toEqual([]);
    const sheet = await app.read(await app.insert("Insert a summary"));
    expect(sheet.errors).toEqual([]);
    const deviation = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
    expect(sheet.table("Units")).toEqual({
      Unit: ["=1+1", "<b>", "Marine", "Total"],
      Mean: near([...MEANS, sum(MEANS)]),
      "Standard deviation": near([...[0, 1, 2].map((j) => column(ROWS, j)), ROWS.map(sum)].map(deviation)),
    });
    expect(sheet.status).toBe("OK");
    expect(sheet.table("Scenarios by division")).toEqual({
      "=2+2": near(ROWS.map(([a, , c]) => a + c)),
      Other: near(column(ROWS, 1)),
    });
  });

  test("goes to a bad cell, and notices when it is mended", async () => {
    await app.useTable("Bad", [
      ["Year", "Fire", "Hull", "Cargo"],
      ...ROWS.with(20, [1, "n/a", 3]).map((row, i) => [i, ...row]),
    ]);
    expect(await app.pane.getByRole("alert").textContent()).toContain('Bad!C22 (Hull): "n/a" is not a number.');
    await app.button("Go to the cell").click();
    await app.idle();
    expect(await app.selection()).toBe("Bad!C22");
    await app.setCells("Bad!C22", [[2]]);
    await app.select("Bad!C23");
    await app.text("40 scenarios of 3 units").waitFor();
  });

  test("offers to leave out a row of totals", async () => {
    await app.useTable("Summed", [["Fire", "Hull", "Cargo"], ...ROWS, MEANS.map((value) => 40 * value)]);
    await app.button("Leave that row out").click();
    await app.text("40 scenarios of 3 units").waitFor();
  });

  test("asks what a blank row means", async () => {
    await app.addSheet("Gap", [["Fire", "Hull", "Cargo"], ...ROWS.with(9, [null, null, null])]);
    await app.select("Gap!A:C");
    await app.changeTable();
    await app.button("Use the selection").click();
    expect(await app.pane.getByRole("alert").textContent()).not.toMatch(/range|option|skipblanks/);
    await app.button("Skip blank rows").click();
    await app.text("39 scenarios of 3 units").waitFor();
  });

  test("offers to copy the units when a column of text lies among them", async () => {
    await app.useTable("Mixed", [["Fire", "Peril", "Hull"], ...ROWS.map(([fire, hull]) => [fire, "Wind", hull])]);
    await app.button("Copy the units").click();
    await app.text("40 scenarios of 2 units").waitFor();
    expect(await app.values("Scenarios!A1:B41")).toEqual([["Fire", "Hull"], ...ROWS.map((row) => row.slice(0, 2))]);
  });

  test("takes a table by its name, and units that are named by numbers", async () => {
    await app.addSheet("Years", [["2024", "2025", "2026"].map((text) => ({ text })), ...ROWS]);
    await app.addTable("ByYear", "Years!A1:C41");
    await app.changeTable();
    await app.field("Or a table or named range").selectOption("ByYear");
    await app.text("40 scenarios of 3 units").waitFor();
    await app.field("Role of 2025").selectOption("identifier");
    const { Mean } = (await app.read(await app.insert("Insert a summary"))).table("Units");
    expect(Mean).toEqual(near([MEANS[0], MEANS[2], MEANS[0] + MEANS[2]]));
  });

  test("asks whether a large table with probabilities is a sample, and writes the answer", async () => {
    await app.useTable("Weighted", [["Probability", "Fire", "Hull"], ...losses(1000, 2).map((row) => [0.001, ...row])]);
    expect(await app.button("Insert a summary").isDisabled()).toBe(true);
    await app.button("A sample").click();
    const { name } = await app.read(await app.insert("Insert a summary"));
    await app.setCells("Weighted!A2", [[0.0011], [0.0009]]);
    const sheet = await app.read(name);
    expect(["Options", "Mode"].map((label) => sheet.values[sheet.rowOf(label)][1])).toEqual(["smooth", "smooth"]);
  });

  test("reopens from its sheet", async () => {
    await app.reopenFrom("Data summary");
    await app.text("3 units in Model!B2:E42").waitFor();
    expect(await app.field("Division of Marine").inputValue()).toBe("=2+2");
  });
});
