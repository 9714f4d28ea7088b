import { type MeasureChoice, paramOf } from "../../book/choice";
import { openScenarios } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { calculate, entriesUnder, numbersIn } from "../../calls/calculate";
import type { Work } from "../../work/use-work";

export interface Inspection {
  /** Why the table cannot be used, if it cannot. */
  readonly fault?: string;
  readonly scenarios?: number;
  readonly warnings: readonly string[];
  /** For each column, under the probabilities and in the table's own sign. */
  readonly means?: readonly (number | null)[];
}

/** What SCENARIOINFO says of a table, and its means. The measure decides how thin a tail is too thin. */
export async function inspect(source: Source, measure: MeasureChoice, work: Work): Promise<Inspection> {
  const { range, total, probs, options } = await openScenarios(source, work);
  const ask = (...args: unknown[]): ReturnType<typeof calculate> =>
    calculate("SCENARIOINFO", [range, total, ...args, probs, options()], work);
  let info = await ask(measure.name, paramOf(measure));
  // A measure that does not suit the table is no fault of the table's.
  if (info[0][1] !== "OK") info = await ask(null, null);
  const [status] = entriesUnder("Status", info);
  if (status !== "OK") return { fault: status, warnings: [] };

  const meansOf = async (cells: string | null): Promise<(number | null)[]> =>
    cells ? numbersIn((await calculate("RISKMEASURE", [cells, "mean", null, probs, options()], work))[0]) : [];
  const found: Record<string, (number | null)[]> = { unit: await meansOf(range), total: await meansOf(total) };
  const sign = source.options.includes("payoff") ? -1 : 1;
  const means = source.columns.map(({ role }) => found[role]?.shift() ?? null).map((mean) => mean && sign * mean);
  return { scenarios: Number(entriesUnder("Scenarios", info)[0]), warnings: entriesUnder("Warning", info), means };
}
