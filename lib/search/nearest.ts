// The nearest segment in the Euclidean metric: down to the point's leaf, then outward from it,
// climbing only until the circle through the best segment so far fits in one block.
//
// Segments are sifted by a rough squared distance with a known error. Only the few that it cannot
// tell apart are measured properly. The search is one long function because every call that is
// not inlined puts its doubles on the heap.
import { withRoom } from "../base/grow.ts";
import { DISTANCE_ERROR, measure } from "../geometry/distance.ts";
import type { SegmentHit } from "../trees/common/search_options.ts";
import { cellOf, cellSide, GRID_LEVELS, middleOf, quadrantOf } from "./grid.ts";
import { childX, childY, EMPTY, MAX_PENDING, type PackedTree, ROOT } from "./packed_tree.ts";

/** A rough square is off by at most this share of the segment's squared length... */
const ERROR = DISTANCE_ERROR;
/** ...and by less than this factor. */
const WIDER = 1 + 8 * DISTANCE_ERROR;
/** Squares below this may have underflowed, and count as equal. */
const TINY = 1e-280;

/** The slot of the point's block that is 2^i cells wide. */
const path = new Int32Array(GRID_LEVELS);
/** Blocks still to visit: slot, the centre's x and y, half the side, and the squared distance. */
const stack = new Float64Array(5 * MAX_PENDING);
/** The segments that may be the nearest. */
let rivals: Int32Array = new Int32Array(64);

/** The nearest segment within `maxDistance`, or of several the one with the lowest id. */
export function searchNearest(
  tree: PackedTree,
  x: number,
  y: number,
  maxDistance: number,
): SegmentHit | undefined {
  const { nodes, lists, coords } = tree, minX = tree.x - tree.half, minY = tree.y - tree.half;
  const cell = cellSide(tree.half), scale = 1 / cell;
  const column = cellOf(x, minX, scale), row = cellOf(y, minY, scale);
  let slot = ROOT, shift = GRID_LEVELS;
  for (let node = nodes[slot]; node < 0 && shift > 0; node = nodes[slot]) {
    shift--;
    slot = path[shift] = ~node | quadrantOf(column, row, shift);
  }
  let half = (1 << shift) * cell / 2;
  let midX = minX + middleOf(column, shift) * cell;
  let midY = minY + middleOf(row, shift) * cell;

  // The winner's squared distance lies between these two.
  let floor = Infinity, bound = maxDistance * maxDistance * WIDER + TINY;
  let rivalCount = 0, top = 0;
  search: for (;;) {
    const node = nodes[slot];
    if (node < 0) {
      const west = squaredGap(midX - half, midX, x), east = squaredGap(midX, midX + half, x);
      const south = squaredGap(midY - half, midY, y), north = squaredGap(midY, midY + half, y);
      const near = +(x >= midX) | +(y >= midY) << 1;
      for (let step = 3; step >= 0; step--) {
        const q = near ^ step;
        const square = east * (q & 1) + west * (~q & 1) + north * (q >> 1) + south * (~q >> 1 & 1);
        put(top, ~node | q, midX, midY, half, square);
        top += 5 * (+(square <= bound) & +(nodes[~node | q] !== EMPTY));
      }
    } else {
      const count = lists[node], end = node + 1 + count;
      if (rivalCount + count > rivals.length) rivals = withRoom(rivals, rivalCount + count);
      tree.prefetch(lists, node + 1, end);
      for (let i = node + 1; i < end; i++) {
        const id = lists[i] >> 1, at = id << 2, x1 = coords[at], y1 = coords[at | 1];
        const dx = coords[at | 2] - x1, dy = coords[at | 3] - y1, px = x - x1, py = y - y1;
        // How far the point is beside the line and beyond the ends, both times the length.
        const length = dx * dx + dy * dy, along = px * dx + py * dy, beside = px * dy - py * dx;
        const beyond = (Math.abs(along) + Math.abs(along - length) - length) / 2;
        const scaled = beside * beside + beyond * beyond, error = length * ERROR;
        if (scaled > (bound + error) * length + TINY && length > TINY) continue;
        const square = length > 1e-100 && scaled < Infinity
          ? scaled / length
          : squaredDistance(coords, at, x, y);
        if (square - error > bound) continue;
        const most = (square + error) * WIDER + TINY;
        if (most < floor) rivalCount = 0;
        if (most < bound) bound = most;
        if (square - error < floor) floor = square - error;
        rivals[rivalCount++] = id;
      }
    }

    for (;;) {
      while (top > 0) {
        top -= 5;
        if (stack[top + 4] > bound) continue;
        slot = stack[top] | 0;
        midX = stack[top + 1];
        midY = stack[top + 2];
        half = stack[top + 3];
        continue search;
      }
      // The point's block of 2^shift cells is done. If the circle leaves it, its siblings are next.
      const cells = Math.sqrt(bound) * scale + 1, reach = cells < 2 ** 30 ? cells | 0 : 2 ** 30;
      const differing = (column - reach) ^ (column + reach) | (row - reach) ^ (row + reach);
      if (differing >> shift === 0 || shift === GRID_LEVELS) break search;
      const parentX = minX + ((column >> shift | 1) << shift) * cell;
      const parentY = minY + ((row >> shift | 1) << shift) * cell;
      const toColumn = (x - parentX) * (x - parentX), toRow = (y - parentY) * (y - parentY);
      let steps = +(toColumn <= bound) << 1 | +(toRow <= bound) << 2 |
        +(toColumn + toRow <= bound) << 3;
      for (; steps !== 0; top += 5) {
        const step = 31 - Math.clz32(steps), square = toColumn * (step & 1) + toRow * (step >> 1);
        put(top, path[shift] ^ step, parentX, parentY, (1 << shift) * cell, square);
        steps ^= 1 << step;
      }
      shift++;
    }
  }
  const ids = rivals;
  if (ids.length > 1 << 16) rivals = new Int32Array(64);
  return pickWinner(coords, ids, rivalCount, x, y, maxDistance);
}

