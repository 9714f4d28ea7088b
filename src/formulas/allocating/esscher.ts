import { keptRows } from "../../cells/alignment";
import { type Block, unpack } from "../../cells/block";
import { plainCells, rowOptions } from "../../cells/kinds/kind";
import { besideColumn, scenarioReader } from "../../cells/kinds/tables";
import { checkResultSize, checkWork } from "../../cells/limits";
import { checkNotNegative } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { numberIn } from "../../cells/values";
import { faultAt, faultThat, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import type { Portfolio } from "../../engine/scenarios/portfolio";
import { allocations, defineFunction } from "../definition";

function readScales(block: Block, units: number): number[][] {
  if (block.columns !== 1 && block.columns !== units) {
    throw faultThat(
      "c",
      say`has ${block.columns} columns, but ${arg("events")} has ${units}.`,
      "Give one number, or a row with one for each unit.",
    );
  }
  return unpack(block).map((cells, row) =>
    cells.map((cell, column) => {
      const place = block.values.length === 1 ? "c" : { argument: "c", row, column };
      const scale = numberIn(cell, place);
      if (scale > 0) return scale;
      throw faultAt(
        place,
        `${shown(scale)} is not above 0.`,
        "Give an amount; the larger it is, the smaller the load.",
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

export const ESSCHERALLOC = defineFunction({
  name: "ESSCHERALLOC",
  summary:
    "Each unit's Esscher premium from an event loss table: its expected annual loss, with larger events loaded more.",
  result:
    "A number for each unit. It is Σ rate · X · e^(Y/c), or with a row of one `c` for each unit, Σ rate · X · e^(X/c).",
  args: {
    events: scenarioReader("The event loss table: a row per event and a column per unit.", {}),
    rates: besideColumn("events", "A column with the number of times that each event is expected in a year."),
    c: {
      ...plainCells(
        "The risk tolerance, as an amount: the smaller it is, the heavier the load. Give one number, or one for each unit.",
      ),
      isList: true,
    },
    options: rowOptions,
  },
  example: {
    events: [
      [10, 0],
      [5, 40],
    ],
    rates: [[0.5], [0.02]],
    c: 100,
  },
  cost: allocations(1),
  compute({ events, rates, c, options }) {
    checkNotNegative(rates);
    const { portfolio, names, counted } = events({
      strictlyBeside: [rates],
      columnsApart: c.columns > 1 && !options.has("total"),
    });
    const remedy = "Ask for fewer values of c in one formula.";
    checkResultSize(c.rows, portfolio.units, remedy);
    checkWork(portfolio.total.rows, { sorts: c.values.length / 4, columns: c.rows * portfolio.units }, remedy);
    const lines = readScales(c, portfolio.units).map((scales) => {
      const cells = Array.from(esscherMeans(portfolio, keptRows(rates.table, counted).values, scales));
      if (cells.every(Number.isFinite))
        return { label: `esscher ${scales.map((scale) => shown(scale)).join(", ")}`, cells };
      throw faultThat(
        "c",
        "is so small beside the losses that the result is too large to hold.",
        "Raise it towards the largest loss.",
      );
    });
    return rowResult(names, lines, options);
  },
});
