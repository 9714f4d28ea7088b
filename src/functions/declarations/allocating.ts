import { respond } from "../respond";

/**
 * Each unit's average loss in the company's worst scenarios: its share of TVaR, also called expected shortfall.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#cotvar
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param q Required. The confidence level, such as 0.99, "99%" or "1 in 100".
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function COTVAR(
  range: any[][],
  total?: any[][],
  q?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("COTVAR", range, total, q, probs, options, invocation);
}

/**
 * Each unit's average loss in the company's worst scenarios, less its expected loss: its share of TVaR above the mean.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#coxtvar
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param q Required. The confidence level, such as 0.99, "99%" or "1 in 100".
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function COXTVAR(
  range: any[][],
  total?: any[][],
  q?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("COXTVAR", range, total, q, probs, options, invocation);
}

/**
 * Each unit's average loss when the company's loss is at its value at risk: its share of VaR.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#covalueatrisk
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param q Required. The confidence level, such as 0.99, "99%" or "1 in 100".
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function COVALUEATRISK(
  range: any[][],
  total?: any[][],
  q?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("COVALUEATRISK", range, total, q, probs, options, invocation);
}

/**
 * Each unit's share of the standard deviation of the company's loss, by its covariance with the total.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#costdev
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function COSTDEV(
  range: any[][],
  total?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("COSTDEV", range, total, probs, options, invocation);
}

/**
 * Each unit's share of a spectral risk measure, which gives the company's worse scenarios more weight.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#spectralalloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param distortion Required. The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function SPECTRALALLOC(
  range: any[][],
  total?: any[][],
  distortion?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("SPECTRALALLOC", range, total, distortion, param, probs, options, invocation);
}

/**
 * Each unit's share of any risk measure in the catalogue.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#riskalloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param measure Required. The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function RISKALLOC(
  range: any[][],
  total?: any[][],
  measure?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("RISKALLOC", range, total, measure, param, probs, options, invocation);
}

/**
 * The risk of each column on its own, with no credit for diversification.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#riskmeasure
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param measure The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", or "sum" to measure only the sum of the columns.
 */
export function RISKMEASURE(
  range: any[][],
  measure: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("RISKMEASURE", range, measure, param, probs, options, invocation);
}

/**
 * Each unit's share of a measure of your own: its average loss times your leverage, over the scenarios that meet your condition.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#comeasure
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param leverage A column with the multiplier of each scenario's losses, or one number for all.
 * @param a How much of each unit's mean to take off its losses first: 1 for all of it. The default is 0.
 * @param condition A column of TRUE and FALSE, or 1 and 0, that picks the scenarios. Leave it out to use them all.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function COMEASURE(
  range: any[][],
  leverage: any[][],
  a?: any[][],
  condition?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("COMEASURE", range, leverage, a, condition, probs, options, invocation);
}

/**
 * Each unit's capital by Myers and Read, so that every unit bears the same cost of default per unit of expected loss.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#myersread
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param ratio Required. The value of unpaid claims in default, as a share of expected claims, such as 0.001.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param pricingProbs A column of the probabilities under which default is valued. Leave it out to use probs.
 * @param claims The claims to which ratio applies, laid out as range. Leave it out to use the losses.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function MYERSREAD(
  range: any[][],
  total?: any[][],
  ratio?: any[][],
  probs?: any[][],
  pricingProbs?: any[][],
  claims?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("MYERSREAD", range, total, ratio, probs, pricingProbs, claims, options, invocation);
}

/**
 * Each unit's Esscher premium from an event loss table: its expected annual loss, with larger events loaded more.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#esscheralloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param events The event loss table: a row per event and a column per unit.
 * @param rates A column with the number of times that each event is expected in a year.
 * @param c The risk tolerance, as an amount: the smaller it is, the heavier the load. Give one number, or one for each unit.
 * @param options Words that adjust the result, such as "labels", "total", "down", or "payoff" if the table holds profits.
 */
export function ESSCHERALLOC(
  events: any[][],
  rates: any[][],
  c: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("ESSCHERALLOC", events, rates, c, options, invocation);
}
