import assert from "node:assert/strict";
import * as fc from "fast-check";
import { distanceAt } from "../geometry/distance.ts";
import { builtInMap } from "../maps/built_in_map.ts";
import { randomSource } from "../random/source.ts";
import { awkwardSegments, SEEDED } from "../testing/arbitraries.ts";
import { HARD_CASES } from "./bench/hard_cases.ts";
import { extentOf, pointsNearSegments, uniformPoints } from "./bench/workloads.ts";
import { SegmentIndex } from "./segment_index.ts";
import { KERNEL_BYTES } from "./simd/kernel_bytes.ts";
import { compileKernel } from "./simd/make_kernel.ts";

const NONE = { id: -1, distance: Infinity, x: NaN, y: NaN }, FIELDS = Object.keys(NONE);
/** Enough points to be sorted and sifted, on a map of up to 7,000 segments. */
const MANY = 2400;

function checkAgainstNearest(index, points, options = {}) {
  const { ids, distances, points: closest } = index.nearestAll(points, options);
  const count = points.length / 2;
  assert.deepEqual([ids.length, distances.length, closest.length], [count, count, 2 * count]);
  ids.forEach((id, i) => {
    const found = { id, distance: distances[i], x: closest[2 * i], y: closest[2 * i + 1] };
    const expected = index.nearest(points[2 * i], points[2 * i + 1], options) ?? NONE;
    // Comparing first is far quicker than asserting every time.
    if (FIELDS.some((name) => !Object.is(found[name], expected[name]))) {
      assert.deepEqual(found, expected);
    }
  });
}

function checkAgainstBruteForce(index, coords, points) {
  const { ids, distances } = index.nearestAll(points);
  ids.forEach((found, i) => {
    let best = -1, least = Infinity;
    for (let id = 0; id < coords.length / 4; id++) {
      const to = distanceAt(coords, 4 * id, points[2 * i], points[2 * i + 1], "euclidean");
      if (to < least && index.has(id)) [best, least] = [id, to];
    }
    if (found !== best || distances[i] !== least) {
      assert.deepEqual([found, distances[i]], [best, least]);
    }
  });
  return distances;
}

/** Points on a square grid over the coordinates' range, where ties abound. */
function gridOver(coords, steps) {
  const low = Math.min(...coords), step = (Math.max(...coords) - low) / steps;
  return Array.from({ length: (steps + 1) ** 2 })
    .flatMap((_, i) => [i % (steps + 1), Math.floor(i / (steps + 1))])
    .map((k) => low + k * step);
}

