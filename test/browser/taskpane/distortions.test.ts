import { allocation, column, dual, figure, losses, ph, sum, tvar, withTotal } from "./books";
import { describeInExcel, describeInPlayground, near } from "./harness";

const ROWS = losses(200, 3);
const TOTALS = ROWS.map(sum);

describeInExcel("the Distortions wizard", (app) => {
  const drawing = (name) => app.pane.getByRole("img", { name }).innerHTML();
  let sheet, revised;

  test("needs no table, and its plots follow the parameter as the keyboard moves it", async () => {
    await app.goTo("Distortions");
    await app.field("Family").selectOption("ph");
    const plots = () => Promise.all([drawing("Plot of the distortion g"), drawing("Plot of the weight")]);
    const before = await plots();
    await app.pane.getByRole("slider").press("ArrowLeft");
    expect(await app.field("Power").inputValue()).toBe("0.69");
    (await plots()).forEach((plot, k) => expect(plot).not.toBe(before[k]));
  });

  test("keeps the rare families under From the papers", async () => {
    const rare = app.field("Family").locator('optgroup[label="From the papers"] option');
    const names = await rare.evaluateAll((options) => options.map(({ value }) => value));
    expect(names).toContain("blurredvar");
    expect(names).not.toContain("wang");
  });

  test("refuses a parameter outside its domain", async () => {
    await app.field("Power").fill("1.5");
    await app.text("0 < b ≤ 1").waitFor();
    expect(await app.button("Save to a sheet").isDisabled()).toBe(true);
  });

  test("warns when a custom curve is not coherent", async () => {
    await app.field("Family").selectOption("curve");
    const boxes = app.pane.getByRole("table", { name: "Parameters" }).getByRole("textbox");
    while ((await boxes.count()) > 2) await app.button("Remove row 1").click();
    await boxes.nth(0).fill("0.1");
    await boxes.nth(1).fill("0.05");
    await app.text("This is not coherent").waitFor();
    await boxes.nth(1).fill("0.4");
    await app.text("This is not coherent").waitFor({ state: "hidden" });
    await app.button("Add a row").click();
    await boxes.nth(2).fill("0.5");
    await boxes.nth(3).fill("0.8");
    await app.unfold("Give it a name");
    await app.field("Name").fill("Board view");
    await app.text("saved as Board_view").waitFor();
  });

  const curve = (s) => (s < 0.1 ? 4 * s : s < 0.5 ? 0.3 + s : 0.6 + 0.4 * s);
  const capital = sum(allocation(ROWS, dual(3)));
  /** With assets at the largest total, the return that ph 0.6 earns. */
  const premium = sum(allocation(ROWS, ph(0.6)));
  const earned = (premium - sum(TOTALS) / TOTALS.length) / (Math.max(...TOTALS) - premium);

  test("calibrates to an amount and to a return, and compares them", async () => {
    await app.useTable("Losses", [[{ text: "=1+1" }, "<b>", "Marine"], ...ROWS]);
    await app.goTo("Distortions");
    await app.button("Compare with another").click();
    await app.field("Family").selectOption("dual");
    await app.unfold("Calibrate to a target");
    await app.field("Target amount").fill("1bn");
    await app.button("Calibrate").click();
    expect(await app.pane.getByRole("alert").textContent()).toMatch(/^The target/);
    await app.field("Target amount").fill(String(capital));
    await app.button("Calibrate").click();
    await app.text(/Calibrated: .*m = 3\./).waitFor();

    await app.button("Compare with another").click();
    await app.field("Family").selectOption("ph");
    await app.field("A return on capital").check();
    await app.field("Target return").fill(`${100 * earned}%`);
    await app.button("Calibrate").click();
    await app.text(/Calibrated: .*b = 0.6\./).waitFor();

    const compared = await app.table("Allocations compared");
    expect(column(compared, 0)).toEqual(["Unit", "=1+1", "<b>", "Marine", "Total"]);
    const totals = [sum(allocation(ROWS, curve)), capital, premium];
    expect(compared[4].slice(1).map(figure)).toEqual(totals.map((total) => expect.closeTo(total, 1)));
    expect(await app.violations()).toEqual([]);
  });

  test("saves them as named cells, whose calibration is live", async () => {
    sheet = await app.read(await app.insert("Save to a sheet"));
    expect(sheet.errors).toEqual([]);
    expect(sheet.table("Allocations")).toEqual({
      Unit: ["=1+1", "<b>", "Marine", "Total"],
      Board_view: near(withTotal(allocation(ROWS, curve))),
      dual_view: near(withTotal(allocation(ROWS, dual(3))), 6),
      ph_view: near(withTotal(allocation(ROWS, ph(0.6))), 6),
    });
    const graph = sheet.table("The distorted chance, g(s)");
    expect(graph.Board_view).toEqual(near(graph["Chance of a worse result, s"].map(curve)));

    await app.setCells(sheet.addressOf("Target amount 2"), [[sum(allocation(ROWS, dual(5)))]]);
    await app.addSheet("Mine", [["=DISTORTION(0.2,dual_view,dual_view_param)"]]);
    expect(await app.values("Mine!A1")).toEqual([near([dual(5)(0.2)], 6)]);
  });

  test("Allocate offers a saved one, and its sheet follows the saved cells", async () => {
    await app.goTo("Allocate");
    await app.field("Risk measure").selectOption({ label: "Board_view" });
    const board = await app.insert("Insert as live formulas");
    expect((await app.read(board)).table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, curve))));
    await app.setCells(`'${sheet.name}'!B${sheet.rowOf("Parameters 1:") + 3}`, [[1], [1]]);
    expect((await app.read(board)).table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, tvar(0.9)))));
    await app
      .text(sum(allocation(ROWS, tvar(0.9))).toPrecision(4))
      .first()
      .waitFor();
  });

  test("keeps a target through an edit of the data, and saves the formula that meets it", async () => {
    await app.reopenFrom(sheet.name);
    await app.button("dual_view").click();
    await app.unfold("Calibrate to a target");
    await app.text(/Calibrated: .*m = 5\./).waitFor();
    await app.field("Target amount").fill(String(capital));
    await app.text("The earlier target still applies").waitFor();
    await app.button("Calibrate").click();
    await app.text(/Calibrated: .*m = 3\./).waitFor();
    await app.setCells("Losses!A2", [[ROWS[0][0] + 100]]);
    await app.text(/Calibrated: .*m = 2\.\d/).waitFor();
    revised = await app.read(await app.insert("Save to a sheet"));
    expect(revised.table("Allocations").dual_view.at(-1)).toBeCloseTo(capital, 6);
    expect(revised.formulas[revised.rowOf("Parameters 2")][1]).toContain("CALIBRATERISK");
  });

  test("a revision takes over the saved names, and the old sheet says so", async () => {
    expect(Object.keys(revised.table("Allocations"))).toEqual(["Unit", "Board_view", "dual_view", "ph_view"]);
    const draws = revised.values[revised.rowOf("Parameters 2")][1];
    expect(await app.values("Mine!A1")).toEqual([near([dual(draws)(0.2)])]);
    expect(revised.status).toBe("OK");
    expect((await app.read(sheet.name)).status).toContain("dual_view has since been revised");
  });

  test("Allocate with it links a board to the saved name, and to both of its parameters", async () => {
    await app.button("Allocate with it").click();
    const board = await app.read(await app.insert("Insert as live formulas"));
    expect(board.values[1][0]).toMatch(/^Risk measure: dual_view \(/);
    await app.setCells(revised.addressOf("Measure 2"), [["window"]]);
    await app.setCells(revised.addressOf("Parameters 2"), [[0.8, 0.9]]);
    const window = (s) => Math.min(1, Math.max(0, (s - 0.1) / 0.1));
    const rows = ROWS.with(0, ROWS[0].with(0, ROWS[0][0] + 100));
    expect((await app.read(board.name)).table("By unit").Allocation).toEqual(near(withTotal(allocation(rows, window))));
  });
});

// This host refuses a name that a function or a sheet has, as Excel does not.
describeInPlayground("a saved distortion's name", (app) => {
  test("exists, though it was typed as Base, Price, Rate, Growth or a sheet's", async () => {
    const typed = { Base: "wang", Price: "ph", Rate: "dual", Growth: "ccoc", Sheet1: "tvar" };
    await app.goTo("Distortions");
    await app.unfold("Give it a name");
    for (const [k, [name, family]] of Object.entries(typed).entries()) {
      if (k > 0) await app.button("Compare with another").click();
      await app.field("Family").selectOption(family);
      await app.unfold("Give it a name");
      await app.field("Name").fill(name);
    }
    const sheet = await app.read(await app.insert("Save to a sheet"), 80, 6);
    const [, ...names] = Object.keys(sheet.table("The distorted chance, g(s)"));
    expect(names).toEqual(Object.keys(typed).map((name) => expect.stringContaining(name)));
    await app.addSheet("Mine", [names.map((name) => `=${name}`)]);
    expect(await app.values("Mine!A1:E1")).toEqual([Object.values(typed)]);
  });
});
