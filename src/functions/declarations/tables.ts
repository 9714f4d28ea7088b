import { respond } from "../respond";

/**
 * A short text handle for a large table. Give it to any other Comeasure function in place of the range.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#scenariotable
 * @requiresAddress
 * @requiresParameterAddresses
 * @param reference The table's name or address, in quotes, such as "Losses" or "Data!A1:K100001".
 * @param trigger A formula over the same cells, such as COUNTA(Losses), so that Excel recalculates when they change. "static" opts out.
 */
export function SCENARIOTABLE(
  reference: any[][],
  trigger: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("SCENARIOTABLE", reference, trigger, invocation);
}

/**
 * Adds units together into groups, such as lines into divisions, and returns the new scenario table. Given a handle, it returns a handle.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#groupunits
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param map A row per unit: its name or number, its group, and optionally a scale for its losses.
 * @param options Words that say how to read the data, such as "header" or "skipblanks".
 */
export function GROUPUNITS(
  range: any[][],
  map: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("GROUPUNITS", range, map, options, invocation);
}

/**
 * Turns a catastrophe model's list of events into a scenario table with a row for every year. Given a handle, it returns a handle.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#yearlosstable
 * @requiresAddress
 * @requiresParameterAddresses
 * @param years A column with the simulated year of each event, from 1 to yearCount.
 * @param units A column with the unit that each loss belongs to. Leave it out if losses has a column per unit.
 * @param losses Required. The loss from each event.
 * @param yearCount Required. The number of years simulated, counting those with no event.
 * @param samples A column with each row's sample number, if the model samples each year several times.
 * @param sampleCount The number of samples of each year. It is needed with samples.
 * @param options Words that adjust the result, such as "largest" to keep only each year's largest event.
 */
export function YEARLOSSTABLE(
  years: any[][],
  units?: any[][],
  losses?: any[][],
  yearCount?: any[][],
  samples?: any[][],
  sampleCount?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("YEARLOSSTABLE", years, units, losses, yearCount, samples, sampleCount, options, invocation);
}

/**
 * Describes how a table was read, and lists any error or warning in plain words. Use it when another function gives #VALUE!.
 * @customfunction
 * @helpurl https://localhost:3000/help/reference.html#scenarioinfo
 * @requiresAddress
 * @requiresParameterAddresses
 * @param range The scenario table: a row per scenario and a column per unit, with losses positive. It may have a header row, or be a SCENARIOTABLE handle.
 * @param total The column that ranks the scenarios, such as the whole company's loss. Leave it out to use the sum of each row.
 * @param measure A risk measure to check the table against, such as "tvar".
 * @param param Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang.
 * @param probs A column with each scenario's probability. Leave it out if all are equally likely.
 * @param options Words that say how to read the data, such as "header", or "payoff" if it holds profits.
 */
export function SCENARIOINFO(
  range: any[][],
  total?: any[][],
  measure?: any[][],
  param?: any[][],
  probs?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return respond("SCENARIOINFO", range, total, measure, param, probs, options, invocation);
}
