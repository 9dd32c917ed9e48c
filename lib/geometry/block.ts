import { powerOfTwo } from "../base/power_of_two.ts";

/** An axis-parallel rectangle, closed on all four sides. */
export interface Box {
  /** The x of its west side. */
  minX: number;
  /** The y of its south side. */
  minY: number;
  /** The x of its east side. */
  maxX: number;
  /** The y of its north side. */
  maxY: number;
}

/** The root block of a tree: its minimum corner and the length of its side. */
export interface Square {
  /** The x of its west side. */
  x: number;
  /** The y of its south side. */
  y: number;
  /** The length of each side. */
  size: number;
}

/** One of the 2^depth by 2^depth parts of a root, counted from its minimum corner. */
export interface Block extends Box {
  /** The root has depth 0. */
  depth: number;
  /** From 0 in the west to 2^depth - 1. */
  column: number;
  /** From 0 in the south to 2^depth - 1. */
  row: number;
}

/** The root of the random models and of an empty map. */
export const UNIT_SQUARE: Readonly<Square> = /* @__PURE__ */ Object.freeze({ x: 0, y: 0, size: 1 });

/** The smallest box around x, y pairs. With no points, its minima exceed its maxima. */
export function boundingBox(coords: ArrayLike<number>): Box {
  let minX = Infinity, minY = Infinity, maxX = -Infinity, maxY = -Infinity;
  for (let i = 0; i < coords.length; i += 2) {
    const x = coords[i], y = coords[i + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX, minY, maxX, maxY };
}

/** The smallest square that holds x, y pairs, anchored at their minimum corner. */
export function boundingSquare(coords: ArrayLike<number>): Square {
  if (coords.length === 0) return { ...UNIT_SQUARE };
  const { minX, minY, maxX, maxY } = boundingBox(coords);
  let size = Math.max(maxX - minX, maxY - minY) || 1;
  // The subtraction may have rounded down and left the farthest point outside.
  while (minX + size < maxX || minY + size < maxY) size *= 1 + Number.EPSILON;
  return { x: minX, y: minY, size };
}

/**
 * The block at a place in a root. Each border is computed from the root, not from the parent, so
 * that all blocks which share a border agree on it to the last bit.
 */
export function blockAt(root: Square, depth: number, column: number, row: number): Block {
  const side = sideAt(root, depth);
  return {
    depth,
    column,
    row,
    minX: root.x + column * side,
    minY: root.y + row * side,
    maxX: root.x + (column + 1) * side,
    maxY: root.y + (row + 1) * side,
  };
}

/** The side of a root's blocks at a depth. */
export function sideAt({ size }: Square, depth: number): number {
  return size / powerOfTwo(depth);
}

/** A quadrant of a block: 0 is south-west, 1 south-east, 2 north-west and 3 north-east. */
export function childBlock(root: Square, block: Block, quadrant: number): Block {
  const { depth, column, row } = block;
  return blockAt(root, depth + 1, 2 * column + (quadrant & 1), 2 * row + (quadrant >> 1));
}

/** Whether a point lies in a box or on its border. */
export function boxHoldsPoint(box: Box, x: number, y: number): boolean {
  return x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
}

/** Whether a point of a box lies on its border. */
export function onBorder(box: Box, x: number, y: number): boolean {
  return x === box.minX || x === box.maxX || y === box.minY || y === box.maxY;
}

/** Whether two boxes have a point in common. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

/** Whether all of `inner` lies in `outer` or on its border. */
export function boxHoldsBox(outer: Box, inner: Box): boolean {
  return outer.minX <= inner.minX && inner.maxX <= outer.maxX &&
    outer.minY <= inner.minY && inner.maxY <= outer.maxY;
}

/** A depth down to which doubles can tell all of a root's blocks apart. */
export function resolvedDepth({ x, y, size }: Square): number {
  return Math.max(
    0,
    Math.floor(Math.log2(size / (Math.max(Math.abs(x), Math.abs(y)) + size))) + 50,
  );
}
