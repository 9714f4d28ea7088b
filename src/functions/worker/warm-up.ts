import { pack, packRows } from "../../cells/block";
import { reserveFor } from "../../engine/numerics/memory";
import { evaluate } from "../../formulas/evaluate";

const UNITS = Array.from({ length: 10 }, (_, j) => `Unit ${j + 1}`);
/**
 * Short calls come first, since they have whole functions compiled, where a long one compiles only the running loop.
 * The long ones then take the paths that the sort and the tabulating of g keep for large tables.
 */
const ROUNDS = [
  { rows: 300, calls: 100 },
  { rows: 12_000, calls: 40 },
];

/** Has the hot loops compiled and the memory touched, which would otherwise slow a large table's first allocation. */
export function warmUp(tableRows: number): void {
  for (const { rows, calls } of ROUNDS) {
    const losses = Array.from({ length: rows + 1 }, (_, i) => UNITS.map((_, j) => Math.exp(2 * Math.sin(i * (j + 1)))));
    // A table reaches the worker as a clone, which compiled code tells from the original.
    const args = structuredClone([packRows([UNITS, ...losses]), null, pack("wang"), pack(0.3)]);
    for (let call = 0; call < calls; call++) {
      reserveFor(losses.length);
      evaluate("SPECTRALALLOC", args);
    }
  }
  reserveFor(tableRows);
}
