import fc from "fast-check";
import { CATALOGUE } from "../../src/engine/measures/catalogue";
import { draws } from "./draws";

export const SEEDED = { seed: 2026, numRuns: 40 };

/** Every measure with its example parameters, for `test.each`. */
export const MEASURES = CATALOGUE.map((definition) => ({
  ...definition,
  param: definition.parameters.length > 0 ? definition.example : null,
}));

/** A small table of whole numbers, so that totals often tie, with a positive weight for each row. */
export const tiedBooks = fc
  .integer({ min: 2, max: 4 })
  .chain((units) =>
    fc
      .array(
        fc.tuple(
          fc.array(fc.integer({ min: -3, max: 6 }), { minLength: units, maxLength: units }),
          fc.integer({ min: 1, max: 5 }),
        ),
        { minLength: 1, maxLength: 10 },
      )
      .map((rows) => ({ table: rows.map(([losses]) => losses), weights: rows.map(([, weight]) => [weight]) })),
  );

/** Three dependent units without ties, whose mean total is about 50. */
export function skewedBook(rows, seed = 1) {
  const { normal } = draws(seed);
  return Array.from({ length: rows }, () => {
    const shared = normal();
    return [
      20 + 3 * shared + 2 * normal(),
      12 * Math.exp(0.3 * shared + 0.4 * normal()),
      12 * Math.exp(0.7 * normal()),
    ];
  });
}

export const scaleUnit = (table, unit, factor) =>
  table.map((row) => row.map((loss, j) => (j === unit ? loss * factor : loss)));
export const mapCells = (table, f) => table.map((row) => row.map(f));
export const rowSums = (table) => table.map((row) => [row.reduce((sum, loss) => sum + loss, 0)]);
