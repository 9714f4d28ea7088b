import { lossOptions, optional } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { probabilityColumn } from "../../cells/kinds/tables";
import { checkTableSize } from "../../cells/limits";
import { missing } from "../../cells/messages";
import { type Line, report, type ResultCell } from "../../cells/results";
import { onlyProgramme } from "../../cells/treaty-programmes";
import { arg, say } from "../../engine/faults";
import { programmeStatistics, type TreatyStatistics } from "../../engine/programmes/statistics";
import { defineFunction } from "../definition";
import { FOUR_YEARS } from "./example-programme";
import { BOOK_KINDS } from "./read-book";
import { programmeCost, readBookTreaties } from "./read-signed";

export const TREATYSTATS = defineFunction({
  name: "TREATYSTATS",
  summary: "Each treaty's expected recovery, chances of a claim and of exhaustion, cost, and pure and loaded premium.",
  result: "A report with a column for each treaty, at its placed share. [Programmes](programmes.md) explains its rows.",
  args: {
    ...BOOK_KINDS,
    distortion: optional(oneDistortion),
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions('"down" to list the treaties down the page'),
  },
  example: FOUR_YEARS,
  cost: programmeCost,
  compute({ range: gross, treaties: table, distortion, param, options }) {
    if (!distortion && param?.values.some(Boolean))
      throw missing("distortion", say`Name one, or leave ${arg("param")} out.`);
    const signed = onlyProgramme(readBookTreaties(gross, table, ({ length }) => (distortion ? length : 0)));
    checkTableSize("treaties", gross.book.years, signed.length);
    const { treaties, whole } = programmeStatistics(gross.book, signed, gross.weights, distortion?.measure);
    const line = (label: string, figure: keyof TreatyStatistics, total?: ResultCell): Line => ({
      label,
      cells: treaties.map((treaty) => treaty[figure] ?? ""),
      total,
    });
    const lines = [
      line("Expected recovery", "expectedRecovery"),
      line("Standard deviation", "deviation", whole.deviation),
      line("Chance of a claim", "chanceOfClaim", whole.chanceOfClaim),
      line("Chance of a full limit", "chanceOfFullLimit", ""),
      line("Chance of exhaustion", "chanceOfExhaustion", ""),
      line("Premium", "premium"),
      line("Reinstatement premium", "reinstatementPremium"),
      line("Net cost", "netCost"),
      line("Loss on line", "lossOnLine", ""),
      line("Rate on line", "rateOnLine", ""),
      line("Pure premium", "purePremium"),
      ...(distortion ? [line("Loaded premium", "loadedPremium")] : []),
    ];
    return report(
      signed.map(({ name }) => name),
      lines,
      options,
    );
  },
});
