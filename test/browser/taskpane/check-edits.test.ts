import { allocation, sum, tvar, withTotal } from "./books";
import { describeInExcel } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const figureOf = (key) => 40 + 10 * key;

describeInExcel("Check under random edits", (app) => {
  randomEdits(app, {
    title: "Check",
    prepare: () => app.field("My own").check(),
    inputs: {
      level: LEVEL,
      step: {
        field: "Step",
        label: "Step",
        good: [
          ["2%", 0.02],
          ["5%", 0.05],
        ],
        bad: ["", "100%", "small"],
      },
    },
    perUnit: { field: (name) => `Your figure for ${name}`, value: figureOf },
    pane: async (shown) => (await shown("Verdicts")).map((row) => row.slice(0, 3)),
    sheet: (written) => written.rows("Verdicts", "", "Allocation", "Central"),
    fresh({ names, keys, rows, inputs: { level, step } }) {
      const resized = (unit, by) =>
        sum(
          allocation(
            rows.map((row) => row.with(unit, row[unit] * (1 + by))),
            tvar(level),
          ),
        );
      const central = withTotal(names.map((_, unit) => (resized(unit, step) - resized(unit, -step)) / (2 * step)));
      return [...names, "Total"].map((name, k) => [name, withTotal(keys.map(figureOf))[k], central[k]]);
    },
  });
});