/** Writes to `stack` a child of the block with the centre (x, y). */
function put(top: number, slot: number, x: number, y: number, half: number, square: number): void {
  stack[top] = slot;
  stack[top + 1] = childX(slot & 3, x, half);
  stack[top + 2] = childY(slot & 3, y, half);
  stack[top + 3] = half / 2;
  stack[top + 4] = square;
}

/** The squared distance from a number to a range, without a branch. */
function squaredGap(low: number, high: number, value: number): number {
  const below = low - value, above = value - high;
  const gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
  return gap * gap;
}

/** The rough square by a slower way, for segments of no length and at extreme scales. */
function squaredDistance(coords: Float64Array, at: number, x: number, y: number): number {
  const px = x - coords[at], dx = coords[at + 2] - coords[at];
  const py = y - coords[at + 1], dy = coords[at + 3] - coords[at + 1];
  const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy + 1e-300)));
  return (px - t * dx) ** 2 + (py - t * dy) ** 2;
}

/** Measures the first `count` segments of `ids` properly, and gives the nearest within `maxDistance`. */
export function pickWinner(
  coords: Float64Array,
  ids: Int32Array,
  count: number,
  x: number,
  y: number,
  maxDistance: number,
): SegmentHit | undefined {
  if (count === 0) return undefined;
  let id = ids[0], found = measure(coords, id << 2, x, y, "euclidean");
  let distance = found[0], atX = found[1], atY = found[2];
  for (let i = 1; i < count; i++) {
    const at = ids[i] << 2, best = id << 2;
    const isCopy = coords[at] === coords[best] && coords[at + 1] === coords[best + 1] &&
      coords[at + 2] === coords[best + 2] && coords[at + 3] === coords[best + 3];
    if (!isCopy) {
      found = measure(coords, at, x, y, "euclidean");
      if (found[0] > distance || (found[0] === distance && ids[i] > id)) continue;
      distance = found[0];
      atX = found[1];
      atY = found[2];
    } else if (ids[i] > id) continue;
    id = ids[i];
  }
  return distance > maxDistance ? undefined : { id, distance, x: atX, y: atY };
}
