import simdBytes from "./eighths.wat";
import type { Table } from "./table";

/** Σᵢ wᵢ Xᵢⱼ, but for the rows that are left over from eight equal parts. Memory serves the eight streams at once. */
export function addEighths({ rows, units, values }: Table, weights: Float64Array): Float64Array {
  const sums = new Float64Array(units);
  const eighth = rows >>> 3;
  const gap = eighth * units;
  for (let i = 0; i < eighth; i++) {
    const w0 = weights[i];
    const w1 = weights[i + eighth];
    const w2 = weights[i + 2 * eighth];
    const w3 = weights[i + 3 * eighth];
    const w4 = weights[i + 4 * eighth];
    const w5 = weights[i + 5 * eighth];
    const w6 = weights[i + 6 * eighth];
    const w7 = weights[i + 7 * eighth];
    for (let j = 0; j < units; j++) {
      let at = i * units + j;
      const first = w0 * values[at] + w1 * values[(at += gap)] + (w2 * values[(at += gap)] + w3 * values[(at += gap)]);
      const second = w4 * values[(at += gap)] + w5 * values[(at += gap)];
      sums[j] += first + (second + (w6 * values[(at += gap)] + w7 * values[at + gap]));
    }
  }
  return sums;
}

interface Simd {
  readonly memory: Float64Array;
  readonly stripLength: number;
  addRows(firstRowAt: number, rowBytes: number): void;
}

/** With fewer, copying the table costs as much as SIMD saves. */
const FEWEST_UNITS = 4;

/** Null where the host has no WebAssembly SIMD, or its policy forbids it. */
let knownSimd: Simd | null | undefined;

function loadSimd(): Simd | null {
  try {
    const { memory, stripBytes, addRows } = new WebAssembly.Instance(new WebAssembly.Module(simdBytes)).exports;
    return {
      memory: new Float64Array((memory as WebAssembly.Memory).buffer),
      stripLength: Number(stripBytes) / 8,
      addRows: addRows as Simd["addRows"],
    };
  } catch {
    return null;
  }
}

/**
 * The same sums, to the last bit, or null where SIMD does not apply. WebAssembly sees only its own memory, so the table
 * passes through strips of it that stay in the processor's cache.
 */
export function addEighthsBySimd({ rows, units, values }: Table, weights: Float64Array): Float64Array | null {
  if (knownSimd === undefined) knownSimd = loadSimd();
  if (!knownSimd || units < FEWEST_UNITS || units + 2 > knownSimd.stripLength) return null;
  const { memory, stripLength } = knownSimd;
  const eighth = rows >>> 3;
  const rowsInStrip = Math.floor((stripLength - 1) / (units + 1));
  memory.fill(0, 0, units + 1);
  for (let done = 0; done < eighth; done += rowsInStrip) {
    const count = Math.min(rowsInStrip, eighth - done);
    for (let strip = 1, row = done; strip <= 8; strip++, row += eighth) {
      memory.set(weights.subarray(row, row + count), strip * stripLength);
      memory.set(values.subarray(row * units, (row + count) * units), strip * stripLength + count);
    }
    knownSimd.addRows(8 * count, 8 * units);
  }
  return memory.slice(0, units);
}
