import { keptRows } from "../../cells/alignment";
import { optional, rowOptions } from "../../cells/kinds/kind";
import { parameterOf } from "../../cells/kinds/measures";
import { besideTable, isZeroRow, probabilityColumn, rankingTotal, scenarioReader } from "../../cells/kinds/tables";
import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf } from "../../cells/measures";
import type { Range } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { readBeside, type Scenarios } from "../../cells/scenarios";
import { inOrderOf, unitsOf } from "../../cells/unit-values";
import { faultThat } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { inDefault, meanClaims } from "../../engine/measures/myers-read";
import { Portfolio } from "../../engine/scenarios/portfolio";
import { shifted, sumRows } from "../../engine/scenarios/table";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";

/** Each unit's expected claims and their total, under the real probabilities. */
function expectedClaims(
  { portfolio, range, names, counted }: Scenarios,
  claims: Range | undefined,
): [Float64Array, number] {
  if (!claims) return [portfolio.means, meanClaims(portfolio.total)];
  const table = keptRows(claims.table, counted);
  const { sums, magnitude } = sumRows(table);
  const { means, total } = new Portfolio(table, portfolio.total.withValues(sums, { magnitude }));
  const headings = claims.headerRow < 0 ? undefined : claims.headings.map((heading, k) => heading ?? names[k]);
  return [inOrderOf({ argument: "claims", names: headings, values: means }, unitsOf(range)), meanClaims(total)];
}

/** E*[X given Y > K] − a E D / P*(Y > K), with * the pricing probabilities and D the claims (Venter, Major and Kreps, 5.2). */
export const MYERSREAD = defineFunction({
  name: "MYERSREAD",
  summary:
    "Each unit's capital by Myers and Read, so that every unit bears the same cost of default per unit of expected loss.",
  result: "A number for each unit. `claims` is never negated, and needs `total` left out.",
  args: {
    range: scenarioReader(),
    total: rankingTotal,
    ratio: parameterOf(
      "myersread",
      "The value of unpaid claims in default, as a share of expected claims, such as 0.001.",
    ),
    probs: probabilityColumn,
    pricingProbs: optional(
      besideTable("range", "A column of the probabilities under which default is valued. Leave it out to use probs."),
    ),
    claims: optional({
      ...besideTable("range", "The claims to which ratio applies, laid out as range. Leave it out to use the losses."),
      blankMatters: isZeroRow,
    }),
    options: rowOptions,
  },
  example: { range: LOSSES, ratio: 0.05 },
  cost: allocations(2),
  compute({ range, total, ratio: choices, probs, pricingProbs, claims, options }, { given }) {
    if (claims && total)
      throw faultThat(
        "claims",
        "can be given only for a whole book.",
        say`Leave ${arg("total")} out, and give every unit in ${arg("range")}.`,
      );
    const beside = claims ? [claims] : [];
    const real = range({ beside, strictlyBeside: pricingProbs ? [pricingProbs] : [] });
    const strictlyBeside = probs ? [readBeside("probs", probs, given.range, options)] : [];
    const { portfolio } = pricingProbs ? range({ probsArgument: "pricingProbs", beside, strictlyBeside }) : real;
    const remedy = "Ask for fewer ratios in one formula.";
    checkResultSize(choices.length, portfolio.units, remedy);
    checkWork(
      portfolio.total.rows,
      { sorts: 1 + choices.length / 16, columns: (choices.length * portfolio.units) / 16 },
      remedy,
    );
    const [means, mean] = expectedClaims(real, claims);
    const lines = choices.map((choice) => {
      const [[ratio]] = choice.parameters;
      const { weights, chance } = inDefault(portfolio.total, ratio * mean);
      return { label: labelOf(choice), cells: shifted(portfolio.allocate(weights), -ratio / chance, means) };
    });
    return rowResult(real.names, lines, options);
  },
});
