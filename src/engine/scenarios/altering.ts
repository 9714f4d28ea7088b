import { InputError, isInputError } from "../errors";
import { Portfolio } from "./portfolio";
import { sumRows, type Table } from "./table";

/** Leaves room for the sums and differences that follow, well short of the largest double. */
const LARGEST_ALTERED_AMOUNT = 1e300;

/** A copy of the given columns, in the order given. */
export function pickUnits({ rows, units, values }: Table, picks: readonly number[]): Table {
  const picked = new Float64Array(rows * picks.length);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let k = 0; k < picks.length; k++) picked[at++] = values[row * units + picks[k]];
  }
  return { rows, units: picks.length, values: picked };
}

/** Multiplies a unit's losses by `factor` and then adds `amount`, in place. */
export function changeColumn({ rows, units, values }: Table, unit: number, factor: number, amount: number): void {
  for (let at = unit; at < rows * units; at += units) values[at] = values[at] * factor + amount;
}

/** Other losses for the same scenarios, ranked by their row sums, under the same probabilities and conventions. */
export function withLosses({ total }: Portfolio, table: Table): Portfolio {
  const { sums, magnitude } = sumRows(table);
  if (!(magnitude <= LARGEST_ALTERED_AMOUNT)) {
    throw new InputError(`The altered losses pass ${LARGEST_ALTERED_AMOUNT}, and are too large to add up.`);
  }
  return new Portfolio(table, total.withValues(sums, { magnitude: table.units > 1 ? magnitude : 0 }));
}

/** The user has never seen an altered table, so an error about one says which it is. */
export function onAlteredTable<Result>(which: string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError({ ...error.fault, cause: [error.fault.cause, ` That is ${which}.`].flat() });
  }
}
