import { respond } from "../respond";

/**
 * What each reinsurance treaty pays in each scenario. Given a handle, it returns a handle.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#cededloss
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param treaties A treaty a row, under the headings Attach and Exhaust (or Limit), and optionally Name, Covers, Basis, Share and CapUnit.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", or "byunit" to split the payments by unit instead of by treaty.
 */
export function CEDEDLOSS(
  range: any[][],
  treaties: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("CEDEDLOSS", range, treaties, probs, options, invocation);
}

/**
 * Allocates the risk-adjusted value of a reinsurance programme back to the units, with gross, ceded and net side by side.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#reinsalloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param treaties A treaty a row, under the headings Attach and Exhaust (or Limit), and optionally Name, Covers, Basis, Share and CapUnit.
 * @param distortion The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down" to list the units down the page.
 */
export function REINSALLOC(
  range: any[][],
  treaties: any[][],
  distortion: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("REINSALLOC", range, treaties, distortion, param, probs, options, invocation);
}

/**
 * Each unit's share of the risk that is left after reinsurance.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#netalloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param treaties A treaty a row, under the headings Attach and Exhaust (or Limit), and optionally Name, Covers, Basis, Share and CapUnit.
 * @param measure The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "labels", "total" or "down".
 */
export function NETALLOC(
  range: any[][],
  treaties: any[][],
  measure: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("NETALLOC", range, treaties, measure, param, probs, options, invocation);
}

/**
 * Checks the ceded allocation by growing and shrinking each unit, resetting the attachments and valuing the treaties again.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#reinscheck
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param treaties A treaty a row, under the headings Attach and Exhaust (or Limit), and optionally Name, Covers, Basis, Share and CapUnit.
 * @param distortion The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down" to list the units down the page.
 * @param step The share by which each unit is grown and shrunk. The default is 0.01.
 */
export function REINSCHECK(
  range: any[][],
  treaties: any[][],
  distortion: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  step?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("REINSCHECK", range, treaties, distortion, param, probs, options, step, invocation);
}

/**
 * Allocates the risk-adjusted value of a contract of your own back to the units, from what it pays in each scenario.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#payoffalloc
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param payment A column with the contract's payment in each scenario.
 * @param gradients How the payment changes as each unit grows, laid out as range. Each row must add up to the payment.
 * @param distortion The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down" to list the units down the page.
 */
export function PAYOFFALLOC(
  range: any[][],
  payment: any[][],
  gradients: any[][],
  distortion: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("PAYOFFALLOC", range, payment, gradients, distortion, param, probs, options, invocation);
}

/**
 * Each unit's exact share of an excess-of-loss layer on the total, for normally distributed losses under the Wang distortion.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#normalxol
 * @requiresAddress
 * @requiresParameterAddresses
 * @param means Each unit's expected loss.
 * @param sds The standard deviation of each unit's loss.
 * @param correlations The matrix of correlations between the units, or one number for every pair.
 * @param attach The confidence level at which the layer starts to pay, such as 0.9.
 * @param exhaust The confidence level at which the layer is used up, such as 0.99.
 * @param lambda The Wang parameter, such as 0.3. With 0 there is no load for risk.
 */
export function NORMALXOL(
  means: any[][],
  sds: any[][],
  correlations: any[][],
  attach: any[][],
  exhaust: any[][],
  lambda: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("NORMALXOL", means, sds, correlations, attach, exhaust, lambda, invocation);
}
