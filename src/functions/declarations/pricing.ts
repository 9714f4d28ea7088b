import { respond } from "../respond";

/**
 * Each unit's expected loss, margin, premium, capital and return, when the book is priced by a distortion.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#spectralprice
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param assets The assets behind the book: an amount, or a level such as "1 in 200". Leave it out to cover the worst scenario.
 * @param distortion Required. The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Required. Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down", or "lifted" for the lifted allocation instead of the linear one.
 */
export function SPECTRALPRICE(
  range: any[][],
  assets?: any[][],
  distortion?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("SPECTRALPRICE", range, assets, distortion, param, probs, options, invocation);
}

/**
 * The parameter of a distortion at which the whole book earns a target return on its capital.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#calibratereturn
 * @requiresAddress
 * @requiresParameterAddresses
 * @param total The whole book's loss in each scenario. Several columns are added up.
 * @param assets The assets behind the book: an amount, or a level such as "1 in 200". Leave it out to cover the worst scenario.
 * @param distortion Required. The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param target Required. The return on capital that the whole book must earn, such as 0.15.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that say how to read the data, such as "header" or "skipblanks".
 */
export function CALIBRATERETURN(
  total: any[][],
  assets?: any[][],
  distortion?: any[][],
  target?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("CALIBRATERETURN", total, assets, distortion, target, probs, options, invocation);
}

/**
 * The lowest and highest premium that each unit could be charged by any coherent distortion that earns the target return.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#pricebounds
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param assets The assets behind the book: an amount, or a level such as "1 in 200". Leave it out to cover the worst scenario.
 * @param target Required. The return on capital that the whole book must earn, such as 0.15.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that adjust the result, such as "down" to list the units down the page.
 */
export function PRICEBOUNDS(
  range: any[][],
  assets?: any[][],
  target?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("PRICEBOUNDS", range, assets, target, probs, options, invocation);
}
