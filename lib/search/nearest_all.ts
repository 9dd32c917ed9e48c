// The nearest segment of many points. Those within the root are sorted in Z-order and go down the
// tree together. Those that arrive in one leaf are sifted with vector instructions, and only the one
// or two segments that remain for a point are measured properly. All others are searched for singly.
import { measure } from "../geometry/distance.ts";
import type { SegmentHit } from "../trees/common/search_options.ts";
import { findQuadrant } from "./block_order.ts";
import { searchNearest } from "./nearest.ts";
import { type PackedTree, ROOT } from "./packed_tree.ts";
import { type Kernel, loadKernel, MOST_POINTS } from "./simd/kernel.ts";
import { group, sift, winners } from "./simd/sieve.ts";
import type { SegmentHits } from "./types.ts";
import { interleave, sortByKey } from "./z_order.ts";

/** Fewer points than this in a leaf are not worth sifting. */
const FEWEST_SIFTED = 6;
/** Points are taken in parts of about this many, which fit the processor's cache. */
const SMALLEST_PART = 2 ** 16;
/** On a large map a part has this many points for each segment, so that leaves get enough. */
const POINTS_A_SEGMENT = 12;
/** The levels below the root that a point's key tells apart. */
const LEVELS = 16;
const NO_LEAF = -1;
/** A winner that is still to be measured stands in `ids` as this, less its id. */
const UNMEASURED = -2;

/** One call's work. */
interface Batch extends SegmentHits {
  tree: PackedTree;
  coords: ArrayLike<number>;
  maxDistance: number;
}

/** Some points of a batch: their keys in Z-order, and their positions in the same order. */
interface Part {
  batch: Batch;
  kernel: Kernel;
  keys: Int32Array;
  order: Int32Array;
}

/** What `searchNearest` gives for each point of x, y, x, y... */
export function searchNearestAll(
  tree: PackedTree,
  coords: ArrayLike<number>,
  maxDistance: number,
): SegmentHits {
  const count = coords.length / 2;
  const ids = new Int32Array(count), distances = new Float64Array(count);
  const points = new Float64Array(2 * count);
  const batch = { ids, distances, points, tree, coords, maxDistance };
  const kernel = isWorthSorting(count, tree.size) && loadKernel();
  if (kernel) answerInParts(batch, kernel);
  else for (let i = 0; i < count; i++) answerSingly(batch, i);
  return { ids, distances, points };
}

/** Sorting pays once points share leaves, and on a large map once they share the cache. */
function isWorthSorting(points: number, segments: number): boolean {
  return segments > 0 && points > 1000 && (points > segments / 3 || points > 50_000);
}

function answerInParts(batch: Batch, kernel: Kernel): void {
  const { tree, ids: { length } } = batch;
  const parts = Math.floor(length / Math.max(SMALLEST_PART, POINTS_A_SEGMENT * tree.size)) || 1;
  const size = Math.ceil(length / parts);
  // All parts share these: the keys and positions as listed, and then the same in order.
  const arrays = [0, 1, 2, 3].map(() => new Int32Array(size));
  for (let from = 0; from < length; from += size) {
    const to = Math.min(from + size, length);
    const inside = listInside(batch, from, to, arrays[0], arrays[1]);
    const [listedKeys, positions, keys, order] = arrays.map((array) => array.subarray(0, inside));
    sortByKey(listedKeys, positions, keys, order);
    descend({ batch, kernel, keys, order }, 0, inside, 0, tree.nodes[ROOT]);
    for (let low = from; low < to; low += MOST_POINTS) {
      measureWinners(batch, low, Math.min(low + MOST_POINTS, to));
    }
  }
}

