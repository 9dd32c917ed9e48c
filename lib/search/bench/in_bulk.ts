// nearestAll against Boost.Geometry, and against a loop of nearest.
import { deepStrictEqual, ok } from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SourcedMap } from "../../maps/map_source.ts";
import { inTempFolder } from "../../testing/temp_folder.ts";
import { SegmentIndex } from "../segment_index.ts";
import type { SegmentHits } from "../types.ts";
import { NEAR } from "./against_peers.ts";
import { figure, mapLabel, printTable, race } from "./timing.ts";
import { extentOf, pointsNearSegments, sumNearest, uniformPoints } from "./workloads.ts";

const POINTS = 1_000_000, ROUNDS = 5;

/** Times a million points near each map's roads. Without g++ or Boost it says so and skips. */
export async function printAgainstBoost(maps: SourcedMap[]): Promise<void> {
  await inTempFolder(async (folder) => {
    if (!await compilePeer(folder)) {
      return console.error("Skipped the comparison with Boost: it needs g++ and libboost-dev.");
    }
    printTable("nearestAll against Boost, on a million points near roads", [
      ["Map", "Boost, ns a point", "nearestAll, ns a point", "Boost's time over ours"],
      ...maps.map((map) => {
        const [ours, theirs] = raceBoost(folder, map.coords);
        return [mapLabel(map), figure(theirs), figure(ours), figure(theirs / ours)];
      }),
    ]);
  });
}

/** False if there is no compiler or no Boost. Any other failure is thrown. */
async function compilePeer(folder: string): Promise<boolean> {
  const source = fileURLToPath(new URL("boost_peer.cpp", import.meta.url));
  const args = ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", source, "-o", "peer"];
  try {
    const { success, stderr } = await new Deno.Command("g++", { args, cwd: folder }).output();
    const complaint = new TextDecoder().decode(stderr);
    if (success || /fatal error: '?boost\/geometry\.hpp/.test(complaint)) return success;
    throw new Error(`Cannot compile ${source}:\n${complaint}`);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

/** Our best time and Boost's, in nanoseconds a point. Throws if a distance differs. */
function raceBoost(folder: string, coords: Float64Array): [number, number] {
  const index = SegmentIndex.from(coords), extent = extentOf(coords);
  const points = pointsNearSegments(coords, POINTS, NEAR * extent);
  const args = ["segments", "points", "answers"].map((name) => join(folder, name));
  Deno.writeFileSync(args[0], new Uint8Array(coords.slice().buffer));
  Deno.writeFileSync(args[1], new Uint8Array(points.buffer));
  let ours = Infinity, theirs = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const { success, stdout } = new Deno.Command(join(folder, "peer"), { args }).outputSync();
    ok(success, "Boost's program failed");
    theirs = Math.min(theirs, Number(new TextDecoder().decode(stdout)) / POINTS);
    ours = Math.min(ours, race(POINTS, [() => () => index.nearestAll(points)], 1)[0]);
  }
  const answers = new Float64Array(Deno.readFileSync(args[2]).buffer);
  const differing = index.nearestAll(points).distances
    .findIndex((distance, i) => !(Math.abs(distance - answers[i]) <= 1e-10 * extent));
  ok(differing < 0, `Boost's distance for point ${differing} differs`);
  return [ours, theirs];
}

/** Times points that lie in other ways, where sorting has less to give. */
export function printLayouts(map: SourcedMap): void {
  const { coords } = map, index = SegmentIndex.from(coords), extent = extentOf(coords);
  const near = pointsNearSegments(coords, 100_000, NEAR * extent);
  const layouts: Record<string, Float64Array[]> = {
    "Near roads, in batches of 10": inBatches(near, 10),
    "Near roads, in batches of 1,000": inBatches(near, 1000),
    "Near roads, in batches of 10,000": inBatches(near, 10_000),
    "Near roads": [near],
    "Uniform": [uniformPoints(coords, 100_000)],
    "In one cluster": [pointsNearSegments(coords.subarray(0, 4), 100_000, NEAR * extent)],
    "Identical": [near.map((_, i) => near[i % 2])],
    "Far outside": [near.map((value) => value + 10 * extent)],
  };
  printTable(`The time of a loop of nearest over that of nearestAll, on ${mapLabel(map)}`, [
    ["100,000 points", "nearestAll, ns a point", "A loop that sums", "A loop that fills arrays"],
    ...Object.entries(layouts).map(([name, batches]) => {
      deepStrictEqual(index.nearestAll(batches[0]), byLoop(index, batches[0]), name);
      const [ours, ...loops] = race(near.length / 2, [
        () => () => batches.forEach((points) => index.nearestAll(points)),
        () => () => batches.forEach((points) => sumNearest(index, points)),
        () => () => batches.forEach((points) => byLoop(index, points)),
      ]);
      return [name, figure(ours), ...loops.map((loop) => figure(loop / ours))];
    }),
  ]);
}

/** What `nearestAll` returns, from a loop of `nearest`. */
function byLoop(index: SegmentIndex, coords: Float64Array): SegmentHits {
  const count = coords.length / 2, ids = new Int32Array(count);
  const distances = new Float64Array(count), points = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const hit = index.nearest(coords[2 * i], coords[2 * i + 1])!;
    ids[i] = hit.id;
    distances[i] = hit.distance;
    points[2 * i] = hit.x;
    points[2 * i + 1] = hit.y;
  }
  return { ids, distances, points };
}

function inBatches(points: Float64Array, size: number): Float64Array[] {
  const length = points.length / 2 / size;
  return Array.from({ length }, (_, i) => points.subarray(2 * size * i, 2 * size * (i + 1)));
}
