// All counts of both trees follow from a few chances at each level of the bintree, whose blocks
// include the quadtree's. No step subtracts nearly equal numbers.
import { checkInteger } from "../../base/checks.ts";
import { powerOfTwo } from "../../base/power_of_two.ts";
import { MAX_FORMULA_DEPTH } from "./counts.ts";
import { type ImageModel, modelPatterns } from "./image_model.ts";

/** Chances for a block of one bintree level, chosen at random. */
export interface LevelChances {
  /** It is white and its parent is not. */
  whiteLeaf: number;
  /** It is black and its parent is not. */
  blackLeaf: number;
  /** It is gray, and 0, 1 or 2 of its halves are gray too. */
  grayWith: [number, number, number];
}

/** The chances that a block has each colour. They are kept apart, as 1 - x loses a small x. */
export interface ColorChances {
  white: number;
  black: number;
  gray: number;
}

/** The chances at each bintree level of an image from a model, from the pixels up. */
export function levelChances(
  action: string,
  query: ImageModel & { maxDepth: number },
): LevelChances[] {
  const { level, chances } = modelPatterns(action, query);
  checkInteger(action, "maxDepth", query.maxDepth, level, MAX_FORMULA_DEPTH);
  const last = chances.length - 1, block = { white: chances[0], black: chances[last], gray: 0 };
  for (let k = 1; k < last; k++) block.gray += chances[k];
  const levels = independentLevels(block, 2 * (query.maxDepth - level));
  if (level === 0) return levels;
  const inner = levelsWithinBlock(chances, level);
  levels[0].grayWith = inner.pop()!.grayWith;
  return [...inner, ...levels];
}

/** The chances at the level of independent blocks, and at `count` levels above it. */
export function independentLevels(block: ColorChances, count: number): LevelChances[] {
  const logOf = (chance: number, rest: number): number =>
    chance > 0.5 ? Math.log1p(-rest) : Math.log(chance);
  const logWhite = logOf(block.white, block.black + block.gray);
  const logBlack = logOf(block.black, block.white + block.gray);
  const levels: LevelChances[] = [];
  let grayWith: LevelChances["grayWith"] = [0, 0, 0], { gray } = block;
  for (let i = 0; i <= count; i++) {
    const blocks = powerOfTwo(i);
    const white = Math.exp(blocks * logWhite), black = Math.exp(blocks * logBlack);
    levels.push({
      whiteLeaf: i === count ? white : white * (black + gray),
      blackLeaf: i === count ? black : black * (white + gray),
      grayWith,
    });
    grayWith = [2 * white * black, 2 * gray * (white + black), gray * gray];
    // Squaring doubles an error, so a large gray chance is taken afresh from the other two.
    const plain = white * white + black * black;
    gray = plain < 0.5 ? 1 - plain : grayWith[0] + grayWith[1] + grayWith[2];
  }
  return levels;
}

const WHITE = 0, BLACK = 1, GRAY = 2;

/** Goes through every pattern. The last entry is the block itself, without its leaf chances. */
function levelsWithinBlock(chances: ArrayLike<number>, level: number): LevelChances[] {
  const side = 2 ** level, top = 2 * level;
  const levels = Array.from(
    { length: top + 1 },
    (): LevelChances => ({ whiteLeaf: 0, blackLeaf: 0, grayWith: [0, 0, 0] }),
  );
  const colorOf = (pattern: number, chance: number, i: number, pixel: number): number => {
    if (i === 0) return pattern >> pixel & 1;
    const step = i % 2 ? 1 << (i >> 1) : side << ((i >> 1) - 1);
    const first = colorOf(pattern, chance / 2, i - 1, pixel);
    const second = colorOf(pattern, chance / 2, i - 1, pixel + step);
    if (first === second && first !== GRAY) return first;
    levels[i].grayWith[Number(first === GRAY) + Number(second === GRAY)] += chance;
    if (first === WHITE || second === WHITE) levels[i - 1].whiteLeaf += chance / 2;
    if (first === BLACK || second === BLACK) levels[i - 1].blackLeaf += chance / 2;
    return GRAY;
  };
  for (let k = 0; k < chances.length; k++) if (chances[k] > 0) colorOf(k, chances[k], top, 0);
  return levels;
}
