// A radix sort of row numbers by their doubles. It is several times as fast as a comparison sort; see the benchmark.
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const LAST_DIGIT = DIGITS - 1;
const SHORT_RUN = 96;
/** Where a double's two words lie. Every host that runs Office or Node is little-endian. */
const LOW_WORD = 0;
const HIGH_WORD = 1;

const counts = new Int32Array(3 * DIGITS);

/** Sorts `rows` in place by ascending `values[row]`, none of which is NaN. */
export function sortRows(rows: Uint32Array, values: Float64Array): void {
  if (isAscending(rows, values)) return;
  if (rows.length <= SHORT_RUN) return insertionSort(rows, 0, rows.length, values);
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  // The high word settles nearly every place, so the low word is read only where high words are equal.
  const keys = sortByWord(rows, words, HIGH_WORD);
  for (let from = 0, to = 1; to <= rows.length; to++) {
    if (to < rows.length && keys[to] === keys[from]) continue;
    if (to - from > SHORT_RUN) {
      const run = rows.subarray(from, to);
      if (!isAscending(run, values)) sortByWord(run, words, LOW_WORD);
    } else if (to - from > 1) {
      insertionSort(rows, from, to, values);
    }
    from = to;
  }
}

export function rowNumbers(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

function isAscending(rows: Uint32Array, values: Float64Array): boolean {
  for (let i = 1; i < rows.length; i++) if (values[rows[i]] < values[rows[i - 1]]) return false;
  return true;
}

function insertionSort(rows: Uint32Array, from: number, to: number, values: Float64Array): void {
  for (let i = from + 1; i < to; i++) {
    const row = rows[i];
    const value = values[row];
    let at = i;
    for (; at > from && values[rows[at - 1]] > value; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
}

/** Sorts by one word of each double, and returns the sorted keys. */
function sortByWord(rows: Uint32Array, words: Int32Array, word: number): Int32Array {
  const count = rows.length;
  const keys = new Int32Array(count);
  const signBit = word === HIGH_WORD ? 1 << 31 : 0;
  counts.fill(0);
  for (let i = 0; i < count; i++) {
    const at = 2 * rows[i];
    // Flipping every bit of a negative number, and the sign of the rest, makes bit order the order of size.
    const key = words[at + word] ^ ((words[at + HIGH_WORD] >> 31) | signBit);
    keys[i] = key;
    counts[key & LAST_DIGIT]++;
    counts[DIGITS + ((key >>> DIGIT_BITS) & LAST_DIGIT)]++;
    counts[2 * DIGITS + (key >>> (2 * DIGIT_BITS))]++;
  }
  const spareKeys = new Int32Array(count);
  const spareRows = new Uint32Array(count);
  distribute(0, keys, rows, spareKeys, spareRows);
  distribute(1, spareKeys, spareRows, keys, rows);
  distribute(2, keys, rows, spareKeys, spareRows);
  rows.set(spareRows);
  return spareKeys;
}

function distribute(digit: number, keys: Int32Array, rows: Uint32Array, toKeys: Int32Array, toRows: Uint32Array): void {
  const next = counts.subarray(digit * DIGITS, (digit + 1) * DIGITS);
  for (let value = 0, start = 0; value < DIGITS; value++) {
    const size = next[value];
    next[value] = start;
    start += size;
  }
  const shift = digit * DIGIT_BITS;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const at = next[(key >>> shift) & LAST_DIGIT]++;
    toKeys[at] = key;
    toRows[at] = rows[i];
  }
}
