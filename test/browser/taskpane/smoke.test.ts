import { allocation, losses, tvar, withTotal } from "./books";
import { describeInPlayground, near } from "./harness";

const INSERT = "Insert as live formulas";
const ROWS = losses(30, 3);

// Each wizard's own tests run in Excel. Insert compares a sheet with its preview, so here it need only succeed.
describeInPlayground("the pane's other host", (app) => {
  let board;

  test("takes a file whose name has an exclamation mark to a board page", async () => {
    const buffer = Buffer.from([["Fire", "Hull", "Cargo"], ...ROWS].join("\n"));
    await app.pane.locator("input[type=file]").setInputFiles({ name: "Final!.csv", mimeType: "text/csv", buffer });
    await app.button("Copy to a sheet").click();
    await app.unfold("Group units into divisions");
    await app.field("Division of Fire").fill("Land");
    await app.insert("Insert a summary");
    await app.button("Next: allocate").click();
    await app.field("Confidence level").fill("80%");
    await app.unfold("Booked capital and return");
    await app.field("Booked capital").fill("500");
    for (const name of ["Fire", "Hull", "Cargo"]) await app.field(`Profit of ${name}`).fill("5");
    board = await app.read(await app.insert(INSERT));
    expect(board.table("By unit").Allocation).toEqual(near(withTotal(allocation(ROWS, tvar(0.8)))));
    expect(board.status).toBe("OK");
  });

  test("follows the table through edits and a restart, and Status names a bad cell", async () => {
    await app.insertColumns("Final", 0);
    await app.renameSheet("Final", "Run");
    await app.setCells("Run!C5", [["n/a"]]);
    expect((await app.read(board.name)).status).toMatch(/^Scenario table, row 5, column 2 \(Hull\)/);
    await app.text("Run!C5 (Hull)").waitFor();
    await app.undo();
    await app.restart();
    await app.text("3 units in Run!B1:D31").waitFor();
  });

  test("saves distortions that are named like functions or a sheet, under names that exist", async () => {
    await app.goTo("Distortions");
    const typed = ["Base", "Price", "Rate", "Growth", "Run"];
    for (const name of typed) {
      if (name !== typed[0]) await app.button("Compare with another").click();
      await app.field("Family").selectOption("tvar");
      await app.unfold("Give it a name");
      await app.field("Name").fill(name);
    }
    const [, ...names] = Object.keys((await app.read(await app.insert("Save to a sheet"))).table("Allocations"));
    await app.addSheet("Mine", [names.map((name) => `=${name}`)]);
    expect(await app.values("Mine!A1:E1")).toEqual([typed.map(() => "tvar")]);
  });

  test.each(["Check", "Price"])("%s writes its sheet", async (wizard) => {
    await app.goTo(wizard);
    expect((await app.read(await app.insert(INSERT))).status).toBe("OK");
  });
});
