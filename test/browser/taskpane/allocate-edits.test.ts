import { allocation, column, sum, tvar, withTotal } from "./books";
import { describeInExcel } from "./harness";
import { randomEdits } from "./random-edits";

const profitOf = (key) => 3 + 2 * key;

describeInExcel("Allocate under random edits", (app) => {
  randomEdits(app, {
    title: "Allocate",
    reveal: () => app.unfold("Booked capital and return"),
    inputs: {
      level: {
        field: "Confidence level",
        label: "Parameters",
        good: [
          ["80%", 0.8],
          ["1 in 4", 0.75],
          ["90%", 0.9],
        ],
        bad: ["", "150%", "0.995%", "high"],
      },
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
});