Deno.test("nearestAll settles ties as brute force does, also after removals", async () => {
  const scenes = fc.tuple(awkwardSegments(60), fc.constantFrom(1, 3, 28), fc.array(fc.nat(60)));
  await fc.assert(
    fc.property(scenes, ([flat, threshold, removed]) => {
      fc.pre(flat.length > 0);
      const coords = Float64Array.from(flat), index = SegmentIndex.from(coords, { threshold });
      for (const id of removed) index.remove(id);
      const points = gridOver(flat, 48), distances = checkAgainstBruteForce(index, coords, points);
      for (const maxDistance of [0, distances[100]]) {
        checkAgainstNearest(index, points, { maxDistance });
      }
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

Deno.test("nearestAll answers as nearest does on the hard cases", () => {
  for (const make of Object.values(HARD_CASES)) {
    const coords = make(300), index = SegmentIndex.from(coords), extent = extentOf(coords) || 1;
    for (const away of [0, 1e-12, 0.01, 10, 1e9]) {
      checkAgainstNearest(index, pointsNearSegments(coords, MANY, away * extent));
    }
  }
});

Deno.test("nearestAll agrees with brute force on the hard cases, scaled and moved", () => {
  for (const make of Object.values(HARD_CASES)) {
    for (const [scale, offset] of [[1e-9, 0], [1e9, 0], [1, 1e7], [1e-3, -1e9]]) {
      const coords = make(40).map((value) => value * scale + offset);
      const points = pointsNearSegments(coords, MANY, (extentOf(coords) || 1) / 50);
      checkAgainstBruteForce(SegmentIndex.from(coords, { threshold: 8 }), coords, points);
    }
  }
});

Deno.test("nearestAll parts segments that float32 cannot tell apart", () => {
  const random = randomSource(1);
  for (const gap of [1, 1e-3, 1e-6, 1e-11]) {
    for (const reach of [1, 1e-7]) {
      // Two slanted lines, and points that lie all but midway between them.
      const coords = Float64Array.of(-3, -4 - gap, 3, 4 - gap, -3, -4 + gap, 3, 4 + gap);
      const points = Array.from({ length: MANY }).flatMap(() => {
        const t = 0.3 + reach * (random() - 0.5);
        return [3 * t, 4 * t + gap * (random() - 0.5) * 10 ** (-12 * random())];
      });
      checkAgainstBruteForce(SegmentIndex.from(coords), coords, points);
    }
  }
});

Deno.test("nearestAll gives the same answers where WebAssembly is missing or forbidden", () => {
  const program = (change) => `
    let asked = false;
    ${change};
    const { SegmentIndex } = await import(${JSON.stringify(import.meta.resolve("./mod.ts"))});
    const points = Array.from({ length: ${2 * MANY} }, (_, i) => i * i % 97 / 10);
    const hits = SegmentIndex.from([0, 0, 9, 1, 9, 1, 2, 8]).nearestAll(points);
    console.log(JSON.stringify({ asked, hits }));`;
  const replaced = (body) => `
    const { Module } = WebAssembly;
    WebAssembly.Module = function (bytes) { asked = true; ${body}; }`;
  const [usual, forbidden, missing] = [
    replaced("return new Module(bytes)"),
    replaced("throw new WebAssembly.CompileError('refused by the policy')"),
    "delete globalThis.WebAssembly",
  ].map((change) => {
    const args = ["eval", program(change)];
    const { stdout } = new Deno.Command(Deno.execPath(), { args }).outputSync();
    return JSON.parse(new TextDecoder().decode(stdout));
  });
  assert.equal(usual.asked, true);
  assert.deepEqual(forbidden, usual);
  assert.deepEqual(missing.hits, usual.hits);
});

Deno.test("the kernel's bytes are what its source compiles to", async () => {
  assert.deepEqual(KERNEL_BYTES, await compileKernel(), "run: deno task make-kernel");
});

Deno.test("nearestAll answers as nearest does at the smallest and largest scales", () => {
  const plain = HARD_CASES["Short segments, for comparison"](30);
  for (const scale of [1e-300, 1e-160, 1e-149, 1e-141, 1e-75, 1e-50, 1e75, 1e149]) {
    const coords = plain.map((value) => value * scale), index = SegmentIndex.from(coords);
    checkAgainstNearest(index, pointsNearSegments(coords, MANY, scale / 50));
    checkAgainstNearest(index, uniformPoints(coords, MANY), { maxDistance: scale / 50 });
  }
});

Deno.test("nearestAll answers as nearest does on a real map, however points lie", async () => {
  const { coords } = await builtInMap("us-counties");
  const index = SegmentIndex.from(coords), extent = extentOf(coords);
  const town = coords.subarray(4000, 4800), many = Math.ceil(index.size / 2);
  const layouts = [
    pointsNearSegments(coords, many, extent / 1000),
    pointsNearSegments(town, many, extent / 1000),
    uniformPoints(coords, many),
    uniformPoints(town, many).map((value) => value + 3 * extent),
    Array(many).fill([...town.subarray(0, 2)]).flat(),
    [...town, ...Array(many).fill([...town.subarray(2, 4)]).flat(), 1e150, -1e150],
  ];
  for (const points of layouts) {
    checkAgainstNearest(index, points);
    checkAgainstNearest(index, points, { maxDistance: extent / 3000 });
  }
});

Deno.test("nearestAll answers a batch of several parts, with points within the root and outside", () => {
  const coords = HARD_CASES["Short segments, for comparison"](50);
  const points = pointsNearSegments(coords, 200_003, extentOf(coords));
  checkAgainstNearest(SegmentIndex.from(coords), points);
});

Deno.test("nearestAll takes a point set, no points, or an empty index", () => {
  const index = SegmentIndex.from([0, 0, 10, 0]), coords = Float32Array.of(1, 2, 3, -4);
  assert.deepEqual([...index.nearestAll({ size: 2, coords }).distances], [2, 4]);
  checkAgainstNearest(index, []);
  checkAgainstNearest(new SegmentIndex(), gridOver([0, 1], 48));
});

Deno.test("nearestAll names what is wrong with its arguments", () => {
  const index = SegmentIndex.from([0, 0, 10, 0]);
  const refused = [
    [[[1, 2, 3]], /y of point 1 is undefined/],
    [[Float64Array.of(1, 2, NaN, 4)], /x of point 1 is NaN/],
    [[[[1, 2]]], /flat array/],
    [[{ size: 1, coords: [0, 0, 1, 1] }], /expected points/],
    [[], /expected an array of numbers/],
    [[[1, 2], 5], /options must be an object/],
    [[[1, 2], { maxDistance: -1 }], /maxDistance must be 0 or more/],
    [[[1, 2], { maxDistance: 1, metric: "chessboard" }], /only nearest takes/],
    [[[1, 2], { filter: () => false }], /only nearest takes/],
  ];
  for (const [args, message] of refused) assert.throws(() => index.nearestAll(...args), message);
});
