// The nodes of a PR quadtree, and the steps that change them.
import type { Box } from "../../geometry/block.ts";

/** A block. An inner node has four children in Z-order, and no ids. */
export interface PrNode extends Box {
  depth: number;
  /** The lowest id at each place. */
  ids: number[];
  children: PrNode[] | undefined;
}

/** A leaf with no points. */
export function emptyLeaf(
  depth: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
): PrNode {
  return { depth, minX, minY, maxX, maxY, ids: [], children: undefined };
}

/** The child that owns a point: on a border, that to the east or north. */
export function childAt(children: PrNode[], x: number, y: number): PrNode {
  const { minX, minY } = children[3];
  return children[(x >= minX ? 1 : 0) + (y >= minY ? 2 : 0)];
}

/** Turns a leaf into an inner node, and returns its children. */
export function split(node: PrNode, coords: readonly number[]): PrNode[] {
  const { minX, minY, maxX, maxY } = node, depth = node.depth + 1;
  const x = cut(minX, maxX), y = cut(minY, maxY);
  const children = [
    emptyLeaf(depth, minX, minY, x, y),
    emptyLeaf(depth, x, minY, maxX, y),
    emptyLeaf(depth, minX, y, x, maxY),
    emptyLeaf(depth, x, y, maxX, maxY),
  ];
  for (const id of node.ids) childAt(children, coords[2 * id], coords[2 * id + 1]).ids.push(id);
  node.ids = [];
  return node.children = children;
}

/** Turns an inner node into a leaf if its children are leaves that fit in one. Says if it did. */
export function merge(node: PrNode, threshold: number): boolean {
  let count = 0;
  for (const child of node.children!) count += child.children ? Infinity : child.ids.length;
  if (count > threshold) return false;
  node.ids = node.children!.flatMap((child) => child.ids);
  node.children = undefined;
  return true;
}

// Cutting the parent, where `blockAt` counts from the root, works at any depth. Two neighbouring
// doubles have no middle, and only a cut at the upper one parts them.
function cut(min: number, max: number): number {
  const middle = (min + max) / 2;
  return middle > min ? middle : max;
}
