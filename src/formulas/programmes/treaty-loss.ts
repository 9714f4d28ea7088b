import { folded, isBlankOrZero } from "../../cells/cell";
import { kind, lossOptions, optional } from "../../cells/kinds/kind";
import { probabilityColumn } from "../../cells/kinds/tables";
import { checkSpillSize, checkTableSize } from "../../cells/limits";
import { didYouMean, missing, quoted } from "../../cells/messages";
import type { Options } from "../../cells/options";
import { onlyProgramme } from "../../cells/treaty-programmes";
import { onlyCell } from "../../cells/values";
import { faultAt } from "../../engine/errors";
import { arg, opt, say } from "../../engine/faults";
import { inAmounts } from "../../engine/programmes/amounts";
import { Ledger } from "../../engine/programmes/ledger";
import {
  LARGEST_VIEWS,
  tableOfYears,
  TREATY_VIEWS,
  UNIT_VIEWS,
  type YearView,
} from "../../engine/programmes/year-tables";
import { defineFunction } from "../definition";
import { headedBlock } from "../tables/headed-block";
import { FOUR_YEARS } from "./example-programme";
import { BOOK_KINDS } from "./read-book";
import { programmeCost, readBookTreaties } from "./read-signed";

const SHOWN = Object.keys(UNIT_VIEWS);

const showWord = kind(
  'What to show: "net", which is the default, "gross", "recoveries" or "reinstatements".',
  (block, argument) => {
    const cell = onlyCell(argument, block);
    const word = isBlankOrZero(cell) ? "net" : folded(String(cell));
    if (SHOWN.includes(word)) return word;
    const remedy = didYouMean(word, SHOWN, "Give net, gross, recoveries or reinstatements.");
    throw faultAt(argument, `${quoted(cell)} is not a table that can be shown.`, remedy);
  },
);

function viewOf(show: string, options: Options): YearView {
  let views: Record<string, YearView> = UNIT_VIEWS;
  for (const [option, own] of [
    ["bytreaty", TREATY_VIEWS],
    ["largest", LARGEST_VIEWS],
  ] as const) {
    if (!options.has(option)) continue;
    views = own;
    if (show in own) continue;
    const remedy = say`Set ${arg("show")} to ${Object.keys(own).join(" or ")}, or remove ${opt(option)}.`;
    throw faultAt("options", say`${opt(option)} does not apply to ${show}.`, remedy);
  }
  return views[show];
}

export const TREATYLOSS = defineFunction({
  name: "TREATYLOSS",
  summary:
    "Each year's loss net of a reinsurance programme as it is signed, with terms per event, reinstatements and inuring. Given a handle, it returns a handle.",
  result:
    "A scenario table under a header, with a row for each year. With the option `bytreaty`, recoveries and reinstatement premiums have a column for each treaty. With `largest`, a year keeps only its largest occurrence. See [Programmes](programmes.md).",
  args: {
    ...BOOK_KINDS,
    treaties: optional(BOOK_KINDS.treaties),
    show: optional(showWord),
    probs: probabilityColumn,
    options: lossOptions(`"bytreaty", "largest" for each year's largest occurrence, or "handle"`),
  },
  example: FOUR_YEARS,
  cost: programmeCost,
  returns: "table",
  compute({ range: gross, treaties: table, show = "net", options }, call) {
    const { book, names, weights } = gross;
    const view = viewOf(show, options);
    if (options.has("bytreaty") && !table) throw missing("treaties", say`Give them, or remove ${opt("bytreaty")}.`);
    if (options.has("largest") && !book.events)
      throw missing("events", say`Give an event table, or remove ${opt("largest")}.`);
    const treaties = table ? onlyProgramme(readBookTreaties(gross, table)) : [];
    const headings = options.has("bytreaty") ? treaties.map(({ name }) => name) : names;
    checkTableSize("treaties", book.years, headings.length);
    checkSpillSize(book.years + 1, headings.length, call);
    const ledger = new Ledger(book, inAmounts(book, treaties, weights));
    return headedBlock(headings, tableOfYears(ledger, view, headings.length));
  },
});
