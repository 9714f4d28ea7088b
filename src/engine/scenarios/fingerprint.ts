import type { Portfolio } from "./portfolio";

/**
 * Sixteen hex digits that change with any loss, total or probability, though not with titles or formats. It guards
 * against accidents, not forgery. Signed-off copies are stamped with it, so it must never change.
 */
export function fingerprint({ table, total }: Portfolio): string {
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  let [left, right] = [table.rows, table.units];
  for (const values of [table.values, total.values, total.probs ?? [], [0, 0]]) {
    for (let i = 0; i < values.length; i++) {
      // Adding 0 makes −0 and 0 one number.
      number[0] = values[i] + 0;
      left = Math.imul(left ^ words[0], 0x9e3779b1) + right;
      right = Math.imul(right ^ words[1], 0x85ebca6b);
      left ^= left >>> 15;
      right = (right ^ (right >>> 13)) + left;
    }
  }
  return [left, right].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
