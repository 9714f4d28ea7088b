// A seeded bootstrap picks draws by their place in a list. These lists depend only on what the rows hold, so that
// sorting the sheet changes no result.
import { uniformAt } from "../numerics/random";
import { sorted } from "../numerics/sort";
import type { Portfolio } from "./portfolio";
import type { Table } from "./table";
import { orderWithinTies } from "./tie-breaking";

/** A number for each row that tells unequal rows apart. */
function signatures({ rows, units, values }: Table): Float64Array {
  const factors = new Float64Array(units).map((_, j) => 1 / Math.sqrt(j + 2));
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) for (let j = 0; j < units; j++) result[i] += factors[j] * values[i * units + j];
  return result;
}

const tieBreakers = ({ table, total }: Portfolio): Float64Array[] => [
  ...(total.probs ? [total.probs] : []),
  signatures(table),
];

/** The rows by rising total, and tied rows by what else they hold. */
export function canonicalOrder(portfolio: Portfolio): Uint32Array {
  const ranking = portfolio.total.ranking();
  return ranking.groups === portfolio.total.rows ? ranking.order : orderWithinTies(ranking, tieBreakers(portfolio));
}

/**
 * Lists the draws that have a row in any of the portfolios, by a hash of their rows. `orders` are the portfolios'
 * canonical orders. Returns the number of such draws, and the place in the list of each draw number.
 */
export function listDraws(
  portfolios: readonly Portfolio[],
  orders: readonly Uint32Array[],
): { count: number; places: Uint32Array } {
  const hashes = new Float64Array(Math.max(...portfolios.map(({ total }) => total.drawCount)));
  portfolios.forEach((portfolio, side) => {
    const { total } = portfolio;
    const { starts, groups } = total.ranking();
    const [order, keys] = [orders[side], tieBreakers(portfolio)];
    for (let k = 0, kind = 0; k < groups; k++) {
      for (let place = starts[k]; place < starts[k + 1]; place++) {
        if (place === starts[k] || keys.some((key) => key[order[place]] !== key[order[place - 1]])) kind++;
        // These terms have few enough bits to add up exactly, in any order.
        hashes[total.drawOf(order[place])] += 1 + uniformAt(kind * portfolios.length + side);
      }
    }
  });
  const { values, rows } = sorted(hashes);
  const absent = values.findIndex((hash) => hash > 0);
  const places = new Uint32Array(rows.length);
  for (let place = absent; place < rows.length; place++) places[rows[place]] = place - absent;
  return { count: rows.length - absent, places };
}
