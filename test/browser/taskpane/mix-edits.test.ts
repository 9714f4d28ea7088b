import { describeInExcel } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const profitOf = (key) => 3 + 2 * key;

describeInExcel("Best mix under random edits", (app) => {
  randomEdits(app, {
    title: "Best mix",
    inputs: {
      level: LEVEL,
      lower: {
        field: "Smallest size",
        label: "Smallest size",
        good: [
          ["50%", 0.5],
          ["0%", 0],
        ],
        bad: ["", "300%", "half"],
      },
      upper: {
        field: "Largest size",
        label: "Largest size",
        good: [
          ["150%", 1.5],
          ["110%", 1.1],
        ],
        bad: ["", "-5%"],
      },
    },
    perUnit: { field: (name) => `Profit of ${name}`, value: profitOf },
    async pane(shown) {
      const returns = await shown("Returns at the best mix");
      return (await shown("Best sizes")).map(([name, size], k) => [name, size, returns[k][1], returns[k][2]]);
    },
    sheet: (written) => written.rows("By unit", "Unit", "Size", "Profit", "Capital"),
    async fresh({ names, keys, rows, inputs: { level, lower, upper }, call }) {
      const report = await call(
        "BESTMIX",
        [names, ...rows],
        [keys.map(profitOf)],
        lower,
        upper,
        "tvar",
        level,
        null,
        null,
        "down",
      );
      return report.slice(1).map((row) => row.slice(0, 4));
    },
  });
});
