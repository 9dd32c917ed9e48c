import { KERNEL_BYTES } from "./kernel_bytes.ts";

/** The most points and segments that the kernel takes at once. */
export const MOST_POINTS = 128;
export const MOST_SEGMENTS = 256;

/** The compiled kernel.wat, with the rows of its memory. That file has a map of them. */
export interface Kernel {
  rank(points: number, first: number, last: number, limit: number, slack: number): void;
  xs: Float32Array;
  ys: Float32Array;
  /** The three least keys of each point, row after row, as floats and as their bits. */
  keys: Float32Array;
  keyBits: Int32Array;
  reaches: Float32Array;
  lines: Float32Array;
  extremes: Float32Array;
}

let loaded: Kernel | false | undefined;

/** The kernel, or false where WebAssembly or its vector instructions are missing or forbidden. */
export function loadKernel(): Kernel | false {
  try {
    return loaded ??= instantiate();
  } catch {
    return loaded = false;
  }
}

function instantiate(): Kernel {
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(new Uint8Array(KERNEL_BYTES)),
  );
  const { buffer } = exports.memory as WebAssembly.Memory;
  return {
    rank: exports.rank as Kernel["rank"],
    xs: new Float32Array(buffer, 0),
    ys: new Float32Array(buffer, 512),
    keys: new Float32Array(buffer, 1024, 3 * MOST_POINTS),
    keyBits: new Int32Array(buffer, 1024),
    reaches: new Float32Array(buffer, 2560),
    lines: new Float32Array(buffer, 3072),
    extremes: new Float32Array(buffer, 8192),
  };
}
