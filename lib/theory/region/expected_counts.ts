import { DATA_WORDS, warnOfUnusedOptions } from "../../base/options.ts";
import { powerOfTwo } from "../../base/power_of_two.ts";
import {
  type ColorCounts,
  type ConversionCounts,
  countsOfLevels,
  type RegionComparison,
  type RegionConversion,
  type RegionCounts,
  type RegionKind,
  total,
} from "./counts.ts";
import { IMAGE_NAMES, type ImageModel } from "./image_model.ts";
import { type LevelChances, levelChances } from "./level_chances.ts";

/** A random image: its model, and its side of 2^maxDepth pixels, with `maxDepth` up to 30. */
export type RandomImageQuery = ImageModel & { maxDepth: number };

/**
 * The mean number of nodes of each colour at each level of both trees, and what becomes of the
 * quadtree's nodes in the bintree: Propositions 3 to 5 of Vassilakopoulos and Manolopoulos,
 * "Analytical comparison of two spatial data structures". It takes their coherent models too.
 * For independent pixels the relative error is under 1e-12, but a value under 1e-150 may be 0.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { expectedRegionCounts } from "quadlab/theory";
 *
 * const { quadtree, bintree, conversion } = expectedRegionCounts({ maxDepth: 6, black: 0.3 });
 * assert.equal(quadtree.black.toFixed(2), "1203.92");
 * assert.equal(bintree.black.toFixed(2), "1036.15");
 * assert.equal(conversion.alpha?.toFixed(5), "0.42473");
 * ```
 */
export function expectedRegionCounts(query: RandomImageQuery): RegionComparison {
  const action = "find the expected nodes of region trees";
  warnOfUnusedOptions(action, query, IMAGE_NAMES, DATA_WORDS);
  const chances = levelChances(action, query);
  const quadtree = countsOfChances("quadtree", chances);
  return {
    quadtree,
    bintree: countsOfChances("bintree", chances),
    conversion: conversionOf(quadtree, chances),
  };
}

/** The mean counts of one tree, from the chances at every bintree level. */
export function countsOfChances(kind: RegionKind, chances: readonly LevelChances[]): RegionCounts {
  const top = chances.length - 1, step = kind === "quadtree" ? 2 : 1;
  const levels: ColorCounts[] = [];
  for (let i = 0; i <= top; i += step) {
    const blocks = powerOfTwo(top - i), { whiteLeaf, blackLeaf, grayWith: [a, b, c] } = chances[i];
    // A quadtree's leaf is a leaf of the bintree, or one half of one.
    const whole = kind === "quadtree" ? chances[i + 1] : undefined;
    levels.push({
      white: blocks * (whiteLeaf + (whole?.whiteLeaf ?? 0)),
      black: blocks * (blackLeaf + (whole?.blackLeaf ?? 0)),
      gray: blocks * (a + b + c),
    });
  }
  return countsOfLevels(kind, top / 2, levels);
}

function conversionOf(quadtree: RegionCounts, chances: readonly LevelChances[]): RegionConversion {
  const { maxDepth } = quadtree, plain = quadtree.gray === 0;
  const withShares = (
    counts: Omit<ConversionCounts, "alpha" | "delta" | "zeta">,
    leaves: number,
    gray: number,
    mayMerge: boolean,
  ): ConversionCounts => ({
    ...counts,
    // High in the tree the leaves underflow to 0, and α is as small as the chance of a leaf.
    alpha: mayMerge && !plain ? leaves && 2 * counts.pairs / leaves : undefined,
    delta: gray > 0 ? counts.intoTwo / gray : undefined,
    zeta: gray > 0 ? counts.intoThree / gray : undefined,
  });
  const levels = quadtree.levels.map(({ white, black, gray }, i) => {
    const blocks = 4 ** (maxDepth - i), row = chances[2 * i + 1];
    const [intoOne, intoTwo, intoThree] = chances[2 * i].grayWith.map((chance) => blocks * chance);
    const pairs = i < maxDepth ? blocks / 2 * (row.whiteLeaf + row.blackLeaf) : 0;
    return withShares({ pairs, intoOne, intoTwo, intoThree }, white + black, gray, i < maxDepth);
  });
  const sums = {
    pairs: total(levels, "pairs"),
    intoOne: total(levels, "intoOne"),
    intoTwo: total(levels, "intoTwo"),
    intoThree: total(levels, "intoThree"),
  };
  return { ...withShares(sums, quadtree.white + quadtree.black, quadtree.gray, true), levels };
}
