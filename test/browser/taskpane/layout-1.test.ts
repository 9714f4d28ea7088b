import book from "./layout-1/book.json";
import { describeInExcel } from "./harness";

const INSERT = "Insert as live formulas";

// The book was written by the first release, with a sheet from each of its wizards.
describeInExcel("sheets of layout 1", (app) => {
  const typed = (...labels) => Promise.all(labels.map((label) => app.field(label).inputValue()));
  const figures = (table) =>
    Object.fromEntries(
      Object.entries(table).map(([heading, cells]) => [
        heading,
        cells.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell)),
      ]),
    );

  /** Reopens a sheet and inserts it again: the table under `heading` must be as it was. */
  async function expectSameAgain(name, heading, columns, button = INSERT) {
    const [before, after] = [await app.read(name), await app.read(await app.insert(button))];
    expect(after.rows(heading, ...columns).flat()).toEqual(
      figures({ all: before.rows(heading, ...columns).flat() }).all,
    );
    await app.deleteSheet(after.name);
  }

  test("still calculate", async () => {
    await app.load(book);
    for (const { name } of book.sheets) expect([name, ...(await app.read(name)).errors]).toEqual([name]);
  });

  test("Prices reopens, and its deal stays a unit of the table", async () => {
    await app.reopenFrom("Prices");
    await app.text("4 units in Losses!B1:E21").waitFor();
    expect(await typed("Target return")).toEqual(["15%"]);
    await expectSameAgain("Prices", "Premium", ["Unit", "Wang", "Highest"]);
  });

  test("Data summary reopens", async () => {
    await app.reopenFrom("Data summary");
    expect(await typed("Division of Fire", "Division of Cargo")).toEqual(["Land", "Sea"]);
    await expectSameAgain("Data summary", "Units", ["Unit", "Mean", "Standard deviation"], "Insert a summary");
  });

  test("Allocation reopens", async () => {
    await app.reopenFrom("Allocation");
    const labels = ["Confidence level", "Booked capital", "Hurdle rate", "Profit of Fire", "Profit of Cyber"];
    expect(await typed(...labels)).toEqual(["80%", "500", "8%", "10", "13"]);
    await expectSameAgain("Allocation", "By division", ["Division", "Allocation", "Profit"]);
  });

  test("a board that follows a saved distortion reopens with it", async () => {
    await app.reopenFrom("Allocation (2)");
    expect(await typed("Risk measure")).toEqual(["saved:Board_view"]);
    await expectSameAgain("Allocation (2)", "By unit", ["Unit", "Allocation"]);
  });

  test("Check reopens", async () => {
    await app.reopenFrom("Check");
    expect(await typed("Step", "Your figure for Hull")).toEqual(["2%", "51"]);
    await expectSameAgain("Check", "Verdicts", ["Allocation", "Central", "Verdict"]);
  });

  test("Reinsurance reopens, past a cleared row and with a treaty typed under the last", async () => {
    await app.reopenFrom("Reinsurance");
    await expectSameAgain("Reinsurance", "Gross, ceded and net", ["Gross", "Ceded", "Net", "Cat", "Quota"]);
    const row = (await app.read("Reinsurance")).rowOf("Cat") + 1;
    await app.clear(`Reinsurance!A${row}:H${row}`);
    await app.setCells(`Reinsurance!A${row + 2}`, [["Top", "All", "amount", 210, 40, null, 1]]);
    await app.reopenFrom("Reinsurance");
    const names = await app.field("Name").evaluateAll((boxes) => boxes.map(({ value }) => value));
    expect(names).toEqual(["Quota", "Top"]);
  });

  test.each(["Audit", "Fischer", "Self-test"])("%s reopens", async (name) => {
    await app.reopenFrom(name);
    const tab = await app.pane.locator("nav [aria-current=page]").textContent();
    expect([tab, ...(await app.pane.getByRole("alert").allTextContents())]).toEqual([
      name === "Fischer" ? "Examples" : name,
    ]);
  });

  test("Distortions reopens with its target and its curve, and revises its names", async () => {
    await app.reopenFrom("Distortions");
    expect(await typed("Target amount")).toEqual(["200"]);
    await expectSameAgain("Distortions", "Allocations", ["Unit", "Board_view", "curve_view"], "Save to a sheet");
  });
});
