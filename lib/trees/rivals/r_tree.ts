import { checkInteger } from "../../base/checks.ts";
import { checkOptions, DATA_WORDS } from "../../base/options.ts";
import { blockAt, type Box } from "../../geometry/block.ts";
import { checkMap, type LineMap } from "../../maps/line_map.ts";
import type { MapTree } from "../common/map_tree.ts";
import type { TreeNode } from "../tree.ts";
import { FixedTree } from "./fixed_tree.ts";

const ACTION = "build the R-tree";

/**
 * A packed R-tree of a map. Each segment stands in one leaf, and each node's box is the smallest
 * that holds its contents, so boxes may overlap. A node has at most `threshold` segments or
 * children: 2 or more, and 16 by default.
 *
 * It is packed by sorting and tiling. The boxes of one level are sorted by the x of their centres
 * and cut into strips, and each strip is sorted by y and cut into the nodes of the next level.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { randomLines, rTree, SegmentIndex } from "quadlab";
 *
 * const map = randomLines({ lines: 30, seed: 1 }), tree = rTree(map, { threshold: 8 });
 * assert.equal(tree.statistics().leaves, Math.ceil(map.size / 8));
 * assert.deepEqual(tree.nearest(0.5, 0.5), SegmentIndex.from(map).nearest(0.5, 0.5));
 * ```
 */
export function rTree(map: LineMap, options: { threshold?: number } = {}): MapTree {
  checkMap(ACTION, map);
  checkOptions(ACTION, options, ["threshold"], DATA_WORDS);
  const { threshold = 16 } = options;
  checkInteger(ACTION, "threshold", threshold, 2);
  if (map.size === 0) {
    return new FixedTree(map, "r-tree", { ...boxAround([blockAt(map.root, 0, 0, 0)]), ids: [] }, 1);
  }

  let level: TreeNode[] = tiles(segmentBoxes(map), threshold).map((boxes) => {
    const ids = Object.freeze(boxes.map(({ id }) => id).sort((a, b) => a - b));
    return Object.freeze({ ...boxAround(boxes), ids });
  });
  let nodeCount = level.length;
  while (level.length > 1) {
    level = tiles(level, threshold)
      .map((nodes) => Object.freeze({ ...boxAround(nodes), children: Object.freeze(nodes) }));
    nodeCount += level.length;
  }
  return new FixedTree(map, "r-tree", level[0], nodeCount);
}

function segmentBoxes({ size, coords }: LineMap): (Box & { id: number })[] {
  return Array.from({ length: size }, (_, id) => ({
    minX: Math.min(coords[4 * id], coords[4 * id + 2]),
    minY: Math.min(coords[4 * id + 1], coords[4 * id + 3]),
    maxX: Math.max(coords[4 * id], coords[4 * id + 2]),
    maxY: Math.max(coords[4 * id + 1], coords[4 * id + 3]),
    id,
  }));
}

/** The boxes in groups of `perTile` that lie close together. Only the last group has fewer. */
function tiles<T extends Box>(boxes: T[], perTile: number): T[][] {
  const tilesInStrip = Math.ceil(Math.sqrt(boxes.length / perTile));
  const westToEast = sortedBy(boxes, ({ minX, maxX }) => minX + maxX);
  return runsOf(westToEast, tilesInStrip * perTile).flatMap((strip) =>
    runsOf(sortedBy(strip, ({ minY, maxY }) => minY + maxY), perTile)
  );
}

/** Comparing keys in one array is several times as fast as visiting the boxes for each comparison. */
function sortedBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  const keys = items.map(keyOf), order = items.map((_, i) => i);
  return order.sort((i, j) => keys[i] < keys[j] ? -1 : +(keys[i] > keys[j])).map((i) => items[i]);
}

function runsOf<T>(items: T[], length: number): T[][] {
  const runs: T[][] = [];
  for (let at = 0; at < items.length; at += length) runs.push(items.slice(at, at + length));
  return runs;
}

function boxAround(boxes: Box[]): Box {
  let { minX, minY, maxX, maxY } = boxes[0];
  for (const box of boxes) {
    minX = Math.min(minX, box.minX);
    minY = Math.min(minY, box.minY);
    maxX = Math.max(maxX, box.maxX);
    maxY = Math.max(maxY, box.maxY);
  }
  return { minX, minY, maxX, maxY };
}
