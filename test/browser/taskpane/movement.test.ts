import { allocation, column, losses, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const INSERT = "Insert as live formulas";
const ROWS = losses(200, 4);
const BEFORE = ROWS.map(([motor, home, marine]) => [motor, home, marine]);
/** Marine has closed, Cyber is new, and Home is half as large again. */
const AFTER = ROWS.map(([motor, home, , cyber]) => [1.5 * home, motor, cyber]);
const totalOf = (rows) => sum(allocation(rows, tvar(0.9)));

describeInExcel("the Movement wizard", (app) => {
  let sheet;
  const reread = async () => (sheet = await app.read(sheet.name, 160, 12));
  async function chooseEarlier(name, cells) {
    await app.addSheet(name, cells);
    await app.select(`${name}!A1`);
    await app.pane.getByLabel(/^(Choose a table|Change): The earlier table$/).click();
    await app.button("Use the selection").click();
    await app.text(`${name}!A1`).waitFor();
  }

  test("walks from one run to the next, and lists the units that it could not match", async () => {
    await app.useTable("Q2", [["Home", "Motor", "Cyber"], ...AFTER]);
    await app.goTo("Movement");
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await chooseEarlier("Q1", [["Motor", "Home", "Marine"], ...BEFORE]);
    await app.field("Confidence level").fill("90%");
    await app.text("taken as closed: Marine. Only in the later table, so taken as new: Cyber.").waitFor();
    await app.unfold("Growth in business");
    await app.field("Growth of Home").fill("20");
    await app.text(`went from ${totalOf(BEFORE).toFixed(1)} to ${totalOf(AFTER).toFixed(1)}`).waitFor();
    expect(column(await app.table("Real or noise"), 3).slice(1, 5)).toEqual(["Real", "Within noise", "Real", "Real"]);
    await app.field("Show").selectOption("Marine");
    const marine = allocation(BEFORE, tvar(0.9))[2].toFixed(1);
    await app.pane.getByRole("img", { name: `Before ${marine}, Closed units −${marine}, After 0.0` }).waitFor();
    expect(await app.violations()).toEqual([]);

    sheet = await app.read(await app.insert(INSERT), 160, 12);
    expect(sheet.status).toBe("OK");
    const [kept, grown, worsened] = [1, 1.2, 1.5].map((by) => totalOf(ROWS.map(([motor, home]) => [motor, by * home])));
    const [before, after] = [BEFORE, AFTER].map(totalOf);
    const steps = [before, kept - before, grown - kept, worsened - grown, 0, 0, after - worsened, after];
    expect(sheet.table("From before to after")["Whole book"]).toEqual(near(steps));
    expect(sheet.table("By unit").After).toEqual(near(withTotal([...allocation(AFTER, tvar(0.9)), 0])));
    sheet.rowOf("The change is real for Home, Cyber, Marine.");
    sheet.rowOf(
      "Only in the earlier table, so taken as closed: Marine. Only in the later table, so taken as new: Cyber.",
    );
    expect(sheet.values[5][0]).toMatch(
      /^The total (rose|fell) by [\d.]+%, which is .*\. The largest step is Closed units\.$/,
    );
    const bars = sheet.table("For the chart: The whole book");
    expect([bars.Gap[1], bars.Fall[1], bars.Gap[2], bars.Rise[2]]).toEqual(
      near([kept, before - kept, kept, grown - kept]),
    );
    expect(await app.charts(sheet.name)).toHaveLength(2);
  });

  test("the sheet follows its inputs, and reopens with them", async () => {
    await app.type(sheet.addressOf("Unit to show"), "motor");
    await app.type(sheet.addressOf("Same random numbers"), "yes");
    await app.type(`'${sheet.name}'!B${sheet.rowOf("Growth:") + 3}`, "50%");
    const independent = sheet.table("By unit")["Standard error"][0];
    await reread();
    expect(sheet.status).toBe("OK");
    expect(sheet.table("From before to after").Motor[0]).toBeCloseTo(allocation(BEFORE, tvar(0.9))[0], 7);
    expect(sheet.table("By unit").Mean).toEqual(near([0, 0, 0, 0, 0]));
    expect(sheet.table("By unit")["Standard error"][0]).toBeLessThan(independent);
    await app.text("Swap the two tables").click();
    await app.text("taken as closed: Cyber.").waitFor();
    await app.reopenFrom(sheet.name);
    await app.text("taken as closed: Marine.").waitFor();
    expect(await app.field("Growth of Home").inputValue()).toBe("50%");
    expect(await app.field("Both runs used the same random numbers").isChecked()).toBe(true);
  });

  test("profits in one table alone, and a renamed unit, stop the sheet", async () => {
    await app.type(sheet.addressOf("Options before"), "payoff");
    expect((await reread()).status).toMatch(/^Options: give payoff to both/);
    await app.reopenFrom(sheet.name);
    await app.text("is read as profits, but").waitFor();
    await app.type(sheet.addressOf("Options before"), "");
    await app.type("Q1!A1", "Cars");
    expect((await reread()).status).toMatch(/^The tables' units or rows no longer match/);
  });

  const earlier = [["Fire", "Hull", "Cargo", "Cyber"], ...losses(30, 4)];
  randomEdits(app, {
    title: "Movement",
    namesUnits: true,
    prepare: () => chooseEarlier("Earlier", earlier),
    inputs: { level: LEVEL },
    pane: (shown) => shown("Real or noise"),
    sheet: (written) => written.rows("Real or noise", "Unit", "Before", "After", "Verdict"),
    async fresh({ names, rows, inputs: { level }, call }) {
      if (!names.some((name) => earlier[0].includes(name))) return null;
      const report = await call("ALLOCCHANGE", earlier, [names, ...rows], "tvar", level, null, null, "down");
      return report.slice(1).map((row) => [row[0], row[1], row[8], row[11]]);
    },
  });
});
