import { describe } from "../../base/checks.ts";

/** A quadtree cuts a block in four. A bintree cuts it in two: north from south, then west from east. */
export type RegionKind = "quadtree" | "bintree";

/** Nodes by colour. Leaves are white or black, and inner nodes are gray. */
export interface ColorCounts<Value = number> {
  /** White leaves. */
  white: Value;
  /** Black leaves. */
  black: Value;
  /** Inner nodes. */
  gray: Value;
}

/** The nodes of a region tree, counted in one tree or expected under a model. */
export interface RegionCounts<Value = number> extends ColorCounts<Value> {
  /** Which tree. */
  kind: RegionKind;
  /** The image has 2^maxDepth pixels on a side. This is the paper's class n, for both trees. */
  maxDepth: number;
  /** All nodes. */
  nodes: Value;
  /** From the pixels at level 0 to the root, at level n of a quadtree and 2n of a bintree. */
  levels: ColorCounts<Value>[];
}

/**
 * What becomes of a quadtree's nodes in the bintree of the same image. A share is undefined where
 * there is nothing to share: α at the root, δ and ζ at the pixels, and all three in a plain image.
 */
export interface ConversionCounts<Value = number> {
  /** F: pairs of bin siblings, which are sibling leaves of one colour in one row. Each merges. */
  pairs: Value;
  /** P: inner nodes that become one inner node. */
  intoOne: Value;
  /** R: inner nodes that become two. */
  intoTwo: Value;
  /** T: inner nodes that become three. */
  intoThree: Value;
  /** α: the share of the leaves that merge. */
  alpha: Value | undefined;
  /** δ: the share of the inner nodes that become two. */
  delta: Value | undefined;
  /** ζ: the share of the inner nodes that become three. */
  zeta: Value | undefined;
}

/** {@link ConversionCounts} for a whole quadtree, and for each of its levels. */
export interface RegionConversion<Value = number> extends ConversionCounts<Value> {
  /** From the pixels at level 0 to the root. */
  levels: ConversionCounts<Value>[];
}

/** Both trees of an image, and how one turns into the other. */
export interface RegionComparison<Value = number> {
  /** Propositions 3 and 4. */
  quadtree: RegionCounts<Value>;
  /** The bintree's counts, which follow from Proposition 5. */
  bintree: RegionCounts<Value>;
  /** Proposition 5, with α, δ and ζ. */
  conversion: RegionConversion<Value>;
}

/** The formulas take images of up to 2^30 pixels on a side. */
export const MAX_FORMULA_DEPTH = 30;

/** The children of an inner node. Throws on an unknown kind. */
export function fanOutOf(action: string, kind: RegionKind): 2 | 4 {
  if (kind === "quadtree") return 4;
  if (kind === "bintree") return 2;
  throw new TypeError(
    `Cannot ${action}: kind must be "quadtree" or "bintree", but is ${describe(kind)}`,
  );
}

/** The level of the root, which is the length of the longest path too. */
export function rootLevel(kind: RegionKind, maxDepth: number): number {
  return kind === "quadtree" ? maxDepth : 2 * maxDepth;
}

/** The sum of one field over rows. */
export function total<Key extends string>(rows: readonly Record<Key, number>[], key: Key): number {
  return rows.reduce((sum, row) => sum + row[key], 0);
}

/** A tree's counts from those of its levels. */
export function countsOfLevels(
  kind: RegionKind,
  maxDepth: number,
  levels: ColorCounts[],
): RegionCounts {
  const [white, black, gray] = (["white", "black", "gray"] as const)
    .map((color) => total(levels, color));
  return { kind, maxDepth, white, black, gray, nodes: white + black + gray, levels };
}
