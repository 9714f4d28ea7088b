import { measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { type Call, callOf, type Complaint, literal, preview, RefusedCall } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import type { Grid } from "../../../cells/cell";
import type { Work } from "../../work/use-work";

export interface Inspection {
  readonly source: Source;
  /** The measure that the warnings are for, or null if the one in use does not suit the table. */
  readonly choice: MeasureChoice | null;
  readonly scenarios: number;
  readonly warnings: readonly Complaint[];
  /** A row for each unit, with its name and its mean loss. */
  readonly unitMeans: Grid;
  /** For each column, under the probabilities and in the table's own sign. */
  readonly means: readonly (number | null)[];
}

export function summaryCalls(table: TableArguments): Record<"means" | "deviations", Call> {
  const each = (measure: string, words: string): Call =>
    callOf("RISKMEASURE", { ...table, measure: literal(measure), options: table.options(words) });
  return { means: each("mean", "labels down"), deviations: each("stdev", "down total") };
}

/** What SCENARIOINFO says of a table, and its means. The measure decides how thin a tail is too thin. */
export async function inspect(source: Source, measure: MeasureChoice, work: Work): Promise<Inspection> {
  const table = await openScenarios(source, work);
  const measured = await findingsOf(callOf("SCENARIOINFO", { ...table, ...measureArguments(measure) }), work);
  // A measure that does not suit the table is no fault of the table's.
  const { grid, error, warnings } = measured.error ? await findingsOf(callOf("SCENARIOINFO", table), work) : measured;
  if (error) throw new RefusedCall(error.fault, error.given);

  const meansOf = (range: string): Promise<Grid> => preview(summaryCalls({ ...table, range }).means, work);
  const unitMeans = await meansOf(table.range);
  const found: Record<string, Grid | undefined> = {
    unit: [...unitMeans],
    total: table.total ? await meansOf(table.total) : [],
  };
  const sign = source.options.includes("payoff") ? -1 : 1;
  const means = source.columns
    .map(({ role }) => found[role]?.shift())
    .map((row) => (row ? sign * Number(row[1]) : null));
  const scenarios = Number(grid.find(([label]) => label === "Scenarios")?.[1]);
  return { source, choice: measured.error ? null : measure, scenarios, warnings, unitMeans, means };
}
