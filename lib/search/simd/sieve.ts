// Finds the nearest segment of each of some nearby points, unless three or more nearly tie.
//
// The kernel first ranks the segments of the points' own leaf. That gives each point a disc that
// holds its answer. Then it ranks every other segment that reaches the box around those discs.
//
// It works about the centre of the points, in units of the root's half side, and in float32. Let r
// be the greatest |x| + |y| of a point, and d its true distance from a segment.
//
// - A segment's line is found in doubles, and so is off by under 2^-48 of its length plus its
//   distance from the centre. All lies within the root, so each of those is under 3. A segment
//   shorter than 2^-70 is taken for a point.
// - Each number that bears on d is at most d + 2r in size. Up to 16 roundings to float32, of
//   2^-24 each, lead to d. So they move it by under 2^-20 (d + 2r).
// - A key is off by under 2^-15 of the square, and so by under 2^-16 of d.
// - Squares under 2^-126 may have underflowed, and so may distances under 2^-63.
//
// Either of two distances may be off by that much. So a segment is surely not the nearest if its
// distance is over the least one times 1 + 2^-14, plus `slack`. That is nearly twice the room that
// is needed, and the rest covers the kernel's few roundings in finding this reach and the box.
import { childX, childY, EMPTY, type PackedTree, ROOT } from "../packed_tree.ts";
import { pickWinner, searchNearest } from "../nearest.ts";
import { type Kernel, MOST_POINTS, MOST_SEGMENTS } from "./kernel.ts";

/** The sieve gives up once it has looked at this many entries of leaves for each point. */
const ENTRIES_A_POINT = 40;

/** For each point of the group: x and y. */
export const group = new Float64Array(2 * MOST_POINTS);
/** The ids of the segments that the kernel has been given. */
const listed = new Int32Array(MOST_SEGMENTS);
/** For each point of the group: its nearest segment, or -1 if over two candidates are left. */
export const winners = new Int32Array(MOST_POINTS);
const pair = new Int32Array(2);

// What is known of the group at hand. Doubles passed as arguments would be put on the heap.
const state = {
  centreX: NaN,
  centreY: NaN,
  slack: NaN,
  /** A segment is listed only if it reaches this box, in the map's units from the centre. */
  minX: NaN,
  minY: NaN,
  maxX: NaN,
  maxY: NaN,
};
let listedCount = 0;
/** How many more entries may be looked at. Below 0, the sieve has given up. */
let budget = 0;

/** Fills `winners` for the first `points` of `group`, which lie in a leaf. False if it gave up. */
export function sift(
  tree: PackedTree,
  kernel: Kernel,
  points: number,
  leaf: number,
  maxDistance: number,
): boolean {
  const { lines } = kernel;
  loadPoints(tree, kernel, points);
  listedCount = 0;
  budget = ENTRIES_A_POINT * points;
  state.minX = state.minY = -Infinity;
  state.maxX = state.maxY = Infinity;
  if (leaf !== EMPTY) listLeaf(tree, lines, leaf);
  else list(tree, lines, searchNearest(tree, state.centreX, state.centreY, Infinity)!.id);
  const own = listedCount, limit = maxDistance / tree.half;
  if (budget >= 0) {
    kernel.rank(points, 0, own, limit, state.slack);
    boundDiscs(tree, kernel);
    listBelow(tree, lines, tree.nodes[ROOT], tree.x, tree.y, tree.half, leaf);
  }
  for (let i = 0; i < listedCount; i++) tree.marks[listed[i] >> 5] = 0;
  if (budget < 0) return false;
  if (listedCount > own) kernel.rank(points, own, listedCount, limit, state.slack);
  pickWinners(tree, kernel, points);
  return true;
}

function pickWinners(tree: PackedTree, { keys, keyBits, reaches }: Kernel, points: number): void {
  const second = MOST_POINTS, third = 2 * MOST_POINTS, mask = MOST_SEGMENTS - 1;
  for (let k = 0; k < points; k++) {
    const square = reaches[k] * reaches[k], nearest = listed[keyBits[k] & mask];
    if (keys[second + k] > square) winners[k] = nearest;
    else if (keys[third + k] > square) {
      winners[k] = nearerOf(tree, nearest, listed[keyBits[second + k] & mask], k);
    } else winners[k] = -1;
  }
}

function nearerOf({ coords }: PackedTree, one: number, other: number, k: number): number {
  pair[0] = one;
  pair[1] = other;
  return pickWinner(coords, pair, 2, group[2 * k], group[2 * k + 1], Infinity)!.id;
}

