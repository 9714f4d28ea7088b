import { allocation, sum, tvar, weights, withTotal } from "./books";
import { describeInExcel } from "./harness";
import { LEVEL, randomEdits } from "./random-edits";

const HULL = 1;

describeInExcel("Reinsurance under random edits", (app) => {
  randomEdits(app, {
    title: "Reinsurance",
    namesUnits: true,
    async prepare() {
      // The treaty outlasts its table, so a later sequence finds Hull chosen already.
      const covers = app.pane.getByRole("combobox", { name: "Covers" });
      await covers.click();
      for (const chosen of await app.pane.getByRole("menuitemcheckbox", { checked: true }).all()) await chosen.click();
      await app.pane.getByRole("menuitemcheckbox", { name: "Hull", exact: true }).click();
      await app.page.keyboard.press("Escape");
    },
    inputs: {
      level: LEVEL,
      share: {
        field: "Terms",
        good: [
          ["QS 30%", 0.3],
          ["45% quota share", 0.45],
        ],
      },
    },
    pane: async (shown) => (await shown("Gross, ceded and net")).map((row) => row.slice(0, 3)),
    sheet: (written) => written.rows("Gross, ceded and net", "", "Gross", "Ceded"),
    fresh({ names, keys, rows, inputs: { level, share } }) {
      if (!keys.includes(HULL)) return null;
      const weight = weights(rows.map(sum), tvar(level));
      const ceded = withTotal(
        keys.map((key, j) => (key === HULL ? share * sum(rows.map((row, i) => weight[i] * row[j])) : 0)),
      );
      return withTotal(allocation(rows, tvar(level))).map((gross, j) => [names[j] ?? "Total", gross, ceded[j]]);
    },
  });
});
