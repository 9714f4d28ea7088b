import { sampleBook } from "../../../src/workbook/sample-book";
import { column, sum, withTotal } from "./books";
import { describeInExcel, near } from "./harness";
import { checkAccessible, INSERT, within } from "./more/shared";

describeInExcel("Examples", (app) => {
  const offer = (title) => app.pane.getByRole("button", { name: new RegExp(`^${title}`) });
  async function add(title, name) {
    await app.goTo("Examples");
    await offer(title).click();
    await app.text(`Added the sheet “${name}”`).waitFor();
  }
  async function comparisons(title, name) {
    await add(title, name);
    const sheet = await app.read(name, 60, 5);
    expect(sheet.status).toBe("OK");
    expect(sheet.values.flat().filter((cell) => /shaded/.test(cell))).toEqual([]);
    expect(sheet.errors).toEqual([]);
    const table = sheet.table("The paper's figures and ours");
    // The notes below the figures have nothing beside them.
    return Object.fromEntries(
      Object.entries(table).map(([heading, cells]) => [heading, cells.slice(0, table.Difference.indexOf(""))]),
    );
  }

  test("the co-measures note: ours are its definitions", async () => {
    const table = await comparisons("Co-measures", "Co-measures");
    expect(table.Comeasure).toEqual(near(table["By definition"]));
    expect(table.Comeasure.slice(1, 4)).toEqual(near([18, (41 + 24) / 2, (41 + 24) / 2 - 19.5]));
    await checkAccessible(app);
  });

  // It comes early, since the test workbook calculates every sheet again after each edit.
  test.each([
    ["n/a", /^Ten equally likely years: a cell has been cleared, or has text/],
    ["", /^Ten equally likely years: a cell has been cleared/],
    ["13", /^OK, but a number under “Ten equally likely years” has been changed/],
  ])("Status tells of “%s” in place of a loss", async (keys, status) => {
    const row = (await app.read("Co-measures", 40, 1)).rowOf("Ten equally likely years") + 3;
    await app.type(`Co-measures!A${row}`, keys);
    expect((await app.read("Co-measures", 4, 2)).status).toMatch(status);
    await app.undo();
  });

  test("Fischer's figures are right as printed", async () => {
    const printed = [500, 2.9157, 315.04, 184.96, 1000, 9.4355, 477.98, 522.02];
    const table = await comparisons("One-sided moments", "Fischer");
    expect([table.Printed, table.Comeasure]).toEqual([printed, within(0.005, printed)]);
  });

  test("Cherny and Orlov's twelve draws, and their two contributions", async () => {
    const { Comeasure } = await comparisons("Linear and directional", "Cherny and Orlov");
    expect([Math.round(Comeasure[0]), ...Comeasure.slice(1)]).toEqual(near([12, 1, 14.5]));
  });

  test("Venter, Major and Kreps: each figure that differs has a reason", async () => {
    const table = await comparisons("Marginal decomposition", "Venter, Major and Kreps");
    const deviations = [28.284, 7.071, 21.213, 5.316, 14.142, 578.324, 1168.101, 575.48, 1156.668];
    const tails = [340.309, 341.383, 107.408, 109.973];
    const moments = [330, 109.952, 220.048, 331.099, 109.916];
    expect(table.Comeasure.slice(0, -3)).toEqual(within(0.001, [...deviations, ...tails, ...moments, 0.605956]));
    expect(table.Difference.filter((_, k) => !table["  Note"][k]).every((difference) => difference === 0)).toBe(true);
    // By SciPy, for normal units.
    const ruin = [0.081228, 7.390244, 0.776229];
    expect(table.Printed.slice(-3)).toEqual(within(1e-6, ruin));
    expect(table.Comeasure.slice(-3).map((ours, k) => ours / ruin[k])).toEqual(within(0.03, [1, 1, 1]));
  });

  test("Major: the closed form as printed, and the simulation near the values by quadrature", async () => {
    const table = await comparisons("Allocating reinsurance", "Major");
    expect(table.Difference.slice(0, 6)).toEqual(near([0, 0, 0, 0, 0, 0]));
    const [u, ax, sx] = [
      [19.008414, 7.196764],
      [0.503413, 0.937753, 0.182976],
      [0.487716, 0.766452, 0.518399, 0.08078],
    ];
    expect(table.Comeasure.slice(6, 15)).toEqual(within(0.01, [...u, ...ax, ...sx]));
    expect(table.Comeasure.slice(15)).toEqual(within(0.03, [4.397767, 5.271836, 1.95654, 0.110326]));
    expect(table["  Note"].slice(15).every((note) => note.includes("misprint"))).toBe(true);
  });

  test("reopens at the example that wrote a sheet", async () => {
    await app.reopenFrom("Fischer");
    expect(await offer("One-sided moments").getAttribute("aria-current")).toBe("true");
  });

  test("the insurer comes with its board page, and becomes the pane's table", async () => {
    const before = await app.sheetNames();
    await add("A multi-line insurer", "Example insurer");
    const board = await app.read(
      (await app.sheetNames()).filter((name) => !before.includes(name)).find((name) => /^Allocation/.test(name)),
    );
    const [names, ...years] = sampleBook(5000);
    const tail = [...years].sort((a, b) => sum(b) - sum(a)).slice(0, 125);
    const excess = names.map((_, j) => sum(column(tail, j)) / tail.length - sum(column(years, j)) / years.length);
    expect(board.table("By unit").Allocation).toEqual(near(withTotal(excess)));
    await app.goTo("Allocate");
    await app.text("6 units in Example insurer").waitFor();
  });

  test("the tower and the quota share open in Programme, ready to insert", async () => {
    await app.goTo("Examples");
    await offer("A reinsurance programme").click();
    const [, ...rows] = await app.table("By unit");
    expect(rows.length).toBeGreaterThan(2);
    expect(await app.button(INSERT).isEnabled()).toBe(true);
  });
});
