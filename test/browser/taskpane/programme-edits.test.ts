import { allocation, sum, tvar, withTotal } from "./books";
import { describeInExcel } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

/** A storm's losses fall on a unit of their own, so that the attritional table's units may come and go. */
const STORMS = [
  [2, 140],
  [5, 90],
  [5, 260],
  [5, 75],
  [9, 40],
];

describeInExcel("Programme under random edits", (app) => {
  randomEdits(app, {
    title: "Programme",
    async prepare(_, { state }) {
      await app.addSheet("Storms", [["Year", "Storm"], ...STORMS]);
      await app.select("Storms!A1");
      await app.pane.getByLabel(/^(Choose a table|Change): Events/).click();
      await app.button("Use the selection").click();
      await app.text("Leave the events out").waitFor();
      if ((await app.text("Leave the attritional losses out").count()) > 0)
        await app.text("Leave the attritional losses out").click();
      await app.unfold("Add attritional losses");
      await app.pane.getByRole("button", { name: `Use ${state.name}!` }).click();
    },
    inputs: {
      level: LEVEL,
      cover: {
        field: "Terms",
        good: [
          ["100 xs 50 per event, no reinstatements, premium 12", { limit: 100, annual: 100 }],
          ["60 xs 50 per event, 1 free reinstatement, premium 12", { limit: 60, annual: 120 }],
        ],
      },
    },
    pane: async (shown) => (await shown("By unit")).map((row) => row.slice(0, 4)),
    sheet: (written) => written.rows("By unit", "", "Gross", "Net", "Net cost"),
    fresh({ names, rows, inputs: { level, cover } }) {
      const storms = rows.map((_, i) => STORMS.filter(([year]) => year === i + 1).map(([, loss]) => loss));
      const paid = storms.map((losses) =>
        Math.min(cover.annual, sum(losses.map((loss) => Math.min(Math.max(loss - 50, 0), cover.limit)))),
      );
      const [gross, net] = [0, 1].map((isNet) =>
        withTotal(
          allocation(
            rows.map((row, i) => [...row, sum(storms[i]) - isNet * paid[i]]),
            tvar(level),
          ),
        ),
      );
      const cost = withTotal([...names.map(() => 0), 12 - sum(paid) / rows.length]);
      return [...names, "Storm", "Total"].map((name, j) => [name, gross[j], net[j], cost[j]]);
    },
  });
});
