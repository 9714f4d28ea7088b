// The first write to fresh memory can cost as much as the sort that fills it, so an idle host can prepare some.
// Each reserve is given away once and never taken back, so no two callers share one.

/** Bytes for each row, in the four arrays of a whole ranking and in one set of weights. */
const BYTES_PER_ROW = [8, 8, 8, 4, 4];
/** A reserve serves an array that is shorter by up to this share, as when a table turns out to have a header. */
const SLACK = 0.1;

let reserves: ArrayBuffer[] = [];

/** For a host with idle time: readies the memory that the first allocation of so many rows will need. */
export function reserveFor(rows: number): void {
  reserves = BYTES_PER_ROW.map((bytes) => new Uint8Array(bytes * (rows + 1)).fill(0).buffer);
}

function bufferOf(bytes: number): ArrayBuffer {
  const at = reserves.findIndex(({ byteLength }) => bytes <= byteLength && bytes >= (1 - SLACK) * byteLength);
  return at < 0 ? new ArrayBuffer(bytes) : reserves.splice(at, 1)[0];
}

/** Arrays of zeros, from the reserve if it has one of about that length. */
export const floats = (length: number): Float64Array => new Float64Array(bufferOf(8 * length), 0, length);
export const indexes = (length: number): Uint32Array => new Uint32Array(bufferOf(4 * length), 0, length);
