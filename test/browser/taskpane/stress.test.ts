import { allocation, column, figure, losses, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const INSERT = "Insert as live formulas";
const NAMES = ["Motor", "Home", "Marine"];
const ROWS = losses(200, 3);
const scaled = (rows, unit, factor) => rows.map((row) => row.map((loss, j) => (j === unit ? factor * loss : loss)));

/** The worst `from` of the rows by `values` take the probability `to`, and the others share the rest. */
function withTail(values, from, to) {
  const count = Math.round(from * values.length);
  const edge = values.toSorted((a, b) => b - a)[count];
  return values.map((value) => (value > edge ? to / count : (1 - to) / (values.length - count)));
}

describeInExcel("the Stress wizard", (app) => {
  let sheet;
  const type = async (number, sentence) => {
    if ((await app.field(`Stress ${number}`).count()) === 0) await app.button("Add a stress").click();
    await app.field(`Stress ${number}`).fill(sentence);
  };
  const reread = async () => (sheet = await app.read(sheet.name));
  const termAt = (row, letter) => `'${sheet.name}'!${letter}${sheet.rowOf("Stresses:") + 2 + row}`;

  test("puts stresses that are said in words beside the base, in the pane and on a sheet", async () => {
    await app.useTable("Run", [NAMES, ...ROWS]);
    await app.goTo("Stress");
    await app.field("Confidence level").fill("90%");
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await type(1, "Motor grows 20%");
    await type(2, "the 1 in 100 becomes 1 in 50");
    await type(3, "Storm: Home's 1 in 10 becomes 1 in 5");
    const expected = {
      Base: allocation(ROWS, tvar(0.9)),
      "Stress 1": allocation(scaled(ROWS, 0, 1.2), tvar(0.9)),
      "Stress 2": allocation(ROWS, tvar(0.9), { probs: withTail(ROWS.map(sum), 0.01, 0.02) }),
      Storm: allocation(ROWS, tvar(0.9), { probs: withTail(column(ROWS, 1), 0.1, 0.2) }),
    };
    await app.text("Storm matters most").waitFor();
    const [headings, ...shown] = await app.table("Base and stressed");
    expect(headings).toEqual(["Unit", ...Object.keys(expected)]);
    expect(figure(shown[3][4])).toBeCloseTo(sum(expected.Storm), 1);
    expect(await app.violations()).toEqual([]);

    sheet = await app.read(await app.insert(INSERT));
    expect(sheet.status).toBe("OK");
    for (const [name, amounts] of Object.entries(expected)) {
      expect(sheet.table("By unit")[name]).toEqual(near(withTotal(amounts)));
    }
    const rise = (100 * (sum(expected.Storm) / sum(expected.Base) - 1)).toFixed(1);
    sheet.rowOf(`The largest effect is that of Storm, which raises the total by ${Number(rise)}%.`);
    expect(sheet.table("By stress")["What is assumed"]).toEqual([
      "Motor: every loss up 20%",
      expect.stringMatching(/^The book: chance of passing [\d.]+ becomes 1 in 50$/),
      expect.stringMatching(/^Home: chance of passing [\d.]+ becomes 1 in 5$/),
    ]);
  });

  test("the sheet takes an edited, a cleared and an added row, follows a heading, and reopens in words", async () => {
    await app.type(termAt(1, "F"), "0.5");
    await app.clear(`${termAt(2, "A")}:G${sheet.rowOf("Stresses:") + 4}`);
    await app.setCells(termAt(4, "B"), [["Marine", "mean", null, null, 1.1]]);
    await app.type(termAt(3, "E"), "1 in 6");
    await app.type("Run!A1", "Cars");
    await reread();
    expect(sheet.status).toBe("OK");
    expect(sheet.table("By unit")["Stress 1"]).toEqual(near(withTotal(allocation(scaled(ROWS, 0, 0.5), tvar(0.9)))));
    expect(sheet.rows("By stress", "Stress", "What is assumed")).toEqual([
      ["Stress 1", "Cars: every loss down 50%"],
      ["Storm", expect.stringMatching(/becomes 1 in 6$/)],
      ["Stress 4", "Marine: mean up 10%"],
    ]);
    await app.idle();
    expect(await app.field("Stress 1").inputValue()).toBe("Cars grows 20%");
    await app.reopenFrom(sheet.name);
    expect(await Promise.all([1, 2, 3].map((k) => app.field(`Stress ${k}`).inputValue()))).toEqual([
      "Cars shrinks 50%",
      "Storm: Home's 1 in 10 becomes 1 in 6",
      "Marine's mean rises 10%",
    ]);
  });

  test("warns of few rows, and names a stress that is out of reach", async () => {
    await type(3, "Marine's mean doubles");
    await app.text("Stress 3 rests on few rows").waitFor();
    await type(3, "Marine's mean rises 900%");
    await app.text(/^Stress 3: a mean of .* is out of reach/).waitFor();
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await app.type(termAt(4, "F"), "2");
    expect((await reread()).status).toMatch(/^OK, but a stress rests on few rows/);
    await app.type(termAt(4, "F"), "10");
    expect((await reread()).status).toMatch(/^Stresses: one cannot be met/);
    expect(sheet.values[sheet.rowOf("By stress") + 2][1]).toBe("#VALUE!");
  });

  randomEdits(app, {
    title: "Stress",
    async prepare() {
      await type(1, "Fire grows 20%");
      await type(2, "the book's mean rises 5%");
    },
    inputs: { level: LEVEL },
    pane: (shown) => shown("Base and stressed"),
    sheet: (written) => written.rows("By unit", "", "Base", "Stress 1", "Stress 2"),
    async fresh({ names, keys, rows, inputs: { level }, call }) {
      if (!keys.includes(0)) return null;
      const stress = [
        ["Statistic", "Factor"],
        ["mean", 1.05],
      ];
      const probs = (await call("STRESSPROBS", rows, stress)).flat();
      const columns = [
        allocation(rows, tvar(level)),
        allocation(scaled(rows, keys.indexOf(0), 1.2), tvar(level)),
        allocation(rows, tvar(level), { probs }),
      ].map(withTotal);
      return [...names, "Total"].map((name, k) => [name, ...column(columns, k)]);
    },
  });
});
