import { allocation, column, dual, figure, losses, standAlone, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";

const NAMES = ["=1+1", "<b>", "Marine"];
const ROWS = losses(200, 3);
const AT_95 = allocation(ROWS, tvar(0.95));

describeInExcel(
  "the Allocate wizard",
  (app) => {
    let board;

    test("asks for a table, and comes back to show its allocation under the units' own names", async () => {
      await app.goTo("Allocate");
      await app.addSheet("Bob's losses", [NAMES.map((text) => ({ text })), ...ROWS]);
      await app.select("'Bob''s losses'!A1");
      await app.button("Use the selection").click();
      await app.field("Confidence level").fill("1 in 20");
      const [, ...rows] = await app.table("Allocation");
      expect(column(rows, 0)).toEqual([...NAMES, "Total"]);
      expect(column(rows, 1).map(figure)).toEqual(withTotal(AT_95).map((amount) => expect.closeTo(amount, 1)));
      const chart = app.pane.getByRole("img", { name: /Bar chart/ });
      expect(await chart.locator("text").allTextContents()).toEqual(expect.arrayContaining(NAMES));
      expect(await app.pane.locator("b").count()).toBe(0);
    });

    test("lists the worst scenarios behind a figure, and goes to one", async () => {
      await app.unfold("The worst scenarios");
      await app.field("Behind the figure for").selectOption("Marine");
      const tail = ROWS.map((row, i) => ({ row, i }))
        .sort((a, b) => sum(b.row) - sum(a.row))
        .slice(0, 10)
        .sort((a, b) => b.row[2] - a.row[2]);
      const [, ...rows] = await app.table("Worst scenarios");
      expect(column(rows, 0)).toEqual([...tail.map(({ i }) => `Row ${i + 2}`), "Together"]);
      expect(figure(rows[0][2])).toBeCloseTo(tail[0].row[2] / 10, 1);
      expect(rows[10][3]).toBe("100.0%");
    });

    test("will not take a missing profit for 0", async () => {
      await app.unfold("Booked capital and return");
      await app.field("Booked capital").fill("1.5k");
      await app.field("Profit of =1+1").fill("30");
      await app.field("Profit of Marine").fill("(20)");
      await app.text("Type a profit for <b>").waitFor();
      expect(await app.button("Insert as live formulas").isDisabled()).toBe(true);
      await app.field("Profit of <b>").fill("140");
      expect((await app.table("Return on capital")).at(-1)).toEqual(["Total", "1,500", "150", "10.0%", ""]);
    });

    test("has no serious fault of accessibility", async () => {
      await app.unfold("Group units into divisions");
      await app.field("Division of =1+1").fill("M*");
      await app.field("Division of <b>").fill("2024");
      await app.field("Division of Marine").fill("m*");
      expect(await app.violations()).toEqual([]);
    });

    test("writes a board page", async () => {
      board = await app.read(await app.insert("Insert as live formulas"));
      expect(board.errors).toEqual([]);
      const total = sum(AT_95);
      const alone = standAlone(ROWS, tvar(0.95));
      const excess = AT_95.map((amount, j) => amount - sum(column(ROWS, j)) / ROWS.length);
      const capital = excess.map((amount) => (1500 * amount) / sum(excess));
      expect(board.table("By unit")).toEqual({
        Unit: [...NAMES, "Total"],
        Allocation: near(withTotal(AT_95)),
        Share: near(withTotal(AT_95.map((amount) => amount / total))),
        "Standard error": near(await standardErrors(app)),
        "Stand-alone": near(withTotal(alone)),
        Diversification: near(withTotal(alone.map((amount, j) => amount - AT_95[j]))),
      });
      expect(board.table("By division")).toMatchObject({
        Division: ["M*", "2024", "Total"],
        Allocation: near(withTotal([AT_95[0] + AT_95[2], AT_95[1]])),
        Return: near([10 / (capital[0] + capital[2]), 140 / capital[1], 0.1]),
      });
      // The first unit does better than its mean in the worst years, so its capital is negative.
      const profits = [30, 140, -20];
      expect(board.table("Return on capital")).toMatchObject({
        Unit: [...NAMES, "Total"],
        Capital: near(withTotal(capital)),
        Return: near([...profits.map((profit, j) => (j === 0 ? "" : profit / capital[j])), 0.1]),
        "Value added": near([...profits.map((profit, j) => profit - 0.1 * capital[j]), 0]),
      });
      const sorted = ROWS.map(sum).sort((a, b) => b - a);
      const periods = [2, 5, 10, 20, 50, 100, 200];
      expect(board.table("The whole book, by return period")).toMatchObject({
        "Return period": expect.arrayContaining(periods),
        VaR: expect.arrayContaining(near(periods.map((period) => sorted[200 / period]))),
        TVaR: expect.arrayContaining(
          near(periods.map((period) => (sum(sorted.slice(0, 200 / period)) * period) / 200)),
        ),
      });
      expect(board.values[1][0]).toBe("Risk measure: Tail value at risk, 0.95");
      expect(board.values[3][1]).toBe("OK");
      expect(await app.charts(board.name)).toHaveLength(2);
    });

    test("the page follows its inputs and the data, and says when its divisions no longer fit", async () => {
      await app.setCells(board.addressOf("Measure"), [["dual"], [3]]);
      await app.setCells(board.addressOf("Hurdle rate"), [[0]]);
      await app.setCells("'Bob''s losses'!A2", [[900]]);
      const edited = await app.read(board.name);
      const rows = ROWS.with(0, ROWS[0].with(0, 900));
      expect(edited.table("By unit").Allocation).toEqual(near(withTotal(allocation(rows, dual(3)))));
      expect(edited.table("Return on capital")["Value added"]).toEqual(near([30, 140, -20, 150]));

      await app.setCells(`'${board.name}'!B${board.rowOf("Divisions:") + 5}`, [["Specialty"]]);
      const regrouped = await app.read(board.name);
      expect(regrouped.status).toContain("not listed under “By division”");
      expect(regrouped.table("By division").Allocation).toEqual(["#N/A", "#N/A", "#N/A"]);
    });

    test("ranks by a total column, under probabilities, with profits and a column left out among the units", async () => {
      const probs = ROWS.map((_, i) => (i % 2 ? 0.004 : 0.006));
      const totals = ROWS.map((row) => sum(row) + 2 * row[0]);
      const cells = ROWS.map(([a, b, c], i) => [probs[i], -a, i + 1, -b, -c, -totals[i]]);
      await app.useTable("Profits", [["Probability", "Fire", "Trial", "Hull", "Cargo", "Total"], ...cells]);
      await app.field("No, they are profits or returns").check();
      await app.goTo("Allocate");
      await app.field("Risk measure").selectOption("tvar");
      await app.field("Confidence level").fill("95%");
      const expected = allocation(ROWS, tvar(0.95), { totals, probs });
      await app.unfold("The worst scenarios");
      expect((await app.table("Worst scenarios")).at(-1)[0]).toBe("Together");
      const sheet = await app.read(await app.insert("Insert as live formulas"));
      expect(sheet.name).toBe("Allocation (2)");
      expect(sheet.errors).toEqual([]);
      expect(sheet.table("By unit")).toMatchObject({
        Unit: ["Fire", "Hull", "Cargo", "Total"],
        Allocation: near(withTotal(expected)),
      });
      expect(sheet.values.flat()).not.toContain("Booked capital");
    });

    test("reopens from a sheet, with the settings as they were edited there", async () => {
      await app.setCells(board.addressOf("Booked capital"), [[{ text: "1.5k" }]]);
      await app.reopenFrom(board.name);
      await app.text("3 units in Bob's losses!A1:C201").waitFor();
      const labels = ["Risk measure", "Booked capital", "Hurdle rate", "Profit of Marine"];
      const typed = await Promise.all(labels.map((label) => app.field(label).inputValue()));
      expect(typed).toEqual(["dual", "1,500", "0%", "-20"]);
      expect(column(await app.table("By division"), 0)).toEqual(["Division", "M*", "2024", "Specialty"]);

      await app.reopenFrom("Allocation (2)");
      await app.goTo("Data");
      const roles = ["Probability", "Fire", "Trial", "Total"].map((name) => app.field(`Role of ${name}`).inputValue());
      expect(await Promise.all(roles)).toEqual(["probability", "unit", "identifier", "total"]);
      expect(await app.field("No, they are profits or returns").isChecked()).toBe(true);
    });

    test("gives the linear and the directional figures where totals tie", async () => {
      await app.useTable("Ties", [
        ["A", "B"],
        [10, 0],
        [2, 8],
        [1, 1],
        [0, 1],
      ]);
      await app.goTo("Allocate");
      await app.field("Confidence level").fill("75");
      expect((await app.table("Linear and directional")).slice(1)).toEqual([
        ["A", "6.00", "10.00", "4.000"],
        ["B", "4.00", "8.00", "4.000"],
      ]);
      const sheet = await app.read(await app.insert("Insert as live formulas"));
      expect(sheet.table("By unit")).toMatchObject({ Allocation: near([6, 4, 10]), Directional: near([10, 8, ""]) });
    });

    test("takes capital beyond the mean, and shows no return on a unit that needs none", async () => {
      await app.useTable("Riskless", [["Sure", "Risky"], ...[0, 0, 0, 40].map((loss) => [100, loss])]);
      await app.goTo("Allocate");
      await app.unfold("Booked capital and return");
      await app.field("Profit of Sure").fill("5");
      await app.field("Profit of Risky").fill("3");
      expect((await app.table("Return on capital")).slice(1, 3)).toEqual([
        ["Sure", "0.00", "", "", "Grow"],
        ["Risky", "30.00", "", "10.0%", "Shrink"],
      ]);
      const { name } = await app.read(await app.insert("Insert as live formulas"));
      for (const measure of ["tvar", "X-TV@R"]) {
        await app.setCells((await app.read(name)).addressOf("Measure"), [[measure]]);
        expect((await app.read(name)).rows("Return on capital", "Capital", "Return", "Signal").slice(0, 2)).toEqual([
          [0, "", "Grow"],
          near([30, 0.1, "Shrink"]),
        ]);
      }
    });

    test("a book that makes a loss has a hurdle of 0, so that no loss reads as value added", async () => {
      await app.field("Profit of Sure").fill("-5");
      const sheet = await app.read(await app.insert("Insert as live formulas"));
      expect(sheet.table("Return on capital")["Value added"]).toEqual(near([-5, 3, -2]));
    });

    test("comes back from choosing another table, and makes room for long names and amounts of 10bn", async () => {
      const names = ["Europe", "Asia"].map((region) => `Commercial property, direct business, ${region}`);
      await app.addSheet("Large sums", [names, ...ROWS.slice(0, 8).map(([a, b]) => [a * 1e9, b * 1e9])]);
      await app.select("Large sums!A1");
      await app.button("Change").click();
      await app.button("Use the selection").click();
      await app.text("2 units in Large sums!A1:B9").waitFor();
      expect(column(await app.table("Allocation"), 0)).toEqual(["Unit", ...names, "Total"]);
      const { formats } = app.host.book.findSheet(await app.insert("Insert as live formulas"));
      const points = formats.filter(({ property }) => /columnWidth/i.test(property)).map(({ value }) => value);
      // Excel's digits are 7 pixels wide, or 5.25 points, and 100,000,000,000 has 15 characters.
      expect(points.length).toBeGreaterThan(5);
      expect(Math.min(...points)).toBeGreaterThan(15 * 5.25);
      expect(points[0]).toBeGreaterThan(names[0].length * 5.25);
    });

    test("keeps its sheet if Excel cannot draw the charts, and says so", async () => {
      app.host.failing.add("Charts");
      const sheet = await app.read(await app.insert("Insert as live formulas"));
      app.host.failing.clear();
      expect(sheet.status).toBe("OK");
      await app.text('Excel could not draw the chart "Exceedance curve"').waitFor();
    });

    test("above 10,000 cells, defines one name and uses SCENARIOTABLE", async () => {
      const rows = losses(260, 40);
      await app.useTable("Wide", [rows[0].map((_, j) => `Line ${j + 1}`), ...rows]);
      await app.goTo("Allocate");
      const handles = [];
      for (const level of [0.9, 0.8]) {
        await app.field("Confidence level").fill(String(level));
        const sheet = await app.read(await app.insert("Insert as live formulas"));
        expect(sheet.table("By unit").Allocation).toEqual(near(withTotal(allocation(rows, tvar(level)))));
        expect(sheet.formulas[sheet.rowOf("By unit") + 2].join()).not.toContain("Wide");
        handles.push(sheet.formulas[sheet.rowOf("Scenario table")][1]);
      }
      expect(handles).toEqual(Array(2).fill('=SCENARIOTABLE("Scenarios_2",COUNTA(Scenarios_2))'));
      await app.button("Show 28 more").click();
      expect((await app.table("Allocation"))[40][0]).toBe("Line 40");
    });
  },
  { blanksAs: 0 },
);

/** The function's own accuracy is tested with the engine. Here it need only be given the right arguments. */
function standardErrors({ page }) {
  return page.evaluate(async (rows) => {
    const [errors] = await self.comeasure.call("ALLOCSTDERR", [rows, null, "tvar", 0.95, null, "total"]);
    return errors;
  }, ROWS);
}
