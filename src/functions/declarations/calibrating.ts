import { respond } from "../respond";

/**
 * The parameter at which a risk measure equals a target amount, such as the TVaR level that matches your capital.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#calibraterisk
 * @requiresAddress
 * @requiresParameterAddresses
 * @param total The whole book's loss in each scenario. Several columns are added up.
 * @param measure The name of a risk measure, such as "tvar", "var", "stdev" or "wang".
 * @param target The amount that the measure should equal.
 * @param param The measure's other parameters, if it has more than the one being solved for.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that say how to read the data, such as "header", or "payoff" if it holds profits.
 */
export function CALIBRATERISK(
  total: any[][],
  measure: any[][],
  target: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("CALIBRATERISK", total, measure, target, param, probs, options, invocation);
}

/**
 * The probability g(s) that a distortion puts in place of an exceedance probability s.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#distortion
 * @requiresAddress
 * @requiresParameterAddresses
 * @param s One or more exceedance probabilities, each from 0 to 1.
 * @param distortion The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 */
export function DISTORTION(
  s: any[][],
  distortion: any[][],
  param?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("DISTORTION", s, distortion, param, invocation);
}