/** Gives the kernel the points. */
function loadPoints(tree: PackedTree, { xs, ys, keys }: Kernel, points: number): void {
  // The points are in Z-order, so the first and the last tend to lie far apart.
  const centreX = state.centreX = (group[0] + group[2 * points - 2]) / 2;
  const centreY = state.centreY = (group[1] + group[2 * points - 1]) / 2;
  const scale = 1 / tree.half;
  let radius = 0;
  for (let k = 0; k < points; k++) {
    const x = (group[2 * k] - centreX) * scale, y = (group[2 * k + 1] - centreY) * scale;
    const size = Math.abs(x) + Math.abs(y);
    if (size > radius) radius = size;
    xs[k] = x;
    ys[k] = y;
  }
  // The kernel takes four at a time, and a stale point would widen the box.
  for (let k = points; k % 4 > 0; k++) {
    xs[k] = xs[0];
    ys[k] = ys[0];
  }
  keys.fill(Infinity);
  state.slack = 2 ** -17 * radius + 2 ** -43;
}

/** Sets the box around the discs that hold the points' answers. */
function boundDiscs({ half }: PackedTree, { extremes }: Kernel): void {
  state.minX = -half * greatestLane(extremes, 0);
  state.minY = -half * greatestLane(extremes, 4);
  state.maxX = half * greatestLane(extremes, 8);
  state.maxY = half * greatestLane(extremes, 12);
}

function greatestLane(lanes: Float32Array, at: number): number {
  return Math.max(lanes[at], lanes[at + 1], lanes[at + 2], lanes[at + 3]);
}

/** Lists the leaves in reach below a node whose block has this centre, but for the one that is done. */
function listBelow(
  tree: PackedTree,
  lines: Float32Array,
  node: number,
  midX: number,
  midY: number,
  half: number,
  done: number,
): void {
  if (node === done || node === EMPTY) return;
  if (node > 0) return listLeaf(tree, lines, node);
  const x = midX - state.centreX, y = midY - state.centreY;
  const columns = (state.minX <= x ? 0b0101 : 0) | (state.maxX >= x ? 0b1010 : 0);
  const rows = (state.minY <= y ? 0b0011 : 0) | (state.maxY >= y ? 0b1100 : 0);
  for (let q = 0; q < 4 && budget >= 0; q++) {
    if (((columns & rows) >> q & 1) === 0) continue;
    const child = tree.nodes[~node + q];
    listBelow(tree, lines, child, childX(q, midX, half), childY(q, midY, half), half / 2, done);
  }
}

function listLeaf(tree: PackedTree, lines: Float32Array, leaf: number): void {
  const { lists, coords, marks } = tree, { centreX, centreY, minX, minY, maxX, maxY } = state;
  budget = listedCount + lists[leaf] > MOST_SEGMENTS ? -1 : budget - lists[leaf];
  if (budget < 0) return;
  for (let i = leaf + lists[leaf]; i > leaf; i--) {
    const id = lists[i] >> 1, at = id << 2;
    const x1 = coords[at] - centreX, y1 = coords[at | 1] - centreY;
    const x2 = coords[at | 2] - centreX, y2 = coords[at | 3] - centreY;
    // One branch, where nine would each be hard to foresee.
    const isOff = +(x1 < minX) & +(x2 < minX) | +(x1 > maxX) & +(x2 > maxX) |
      +(y1 < minY) & +(y2 < minY) | +(y1 > maxY) & +(y2 > maxY);
    if ((isOff | marks[id >> 5] >> id & 1) === 0) list(tree, lines, id);
  }
}

/** Gives the kernel a segment, as its line. */
function list({ coords, marks, half }: PackedTree, lines: Float32Array, id: number): void {
  const at = id << 2, to = 5 * listedCount, scale = 1 / half;
  const x = (coords[at] - state.centreX) * scale, y = (coords[at | 1] - state.centreY) * scale;
  const dx = (coords[at | 2] - coords[at]) * scale, dy = (coords[at | 3] - coords[at | 1]) * scale;
  const length = Math.sqrt(dx * dx + dy * dy), isPoint = length < 2 ** -70;
  const ux = isPoint ? 1 : dx / length, uy = isPoint ? 0 : dy / length, start = x * ux + y * uy;
  lines[to] = ux;
  lines[to + 1] = uy;
  lines[to + 2] = y * ux - x * uy;
  lines[to + 3] = start;
  lines[to + 4] = start + length;
  listed[listedCount++] = id;
  marks[id >> 5] |= 1 << id;
}
