const POWERS = /* @__PURE__ */ Float64Array.from({ length: 129 }, (_, exponent) => 2 ** exponent);

/** The same as `2 ** exponent`, which takes many times as long. */
export function powerOfTwo(exponent: number): number {
  return POWERS[exponent] ?? 2 ** exponent;
}
