import { columnOf, type Table } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import type { Treaty } from "./treaty";

/** What sets a scenario's payment, and so which line of Major's equation 16 gives its gradient. 0 is no payment. */
export const WITHIN = 1;
export const EXHAUSTED = 2;
export const CAPPED = 3;

/** A treaty's attachment and exhaustion as amounts, each with how near to it a subject must be to tie with it. */
export interface Layer {
  readonly attach: number;
  readonly exhaust: number;
  readonly nearAttach: number;
  readonly nearExhaust: number;
}

export interface Settlement {
  /** After the treaty's share. */
  readonly payments: Float64Array;
  readonly zones: Uint8Array;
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
export function settle(share: number, layer: Layer, subjects: Float64Array, caps: Float64Array | null): Settlement {
  const { attach, exhaust, nearAttach, nearExhaust } = layer;
  const rows = subjects.length;
  const payments = new Float64Array(rows);
  const zones = new Uint8Array(rows);
  const width = exhaust - attach;
  if (!(width > 0)) return { payments, zones };
  for (let i = 0; i < rows; i++) {
    const excess = subjects[i] - attach;
    if (excess < -nearAttach) continue;
    let zone = excess > nearAttach && subjects[i] >= exhaust - nearExhaust ? EXHAUSTED : WITHIN;
    let payment = zone === EXHAUSTED ? width : excess > nearAttach ? excess : 0;
    if (caps) {
      const cap = caps[i];
      if (cap < payment - nearAttach) zone = cap > 0 ? CAPPED : 0;
      payment = Math.max(0, Math.min(payment, cap));
    }
    zones[i] = zone;
    payments[i] = share * payment;
  }
  return { payments, zones };
}
