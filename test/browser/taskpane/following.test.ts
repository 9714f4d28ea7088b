import { allocation, column, figure, losses, sum, tvar, withTotal } from "./books";
import { describeInExcel, near } from "./harness";

const INSERT = "Insert as live formulas";
const NAMES = ["Fire", "Hull", "Cargo"];
const ROWS = losses(30, 3);
const G = tvar(0.8);

describeInExcel("the pane and its sheets, as the user goes on working", (app) => {
  const typed = (...labels) => Promise.all(labels.map((label) => app.field(label).inputValue()));
  const shown = async () => (await app.table("Allocation")).slice(1).map(([name, amount]) => [name, figure(amount)]);
  const rightFor = (names, rows) =>
    withTotal(allocation(rows, G)).map((amount, j) => [names[j] ?? "Total", expect.closeTo(amount, 0.9)]);
  let board;

  /** The sheet after a user has typed into it, which is then undone. */
  async function afterTyping(address, keys) {
    await app.type(address, keys);
    const sheet = await app.read(board.name);
    await app.undo();
    return sheet;
  }
  const profitCell = (unit) => `'${board.name}'!B${board.rowOf("Profits:") + 3 + unit}`;

  test("Insert follows a sheet that was renamed without a word from Excel", async () => {
    await app.useTable("Losses", [NAMES, ...ROWS]);
    await app.unfold("Group units into divisions");
    await app.field("Division of Fire").fill("Land");
    await app.goTo("Allocate");
    await app.field("Confidence level").fill("80%");
    await app.unfold("Booked capital and return");
    const inputs = {
      "Booked capital": "500",
      "Hurdle rate": "0.5",
      "Profit of Fire": "5",
      "Profit of Hull": "7",
      "Profit of Cargo": "9",
    };
    for (const [label, keys] of Object.entries(inputs)) await app.field(label).fill(keys);
    await app.idle();
    await app.renameSheet("Losses", "Run");
    board = await app.read(await app.insert(INSERT));
    expect(board.table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, G))));
    expect(board.values[3].slice(0, 2)).toEqual(["Status", "OK"]);
  });

  test("text in one loss is named at the top, and nothing that rests on it shows as a number", async () => {
    const sheet = await afterTyping("Run!B7", "n/a");
    expect(sheet.status).toMatch(/^Scenario table, row 7, column 2 \(Hull\): "n\/a" is not a number/);
    const figures = sheet.values.slice(0, sheet.rowOf("The whole book, by return period")).flat();
    // The profits alone do not rest on the losses.
    expect(figures.filter((cell) => typeof cell === "number")).toEqual([5, 16, 21, 5, 7, 9, 21]);
  });

  test("Insert is disabled while the preview shows an error", async () => {
    await app.type("Run!B7", "n/a");
    await app.text("Run!B7 (Hull)").waitFor();
    expect(await app.button(INSERT).isDisabled()).toBe(true);
    await app.undo();
  });

  test("an optional input that is cleared means what it does in the pane", async () => {
    const excess = allocation(ROWS, G).map((amount, j) => amount - sum(column(ROWS, j)) / ROWS.length);
    const unbooked = await afterTyping(board.addressOf("Booked capital"), "");
    expect(unbooked.status).toBe("OK");
    expect(unbooked.table("Return on capital").Capital).toEqual(near(withTotal(excess)));
    const overall = await afterTyping(board.addressOf("Hurdle rate"), "");
    expect(overall.table("Return on capital")["Value added"].at(-1)).toBeCloseTo(0, 9);
  });

  test("a cleared profit is not taken for 0, by unit or by division", async () => {
    const sheet = await afterTyping(profitCell(1), "");
    expect(sheet.status).toMatch(/^Profit of Hull: type a number/);
    expect(sheet.table("By division").Profit).toEqual(["#N/A", "#N/A", "#N/A"]);
  });

  test("a level keeps its meaning in a cell that has become a percent cell", async () => {
    const level = board.addressOf("Parameters");
    await app.type(level, "90%");
    const periodic = await afterTyping(level, "1 in 5");
    expect(periodic.values[periodic.rowOf("Parameters")][1]).toBe("1 in 5%");
    expect(periodic.table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, G))));
    const slipped = await afterTyping(level, "0.995");
    expect(slipped.status).toBe("Parameters: type a level with its sign, as in 99.5%, or as 1 in 200.");
    expect(slipped.values[slipped.rowOf("Total")][1]).toMatch(/^#/);
    await app.undo();
  });

  test("a number in a cell that is formatted as text is refused", async () => {
    await app.setNumberFormat(board.addressOf("Booked capital"), "@");
    expect((await afterTyping(board.addressOf("Booked capital"), "1.500")).status).toMatch(
      /^Booked capital: type a number/,
    );
    await app.undo();
  });

  test("Status covers a formula that the user has broken", async () => {
    const sheet = await afterTyping(`'${board.name}'!C${board.rowOf("By unit") + 3}`, "=1/0");
    expect(sheet.status).toMatch(/^There is an error under “By unit”/);
  });

  test("a new column to the left, and a new heading, leave each figure and profit with its unit", async () => {
    await app.insertColumns("Run", 0);
    await app.type("Run!C1", "Ships");
    await app.text("3 units in Run!B1:D31").waitFor();
    await app.field("Profit of Ships").waitFor();
    expect(await shown()).toEqual(rightFor(["Fire", "Ships", "Cargo"], ROWS));
    expect(await typed("Profit of Ships")).toEqual(["7"]);
    const sheet = await app.read(board.name);
    expect([sheet.status, ...sheet.rows("Return on capital", "Unit", "Profit")[1]]).toEqual(["OK", "Ships", 7]);
  });

  test("taking in a new row, and then a restart, keep all that was typed", async () => {
    await app.setCells("Run!B32", [[300, 1, 2]]);
    expect((await app.read(board.name)).status).toMatch(/^OK, but rows added below the table are left out/);
    await app.button("Find the table again").click();
    await app.text("3 units in Run!B1:D32").waitFor();
    await app.idle();
    await app.restart();
    await app.goTo("Allocate");
    expect(await shown()).toEqual(rightFor(["Fire", "Ships", "Cargo"], [...ROWS, [300, 1, 2]]));
    expect(await typed("Booked capital", "Hurdle rate", "Profit of Ships")).toEqual(["500", "0.5%", "7"]);
  });

  test("two units that are renamed and pasted in each other's places do not pass for renamed alone", async () => {
    await app.deleteRows("Run", 31);
    await app.setCells("Run!B1", [["Goods", "Ships", "Blaze"], ...ROWS.map((row) => row.toReversed())]);
    await app.text("taken for an old: Goods for Fire, Blaze for Cargo.").waitFor();
    expect((await app.read(board.name)).status).toMatch(/^OK, but several units have new names. Under Profits/);
    await app.button("I have checked").click();
    await app.text("Headings have changed").waitFor({ state: "hidden" });
    await app.reopenFrom(board.name);
    await app.text("Goods for Fire, Ships for Hull, Blaze for Cargo.").waitFor();
    for (const table of ["Profits:", "Divisions:"])
      await app.setCells(`'${board.name}'!A${board.rowOf(table) + 3}`, [["Goods"], ["Ships"], ["Blaze"]]);
    expect((await app.read(board.name)).status).toBe("OK");
  });

  test("a row below is noticed by any of its cells, and again after one such row was deleted", async () => {
    await app.setCells("Run!D32", [[4]]);
    expect((await app.read(board.name)).status).toMatch(/^OK, but rows added below/);
    await app.deleteRows("Run", 31);
    expect((await app.read(board.name)).status).toBe("OK");
    await app.setCells("Run!B32", [[4]]);
    expect((await app.read(board.name)).status).toMatch(/^OK, but rows added below/);
    await app.undo();
  });

  test("once a unit is deleted, Reopen keeps the profits of those beyond it", async () => {
    await app.deleteColumns("Run", 2);
    await app.text("2 units in Run!B1:C31").waitFor();
    await app.reopenFrom(board.name);
    await app.unfold("Booked capital and return");
    expect(await typed("Profit of Goods", "Profit of Blaze")).toEqual(["5", "9"]);
  });

  test("so it does for a unit that has been pasted elsewhere, when its old column is deleted", async () => {
    await app.setCells("Run!B1", [["Blaze", "Goods"], ...ROWS.map(([fire, , cargo]) => [fire, cargo])]);
    await app.deleteColumns("Run", 2);
    await app.text("in Run!B1:B31").waitFor();
    await app.reopenFrom(board.name);
    await app.unfold("Booked capital and return");
    expect(await typed("Profit of Blaze")).toEqual(["9"]);
  });

  test("a sheet that differs from the preview is taken out again, with its names", async () => {
    await app.useTable("Gapped", [["Fire", "Trial", "Cargo"], ...ROWS.map(([a, , c], i) => [a, i + 1, c])]);
    await app.page.evaluate(() => {
      const calculator = self.comeasure;
      self.letGo = () => (self.comeasure = calculator);
      const nudged = (grid) => grid.map((row) => row.map((cell) => (typeof cell === "number" ? cell * 1.0001 : cell)));
      const call = (name, ...rest) => calculator.call(name, ...rest).then(name === "RISKALLOC" ? nudged : null);
      self.comeasure = { ...calculator, call };
    });
    await app.goTo("Allocate");
    await app.idle();
    const [sheets, names] = [await app.sheetNames(), app.host.book.names.length];
    await expect(app.insert(INSERT)).rejects.toThrow(/did not match the pane.*Its cell B8 came to/);
    expect([await app.sheetNames(), app.host.book.names.length]).toEqual([sheets, names]);
    await app.page.evaluate(() => void self.letGo());
  });

  test("once the data sheet is deleted, the pane and the sheet say so, and there is nothing to insert", async () => {
    await app.deleteSheet("Gapped");
    await app.text("Gapped!A1:C31 has been deleted").first().waitFor();
    expect(await app.button(INSERT).count()).toBe(0);
    await app.deleteSheet("Run");
    expect((await app.read(board.name)).status).toMatch(/^Scenario table: its cells have been deleted/);
  });

  test("a Total that repeated the sum never ranks, and both the pane and the sheet say when the two part", async () => {
    const rounded = ROWS.map((row) => [...row, sum(row)].map((amount) => Math.round(100 * amount) / 100));
    await app.useTable("Summed", [[...NAMES, "Total"], ...rounded]);
    await app.goTo("Allocate");
    const { name, status } = await app.read(await app.insert(INSERT));
    expect(status).toBe("OK");
    await app.type("Summed!A2", "500");
    const edited = rounded.map((row, i) => (i === 0 ? row.with(0, 500) : row).slice(0, 3));
    const sheet = await app.read(name);
    expect(sheet.table("By unit").Allocation).toEqual(near(withTotal(allocation(edited, G))));
    expect(sheet.status).toMatch(/^OK, but Total is no longer the sum/);
    await app.restart();
    await app.reopenFrom(name);
    await app.text("In row 2, Total is no longer the sum").waitFor();
    expect(await shown()).toEqual(rightFor(NAMES, edited));
  });

  test("a table of terms takes a row that is added and one that is cleared, on the sheet and on reopening", async () => {
    await app.field("Risk measure").selectOption("tvarmix");
    const written = await app.read(await app.insert(INSERT));
    const row = (k) => `'${written.name}'!A${written.rowOf("Parameters:") + 3 + k}`;
    await app.setCells(row(0), [
      [null, null],
      [0.5, 1],
      [null, null],
      [0.9, "all"],
    ]);
    expect((await app.read(written.name)).status).toMatch(/^Parameters, row \d+, Weight.*: type a number/);
    await app.setCells(row(3), [[0.9, 3]]);
    const rows = (await app.values("Summed!A2:C31")).map((cells) => cells.map(Number));
    const mixed = withTotal(allocation(rows, (s) => (tvar(0.5)(s) + 3 * tvar(0.9)(s)) / 4));
    expect((await app.read(written.name)).table("By unit").Allocation).toEqual(near(mixed));
    await app.reopenFrom(written.name);
    expect(column(await shown(), 1)).toEqual(mixed.map((amount) => expect.closeTo(amount, 0.9)));
  });

  test("finding the table again takes in a row that the pane has yet to hear of", async () => {
    const added = [
      [300, 1, 2],
      [4, 500, 6],
    ];
    await app.useTable("Growing", [NAMES, ...ROWS]);
    await app.goTo("Allocate");
    await app.field("Risk measure").selectOption("tvar");
    await app.field("Confidence level").fill("80%");
    await app.setCells("Growing!A32", [added[0]]);
    await app.button("Find the table again").waitFor();
    await app.idle();
    await app.setCells("Growing!A33", [added[1]]);
    await app.button("Find the table again").dispatchEvent("click");
    await app.text("They are not counted yet").waitFor({ state: "hidden" });
    await app.idle();
    expect(await shown()).toEqual(rightFor(NAMES, [...ROWS, ...added]));
    await app.setCells("Growing!A34", [added[0]]);
    await app.text("They are not counted yet").waitFor();
  });
});
