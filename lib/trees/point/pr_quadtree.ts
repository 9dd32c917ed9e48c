import { checkInteger, describe } from "../../base/checks.ts";
import { counted } from "../../base/counted.ts";
import { withSourceOf } from "../../base/made_from.ts";
import { checkOptions, DATA_WORDS, warnOfUnusedOptions } from "../../base/options.ts";
import { showsItself } from "../../base/self_showing.ts";
import {
  blockAt,
  boundingSquare,
  type Box,
  boxHoldsPoint,
  type Square,
  UNIT_SQUARE,
} from "../../geometry/block.ts";
import { checkedRoot, checkPoint, checkPoints } from "../../geometry/checks.ts";
import { type Coordinates, coordsOf } from "../../geometry/coordinates.ts";
import { METRICS } from "../../geometry/distance.ts";
import { pointThreshold } from "../../geometry/tree_spec.ts";
import { type WindowArguments, windowOf } from "../../geometry/window.ts";
import { distinctInOrder } from "../common/distinct_in_order.ts";
import { LazyNode } from "../common/nodes.ts";
import { type SearchableView, searchNearest, searchWindow } from "../common/queries.ts";
import { checkedSearch, type NearestOptions } from "../common/search_options.ts";
import { SearchableTree } from "../common/searchable_tree.ts";
import { leafBlocks, walk } from "../common/walk.ts";
import type { SegmentView } from "../tree.ts";
import { PointList } from "./point_list.ts";
import { childAt, emptyLeaf, merge, type PrNode, split } from "./pr_node.ts";

/** Options of {@link PrQuadtree}. */
export interface PrQuadtreeOptions {
  /** How many distinct points a leaf holds before it splits. Default 1. */
  threshold?: number;
  /** Another name for `threshold`. */
  capacity?: number;
  /** The square that holds every point. Default: the unit square, or for `from` the smallest. */
  root?: Square;
  /** A leaf this deep never splits. By default there is no limit. */
  maxDepth?: number;
}

const OPTIONS = ["threshold", "capacity", "root", "maxDepth"] as const;

/** A leaf of a {@link PrQuadtree}: its block and what it holds. */
export interface PrLeaf extends Box {
  /** The root has depth 0. */
  depth: number;
  /** The ids of its points, in rising order. */
  points: number[];
}

/** The stored point that is nearest to the one asked about. */
export interface NearestPoint {
  /** Its id. Of points equally near, the lowest. */
  id: number;
  /** The distance to it. */
  distance: number;
  /** Its x. */
  x: number;
  /** Its y. */
  y: number;
}

/** The shape of a {@link PrQuadtree} in numbers. Coincident points count as one. */
export interface PrStatistics {
  /** All nodes, inner and leaf. */
  nodes: number;
  /** The leaves, empty ones too. */
  leaves: number;
  /** The depth of the deepest leaf. */
  depth: number;
  /** At position k, the number of leaves with k points. It ends at the fullest leaf. */
  occupancy: number[];
  /** The same counts for each depth, from the root down. Each row is as long as `occupancy`. */
  occupancyByDepth: number[][];
  /** Points for each leaf. */
  meanOccupancy: number;
}

/**
 * The PR quadtree of Nelson and Samet, "A population analysis of quadtrees with variable node
 * size", section II: a block is split if it holds more than `threshold` distinct points. The blocks
 * follow from the points alone, whatever the order of insertions and removals. Coincident points
 * keep their own ids and share one place in a leaf. A point on a border belongs to the block to its
 * east or north.
 *
 * It can part any two distinct points, however close. Of equally near points, `nearest` gives the
 * one with the lowest id.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { PrQuadtree } from "quadlab/trees";
 *
 * const tree = new PrQuadtree({ threshold: 1 });
 * const west = tree.insert(0.25, 0.25), east = tree.insert(0.75, 0.25);
 * assert.equal(tree.nodeCount, 5);
 * assert.deepEqual(tree.window(0, 0, 0.5, 0.5), [west]);
 * assert.deepEqual(tree.nearest(1, 0.25), { id: east, distance: 0.25, x: 0.75, y: 0.25 });
 * tree.remove(east);
 * assert.equal(tree.nodeCount, 1);
 * ```
 */
export class PrQuadtree extends SearchableTree {
  /** How many distinct points a leaf holds before it splits. */
  readonly threshold: number;
  /** Another name for `threshold`. */
  readonly capacity: number;
  /** The root block. */
  readonly root: Readonly<Square>;
  /** A leaf this deep never splits. Infinity if there is no limit. */
  readonly maxDepth: number;
  readonly #top: PrNode;
  readonly #points = new PointList();
  #size = 0;
  #nodeCount = 1;

  /** An empty tree. */
  constructor(options: PrQuadtreeOptions = {}) {
    super();
    const action = "make a PR quadtree";
    checkOptions(action, options, OPTIONS, DATA_WORDS);
    const { threshold = 1, capacity, root = UNIT_SQUARE, maxDepth = Infinity } = options;
    if (maxDepth !== Infinity) checkInteger(action, "maxDepth", maxDepth, 0);
    this.threshold = this.capacity = pointThreshold(action, { threshold, capacity });
    this.maxDepth = maxDepth;
    this.root = checkedRoot(action, root);
    const { minX, minY, maxX, maxY } = blockAt(this.root, 0, 0, 0);
    this.#top = emptyLeaf(0, minX, minY, maxX, maxY);
    showsItself(
      this,
      ({ size, nodeCount }) =>
        `PR quadtree of ${counted(size, "point")}: ${counted(nodeCount, "node")}`,
    );
  }

