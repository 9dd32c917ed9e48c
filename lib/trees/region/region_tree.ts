import { counted } from "../../base/counted.ts";
import { warnOfUnusedOptions } from "../../base/options.ts";
import { showsItself } from "../../base/self_showing.ts";
import { type BinaryImage, checkImage, whiteImage } from "../../images/binary_image.ts";
import {
  countsOfLevels,
  fanOutOf,
  type RegionCounts,
  type RegionKind,
} from "../../theory/region/counts.ts";
import type { Tree, TreeView } from "../tree.ts";
import { bintreeToQuadtree, nodesOfImage, quadtreeToBintree } from "./preorder.ts";
import { BLACK, depthToHold, GRAY, type RegionFrame, Shape } from "./shape.ts";
import { regionView } from "./views.ts";

/** A node of a region tree, with its block of pixels. */
export interface RegionNode {
  /** Leaves are white or black, and inner nodes are gray. */
  color: "white" | "black" | "gray";
  /** Its height above the pixels, which are at level 0. */
  level: number;
  /** The block's first column. */
  x: number;
  /** The block's first row, from the top. */
  y: number;
  /** The block's columns. */
  width: number;
  /** The block's rows. */
  height: number;
}

/**
 * The region quadtree or the bintree of a binary image. It never changes.
 *
 * It takes one byte of memory for each node.
 */
export interface RegionTree extends RegionFrame, Tree {
  /** All nodes, inner and leaf. */
  readonly nodeCount: number;
  /** The nodes of each colour at each level. */
  counts(): RegionCounts;
  /** The nodes in preorder. Children run north-west, north-east, south-west, south-east. */
  nodes(): IterableIterator<RegionNode>;
  /** The image at its own size, without the padding. */
  toImage(): BinaryImage;
  /** The tree of the given kind for the same image, in time proportional to the nodes. */
  convert(kind: RegionKind): RegionTree;
}

const COLOR_NAMES = ["white", "black", "gray"] as const;

/**
 * The region quadtree or the bintree of an image, as in Definitions 1 and 2 of Vassilakopoulos and
 * Manolopoulos, "Analytical comparison of two spatial data structures". A block is cut until it has
 * one colour. An image is padded with white, to the right and below, to a square whose side is a
 * power of two.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { binaryImage, buildRegionTree } from "quadlab";
 *
 * const image = binaryImage(["##", ".#"]);
 * const quadtree = buildRegionTree(image), bintree = quadtree.convert("bintree");
 * assert.deepEqual([quadtree.counts().black, bintree.counts().black], [3, 2]);
 * assert.deepEqual(bintree.toImage(), image);
 * ```
 */
export function buildRegionTree(image: BinaryImage, kind: RegionKind = "quadtree"): RegionTree {
  const action = "build a region tree";
  warnOfUnusedOptions(action, arguments[2]);
  checkImage(action, image);
  const { width, height } = image;
  const frame = { kind, maxDepth: depthToHold(width, height), width, height };
  return new PreorderTree(frame, nodesOfImage(image, new Shape(action, frame)));
}

/** A region tree from nodes that are known to be sound. */
export class PreorderTree implements RegionTree {
  readonly kind: RegionKind;
  readonly maxDepth: number;
  readonly width: number;
  readonly height: number;
  readonly shape: Shape;
  /** The colour of each node, in preorder. */
  readonly colors: Uint8Array;

  constructor(frame: RegionFrame, colors: Uint8Array) {
    this.kind = frame.kind;
    this.maxDepth = frame.maxDepth;
    this.width = frame.width;
    this.height = frame.height;
    this.shape = new Shape("make a region tree", frame);
    this.colors = colors;
    showsItself(this, regionSummary);
  }

  /** `tree` with its insides. Throws if it is no region tree. */
  static of(action: string, tree: RegionTree): PreorderTree {
    if (tree instanceof PreorderTree) return tree;
    throw new TypeError(`Cannot ${action}: expected a region tree; make one with buildRegionTree`);
  }

  get nodeCount(): number {
    return this.colors.length;
  }

  counts(): RegionCounts {
    const { colors, shape } = this, tally = new Int32Array(3 * (shape.top + 1));
    // Places do not matter here, so this is faster than `Shape.walk`. It gives the next node.
    const countChildren = (level: number, next: number): number => {
      for (let child = 0; child < shape.fanOut; child++) {
        const color = colors[next++];
        tally[3 * level + color]++;
        if (color === GRAY) next = countChildren(level - 1, next);
      }
      return next;
    };
    tally[3 * shape.top + colors[0]]++;
    if (colors[0] === GRAY) countChildren(shape.top - 1, 1);
    const levels = Array.from({ length: shape.top + 1 }, (_, level) => {
      const [white, black, gray] = tally.subarray(3 * level);
      return { white, black, gray };
    });
    return countsOfLevels(this.kind, this.maxDepth, levels);
  }

  *nodes(): IterableIterator<RegionNode> {
    const { fanOut, top, widths, heights, offsetsX, offsetsY } = this.shape;
    const waiting = [[top, 0, 0]];
    for (const color of this.colors) {
      const [level, x, y] = waiting.pop()!;
      yield {
        color: COLOR_NAMES[color],
        level,
        x,
        y,
        width: widths[level],
        height: heights[level],
      };
      if (color !== GRAY) continue;
      for (let at = 4 * level + fanOut - 1; at >= 4 * level; at--) {
        waiting.push([level - 1, x + offsetsX[at], y + offsetsY[at]]);
      }
    }
  }

  /** Visits the black leaves in preorder. The arguments are those of `Shape.walk`. */
  forBlackLeaves(visit: (level: number, x: number, y: number, path: number) => void): void {
    const { colors } = this;
    let next = 0;
    this.shape.walk((level, x, y, path) => {
      if (colors[next] === BLACK) visit(level, x, y, path);
      return colors[next++] === GRAY;
    });
  }

  view(): TreeView {
    return regionView(this.kind, this.shape, this.colors);
  }

  toImage(): BinaryImage {
    const image = whiteImage("draw a region tree", this.width, this.height);
    this.forBlackLeaves((level, x, y) => paintBlock(image, this.shape, level, x, y));
    return image;
  }

  convert(kind: RegionKind): RegionTree {
    fanOutOf("convert a region tree", kind);
    if (kind === this.kind) return this;
    const colors = (kind === "bintree" ? quadtreeToBintree : bintreeToQuadtree)(this.colors);
    return new PreorderTree({ ...this, kind }, colors);
  }
}

function regionSummary({ kind, width, height, nodeCount }: RegionTree): string {
  const name = kind === "bintree" ? "Bintree" : "Region quadtree";
  return `${name} of ${width} × ${height} pixels: ${counted(nodeCount, "node")}`;
}

/** Makes a block of the image black. */
export function paintBlock(
  { width, pixels }: BinaryImage,
  { widths, heights }: Shape,
  level: number,
  x: number,
  y: number,
): void {
  const columns = widths[level];
  for (let row = 0, start = x + width * y; row < heights[level]; row++, start += width) {
    for (let i = start; i < start + columns; i++) pixels[i] = 1;
  }
}
