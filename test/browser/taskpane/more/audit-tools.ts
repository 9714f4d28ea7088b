import { allocation, column, losses, tvar, withTotal } from "../books";
import { near } from "../harness";
import { checkAccessible, INSERT, NAMES, openAuditTool, under } from "./shared";

const ROWS = losses(50, 3);

export function auditToolsSuite(app) {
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
    expect(stamp.A7).toBe(board.formulas[6][0]);
    expect(column(copy.values, 0).filter((label) => /^Written by/.test(label))).toEqual([]);
    expect(stamp.Calculation).toBeUndefined();
  });

  test("stamps each way in which a table is read, and says if calculation is manual", async () => {
    const calls = ["", "payoff"].map((word) => [`=COTVAR('Signed off'!A1:C51,,0.9,,"${word}")`]);
    await app.addSheet("Both ways", calls);
    await app.settled();
    await app.select("'Both ways'!A1");
    if (app.isExcel) app.host.calculationMode = "Manual";
    const { values } = await app.read(await app.insert("Copy as values"));
    if (app.isExcel) app.host.calculationMode = "Automatic";
    expect(values.filter(([label]) => label === "Fingerprint").map((row) => row[3])).toEqual([
      "of 'Signed off'!A1:C51",
      "of 'Signed off'!A1:C51 (payoff)",
    ]);
    expect(values.some(([, text]) => /^Manual/.test(text))).toBe(app.isExcel);
  });

  test("explains a cell within a spill, by its formula's arguments", async () => {
    await openAuditTool(app, "Explain");
    await app.select(`'${board.name}'!B8`);
    await card().getByText("which spills from A7").waitFor();
    const call = await app.pane.getByRole("region", { name: "RISKALLOC" }).textContent();
    expect(call).toMatch(/is tvar\s*Tail value at risk\..*is 0\.9/);
    await checkAccessible(app);
    await app.select(`'${board.name}'!A8`);
    await card().getByText("<b>", { exact: true }).waitFor();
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
    // Only Excel leaves a sound formula stuck.
    if (app.isExcel) await app.stickAtName("Stuck!A1:A3");
    const before = await app.formulas("Stuck!A1:A4");
    await openAuditTool(app, "Repair");
    await app.button("Find and repair").click();
    await app.text(app.isExcel ? "Repaired 1 formula." : "None of Comeasure's formulas").waitFor();
    if (app.isExcel) await app.text("An error remains in 1 formula").waitFor();
    expect(column(await app.values("Stuck!A1:A3"), 0)).toEqual([6, "#NAME?", "#VALUE!"]);
    expect(await app.formulas("Stuck!A1:A4")).toEqual(before);
    await checkAccessible(app);
  });
}