  /** A tree of a point set, or of x, y, x, y and so on. A point's id is its position. */
  static from(points: Coordinates, options: PrQuadtreeOptions = {}): PrQuadtree {
    const action = "make a PR quadtree";
    const coords = coordsOf(action, points, "points");
    checkPoints(action, coords);
    checkOptions(action, options, OPTIONS, DATA_WORDS);
    const tree = new PrQuadtree({ ...options, root: options.root ?? boundingSquare(coords) });
    for (let i = 0; i < coords.length; i += 2) tree.insert(coords[i], coords[i + 1]);
    return withSourceOf(tree, points);
  }

  /** How many points it holds, coincident ones too. */
  get size(): number {
    return this.#size;
  }

  /** All nodes, inner and leaf. */
  get nodeCount(): number {
    return this.#nodeCount;
  }

  /** Adds a point that lies within the root, and returns its id: 0, 1, 2 and so on. */
  insert(x: number, y: number): number {
    const action = "insert the point";
    checkPoint(action, x, y);
    let node = this.#top;
    if (!boxHoldsPoint(node, x, y)) {
      throw new RangeError(
        `Cannot ${action}: (${x}, ${y}) lies outside the root block, which runs from ` +
          `(${node.minX}, ${node.minY}) to (${node.maxX}, ${node.maxY}); give a larger root`,
      );
    }
    const points = this.#points, { coords } = points;
    while (node.children) node = childAt(node.children, x, y);
    const first = node.ids.find((id) => coords[2 * id] === x && coords[2 * id + 1] === y);
    const id = points.add(x, y, first);
    this.#size++;
    if (first !== undefined) return id;
    node.ids.push(id);
    // A child that is still too full has all the points, and so the new one.
    while (node.ids.length > this.threshold && node.depth < this.maxDepth) {
      node = childAt(split(node, coords), x, y);
      this.#nodeCount += 4;
    }
    return id;
  }

  /** Removes a point, and merges the blocks that no longer need a split. Says if it was there. */
  remove(id: number): boolean {
    const point = this.point(id);
    if (!point) return false;
    this.#size--;
    const ancestors: PrNode[] = [];
    let node = this.#top;
    for (; node.children; node = childAt(node.children, ...point)) ancestors.push(node);
    const at = node.ids.indexOf(id), next = this.#points.remove(id);
    if (next === undefined) node.ids.splice(at, 1);
    else if (at >= 0) node.ids[at] = next;
    while (ancestors.length && merge(ancestors.pop()!, this.threshold)) this.#nodeCount -= 4;
    return true;
  }

  /** The x and y of a point, or undefined if the tree has none with this id. */
  point(id: number): [number, number] | undefined {
    return this.#points.at(id);
  }

  /** The point nearest to (x, y), which may lie outside the root. Undefined if none qualifies. */
  override nearest(x: number, y: number, options?: NearestOptions): NearestPoint | undefined {
    const action = "find the nearest point";
    const search = checkedSearch(action, x, y, usableOptions(action, options));
    // Without a filter, only the first point of a place can be the answer, however many lie there.
    const view = search.filter || search.onVisit ? this.view() : this.#places();
    return searchNearest(view, x, y, 1, search)[0];
  }

  /** The ids, in rising order, of the points in a window. Its sides may be infinite. */
  override window(...window: WindowArguments): number[] {
    const firsts = searchWindow(this.#places(), windowOf("search a window", window));
    const ids = this.#points.withRepeats(firsts);
    return ids.length === firsts.length ? ids : distinctInOrder(ids);
  }

  /** Every leaf, in Z-order (SW, SE, NW, NE). */
  leaves(): PrLeaf[] {
    return leafBlocks(this.view().top).map(({ depth, minX, minY, maxX, maxY, ids }) => (
      { depth, minX, minY, maxX, maxY, points: ids.sort((a, b) => a - b) }
    ));
  }

  /** The tree by depth and occupancy. */
  statistics(): PrStatistics {
    const leaves: PrNode[] = [];
    walk(this.#top, (node, _, children) => {
      if (!children) leaves.push(node as PrNode);
    });
    let depth = 0, fullest = 0, places = 0;
    for (const leaf of leaves) {
      depth = Math.max(depth, leaf.depth);
      fullest = Math.max(fullest, leaf.ids.length);
      places += leaf.ids.length;
    }
    const zeros = (): number[] => new Array(fullest + 1).fill(0);
    const occupancy = zeros(), occupancyByDepth = Array.from({ length: depth + 1 }, zeros);
    for (const leaf of leaves) {
      occupancy[leaf.ids.length]++;
      occupancyByDepth[leaf.depth][leaf.ids.length]++;
    }
    return {
      nodes: this.#nodeCount,
      leaves: leaves.length,
      depth,
      occupancy,
      occupancyByDepth,
      meanOccupancy: places / leaves.length,
    };
  }

  /** The tree in the form that all trees share. */
  override view(): SegmentView {
    const points = this.#points;
    return {
      top: new LazyNode(this.#top, {
        children: (node) => node.children,
        ids: (node) => node.children ? undefined : points.withRepeats(node.ids),
      }),
      kind: "pr",
      ends: points.ends,
      strokes: () => points.strokes(),
    };
  }

  /** The tree with one point for each place. Its nodes are not copied, so it is faster to search. */
  #places(): SearchableView {
    return { top: this.#top, ends: this.#points.ends };
  }
}

/** Programs have passed anything here, to no effect. So what cannot be obeyed only warns. */
function usableOptions(action: string, options: unknown): NearestOptions | undefined {
  if (typeof options !== "object" || options === null) return undefined;
  const { metric, ...others } = options as NearestOptions;
  if (METRICS.includes(metric ?? "euclidean")) return options;
  warnOfUnusedOptions(`${action} by the unknown metric ${describe(metric)}`, { metric });
  return others;
}
