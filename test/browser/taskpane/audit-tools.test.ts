import { setTimeout as pause } from "node:timers/promises";
import { allocation, column, losses, tvar, withTotal } from "./books";
import { describeInExcel, describeInPlayground, near } from "./harness";
import { checkAccessible, INSERT, NAMES, openAuditTool, under } from "./more/shared";

const ROWS = losses(50, 3);

describeInExcel("Audit's Copy, Explain and Repair", (app) => {
  const card = () => app.pane.getByRole("group", { name: "The selected cell" });
  let board;

  test("copies a board page as values, stamped with the version, the fingerprint and the formulas", async () => {
    await app.useTable("Signed off", under(NAMES, ROWS));
    await app.goTo("Allocate");
    await app.field("Risk measure").selectOption("tvar");
    await app.field("Confidence level").fill("90%");
    board = await app.read(await app.insert(INSERT));
    await openAuditTool(app, "Copy");
    const copy = await app.read(await app.insert("Copy as values"));
    await checkAccessible(app);

    expect(copy.formulas.flat().filter(Boolean)).toEqual([]);
    expect(copy.table("By unit").Unit).toEqual([...NAMES, "Total"]);
    expect(copy.table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, tvar(0.9)))));
    await app.addSheet("Info", [["=SCENARIOINFO('Signed off'!A1:C51)"]]);
    const info = Object.fromEntries(await app.values("Info!A1:B7"));
    const stamp = Object.fromEntries(copy.values);
    expect([stamp.Version, stamp.Fingerprint]).toEqual([info.Version, info.Fingerprint]);
    const top = board.rowOf("By unit") + 2;
    expect(stamp[`A${top + 1}`]).toBe(board.formulas[top][0]);
    expect(copy.values[copy.rowOf("Its units")].slice(1, 5)).toEqual([...NAMES, ""]);
    const formatsOn = ({ name }) => app.numberFormats(`${name}!B${top + 1}:E${top + 4}`);
    expect(await formatsOn(copy)).toEqual(await formatsOn(board));
    expect((await formatsOn(copy)).flat()).not.toContain("General");
    expect(column(copy.values, 0).filter((label) => /^Written by/.test(label))).toEqual([]);
    expect(stamp.Calculation).toBeUndefined();
  });

  test("stamps each way in which a table is read, and says if calculation is manual", async () => {
    const calls = ["", "payoff"].map((word) => [`=COTVAR('Signed off'!A1:C51,,0.9,,"${word}")`]);
    await app.addSheet("Both ways", calls);
    await app.settled();
    await app.select("'Both ways'!A1");
    app.host.calculationMode = "Manual";
    const { values } = await app.read(await app.insert("Copy as values"));
    app.host.calculationMode = "Automatic";
    expect(values.filter(([label]) => label === "Fingerprint").map((row) => row[3])).toEqual([
      "of 'Signed off'!A1:C51",
      "of 'Signed off'!A1:C51 (payoff)",
    ]);
    expect(values.some(([, text]) => /^Manual/.test(text))).toBe(true);
  });

  test("keeps a user's own number formats, with room for ten billion", async () => {
    await app.addSheet("Own", [
      [45_000, 0.25, 12_345_678_901.5],
      [45_001, 3, 1],
    ]);
    const formats = [
      ["dd/mm/yyyy", "0.0%", '"£"#,##0'],
      ["dd/mm/yyyy", "General", '"£"#,##0'],
    ];
    await app.setNumberFormat("Own!A1:C2", formats);
    await app.select("Own!A1");
    const copy = await app.insert("Copy as values");
    expect(await app.numberFormats(`${copy}!A1:C2`)).toEqual(formats);
    const widths = app.host.book.findSheet(copy).formats.filter(({ property }) => property === "ColumnWidth");
    // A digit of the standard font is 5.25 points wide.
    expect(widths[2].value).toBeGreaterThan(5.25 * "£12,345,678,902".length);
  });

  test("a copy of a first-layout sheet does not claim to be a wizard's", async () => {
    await app.addSheet("Old", [["Capital allocation"], ["Written by Comeasure (allocate, layout 1)"]]);
    await app.select("Old!A1");
    expect((await app.values(`${await app.insert("Copy as values")}!A2`))[0][0]).toMatch(/^Values only/);
  });

  test("waits for a function that is at work while its cell shows the old figure", async () => {
    await app.addSheet("Slow", [[1], [3]]);
    const chain = [['=SCENARIOTABLE("Slow!A1:A2",COUNTA(Slow!A1:A2))'], ['=RISKMEASURE(A1,"mean")']];
    await app.addSheet("Chained", chain);
    expect(await app.values("Chained!A2")).toEqual([[2]]);
    await app.select("Chained!A1");
    let release;
    const held = new Promise((resolve) => (release = resolve));
    app.host.onRead = ({ sheet }) => (sheet.name === "Slow" ? held : undefined);
    app.host.calculation.keepsOldValues = true;
    await app.setCells("Slow!A2", [[9]]);
    const copying = app.insert("Copy as values");
    // Time enough for a copy that did not wait to have read the sheet.
    await pause(1500);
    release();
    expect(await app.values(`${await copying}!A2`)).toEqual([[5]]);
    app.host.onRead = undefined;
    app.host.calculation.keepsOldValues = false;
  });

  test("explains a cell within a spill, by its formula's arguments", async () => {
    await openAuditTool(app, "Explain");
    const top = board.rowOf("By unit") + 3;
    await app.select(`'${board.name}'!B${top + 1}`);
    await card().getByText(`which spills from A${top}`).waitFor();
    const call = await app.pane.getByRole("region", { name: "RISKALLOC" }).textContent();
    expect(call).toMatch(/is tvar\s*Tail value at risk\..*is 0\.9.*down: Runs the units down the page/);
    await checkAccessible(app);
    await app.select(`'${board.name}'!A${top + 1}`);
    await card().getByText("<b>", { exact: true }).waitFor();
  });

  test("knows a level that stands in the total's place, and follows an edit of the cell", async () => {
    await app.addSheet("Short", [["=COTVAR('Signed off'!A1:C51, 0.99)"]]);
    await app.select("Short!A1");
    const terms = (name) => app.pane.getByRole("region", { name }).getByRole("term");
    await terms("COTVAR").first().waitFor();
    expect(await terms("COTVAR").allTextContents()).toEqual(["range", "q"]);
    await app.setCells("Short!A1", [["=RUINALLOC('Signed off'!A1:C51,,100)"]]);
    await terms("RUINALLOC").first().waitFor();
    expect(await terms("RUINALLOC").allTextContents()).toEqual(["range", "assets"]);
  });

  test("explains an error, in our own words where it is ours", async () => {
    await app.addSheet("Faults", [["=COTVAR('Signed off'!A1:C51,,99)"], ["=1/0"]]);
    await app.settled();
    await app.select("Faults!A1");
    await app.pane.getByRole("alert").getByText("0.99").waitFor();
    await app.select("Faults!A2");
    await app.text("It divides by 0").waitFor();
  });

  test("enters again only our own formulas that show #NAME?", async () => {
    const mean = (range) => `=RISKMEASURE(${range},"mean")`;
    await app.addSheet("Stuck", [
      [mean("B1:B2"), 4],
      ['="COTVAR("&nowhere', 8],
      [mean("nowhere")],
      [{ text: "#NAME?" }],
    ]);
    await app.stickAtName("Stuck!A1:A3");
    const before = await app.formulas("Stuck!A1:A4");
    await openAuditTool(app, "Repair");
    await app.button("Find and repair").click();
    await app.text("Repaired 1 formula.").waitFor();
    await app.text("An error remains in 1 formula").waitFor();
    expect(column(await app.values("Stuck!A1:A3"), 0)).toEqual([6, "#NAME?", "#VALUE!"]);
    expect(await app.formulas("Stuck!A1:A4")).toEqual(before);
    await checkAccessible(app);
  });

  test("takes off the prefix that Excel stored, and goes on past a protected sheet", async () => {
    const stored = [
      ['=2*_xldudf_RISKMEASURE(B1:B2,"mean")', 4],
      ["=_xldudf_THEIRS(1)", 8],
    ];
    for (const name of ["Locked", "Stored"]) await app.addSheet(name, stored);
    await app.protect("Locked");
    await app.button("Find and repair").click();
    await app.text('Could not repair 1 formula. The sheet "Locked" is protected.').waitFor();
    await app.text("Repaired 1 formula.").waitFor();
    expect(await app.formulas("Stored!A1:A2")).toEqual([['=2*RISKMEASURE(B1:B2,"mean")'], ["=_xldudf_THEIRS(1)"]]);
    expect([await app.values("Stored!A1"), await app.values("Locked!A1")]).toEqual([[[12]], [["#NAME?"]]]);
  });

  test("when asked, enters again a formula of ours that shows a figure, and still no other", async () => {
    await app.reset();
    await app.setCells("Sheet1!A1", [['=RISKMEASURE(B1,"mean")', 4, "=B1"]]);
    await app.settled();
    await openAuditTool(app, "Repair");
    await app.button("Find and repair").click();
    await app.text("None of Comeasure's formulas").waitFor();
    const calls = app.host.addIn.invoked.length;
    await app.field("Also those that show a figure").check();
    await app.button("Find and repair").click();
    await app.text("Repaired 1 formula.").waitFor();
    expect(app.host.addIn.invoked.slice(calls)).toEqual([{ name: "RISKMEASURE", address: "Sheet1!A1" }]);
  });
});

describeInPlayground("Explain", (app) => {
  test("follows the Name Box", async () => {
    await app.addSheet("Short", [[1], [3], ["=COTVAR(A1:A2, 0.5)"]]);
    await app.select("Short!A1");
    await openAuditTool(app, "Explain");
    await app.text("It has no formula of its own").waitFor();
    const nameBox = app.page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill("A3");
    await nameBox.press("Enter");
    await app.text("=COTVAR(A1:A2, 0.5)").waitFor();
    expect(await app.pane.getByRole("term").allTextContents()).toEqual(["range", "q"]);
  });
});
