import type { Block } from "../../cells/block";
import { oneNumber, optional, plainCells } from "../../cells/kinds/kind";
import { quoted } from "../../cells/messages";
import { placeIn } from "../../cells/range";
import type { Scenarios } from "../../cells/scenarios";
import { isLevelText, levelIn, numberIn, onlyCell } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import { checkParameter, LEVEL } from "../../engine/measures/parameters";
import { Book } from "../../engine/pricing/book";
import type { Total } from "../../engine/scenarios/total";

const PREMIUM_ROUNDING = 1e-12;

export const bookAssets = optional(
  plainCells(
    'The assets behind the book: an amount, or a level such as "1 in 200". Leave it out to cover the worst scenario.',
  ),
);
export const targetReturn = oneNumber("The return on capital that the whole book must earn, such as 0.15.");

/** The scenarios' totals with the assets behind them. */
export function readBook({ portfolio: { total }, range, counted }: Scenarios, assets?: Block): Book {
  if (total.tiesUpTo(total.lowest) < 0) {
    const row = total.values.findIndex((value) => total.tiesUpTo(value) < 0);
    throw faultAt(
      placeIn(range, counted.kept?.[row] ?? row),
      `the total is ${shown(total.values[row])}.`,
      "Pricing needs totals of 0 or more, so give losses before any premium or profit is taken off.",
    );
  }
  return new Book(total, readAssets(assets ?? null, total));
}

function readAssets(block: Block | null, total: Total): number {
  const cell = onlyCell("assets", block);
  const hasLoss = total.highest > total.tiesUpTo(0);
  const { levels, groups } = total.ranking();
  if (cell === null) return hasLoss ? levels[groups - 1] : 0;
  if (isLevelText(cell)) {
    const level = levelIn(cell, "assets");
    checkParameter(LEVEL, level, "assets", "a level");
    const amount = total.quantile(level);
    if (amount > total.tiesUpTo(0)) return amount;
    if (!hasLoss) return 0;
    throw faultAt("assets", `VaR at ${quoted(cell)} is 0, so no loss would be paid.`, "Choose a higher level.");
  }
  const amount = numberIn(cell, "assets", 'Enter an amount, or a level such as "1 in 200".');
  if (total.tiesUpTo(amount) < total.mean) {
    throw faultAt(
      "assets",
      `${shown(amount)} is below the mean total of ${shown(total.mean)}.`,
      'Enter a larger amount, or a level as text, such as "99.5%" or "1 in 200".',
    );
  }
  if (hasLoss || amount === 0) return amount;
  throw faultAt("assets", "every total is 0, so there is no loss for the assets to back.", "Check the table.");
}

/** Refuses a return on capital that no concave distortion earns. */
export function withinReach(target: number, book: Book): number {
  if (target >= 0 && book.premiumEarning(target) - book.mostPaid <= PREMIUM_ROUNDING * book.mostPaid) return target;
  const { highestReturn } = book;
  const reach = highestReturn < Infinity ? `from 0 to ${shown(highestReturn)}` : "of 0 or more";
  throw faultAt(
    "target",
    `a return of ${shown(target)} is out of reach. With these assets the book can earn a return ${reach}.`,
    `Change the target${target > 0 ? ", or lower the assets" : ""}.`,
  );
}
