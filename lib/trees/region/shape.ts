import type { Box } from "../../geometry/block.ts";
import { fanOutOf, type RegionKind, rootLevel } from "../../theory/region/counts.ts";

/** A node's colour as stored. The first two are the values of pixels too. */
export const WHITE = 0, BLACK = 1, GRAY = 2;

/** What a region tree's blocks depend on. */
export interface RegionFrame {
  /** Which tree. */
  readonly kind: RegionKind;
  /** The root has 2^maxDepth pixels on a side. This is the paper's class n, for both trees. */
  readonly maxDepth: number;
  /** The width of the image. The pixels to its right are white padding. */
  readonly width: number;
  /** The height of the image. The pixels below it are white padding. */
  readonly height: number;
}

/** A node's pixels, with its level and its number. The root has the number 0. */
export interface PixelBlock extends Box {
  level: number;
  index: number;
}

/** The depth of the smallest root that holds an image. */
export function depthToHold(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height) - 1);
}

/**
 * Where the blocks of a tree lie. Levels count up from the pixels, and y counts down.
 *
 * ```text
 * quadtree     bintree, even level     bintree, odd level
 *  0 | 1               0
 *  --+--             -----                   0 | 1
 *  2 | 3               1
 * ```
 */
export class Shape {
  readonly fanOut: number;
  /** The level of the root. */
  readonly top: number;
  /** The sides of a block, by level. */
  readonly widths: Int32Array;
  readonly heights: Int32Array;
  /** How far child c of a block at some level lies from its parent's corner, at 4 × level + c. */
  readonly offsetsX: Int32Array;
  readonly offsetsY: Int32Array;

  constructor(action: string, { kind, maxDepth }: Pick<RegionFrame, "kind" | "maxDepth">) {
    const fanOut = this.fanOut = fanOutOf(action, kind);
    const length = (this.top = rootLevel(kind, maxDepth)) + 1;
    this.widths = Int32Array.from({ length }, (_, i) => 1 << (fanOut === 4 ? i : (i + 1) >> 1));
    this.heights = Int32Array.from({ length }, (_, i) => 1 << (fanOut === 4 ? i : i >> 1));
    this.offsetsX = new Int32Array(4 * length);
    this.offsetsY = new Int32Array(4 * length);
    for (let level = 1; level < length; level++) {
      const columns = this.widths[level] / this.widths[level - 1];
      for (let child = 0; child < fanOut; child++) {
        this.offsetsX[4 * level + child] = child % columns * this.widths[level - 1];
        this.offsetsY[4 * level + child] = Math.floor(child / columns) * this.heights[level - 1];
      }
    }
  }

  /**
   * Visits blocks in preorder, and goes into those for which `visit` returns true. `path` is the
   * children taken from the root, as the digits of a number in base `fanOut`.
   */
  walk(visit: (level: number, x: number, y: number, path: number) => boolean): void {
    const { fanOut, offsetsX, offsetsY } = this;
    const enter = (level: number, x: number, y: number, path: number): void => {
      for (let child = 0, at = 4 * level; child < fanOut; child++, at++) {
        const childX = x + offsetsX[at], childY = y + offsetsY[at], below = path * fanOut + child;
        if (visit(level - 1, childX, childY, below) && level > 1) {
          enter(level - 1, childX, childY, below);
        }
      }
    };
    if (visit(this.top, 0, 0, 0) && this.top > 0) enter(this.top, 0, 0, 0);
  }

  /** The root block. */
  topBlock(): PixelBlock {
    return this.#block(this.top, 0, 0, 0);
  }

  /** A block's children in order. `indexOf` names each of them within its tree. */
  childBlocks({ level, minX, minY }: PixelBlock, indexOf: (child: number) => number): PixelBlock[] {
    return Array.from({ length: this.fanOut }, (_, child) => {
      const x = minX + this.offsetsX[4 * level + child],
        y = minY + this.offsetsY[4 * level + child];
      return this.#block(level - 1, x, y, indexOf(child));
    });
  }

  #block(level: number, minX: number, minY: number, index: number): PixelBlock {
    const maxX = minX + this.widths[level], maxY = minY + this.heights[level];
    return { minX, minY, maxX, maxY, level, index };
  }

  /** Whether a block lies wholly within the image, clear of the padding. */
  isInImage({ width, height }: RegionFrame, level: number, x: number, y: number): boolean {
    return x + this.widths[level] <= width && y + this.heights[level] <= height;
  }
}
