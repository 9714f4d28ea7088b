import { floats, indexes } from "./memory";

// A stable radix sort on the bits of doubles, from the top. After one pass over the whole array, each bucket is small
// enough to be finished in the processor's cache. The benchmark compares it with the built-in sort.
const MOST_DIGIT_BITS = 13;
/** Too many values to finish in one pass are first cut into buckets of about 2 to this power. */
const BUCKET_BITS = 9;
const SHORT_RUN = 24;
/** Where a double's two words lie. Every host that runs Office or Node is little-endian. */
const LOW_WORD = 0;
const HIGH_WORD = 1;
const SIGN_BIT = 1 << 31;

/** Values, each with the row that it came from. */
export interface Sorted {
  readonly values: Float64Array;
  readonly rows: Uint32Array;
}

interface Pairs extends Sorted {
  readonly words: Int32Array;
}

function pairsOf(values: Float64Array, rows: Uint32Array): Pairs {
  return { values, rows, words: new Int32Array(values.buffer, values.byteOffset, 2 * values.length) };
}

const emptyPairs = (count: number): Pairs => pairsOf(floats(count), indexes(count));

export function rowNumbers(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/** The values in ascending order, beside their `rows`, which are by default their places. None may be NaN. */
export function sorted(values: Float64Array, rows?: Uint32Array): Sorted {
  if (values.length <= SHORT_RUN || isAscending(values)) {
    const copy = { values: values.slice(), rows: rows?.slice() ?? rowNumbers(values.length) };
    insertionSort(copy, 0, values.length);
    return copy;
  }
  const sort = new RadixSort(values.length);
  sort.spread(pairsOf(values, rows ?? NO_ROWS), values.length, 0, 0);
  return sort.result;
}

const NO_ROWS = new Uint32Array(0);
/** A table of bucket ends for each depth. */
const bucketEnds: Int32Array[] = [];

class RadixSort {
  readonly result: Pairs;
  /** The key of each value being spread, and then its bucket. */
  private readonly keys: Int32Array;
  private spare = emptyPairs(0);

  constructor(count: number) {
    this.result = emptyPairs(count);
    this.keys = new Int32Array(indexes(count).buffer, 0, count);
  }

  /** Sorts the first `count` of `source` into the result, from the place `from` on. */
  spread(source: Pairs, count: number, from: number, depth: number): void {
    const { keys } = this;
    const digit = leadingDigit(source.words, count, keys);
    const ends = (bucketEnds[depth] ??= new Int32Array(1 << MOST_DIGIT_BITS));
    countBuckets(keys, count, digit, ends);
    const largest = countsToStarts(ends, digit.buckets, from);
    distribute(source, keys, count, ends, this.result);
    if (digit.buckets === 1) return;
    // Neighbouring short buckets are finished by one insertion sort, in which nothing moves far.
    let unsorted = from;
    for (let bucket = 0, start = from; largest > SHORT_RUN && bucket < digit.buckets; start = ends[bucket++]) {
      if (ends[bucket] - start <= SHORT_RUN) continue;
      insertionSort(this.result, unsorted, start);
      unsorted = ends[bucket];
      this.spread(this.setAside(start, unsorted), unsorted - start, start, depth + 1);
    }
    insertionSort(this.result, unsorted, from + count);
  }

  private setAside(from: number, to: number): Pairs {
    if (this.spare.rows.length < to - from) {
      this.spare = emptyPairs(Math.min(2 * (to - from), this.result.rows.length));
    }
    this.spare.values.set(this.result.values.subarray(from, to));
    this.spare.rows.set(this.result.rows.subarray(from, to));
    return this.spare;
  }
}

/** A value's bucket is (its key − lowest) >>> shift. */
interface Digit {
  readonly lowest: number;
  readonly shift: number;
  readonly buckets: number;
}

/**
 * The highest bits in which the values differ. A short run takes enough of them for about one bucket per value. It
 * fills `keys` with one word of each double, as an integer that rises with it: a negative number's bits run backwards.
 */
function leadingDigit(words: Int32Array, count: number, keys: Int32Array, word = HIGH_WORD): Digit {
  const flipIfNegative = word === HIGH_WORD ? ~SIGN_BIT : -1;
  const flipAlways = word === HIGH_WORD ? 0 : SIGN_BIT;
  let lowest = ~SIGN_BIT;
  let highest = SIGN_BIT;
  for (let i = 0; i < count; i++) {
    const key = words[2 * i + word] ^ ((words[2 * i + HIGH_WORD] >> 31) & flipIfNegative) ^ flipAlways;
    keys[i] = key;
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  if (lowest === highest && word === HIGH_WORD) return leadingDigit(words, count, keys, LOW_WORD);
  const ample = 32 - Math.clz32(count);
  const bits = ample <= MOST_DIGIT_BITS ? ample : Math.min(MOST_DIGIT_BITS, ample - BUCKET_BITS);
  const shift = Math.max(0, 32 - Math.clz32(highest - lowest) - bits);
  return { lowest, shift, buckets: ((highest - lowest) >>> shift) + 1 };
}

/** Replaces each key by its bucket, and counts the buckets. */
function countBuckets(keys: Int32Array, count: number, digit: Digit, counts: Int32Array): void {
  const lowest = digit.lowest | 0;
  const shift = digit.shift | 0;
  counts.fill(0, 0, digit.buckets);
  for (let i = 0; i < count; i++) {
    const bucket = ((keys[i] - lowest) >>> shift) | 0;
    keys[i] = bucket;
    counts[bucket]++;
  }
}

/** Replaces each bucket's size by the place where it starts. Returns the largest size. */
function countsToStarts(counts: Int32Array, buckets: number, from: number): number {
  let largest = 0;
  for (let bucket = 0, start = from; bucket < buckets; bucket++) {
    const size = counts[bucket];
    counts[bucket] = start;
    start = (start + size) | 0;
    if (size > largest) largest = size;
  }
  return largest;
}

/** Moves each value to the next place of its bucket, which leaves the end of each bucket in `next`. */
function distribute({ values, rows }: Pairs, buckets: Int32Array, count: number, next: Int32Array, into: Pairs): void {
  const { values: intoValues, rows: intoRows } = into;
  const hasRows = rows !== NO_ROWS;
  for (let i = 0; i < count; i++) {
    const at = next[buckets[i]]++;
    intoValues[at] = values[i];
    intoRows[at] = hasRows ? rows[i] : i;
  }
}

function isAscending(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

function insertionSort({ values, rows }: Sorted, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    if (values[i - 1] <= value) continue;
    const row = rows[i];
    let at = i;
    for (; at > from && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
      rows[at] = rows[at - 1];
    }
    values[at] = value;
    rows[at] = row;
  }
}
