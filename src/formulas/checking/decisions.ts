import type { Block } from "../../cells/block";
import { readOptions, refusePayoff } from "../../cells/options";
import { ratioLine, report } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { inOrderOf, readUnitValues, type UnitValues } from "../../cells/unit-values";
import { isOmitted, optionalNumber } from "../../cells/values";
import { exposureGrowth } from "../../engine/analysis/exposure-growth";
import { InputError, shown } from "../../engine/errors";
import { sumOf } from "../../engine/numerics/sum";
import { unitMeans } from "../../engine/scenarios/kernel";
import { oneColumn } from "../../engine/scenarios/table";
import type { Formula } from "../formula";

/** Value added below this share of the profit and the charge is rounding. */
const ROUNDING = 1e-12;

function namesOf(...given: UnitValues[]): readonly string[] {
  return given.find(({ names }) => names)?.names ?? Array.from(given[0].values, (_, unit) => `Unit ${unit + 1}`);
}

function positive(argument: string, value: number, remedy: string): number {
  if (value > 0) return value;
  throw new InputError(`${argument} must come to more than 0, not ${shown(value)}. ${remedy}`);
}

export const ALLOCRETURN: Formula<"ALLOCRETURN"> = (args) => {
  const allocation = readUnitValues("allocation", args.allocation);
  const given = readUnitValues("profit", args.profit);
  const profit = inOrderOf(given, { ...allocation, units: allocation.values.length });
  const sum = sumOf(allocation.values);
  const isRounding = Math.abs(sum) <= ROUNDING * sumOf(allocation.values.map(Math.abs));
  const allocated = positive("allocation", isRounding ? 0 : sum, "Allocate a measure of capital, such as xtvar.");
  const booked = positive(
    "capital",
    optionalNumber("capital", args.capital) ?? allocated,
    "Give the company's capital, or leave it out.",
  );
  const capital = allocation.values.map((amount) => amount * (booked / allocated));
  const hurdle = optionalNumber("hurdle", args.hurdle) ?? sumOf(profit) / booked;
  const valueAdded = (earned: number, held: number): number =>
    Math.abs(earned - hurdle * held) <= ROUNDING * Math.abs(earned) ? 0 : earned - hurdle * held;
  const added = profit.map((earned, unit) => valueAdded(earned, capital[unit]));
  return report(namesOf(allocation, given), [
    { label: "Capital", cells: capital, total: booked },
    { label: "Profit", cells: profit },
    ratioLine("Return", profit, capital),
    { label: "Value added", cells: added, total: valueAdded(sumOf(profit), booked) },
    { label: "Signal", cells: Array.from(added, (value) => (value > 0 ? "Grow" : value < 0 ? "Shrink" : "Hold")) },
  ]);
};

export const EXPOSUREGROWTH: Formula<"EXPOSUREGROWTH"> = (args) => {
  const counts = readUnitValues("counts", args.counts);
  const severity = readUnitValues("severity", args.severity);
  const units = counts.values.length;
  const perLine = (given: UnitValues): Float64Array => {
    const negative = given.values.findIndex((value) => value < 0);
    if (negative >= 0)
      throw new InputError(
        `${given.argument}, line ${negative + 1}: ${shown(given.values[negative])} is negative. Enter 0 or more.`,
      );
    const isShared = given.values.length === 1 && !given.names;
    return isShared ? new Float64Array(units).fill(given.values[0]) : inOrderOf(given, { ...counts, units });
  };
  const optional = (argument: string, block: Block | null): Float64Array =>
    isOmitted(block) ? new Float64Array(units) : perLine(readUnitValues(argument, block));
  const [severities, cvs, contagions] = [
    perLine(severity),
    optional("severityCV", args.severityCV),
    optional("contagion", args.contagion),
  ];
  const lines = Array.from(perLine(counts), (count, k) => ({
    count,
    severity: severities[k],
    severityCV: cvs[k],
    contagion: contagions[k],
  }));
  const step = positive("step", optionalNumber("step", args.step) ?? 1, "Give the number of claims to add.");
  const { allocated, marginal } = exposureGrowth(lines, step);
  return report(namesOf(counts, ...(severity.values.length === units ? [severity] : [])), [
    { label: "Co-SD", cells: allocated },
    { label: "Marginal", cells: marginal },
    ratioLine("Ratio", marginal, allocated),
  ]);
};

/** The firm's claim on each unit's profits, less the unit's call on its capital (Venter, Major and Kreps, section 7). */
export const FIRMVALUE: Formula<"FIRMVALUE"> = (args) => {
  const options = readOptions(args.options);
  refusePayoff(options, "earnings already holds profits, so remove it.");
  const rate = optionalNumber("rate", args.rate) ?? 0;
  if (rate <= -1) throw new InputError(`rate: ${shown(rate)} is not above -1. Type 0.03 for 3%.`);
  const settings = { argument: "earnings", probsArgument: "pricingProbs" };
  const { portfolio, names } = readScenarios({ range: args.earnings, probs: args.pricingProbs }, options, settings);
  const claimOn = (sign: number): number[] =>
    portfolio.eachUnit(
      (column) =>
        unitMeans(oneColumn(column.map((amount) => Math.max(0, sign * amount))), portfolio.total.probs)[0] / (1 + rate),
    );
  const [profit, cost] = [claimOn(1), claimOn(-1)];
  const lines = [
    { label: "Profit claim", cells: profit },
    { label: "Capital cost", cells: cost },
    { label: "Value", cells: profit.map((amount, unit) => amount - cost[unit]) },
  ];
  return report(names, lines, options);
};
