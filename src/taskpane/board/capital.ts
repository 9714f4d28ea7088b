import type { Grid } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { describe } from "../book/choice";
import { openScenarios, type TableArguments } from "../book/scenarios";
import { type ByUnit, perUnit, type Source, unitColumns } from "../book/source";
import { type Call, callOf, literal, preview } from "../calls/call";
import { sum } from "../parts/numbers";
import type { Allocation } from "../reports/allocation";
import { Report } from "../reports/report";
import type { Work } from "../work/use-work";

/** An excess over the mean below this share of the allocation is rounding, and no capital. */
export const NO_CAPITAL_SHARE = 1e-9;

/** What the user adds to an allocation. Null is an empty box, and NaN one that holds no number. */
export interface CapitalSettings {
  readonly booked: number | null;
  readonly hurdle: number | null;
  readonly profits: ByUnit<number | null>;
}

export const NO_CAPITAL: CapitalSettings = { booked: null, hurdle: null, profits: {} };

/** Each unit's profit, or null if none is given. */
export function profitsOf(source: Source, { profits }: CapitalSettings): (number | null)[] | null {
  const given = perUnit(source, profits);
  return given.some((profit) => profit !== null) ? given : null;
}

export function bookedProblem(booked: number | null): string | undefined {
  return booked === null || (booked > 0 && booked < Infinity) ? undefined : "Booked capital must be more than 0.";
}

/** Why the settings cannot be used yet. An empty profit is not taken for 0: it may have been overlooked. */
export function capitalProblem(source: Source, settings: CapitalSettings): string | undefined {
  const missing = profitsOf(source, settings)?.findIndex((profit) => !Number.isFinite(profit)) ?? -1;
  if (missing >= 0) return `Type a profit for ${unitColumns(source)[missing].name}, even if it is 0.`;
  return Number.isFinite(settings.hurdle ?? 0) ? bookedProblem(settings.booked) : "The hurdle must be a number.";
}

export function meansCall(table: TableArguments): Call {
  return callOf("RISKMEASURE", { ...table, measure: literal("mean"), options: table.options("down") });
}

/** Each of these has a cell for each unit, and then one for the total. */
export type Returns = Record<"Capital" | "Profit" | "Return" | "Value added" | "Signal", Grid[number]> & {
  /** Null without profits, when capital is the allocation itself. */
  readonly means: Grid | null;
};

/**
 * Each unit's capital and what it earns on it. A profit has already paid for the mean loss, so with profits capital is
 * what the allocation holds beyond that mean.
 */
export async function returnsOn(allocation: Allocation, settings: CapitalSettings, work: Work): Promise<Returns> {
  const { source, choice, names, amounts } = allocation;
  const profits = profitsOf(source, settings);
  const means = profits && (await preview(meansCall(await openScenarios(source, work)), work));
  const needed = amounts.map((amount, k) => {
    const excess = means && describe(choice).countsMean ? amount - Number(means[k][0]) : amount;
    return Math.abs(excess) <= NO_CAPITAL_SHARE * Math.abs(amount) ? 0 : excess;
  });
  if (sum(needed) <= 0) {
    const what = profits ? "no capital beyond the mean loss" : "no capital to scale";
    throw new InputError(`This measure leaves ${what}. Choose a more cautious one, or a higher level.`);
  }
  const { booked: capital, hurdle } = settings;
  const call = callOf("ALLOCRETURN", {
    allocation: [needed],
    profit: [profits ?? needed.map(() => 0)],
    capital,
    hurdle,
  });
  const report = new Report(names, await preview(call, work));
  const held = report.cells("Capital");
  return {
    means,
    Capital: held,
    Profit: report.cells("Profit"),
    Return: report.cells("Return").map((rate, k) => (Number(held[k]) > 0 ? rate : "")),
    "Value added": report.cells("Value added"),
    Signal: report.cells("Signal"),
  };
}
