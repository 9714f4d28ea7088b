import type { Grid } from "../../../cells/cell";
import { unlessRefused } from "../../../engine/errors";
import { type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { mapKeys, perUnit, type Source, unitNamesOf } from "../../book/source";
import { type Argument, type Call, callOf, preview } from "../../calls/call";
import { sum } from "../../parts/numbers";
import { type Report, reportOf } from "../../reports/report";
import type { Work } from "../../work/use-work";
import { boundsOf, type MixEntries } from "./mix-settings";

/** A limit binds if its sum misses its amount by at most this share of the sizes of its terms. The amount may be 0. */
export const BINDING_SHARE = 1e-7;

/** The inputs as values for a preview, or as addresses for a sheet. `options` ends with the aim's own word. */
type MixArguments = Record<"profit" | "lower" | "upper" | "target" | "limits" | "options", Argument>;

export const MIX_OPTIONS = "down holdout";

export function mixCalls(
  table: TableArguments,
  measure: MeasureArguments,
  inputs: MixArguments,
): Record<"best" | "frontier" | "today", Call> {
  const args = { ...table, ...measure, ...inputs };
  return {
    best: callOf("BESTMIX", args),
    frontier: callOf("MIXFRONTIER", { ...args, options: table.options }),
    today: callOf("RISKMEASURE", { ...table, ...measure, options: table.options("sum") }),
  };
}

interface Standing {
  readonly profit: number;
  readonly capital: number;
}

/** A best mix, with what it was worked out from. */
export interface MixFigures {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly settings: MixEntries;
  readonly report: Report;
  readonly scales: readonly number[];
  readonly today: Standing;
  readonly best: Standing;
  /** Each is null where the report has none. */
  readonly price: number | null;
  readonly gain: number;
  readonly unseenGain: number | null;
  /** What each limit's sum comes to, and whether that is its amount. */
  readonly limits: readonly { readonly sum: number; readonly binds: boolean }[];
  readonly frontier: Call;
}

export async function findBestMix(
  source: Source,
  choice: MeasureChoice,
  settings: MixEntries,
  work: Work,
): Promise<MixFigures> {
  const table = await openScenarios(source, work);
  const names = unitNamesOf(source);
  const profits = perUnit(source, settings.profits);
  const { lower, upper } = boundsOf(source, settings);
  const rows = settings.limits.map(({ counts, relation, amount }) => [...perUnit(source, counts), relation, amount]);
  const calls = mixCalls(table, measureArguments(choice), {
    profit: [profits],
    lower: [lower],
    upper: [upper],
    target: settings.target,
    limits: rows.length > 0 ? [[...mapKeys(names), "Relation", "Amount"], ...rows] : null,
    options: table.options(`${MIX_OPTIONS}${settings.isLeastRisk ? " leastrisk" : ""}`),
  });
  const report = await reportOf(names, calls.best, work);
  const [[capital]] = await preview(calls.today, work);
  const total = (line: string): number | null =>
    report
      .cells(line)
      .slice(-1)
      .find((cell) => typeof cell === "number") ?? null;
  const scales = report.amounts("Scale");
  return {
    source,
    choice,
    settings,
    report,
    scales,
    today: { profit: sum(profits), capital: Number(capital) },
    best: { profit: total("Profit")!, capital: total("Allocation")! },
    price: total("Price of capital"),
    gain: total("Gain")!,
    unseenGain: total("Gain on unseen rows"),
    limits: settings.limits.map(({ counts, amount }) => {
      const terms = perUnit(source, counts).map((count, k) => (count ?? 0) * scales[k]);
      return { sum: sum(terms), binds: Math.abs(sum(terms) - amount!) <= BINDING_SHARE * sum(terms.map(Math.abs)) };
    }),
    frontier: calls.frontier,
  };
}

export interface MixFrontier {
  readonly of: MixFigures;
  /** Null if it is refused, as it is where it would take minutes. */
  readonly grid: Grid | null;
}

export async function traceFrontier(figures: MixFigures, work: Work): Promise<MixFrontier> {
  return { of: figures, grid: await unlessRefused(preview(figures.frontier, work)) };
}