/** Lists the keys and positions of the points within the root, and answers the others at once. */
function listInside(
  batch: Batch,
  from: number,
  to: number,
  keys: Int32Array,
  order: Int32Array,
): number {
  const { coords, tree: { x, y, half } } = batch, cells = 1 << LEVELS, scale = cells / 2 / half;
  let count = 0;
  for (let i = from; i < to; i++) {
    // Rounding may put a point in the leaf beside its own, which costs only time.
    const column = (coords[2 * i] - x + half) * scale, row = (coords[2 * i + 1] - y + half) * scale;
    if (column >= 0 && column < cells && row >= 0 && row < cells) {
      keys[count] = interleave(column | 0, row | 0);
      order[count++] = i;
    } else answerSingly(batch, i);
  }
  return count;
}

/** Answers the sorted points from `low` up to `high`, which lie in the block of `node`. */
function descend(part: Part, low: number, high: number, level: number, node: number): void {
  if (node >= 0 || level === LEVELS || high - low < FEWEST_SIFTED) {
    // Once the sieve has given up on a leaf's points, it is not tried on the rest of them.
    for (let leaf = node; low < high; low += MOST_POINTS) {
      if (!answerGroup(part, low, Math.min(MOST_POINTS, high - low), leaf)) leaf = NO_LEAF;
    }
    return;
  }
  for (let q = 0; low < high; q++) {
    const end = findQuadrant(part.keys, low, high, level, q + 1);
    if (end > low) descend(part, low, end, level + 1, part.batch.tree.nodes[~node + q]);
    low = end;
  }
}

/** Answers some sorted points, by the sieve if `node` is their leaf. Says if the sieve served. */
function answerGroup(part: Part, low: number, count: number, node: number): boolean {
  const { batch, kernel, order } = part, { tree, coords, maxDistance, ids } = batch;
  // Reading out of order has a loop of its own, in which the cache misses overlap.
  for (let k = 0; k < count; k++) {
    group[2 * k] = coords[2 * order[low + k]];
    group[2 * k + 1] = coords[2 * order[low + k] + 1];
  }
  const isSifted = node >= 0 && count >= FEWEST_SIFTED &&
    sift(tree, kernel, count, node, maxDistance);
  let hit: SegmentHit | undefined, lastX = NaN, lastY = NaN;
  for (let k = 0; k < count; k++) {
    const x = group[2 * k], y = group[2 * k + 1], i = order[low + k];
    if (isSifted && winners[k] >= 0) ids[i] = UNMEASURED - winners[k];
    else {
      const isRepeat = Object.is(x, lastX) && Object.is(y, lastY);
      if (!isRepeat) hit = searchNearest(tree, x, y, maxDistance);
      write(batch, i, hit);
      lastX = x;
      lastY = y;
    }
  }
  return isSifted;
}

function answerSingly(batch: Batch, i: number): void {
  const { tree, coords, maxDistance } = batch;
  write(batch, i, searchNearest(tree, coords[2 * i], coords[2 * i + 1], maxDistance));
}

/** Completes the answers that have only a winner. Writing is far faster in the points' own order. */
function measureWinners(batch: Batch, low: number, high: number): void {
  const { tree, coords, maxDistance, ids, distances, points } = batch, segments = tree.coords;
  // As in `PackedTree.prefetch`.
  let sum = 0;
  for (let i = low; i < high; i++) {
    const at = Math.max(UNMEASURED - ids[i], 0) << 2;
    sum += segments[at] + segments[at | 3];
  }
  tree.sink = sum;
  for (let i = low; i < high; i++) {
    const id = UNMEASURED - ids[i];
    if (id < 0) continue;
    const found = measure(segments, id << 2, coords[2 * i], coords[2 * i + 1], "euclidean");
    ids[i] = id;
    distances[i] = found[0];
    points[2 * i] = found[1];
    points[2 * i + 1] = found[2];
    if (found[0] > maxDistance) write(batch, i, undefined);
  }
}

function write(
  { ids, distances, points }: SegmentHits,
  i: number,
  hit: SegmentHit | undefined,
): void {
  ids[i] = hit ? hit.id : -1;
  distances[i] = hit ? hit.distance : Infinity;
  points[2 * i] = hit ? hit.x : NaN;
  points[2 * i + 1] = hit ? hit.y : NaN;
}
