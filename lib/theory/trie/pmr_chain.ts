// The PMR rule as a Markov chain. It follows the leaf that holds one fixed point, whose state is
// its depth and its count. Every step adds and multiplies chances, so nothing cancels.
import { binomialRow } from "../binomial.ts";

/** At [depth][count], the chance of that state. A depth whose chances are all 0 has no row. */
type States = (Float64Array | undefined)[];

/** A leap takes so many objects that this many of them meet the shallowest leaf, on average. */
const HITS_IN_A_LEAP = 256;

/** Smaller chances are dropped, as doubles are about to lose digits there. */
const NEGLIGIBLE = 1e-300;

/**
 * At [depth][count], the chance that the branch's block of that depth is a leaf with that count. A
 * split adds at most one to the greatest count, so none is over `threshold` + depth, except at the
 * last depth. There the counts over that limit are left out.
 */
export function pmrLeafChances(
  objects: number,
  threshold: number,
  meets: number[],
  onShare: (done: number) => void = () => {},
): number[][] {
  const chain = new Chain(threshold, meets);
  let states: States = [chain.emptyRow(0).fill(1, 0, 1)];
  for (let left = objects; left > 0;) {
    const rate = meets[states.findIndex((row) => row)] ?? 0;
    if (rate === 0) break;
    const taken = rate > 0.5 ? 1 : Math.min(left, Math.ceil(HITS_IN_A_LEAP / rate));
    if (taken === 1) chain.step(states, 1);
    else states = chain.leap(states, taken, rate);
    left -= taken;
    // Leaps grow as the tree deepens, so the work goes with the logarithm of the objects.
    onShare(Math.log1p(objects - left) / Math.log1p(objects));
  }
  return meets.map((_, depth) => Array.from(states[depth] ?? chain.emptyRow(depth)));
}

class Chain {
  /** At [depth][count], the chances of the child's count when such a leaf splits. */
  readonly #shares: Float64Array[][];
  readonly #threshold: number;
  readonly #meets: number[];

  constructor(threshold: number, meets: number[]) {
    this.#threshold = threshold;
    this.#meets = meets;
    this.#shares = meets.map(() => []);
  }

  emptyRow(depth: number): Float64Array {
    return new Float64Array(this.#threshold + depth + 1);
  }

  /**
   * Inserts one object, given that it meets a block that has the chance `given`. Chances only move
   * deeper or to a higher count, so going the other way updates `states` in place.
   */
  step(states: States, given: number): void {
    const lastDepth = this.#meets.length - 1;
    for (let depth = states.length - 1; depth >= 0; depth--) {
      const row = states[depth];
      if (!row) continue;
      const hit = this.#meets[depth] / given, miss = (given - this.#meets[depth]) / given;
      const splitsFrom = depth < lastDepth ? this.#threshold : row.length;
      const known = this.#shares[depth];
      let isEmpty = true;
      for (let count = row.length - 1; count >= 0; count--) {
        const chance = row[count];
        if (chance < NEGLIGIBLE) {
          row[count] = 0;
          continue;
        }
        isEmpty = false;
        row[count] = chance * miss;
        const grows = chance * hit;
        if (grows < NEGLIGIBLE) continue;
        if (count >= splitsFrom) {
          const child = states[depth + 1] ??= this.emptyRow(depth + 1);
          const shares = known[count + 1] ??= this.#sharesOf(depth, count + 1);
          for (let k = count + 1; k >= 0; k--) child[k] += grows * shares[k];
        } else if (count + 1 < row.length) row[count + 1] += grows;
      }
      if (isEmpty) states[depth] = undefined;
    }
  }

  /**
   * Inserts many objects at once. Only those that meet the shallowest possible leaf, each with the
   * chance `rate`, can change anything. So this takes one step for each of those, and averages over
   * their number, which is binomial. It uses up `states`.
   */
  leap(states: States, objects: number, rate: number): States {
    const mean: States = [];
    let weight = Math.exp(objects * Math.log1p(-rate));
    for (let hits = 0;; hits++) {
      const stillCounts = this.#addTo(mean, states, weight);
      if (hits === objects || (hits > objects * rate && !stillCounts)) return mean;
      weight *= (objects - hits) * rate / (1 - rate) / (hits + 1);
      this.step(states, rate);
    }
  }

  /** Adds `weight` times `states` to `sum`, and tells whether that changed any of it. */
  #addTo(sum: States, states: States, weight: number): boolean {
    let changed = false;
    for (let depth = 0; depth < states.length; depth++) {
      const row = states[depth];
      if (!row) continue;
      let total = sum[depth];
      for (let count = 0; count < row.length; count++) {
        const term = weight * row[count];
        if (term < NEGLIGIBLE) continue;
        total ??= sum[depth] = this.emptyRow(depth);
        if (total[count] + term > total[count]) changed = true;
        total[count] += term;
      }
    }
    return changed;
  }

  #sharesOf(depth: number, count: number): Float64Array {
    const parent = this.#meets[depth], child = this.#meets[depth + 1];
    return Float64Array.from(binomialRow(
      count,
      child / parent,
      (parent - child) / parent,
    ));
  }
}
