import { normalPairTable } from "../../support/draws";
import { report } from "../../support/formulas";
import { allocation, column, dual, losses, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { checkAccessible, INSERT, NAMES, under } from "./more/shared";

const ROWS = losses(120, 3);
const G = dual(3);
const OURS = allocation(ROWS, G);

/** The slope of the whole measure as one unit is resized by `step`. */
function slope(unit, step, g = G) {
  const resized = ROWS.map((row) => row.map((loss, j) => (j === unit ? loss * (1 + step) : loss)));
  return (sum(allocation(resized, g)) - sum(allocation(ROWS, g))) / step;
}
const gap = (unit, step) => (slope(unit, step) + slope(unit, -step)) / 2 - OURS[unit];

describeInExcel("the Check wizard", (app) => {
  let sheet;

  test("passes our allocation, and writes the differences at each step", async () => {
    await app.useTable("To check", under(NAMES, ROWS));
    await app.goTo("Check");
    await app.field("Risk measure").selectOption("dual");
    await app.field("Number of draws").fill("3");
    await app.field("Step").fill("2%");
    await app.text("OK for every unit").waitFor();
    sheet = await app.read(await app.insert(INSERT));
    expect(sheet.errors).toEqual([]);
    const verdicts = sheet.table("Verdicts");
    expect(verdicts[""]).toEqual([...NAMES, "Total"]);
    expect(verdicts.Allocation).toEqual(near(withTotal(OURS)));
    expect(verdicts.Grow).toEqual(near(withTotal(NAMES.map((_, j) => slope(j, 0.02))), 7));
    expect(verdicts.Shrink).toEqual(near(withTotal(NAMES.map((_, j) => slope(j, -0.02))), 7));
    const gaps = sheet.table("The gap at other steps");
    expect(gaps["<b>"]).toEqual(
      near(
        gaps["At a step of"].map((step) => gap(1, step)),
        7,
      ),
    );
  });

  test("plots the gaps and the reallocation under the units' own names, accessibly", async () => {
    await app.unfold("When one unit grows");
    const map = app.pane.getByRole("img", { name: /Heat map/ });
    await map.getByText("2. <b>").waitFor();
    await app.pane.getByRole("img", { name: /gap against the step/ }).waitFor();
    expect(await app.pane.locator("b").count()).toBe(0);
    await checkAccessible(app);
  });

  test("the sheet follows its measure: for the standard deviation, the matrix is the closed form's", async () => {
    await app.setCells(sheet.addressOf("Measure"), [["stdev"], [null]]);
    const centred = NAMES.map((_, j) => column(ROWS, j).map((x, _, all) => x - sum(all) / all.length));
    const covariance = centred.map((a) => centred.map((b) => sum(a.map((x, i) => x * b[i])) / ROWS.length));
    const deviation = Math.sqrt(sum(covariance.flat()));
    const shares = covariance.map((row) => sum(row) / deviation);
    const first = shares.map((share, k) => (k === 0 ? share : 0) + (covariance[k][0] - share * shares[0]) / deviation);
    expect((await app.read(sheet.name)).table("Reallocation")["=1+1"]).toEqual(near(withTotal(first)));
  });

  test("and says why there is no matrix for a measure that is not marginal", async () => {
    await app.setCells(sheet.addressOf("Measure"), [["variance"]]);
    expect((await app.read(sheet.name)).status).toMatch(/^Reallocation: .*marginal/);
  });

  test("fails the user's own wrong figures, taken by name from under a heading, and reopens with them", async () => {
    const right = allocation(ROWS, tvar(0.9));
    const own = [right[0] + 40, right[1] - 40, right[2]];
    await app.addSheet("Own", [["Line", "Capital"], ...[2, 0, 1].map((j) => [{ text: NAMES[j] }, own[j]])]);
    await app.select("Own!A1:B4");
    await app.field("Risk measure").selectOption("tvar");
    await app.field("Confidence level").fill("90%");
    await app.field("Step").fill("0.1%");
    await app.field("My own").check();
    await app.text("Type your figure for =1+1").waitFor();
    await app.button("Take them from the selection").click();
    await app.text("Differs for =1+1 and <b>").waitFor();
    await checkAccessible(app);
    sheet = await app.read(await app.insert(INSERT));
    expect(sheet.table("Verdicts").Gap).toEqual(near([-40, 40, 0, 0], 6));
    expect(sheet.table("Verdicts").Verdict).toEqual(["Differs", "Differs", "OK", ""]);

    await app.field("Comeasure's").check();
    await app.field("Step").fill("5%");
    await app.reopenFrom(sheet.name);
    expect(await app.field("Step").inputValue()).toBe("0.1%");
    expect(Number(await app.field("Your figure for <b>").inputValue())).toBeCloseTo(own[1], 5);
  });

  test("averages VaR on a sample, and its sheet does so only while the measure allows it", async () => {
    const sample = normalPairTable(2000);
    await app.useTable("Sample", [["A", "B"], ...sample]);
    await app.goTo("Check");
    await app.field("Risk measure").selectOption("var");
    await app.field("Confidence level").fill("99%");
    await app.text("Thin tail: 20 scenarios").waitFor();
    await app.field("Confidence level").fill("90%");
    await app.text("VaR is averaged").waitFor();
    sheet = await app.read(await app.insert(INSERT));
    const gapOf = (measure, options) => near(report("ALLOCCHECK", sample, null, measure, 0.9, null, options).Gap, 7);
    expect(sheet.table("Verdicts").Gap).toEqual(gapOf("var", "averaged"));
    for (const [measure, options] of [
      ["tvar", null],
      ["X-V@R", "averaged"],
    ]) {
      await app.setCells(sheet.addressOf("Measure"), [[measure]]);
      expect((await app.read(sheet.name)).table("Verdicts").Gap).toEqual(gapOf(measure, options));
    }
  });

  test("explains a kink, and a measure that is not marginal", async () => {
    await app.useTable("Tied", [
      ["A", "B"],
      [9, 0],
      [0, 9],
      [1, 1],
      [0, 0],
    ]);
    await app.goTo("Check");
    await app.field("Comeasure's").check();
    await app.text("Kink for every unit").waitFor();
    expect((await app.table("Verdicts"))[1]).toEqual(["A", "4.50", "0.00", "9.00", "Kink"]);
    await app.field("Risk measure").selectOption("variance");
    await app.text("Variance is not a marginal measure").waitFor();
  });
});
