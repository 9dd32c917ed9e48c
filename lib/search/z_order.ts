// Keys in Z-order, and a radix sort for them.

const DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS;

/** The bits of two 16-bit numbers in turn, with those of `column` in the even places. */
export function interleave(column: number, row: number): number {
  let bits = column | row << 16, swapped = (bits ^ bits >>> 8) & 0x0000ff00;
  bits ^= swapped ^ swapped << 8;
  swapped = (bits ^ bits >>> 4) & 0x00f000f0;
  bits ^= swapped ^ swapped << 4;
  swapped = (bits ^ bits >>> 2) & 0x0c0c0c0c;
  bits ^= swapped ^ swapped << 2;
  swapped = (bits ^ bits >>> 1) & 0x22222222;
  return bits ^ swapped ^ swapped << 1;
}

/**
 * The keys in order, taken as unsigned, and their values likewise. They are written to the last two
 * arrays, and the first two are used up.
 */
export function sortByKey(
  keys: Int32Array,
  values: Int32Array,
  otherKeys: Int32Array = new Int32Array(keys.length),
  otherValues: Int32Array = new Int32Array(keys.length),
): [Int32Array, Int32Array] {
  const counts = new Int32Array(3 * DIGITS);
  countDigits(keys, counts);
  sortByDigit(0, counts, keys, values, otherKeys, otherValues);
  sortByDigit(1, counts, otherKeys, otherValues, keys, values);
  sortByDigit(2, counts, keys, values, otherKeys, otherValues);
  return [otherKeys, otherValues];
}

/** Counts the keys that have each value of each digit. */
function countDigits(keys: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    counts[key & DIGITS - 1]++;
    counts[DIGITS + (key >>> DIGIT_BITS & DIGITS - 1)]++;
    counts[2 * DIGITS + (key >>> 2 * DIGIT_BITS)]++;
  }
}

/** One stable pass of a radix sort. */
function sortByDigit(
  digit: number,
  counts: Int32Array,
  keys: Int32Array,
  values: Int32Array,
  toKeys: Int32Array,
  toValues: Int32Array,
): void {
  const next = counts.subarray(digit * DIGITS, (digit + 1) * DIGITS), shift = digit * DIGIT_BITS;
  for (let value = 0, sum = 0; value < DIGITS; value++) {
    const count = next[value];
    next[value] = sum;
    sum += count;
  }
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i], to = next[key >>> shift & DIGITS - 1]++;
    toKeys[to] = key;
    toValues[to] = values[i];
  }
}
