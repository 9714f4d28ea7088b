import { allocation, column, dual, ph, sum, tvar, withTotal } from "./books";
import { describeInExcel } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const profitOf = (key) => 3 + 2 * key;

describeInExcel("Allocate, Data and Distortions", (app) => {
  randomEdits(app, {
    title: "Allocate",
    reveal: () => app.unfold("Booked capital and return"),
    inputs: {
      level: LEVEL,
      booked: {
        field: "Booked capital",
        label: "Booked capital",
        good: [
          ["500", 500],
          ["80", 80],
        ],
        bad: ["-5", "lots"],
      },
    },
    perUnit: { field: (name) => `Profit of ${name}`, value: profitOf },
    async pane(shown) {
      const returns = await shown("Return on capital");
      return (await shown("Allocation")).map(([name, amount], k) => [name, amount, returns[k][1], returns[k][3]]);
    },
    sheet(written) {
      const returns = written.rows("Return on capital", "Capital", "Return");
      return written.rows("By unit", "Unit", "Allocation").map((row, k) => [...row, ...returns[k]]);
    },
    fresh({ names, keys, rows, inputs: { level, booked } }) {
      const amounts = allocation(rows, tvar(level));
      const excess = amounts.map((amount, j) => amount - sum(column(rows, j)) / rows.length);
      const capital = withTotal(excess.map((amount) => (booked * amount) / sum(excess)));
      const profits = withTotal(keys.map(profitOf));
      return [...names, "Total"].map((name, k) => {
        return [name, withTotal(amounts)[k], capital[k], capital[k] > 0 ? profits[k] / capital[k] : ""];
      });
    },
  });

  randomEdits(app, {
    title: "Data",
    insert: "Insert a summary",
    pane: async (shown) => (await shown("Columns")).map(([name, mean]) => [name, mean]),
    sheet: (written) => written.rows("Units", "Unit", "Mean").slice(0, -1),
    fresh: ({ names, rows }) => names.map((name, j) => [name, sum(column(rows, j)) / rows.length]),
  });

  randomEdits(app, {
    title: "Distortions",
    insert: "Save to a sheet",
    async prepare() {
      await app.idle();
      if ((await app.pane.getByRole("group", { name: "Distortions compared" }).count()) > 0) return;
      await app.field("Family").selectOption("dual");
      await app.button("Compare with another").click();
      await app.field("Family").selectOption("ph");
      await app.unfold("Calibrate to a target");
      await app.field("A return on capital").check();
      await app.button("Calibrate").click();
      await app.text("Calibrated: ").waitFor();
      await app.pane.getByRole("button", { name: /^Dual/ }).click();
    },
    inputs: {
      draws: {
        field: "Number of draws",
        label: "Parameters 1",
        good: [
          ["3", 3],
          ["1.5", 1.5],
        ],
        bad: ["0.5", "", "many"],
      },
    },
    pane: (shown) => shown("Allocations compared"),
    sheet: (written) => written.rows("Allocations", ...Object.keys(written.table("Allocations"))),
    async fresh({ names, rows, inputs, call }) {
      const [[power]] = await call("CALIBRATERETURN", rows, null, "ph", 0.1);
      const columns = [dual(inputs.draws), ph(power)].map((g) => withTotal(allocation(rows, g)));
      return [...names, "Total"].map((name, k) => [name, ...column(columns, k)]);
    },
  });
});
