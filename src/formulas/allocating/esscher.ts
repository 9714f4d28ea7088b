import { keptRows } from "../../cells/alignment";
import { type Block, unpack } from "../../cells/block";
import { checkResultSize, checkWork } from "../../cells/limits";
import { placeOf } from "../../cells/messages";
import { readOptions } from "../../cells/options";
import { checkNotNegative } from "../../cells/probabilities";
import { checkOneColumn } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { readBeside, readScenarios } from "../../cells/scenarios";
import { needed, numberIn } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { sumOf } from "../../engine/numerics/sum";
import type { Portfolio } from "../../engine/scenarios/portfolio";
import type { Formula } from "../formula";

function readScales(block: Block, units: number): number[][] {
  if (block.columns !== 1 && block.columns !== units) {
    throw new InputError(
      `c has ${block.columns} columns, but events has ${units}. Give one number, or a row with one for each unit.`,
    );
  }
  return unpack(block).map((cells, row) =>
    cells.map((cell, column) => {
      const place = block.values.length === 1 ? "c" : placeOf("c", row, column);
      const scale = numberIn(cell, place);
      if (scale > 0) return scale;
      throw new InputError(
        `${place}: ${shown(scale)} is not above 0. Give an amount; the larger it is, the smaller the load.`,
      );
    }),
  );
}

/** Σ rate · X · e^(Y/c), or with a c for each unit, Σ rate · X · e^(X/c) (Venter, Major and Kreps, section 6). */
function esscherMeans(portfolio: Portfolio, rates: Float64Array, scales: readonly number[]): ArrayLike<number> {
  const tilted = (losses: Float64Array, scale: number): Float64Array =>
    rates.map((rate, row) => rate && rate * Math.exp(losses[row] / scale));
  if (scales.length === 1) return portfolio.allocate({ values: tilted(portfolio.total.values, scales[0]) });
  return portfolio.eachUnit((column, unit) =>
    sumOf(tilted(column, scales[unit]).map((rate, row) => rate * column[row])),
  );
}

export const ESSCHERALLOC: Formula<"ESSCHERALLOC"> = (args) => {
  const options = readOptions(args.options);
  const rates = readBeside(
    "rates",
    needed("rates", args.rates, "Give a column with each event's yearly rate."),
    args.events,
    options,
  );
  checkOneColumn(rates);
  checkNotNegative(rates, rates.filledRows);
  const given = needed("c", args.c, "Give an amount; the larger it is, the smaller the load.");
  const settings = {
    argument: "events",
    strictlyBeside: [rates],
    columnsApart: given.columns > 1 && !options.has("total"),
  };
  const { portfolio, names, counted } = readScenarios({ range: args.events }, options, settings);
  const remedy = "Ask for fewer values of c in one formula.";
  checkResultSize(given.rows, portfolio.units, remedy);
  checkWork(portfolio.total.rows, { sorts: given.values.length, columns: given.rows * portfolio.units }, remedy);
  const lines = readScales(given, portfolio.units).map((scales) => {
    const cells = Array.from(esscherMeans(portfolio, keptRows(rates.table, counted).values, scales));
    if (cells.every(Number.isFinite))
      return { label: `esscher ${scales.map((scale) => shown(scale)).join(", ")}`, cells };
    throw new InputError(
      "c is so small beside the losses that the result is too large to hold. Raise it towards the largest loss.",
    );
  });
  return rowResult(names, lines, options);
};
