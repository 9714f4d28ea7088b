import { columnOf, type Table } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import type { Treaty } from "./treaty";

/** A treaty's attachment and exhaustion as amounts, each with how near to it a subject must be to tie with it. */
export interface Layer {
  readonly attach: number;
  readonly exhaust: number;
  readonly nearAttach: number;
  readonly nearExhaust: number;
}

/** The payments, and the rows on each line of Major's equation 16. Any other row is paid nothing. */
export interface LayerPayments {
  /** After the treaty's share. */
  readonly payments: Float64Array;
  readonly within: Uint32Array;
  readonly exhausted: Uint32Array;
  readonly capped: Uint32Array;
}

export function layerOn(subject: Total, attach: number, exhaust: number): Layer {
  const nearAttach = subject.tolerance(attach);
  return { attach, exhaust, nearAttach, nearExhaust: exhaust < Infinity ? subject.tolerance(exhaust) : nearAttach };
}

/** The loss that caps a treaty's payment in each scenario, if any does. */
export function capsOf({ capUnit }: Treaty, table: Table): Float64Array | null {
  return capUnit === null ? null : columnOf(table, capUnit);
}

/** What a share of a layer pays in each scenario, given the subject's loss and the cap there. */
export function settle(share: number, layer: Layer, subjects: Float64Array, caps: Float64Array | null): LayerPayments {
  const { attach, exhaust, nearAttach, nearExhaust } = layer;
  const rows = subjects.length;
  const payments = new Float64Array(rows);
  const lowest = exhaust > attach ? attach - nearAttach : Infinity;
  const [within, exhausted, capped]: number[][] = [[], [], []];
  for (let row = 0; row < rows; row++) {
    if (subjects[row] < lowest) continue;
    const excess = subjects[row] - attach > nearAttach ? subjects[row] - attach : 0;
    const isExhausted = excess > 0 && subjects[row] >= exhaust - nearExhaust;
    const payment = isExhausted ? exhaust - attach : excess;
    const cap = caps ? caps[row] : Infinity;
    payments[row] = share * (cap < payment ? Math.max(0, cap) : payment);
    (cap < payment - nearAttach ? capped : isExhausted ? exhausted : within).push(row);
  }
  return {
    payments,
    within: new Uint32Array(within),
    exhausted: new Uint32Array(exhausted),
    capped: new Uint32Array(capped),
  };
}
