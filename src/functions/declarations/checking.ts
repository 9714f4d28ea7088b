import { respond } from "../respond";

/**
 * The weight that a measure gives each scenario. SUMPRODUCT of these and a unit's losses is that unit's allocation.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#allocweights
 * @requiresAddress
 * @requiresParameterAddresses
 * @param total The whole book's loss in each scenario. Several columns are added up.
 * @param measure The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that say how to read the data, such as "header", or "payoff" if it holds profits.
 */
export function ALLOCWEIGHTS(
  total: any[][],
  measure: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCWEIGHTS", total, measure, param, probs, options, invocation);
}

/**
 * Checks an allocation by growing and shrinking each unit and measuring the company's risk again, with a verdict for each unit.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#alloccheck
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param measure Required. The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down", or "payoff" if the table holds profits.
 * @param step The share by which each unit is grown and shrunk. The default is 0.01.
 * @param allocation Your own figures to check, one for each unit. Leave it out to check those of RISKALLOC.
 */
export function ALLOCCHECK(
  range: any[][],
  total?: any[][],
  measure?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  step?: any[][],
  allocation?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCCHECK", range, total, measure, param, probs, options, step, allocation, invocation);
}

/**
 * The standard error of each unit's allocation: how far it is likely to move in another run of the simulation.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#allocstderr
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param measure Required. The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function ALLOCSTDERR(
  range: any[][],
  total?: any[][],
  measure?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCSTDERR", range, total, measure, param, probs, options, invocation);
}

/**
 * How each unit's allocation changes as each of the units grows.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#allocmatrix
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param measure The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down", or "payoff" if the table holds profits.
 */
export function ALLOCMATRIX(
  range: any[][],
  measure: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCMATRIX", range, measure, param, probs, options, invocation);
}

/**
 * Each unit's allocation beside its stand-alone risk, its diversification benefit, and the proportional and incremental methods.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#alloccompare
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param measure Required. The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down", or "shapley" to add Shapley values for up to 10 units.
 */
export function ALLOCCOMPARE(
  range: any[][],
  total?: any[][],
  measure?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCCOMPARE", range, total, measure, param, probs, options, invocation);
}

/**
 * Each unit's return on its allocated capital, the value that it adds, and whether to grow or shrink it.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#allocreturn
 * @requiresAddress
 * @requiresParameterAddresses
 * @param allocation The risk allocated to each unit, such as the result of COXTVAR.
 * @param profit Each unit's expected profit.
 * @param capital The company's actual capital, to which the allocation is scaled. Leave it out to use the allocation as it is.
 * @param hurdle The return required on capital, such as 0.1. Leave it out to use the company's own return.
 */
export function ALLOCRETURN(
  allocation: any[][],
  profit: any[][],
  capital?: any[][],
  hurdle?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ALLOCRETURN", allocation, profit, capital, hurdle, invocation);
}

/**
 * For independent lines that grow by writing more policies, compares each line's share of standard deviation with its true marginal effect.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#exposuregrowth
 * @requiresAddress
 * @requiresParameterAddresses
 * @param counts Each line's expected number of claims, a column per line.
 * @param severity Each line's average claim.
 * @param severityCV The standard deviation of each line's claim size, divided by its average.
 * @param contagion Each line's uncertainty in claim frequency: 0 for Poisson counts, more for negative binomial.
 * @param step The number of expected claims added to each line. The default is 1.
 */
export function EXPOSUREGROWTH(
  counts: any[][],
  severity: any[][],
  severityCV?: any[][],
  contagion?: any[][],
  step?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("EXPOSUREGROWTH", counts, severity, severityCV, contagion, step, invocation);
}

/**
 * Each unit's value to the firm: its profits in good scenarios, less the cost of covering its losses in bad ones.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#firmvalue
 * @requiresAddress
 * @requiresParameterAddresses
 * @param earnings A row per scenario and a column per unit, with profits positive and losses negative.
 * @param pricingProbs A column of the probabilities used for pricing. Leave it out if all are equal.
 * @param rate The interest rate at which a year's earnings are discounted, such as 0.03.
 * @param options Words that adjust the result, such as "down" to list the units down the page.
 */
export function FIRMVALUE(
  earnings: any[][],
  pricingProbs?: any[][],
  rate?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("FIRMVALUE", earnings, pricingProbs, rate, options, invocation);
}
