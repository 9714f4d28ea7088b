// The first write to fresh memory can cost as much as the work that fills it, and much fresh memory sets off the garbage
// collector. So an idle host can prepare some, and spent arguments can be used again. A buffer has one owner at a time.

/** Bytes for each row, in the five arrays that make a whole ranking and in one set of weights. */
const BYTES_PER_ROW = [8, 8, 8, 4, 4, 4];
/** A buffer serves an array that is shorter by up to this share, as when a table turns out to have a header. */
const SLACK = 0.1;
/** A smaller buffer is as cheap to make as to find. */
const FEWEST_RECYCLED_BYTES = 2 ** 16;

let reserves: ArrayBuffer[] = [];
/** Held weakly, so that the collector can still free them. */
let recycled: WeakRef<ArrayBuffer>[] = [];

const suits = (buffer: ArrayBuffer | undefined, bytes: number): boolean =>
  buffer !== undefined && bytes <= buffer.byteLength && bytes >= (1 - SLACK) * buffer.byteLength;

/** For a host with idle time: readies the memory that the first allocation of so many rows will need. */
export function reserveFor(rows: number): void {
  reserves = BYTES_PER_ROW.map((bytes) => new Uint8Array(bytes * (rows + 1)).fill(0).buffer);
}

function bufferOf(bytes: number): ArrayBuffer {
  const at = reserves.findIndex((buffer) => suits(buffer, bytes));
  return at < 0 ? new ArrayBuffer(bytes) : reserves.splice(at, 1)[0];
}

/** Arrays of zeros, from the reserve if it has one of about that length. */
export const floats = (length: number): Float64Array => new Float64Array(bufferOf(8 * length), 0, length);
export const indexes = (length: number): Uint32Array => new Uint32Array(bufferOf(4 * length), 0, length);

/** Gives up buffers for good. The caller must keep no view of them. */
export function recycle(buffers: readonly ArrayBuffer[]): void {
  const large = buffers.filter(({ byteLength }) => byteLength >= FEWEST_RECYCLED_BYTES);
  if (large.length > 0) recycled = large.map((buffer) => new WeakRef(buffer));
}

/** An array that may hold old numbers, for a caller that writes every place before it reads it. */
export function unclearedFloats(length: number): Float64Array {
  const at = recycled.findIndex((held) => suits(held.deref(), 8 * length));
  return at < 0 ? new Float64Array(length) : new Float64Array(recycled.splice(at, 1)[0].deref()!, 0, length);
}
