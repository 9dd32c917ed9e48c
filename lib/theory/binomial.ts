// The binomial law for counts in the thousands, where its first terms are too small for a double.

/**
 * The chances of 0 to `trials` successes. They are built outward from the greatest. Give `failure`
 * if it is known better than 1 - `chance` would give it.
 */
export function binomialRow(trials: number, chance: number, failure = 1 - chance): number[] {
  const row = new Array<number>(trials + 1).fill(0), odds = chance / failure;
  const peak = Math.min(trials, Math.floor((trials + 1) * chance));
  row[peak] = 1;
  for (let k = peak; k < trials; k++) row[k + 1] = row[k] * odds * (trials - k) / (k + 1);
  for (let k = peak; k > 0; k--) row[k - 1] = row[k] / odds * k / (trials - k + 1);
  const total = row.reduce((sum, term) => sum + term, 0);
  return row.map((term) => term / total);
}

/** The chances of 0 to `last` successes, for any number of trials from `last` up. */
export function binomialHead(trials: number, chance: number, last: number): number[] {
  if (chance === 1) return Array.from({ length: last + 1 }, (_, k) => k === trials ? 1 : 0);
  // With a chance near 1, the first term is so small that its logarithm would cost digits.
  if (chance > 0.5 && trials <= 2 * last) return binomialRow(trials, chance).slice(0, last + 1);
  const odds = chance / (1 - chance);
  // Below 2^-53, 1 - chance rounds to 1; log1p keeps what that would lose.
  return seriesTerms(last, trials * Math.log1p(-chance), (k) => odds * (trials - k) / (k + 1));
}

/** The chance of `count` successes or more, with no cancellation. */
export function binomialAtLeast(trials: number, chance: number, count: number): number {
  if (count > trials) return 0;
  const fewer = binomialHead(trials, chance, count);
  let term = fewer.pop()!, sum = 0;
  // Up to the mean the answer is a half or more, so taking it from 1 loses nothing.
  if (trials * chance >= count) return fewer.reduce((rest, term) => rest - term, 1);
  // Past the mean the terms fall, so add them until they no longer count.
  for (let k = count; sum + term > sum; k++) {
    sum += term;
    term *= chance / (1 - chance) * (trials - k) / (k + 1);
  }
  return sum;
}

/** Terms 0 to `last` of a series that rises and then falls, and may start too small for a double. */
export function seriesTerms(
  last: number,
  logOfFirst: number,
  ratioToNext: (k: number) => number,
): number[] {
  // Products round less than sums of logarithms, so the logarithm takes over only what is large.
  let logarithm = logOfFirst, scale = Math.exp(logarithm), product = 1;
  const terms = [scale];
  for (let k = 0; k < last; k++) {
    product *= ratioToNext(k);
    if (product >= 1e20) {
      logarithm += Math.log(product);
      scale = Math.exp(logarithm);
      product = 1;
    }
    terms.push(product * scale);
  }
  return terms;
}
