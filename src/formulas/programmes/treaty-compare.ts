import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn } from "../../cells/kinds/tables";
import { labelledTable } from "../../cells/results";
import { type ListedTreaty, type NamedProgramme, namedProgrammes, onlyProgramme } from "../../cells/treaty-programmes";
import { compareProgrammes, type ProgrammeOutcome } from "../../engine/programmes/comparison";
import { defineFunction } from "../definition";
import { capitalMeasure } from "./capital-measure";
import { FOUR_YEARS } from "./example-programme";
import { BOOK_KINDS } from "./read-book";
import { programmeCost, readBookTreaties } from "./read-signed";

const ROWS: Readonly<Record<string, keyof ProgrammeOutcome>> = {
  Mean: "mean",
  Risk: "risk",
  "Expected recovery": "expectedRecovery",
  "Net cost": "netCost",
  "Capital relief": "capitalRelief",
  "Cost of relief": "costOfRelief",
};

/** The programmes that are named, or else all the treaties together and then each left out in turn. */
function alternatives(treaties: readonly ListedTreaty[]): NamedProgramme[] {
  const named = namedProgrammes(treaties);
  if (named.length > 0) return named;
  return [
    { name: "All", treaties: onlyProgramme(treaties) },
    ...treaties.map((left) => ({ name: `Without ${left.name}`, treaties: treaties.filter((other) => other !== left) })),
  ];
}

/** Each column takes a pass, and up to one more for each treaty whose levels it sets afresh. */
function passesFor(treaties: readonly ListedTreaty[]): number {
  const columns = namedProgrammes(treaties).length || treaties.length + 1;
  return (
    columns *
    (1 +
      new Set(
        treaties.filter(({ basis }) => basis !== "amount").map(({ inuring, covers }) => `${inuring} ${covers.join()}`),
      ).size)
  );
}

export const TREATYCOMPARE = defineFunction({
  name: "TREATYCOMPARE",
  summary: "Sets reinsurance programmes side by side: the net risk, net cost and capital relief of each.",
  result:
    "A table with a column for no cover, and one for each name in the treaties' column `Programme`. Without that column, it leaves out each treaty in turn. See [Programmes](programmes.md).",
  args: {
    ...BOOK_KINDS,
    measure: capitalMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions('"down" to list the programmes down the page'),
  },
  example: { ...FOUR_YEARS, measure: "xtvar", param: 0.75 },
  cost: (given, sizes) => programmeCost(given, sizes) * sizes.treaties.rows,
  compute({ range: gross, treaties: table, measure, options }) {
    const programmes = alternatives(readBookTreaties(gross, table, passesFor));
    const outcomes = compareProgrammes(gross.book, programmes, gross.weights, measure);
    const lines = Object.entries(ROWS).map(([label, figure]) => ({
      label,
      cells: outcomes.map((outcome) => outcome[figure] ?? ""),
    }));
    return labelledTable(["Gross", ...programmes.map(({ name }) => name)], lines, options);
  },
});
