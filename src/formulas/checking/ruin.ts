import { kind, reportOptions } from "../../cells/kinds/kind";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { quoted } from "../../cells/messages";
import { report } from "../../cells/results";
import { isLevelText, numberIn, onlyCell } from "../../cells/values";
import { ruinGradient } from "../../engine/analysis/ruin";
import { faultAt } from "../../engine/errors";
import { fn, say } from "../../engine/faults";
import { allocations, defineFunction } from "../definition";

const assetsAmount = kind(
  "The company's assets, as an amount. It is ruined when its total loss is above them.",
  (block, argument) => {
    const cell = onlyCell(argument, block);
    if (!isLevelText(cell)) return numberIn(cell, argument, "Enter an amount.");
    throw faultAt(
      argument,
      `${quoted(cell)} is a level, not an amount.`,
      "Enter an amount.",
      say`${fn("RISKMEASURE")} gives the VaR at a level.`,
    );
  },
);

export const RUINALLOC = defineFunction({
  name: "RUINALLOC",
  summary: "The chance that the company's loss passes its assets, and how fast that chance rises as each unit grows.",
  result:
    "A report. Growing a unit by 1% adds about 1% of its `Slope` to the `Chance`. It needs a `smooth` table that is no coarse lattice, with 10 or more rows on each side of `assets`.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    assets: assetsAmount,
    probs: probabilityColumn,
    options: reportOptions,
  },
  example: {
    range: {
      name: "SEQUENCE(40) * {0.25, 0.75}",
      cells: Array.from({ length: 40 }, (_, row) => [0.25 * (row + 1), 0.75 * (row + 1)]),
    },
    assets: 20,
    options: "smooth",
  },
  cost: allocations(2),
  compute({ range: { portfolio, names }, assets, options }) {
    const { atAssets, slopes, chance } = ruinGradient(portfolio, assets);
    const lines = [
      { label: "At the assets", cells: atAssets },
      { label: "Slope", cells: slopes },
      { label: "Chance", cells: names.map(() => ""), total: chance },
    ];
    return report(names, lines, options);
  },
});
