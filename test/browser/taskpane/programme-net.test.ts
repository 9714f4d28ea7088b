import { figure } from "./books";
import { describeInExcel } from "./harness";

describeInExcel("the net table that Programme carries on", (app) => {
  const total = async () => figure((await app.table("Allocation")).at(-1)[1]);

  test("keeps the years' probabilities, and leaves out a column that is no unit", async () => {
    await app.useTable("Weighted", [
      ["Motor", "Trial", "Home", "Probability"],
      [10, 1, 0, 0.5],
      [20, 2, 40, 0.4],
      [30, 3, 170, 0.1],
    ]);
    await app.goTo("Programme");
    await app.field("Terms").fill("100 xs 50");
    await app.field("Confidence level").fill("80%");
    await app.table("By unit");
    await app.button("Allocate the net table").click();
    // The net years are 10, 50 and 100, and the worst fifth is half each of the last two.
    expect(await total()).toBe(75);
  });

  test("is written as values where the years are too many for a formula", async () => {
    const units = Array.from({ length: 40 }, (_, k) => `Line ${k + 1}`);
    await app.addSheet("Events", [
      ["Year", ...units],
      [7, ...units.map(() => 5)],
    ]);
    await app.select("Events!A1");
    await app.goTo("Programme");
    await app.button("Choose a table: Events").click();
    await app.button("Use the selection").click();
    await app.field("Years simulated").fill("5,001");
    await app.field("Terms").fill("100 xs 50 per event, no reinstatements");
    await app.text("values that will not follow edits").waitFor();
    await app.idle();
    await app.button("Allocate the net table").click();
    expect(await total()).toBeCloseTo(100 / 5001 / 0.2, 3);
  });
});
