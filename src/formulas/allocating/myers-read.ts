import { keptRows } from "../../cells/alignment";
import type { Block } from "../../cells/block";
import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf, readChoices } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import type { Range } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { readBeside, readScenarios, type Scenarios } from "../../cells/scenarios";
import { inOrderOf } from "../../cells/unit-values";
import { isOmitted, needed } from "../../cells/values";
import { InputError } from "../../engine/errors";
import { inDefault, meanClaims, myersRead } from "../../engine/measures/myers-read";
import { Portfolio } from "../../engine/scenarios/portfolio";
import { shifted, sumRows } from "../../engine/scenarios/table";
import type { Formula } from "../formula";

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
  const units = { argument: "range", names: range.headerRow < 0 ? undefined : names, units: names.length };
  return [inOrderOf({ argument: "claims", names: headings, values: means }, units), meanClaims(total)];
}

/** E*[X given Y > K] − a E D / P*(Y > K), with * the pricing probabilities and D the claims (Venter, Major and Kreps, 5.2). */
export const MYERSREAD: Formula<"MYERSREAD"> = (args, { rankings }) => {
  const ratios = needed("ratio", args.ratio, "Give the default put as a share of expected claims, such as 0.005.");
  const choices = readChoices([myersRead], ratios, "ratio");
  const options = readOptions(args.options, ["added"]);
  const beside = (argument: string, block: Block | null): Range[] =>
    isOmitted(block) ? [] : [readBeside(argument, block, args.range, options)];
  const claims = beside("claims", args.claims);
  if (claims.length > 0 && !isOmitted(args.total)) {
    throw new InputError("claims can be given only for a whole book. Leave total out, and give every unit in range.");
  }
  const real = readScenarios(args, options, {
    rankings,
    beside: claims,
    strictlyBeside: beside("pricingProbs", args.pricingProbs),
  });
  const pricing = {
    rankings,
    probsArgument: "pricingProbs",
    beside: claims,
    strictlyBeside: beside("probs", args.probs),
  };
  const { portfolio } = isOmitted(args.pricingProbs)
    ? real
    : readScenarios({ ...args, probs: args.pricingProbs }, options, pricing);
  const remedy = "Ask for fewer ratios in one formula.";
  checkResultSize(choices.length, portfolio.units, remedy);
  checkWork(portfolio.total.rows, { sorts: choices.length, columns: choices.length * portfolio.units }, remedy);
  const [means, mean] = expectedClaims(real, claims[0]);
  const lines = choices.map((choice) => {
    const [[ratio]] = choice.parameters;
    const { weights, chance } = inDefault(portfolio.total, ratio * mean);
    return { label: labelOf(choice), cells: shifted(portfolio.allocate(weights), -ratio / chance, means) };
  });
  return rowResult(real.names, lines, options);
};
