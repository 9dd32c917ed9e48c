// The decomposition engine: a depth-first walk over the blocks that a rule makes. It keeps only
// the segment lists of the path that it is on, and of the siblings along it, in a stack:
//
//   ids  | root's segments | SW    | SE    | NW    | NE |
//                                  start end            free
import { withRoom } from "../base/grow.ts";
import { type Block, blockAt, sideAt, type Square } from "../geometry/block.ts";
import { splitSegments } from "../geometry/split_segments.ts";
import type { BlockView, SplitRule } from "./split_rule.ts";

/** What the engine needs of a map. */
export interface MapGeometry {
  readonly coords: Float64Array;
  readonly root: Readonly<Square>;
  readonly openBorder: boolean;
}

/** A rule with its parameters. */
export interface Decomposition {
  rule: SplitRule;
  maxDepth: number;
  threshold: number;
  /** Whether the visitor can do without leaves, so that plain ones need not be looked at. */
  skipsLeaves?: boolean;
}

/** A block to start from, with the segments that meet it in rising order. */
export interface StartBlock {
  depth: number;
  column: number;
  row: number;
  ids: ArrayLike<number>;
  /** See {@link BlockView.madeBy}. */
  madeBy?: number;
}

/** Sees each block before its quadrants, in Z-order. Returning `false` skips the quadrants. */
export type Visitor = (block: BlockView, splits: boolean) => boolean | void;

/** The stack's first size, which is enough where segments are short and evenly spread. */
const STACK_PER_SEGMENT = 7;
const SPARE_STACK = 2 ** 15;

/** Kept from walk to walk, since making a stack takes longer than walking a small tree. */
let spareStack: Int32Array | undefined;
/** How many segments meet each quadrant of the block that has just been split. */
const counts = new Int32Array(4);

/** Shows `visit` every block of the tree, or of the subtree at `from`. */
export function decompose(
  map: MapGeometry,
  plan: Decomposition,
  visit: Visitor,
  from?: StartBlock,
): void {
  const { depth = 0, column = 0, row = 0, ids, madeBy = -1 } = from ?? {};
  const count = ids?.length ?? map.coords.length / 4;
  // A rule or a visitor may start a walk of its own, which must not get the same stack.
  const ownStack = spareStack ?? new Int32Array(SPARE_STACK);
  spareStack = undefined;
  const stack = withRoom(ownStack, STACK_PER_SEGMENT * count);
  if (ids) stack.set(ids);
  else for (let id = 0; id < count; id++) stack[id] = id;
  new Walk(map, plan, visit, stack).enter(depth, column, row, 0, count, count, madeBy);
  spareStack = ownStack;
}

/** One walk. The rule and the visitor see one view, which moves from block to block. */
class Walk {
  readonly #rule: SplitRule;
  readonly #maxDepth: number;
  readonly #threshold: number;
  readonly #visit: Visitor;
  readonly #root: Square;
  readonly #block: BlockView;
  /** A block with this many segments or fewer is passed over. */
  readonly #passOver: number;

  constructor(map: MapGeometry, plan: Decomposition, visit: Visitor, stack: Int32Array) {
    this.#rule = plan.rule;
    this.#maxDepth = plan.maxDepth;
    this.#threshold = plan.threshold;
    this.#visit = visit;
    this.#root = { x: map.root.x, y: map.root.y, size: map.root.size };
    this.#block = rootView(map, stack);
    this.#passOver = plan.skipsLeaves ? plan.rule.leafUpTo?.(plan.threshold) ?? -1 : -1;
  }

  /** Walks the subtree of a block whose list is from `start` to `end`. The stack is free from `free`. */
  enter(
    depth: number,
    column: number,
    row: number,
    start: number,
    end: number,
    free: number,
    madeBy: number,
  ): void {
    const block = this.#block, rule = this.#rule, side = sideAt(this.#root, depth);
    const { x: rootX, y: rootY } = this.#root;
    block.minX = rootX + column * side;
    block.maxX = rootX + (column + 1) * side;
    block.minY = rootY + row * side;
    block.maxY = rootY + (row + 1) * side;
    block.depth = depth;
    block.column = column;
    block.row = row;
    block.start = start;
    block.end = end;
    block.madeBy = madeBy;
    if (depth >= this.#maxDepth || !rule.splits(block, this.#threshold)) {
      this.#visit(block, false);
      return;
    }
    const midX = rootX + (column + 0.5) * side, midY = rootY + (row + 0.5) * side;
    if (!canSplit(block, midX, midY)) throw unsplittable(depth, midX, midY);
    if (this.#visit(block, true) === false) return;

    const splitBy = rule.splitBy ? rule.splitBy(block, this.#threshold) : -1;
    const count = end - start, top = free + 4 * count;
    if (top > block.ids.length) block.ids = withRoom(block.ids, top);
    splitSegments(block, midX, midY, free, counts);
    const sw = free, se = sw + count, nw = se + count, ne = nw + count;
    const swEnd = sw + counts[0],
      seEnd = se + counts[1],
      nwEnd = nw + counts[2],
      neEnd = ne + counts[3];
    const below = depth + 1, west = 2 * column, south = 2 * row, passOver = this.#passOver;
    if (swEnd - sw > passOver) this.enter(below, west, south, sw, swEnd, neEnd, splitBy);
    if (seEnd - se > passOver) this.enter(below, west + 1, south, se, seEnd, neEnd, splitBy);
    if (nwEnd - nw > passOver) this.enter(below, west, south + 1, nw, nwEnd, neEnd, splitBy);
    if (neEnd - ne > passOver) this.enter(below, west + 1, south + 1, ne, neEnd, neEnd, splitBy);
  }
}

/** A view of the root with no segments yet. One shape for all views keeps the rules fast. */
export function rootView({ coords, root, openBorder }: MapGeometry, ids: Int32Array): BlockView {
  const top = blockAt(root, 0, 0, 0);
  return {
    depth: 0,
    column: 0,
    row: 0,
    minX: top.minX,
    minY: top.minY,
    maxX: top.maxX,
    maxY: top.maxY,
    coords,
    openBorder: openBorder ? top : undefined,
    ids,
    start: 0,
    end: 0,
    madeBy: -1,
  };
}

/** The root block with every segment. */
export function wholeMap({ coords }: MapGeometry): StartBlock {
  const ids = new Int32Array(coords.length / 4);
  for (let id = 0; id < ids.length; id++) ids[id] = id;
  return { depth: 0, column: 0, row: 0, ids };
}

/** Whether doubles can tell a block's middle from its borders, and number its quadrants. */
export function canSplit(block: Block, midX: number, midY: number): boolean {
  return block.minX < midX && midX < block.maxX && block.minY < midY && midY < block.maxY &&
    block.depth < 52;
}

/** Throws if a root is so small that products of its coordinates could underflow. */
export function checkScale(action: string, { size }: Square): void {
  if (size >= 1e-130) return;
  throw new RangeError(
    `Cannot ${action}: a root of side ${size} is too small for arithmetic in doubles; scale the map up`,
  );
}

/** The error for a block so small that no double lies between its borders. */
export function unsplittable(depth: number, x: number, y: number): RangeError {
  return new RangeError(
    `Cannot split the block at depth ${depth} near (${x}, ${y}): doubles cannot tell its ` +
      `quadrants apart; use a maxDepth of at most ${depth}`,
  );
}
