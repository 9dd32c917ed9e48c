// A cross product with its exact sign, for the predicates, and nearly its exact size, for distances.

const SPLITTER = 2 ** 27 + 1;

/** An exact sum, as doubles whose bits do not overlap, smallest first (Shewchuk's expansion). */
const parts = new Float64Array(16);

/** (ax, ay) × (bx, by), with a and b taken from (x, y), to a relative error under 2^-47. */
export function crossProduct(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  x: number,
  y: number,
): number {
  const toX = ax - x, toY = ay - y, dx = bx - ax, dy = by - ay, left = toX * dy, right = toY * dx;
  if (16 * Math.abs(left - right) >= Math.abs(left + right)) return left - right;
  const areExact = isDifference(toX, ax, x) && isDifference(toY, ay, y) &&
    isDifference(dx, bx, ax) && isDifference(dy, by, ay);
  if (!areExact) return exactCrossProduct(ax, ay, bx, by, x, y);
  // With exact factors, adding what rounding took from the products is good to 2^-52.
  return left - right + (productError(toX, dy) - productError(toY, dx));
}

/** Whether `rounded` is a - b exactly. Whichever of a and b is larger, one test would see an error. */
function isDifference(rounded: number, a: number, b: number): boolean {
  return a - rounded === b && rounded + b === a;
}

// Apart, so that the quick path is small enough to be inlined.
function exactCrossProduct(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  x: number,
  y: number,
): number {
  const count = addProduct(addProduct(0, ax, x, by, ay), ay, y, ax, bx);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += parts[i];
  return sum;
}

/** Adds (a - b)(c - d) to the first `count` parts without rounding, and gives their new count. */
function addProduct(count: number, a: number, b: number, c: number, d: number): number {
  for (let term = 0; term < 4; term++) {
    const u = term & 1 ? sumError(a, -b) : a - b, v = term & 2 ? sumError(c, -d) : c - d;
    if (u === 0 || v === 0) continue;
    for (let half = 0; half < 2; half++) {
      let carry = half ? u * v : productError(u, v), kept = 0;
      for (let i = 0; i < count; i++) {
        const error = sumError(carry, parts[i]);
        carry += parts[i];
        if (error !== 0) parts[kept++] = error;
      }
      parts[kept] = carry;
      count = kept + 1;
    }
  }
  return count;
}

/** What rounding takes from a + b. */
function sumError(a: number, b: number): number {
  const sum = a + b, fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

/** What rounding takes from a * b. Factors cut to 26 bits multiply exactly. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a), aLow = a - aHigh;
  const bHigh = SPLITTER * b - (SPLITTER * b - b), bLow = b - bHigh;
  return aHigh * bHigh - a * b + aLow * bHigh + aHigh * bLow + aLow * bLow;
}
