// Users store these bytes, so version 1 must decode for ever. Numbers are unsigned, with the most
// significant byte and bit first.
//
//   0 to 3    "QLRT" in ASCII
//   4         the format version: 1
//   5         k, the children of an inner node: 4 or 2
//   6         the code: 0 for DF, 1 for FL, 2 for FD
//   7         n, the least for which 2^n holds the width and the height
//   8 to 11   the width
//   12 to 15  the height
//   16 to 19  the number of items
//   20 on     the items in preorder with no gaps, then zeros to the end of the last byte
//
// A leaf's path is the children taken from the root, one digit each. In a quadtree 0 is north-west,
// 1 north-east, 2 south-west and 3 south-east. In a bintree 0 is north or west, and 1 is south or
// east. The longest path has h digits: n in a quadtree, and 2n in a bintree.
//
// - DF has 2 bits for each node: 0 white, 1 black, 2 inner.
// - FL has ⌈h log₂(k + 1)⌉ bits for each black leaf. They hold its path, filled up to h digits with
//   the digit k, as one number in base k + 1.
// - FD has two fields for each black leaf. The first, of 2n bits, is its path in base k, filled up
//   to h digits with 0. The second, of ⌈log₂(h + 1)⌉ bits, is the path's length.
import { describe } from "../../base/checks.ts";
import { MAX_IMAGE_SIDE } from "../../images/binary_image.ts";
import { regionAddressBits } from "../../theory/region/sizes.ts";
import { addressCode, nodesOfAddresses } from "./addresses.ts";
import { BitStream } from "./bit_stream.ts";
import { checkNodes } from "./check_nodes.ts";
import { type Refuse, RegionCodeError } from "./code_error.ts";
import { PreorderTree, type RegionTree } from "./region_tree.ts";
import { BLACK, depthToHold, GRAY, type RegionFrame, Shape } from "./shape.ts";

/** A way to write a region tree as bytes: depth-first, fixed length, or fixed length and depth. */
export type RegionCode = "df" | "fl" | "fd";

/** The bytes before the nodes or addresses of an encoded tree. */
export const REGION_HEADER_BYTES = 20;

const MAGIC = [0x51, 0x4c, 0x52, 0x54], VERSION = 1;
const CODES: readonly RegionCode[] = ["df", "fl", "fd"];

/** Where each field of the header starts. */
const AT = { version: 4, fanOut: 5, code: 6, maxDepth: 7, width: 8, height: 12, count: 16 };

function itemBits(code: RegionCode, { kind, maxDepth }: RegionFrame): number {
  return code === "df" ? 2 : regionAddressBits({ kind, maxDepth, form: code });
}

function blackLeaves({ colors }: PreorderTree): number {
  let count = 0;
  for (let i = 0; i < colors.length; i++) count += Number(colors[i] === BLACK);
  return count;
}

/**
 * A tree as bytes: a header of 20, then 2 bits for each node ("df") or an address for each black
 * leaf ("fl", "fd"), packed with no gaps. Every later release decodes them.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { binaryImage, buildRegionTree, decodeRegionTree, encodeRegionTree } from "quadlab";
 *
 * const image = binaryImage(["##.", ".##"]);
 * const bytes = encodeRegionTree(buildRegionTree(image, "bintree"), "fd");
 * assert.deepEqual(decodeRegionTree(bytes).toImage(), image);
 * ```
 */
export function encodeRegionTree(tree: RegionTree, code: RegionCode): Uint8Array {
  const action = "encode a region tree", own = PreorderTree.of(action, tree);
  if (!CODES.includes(code)) {
    throw new TypeError(`Cannot ${action}: code must be "df", "fl" or "fd", not ${describe(code)}`);
  }
  const count = code === "df" ? own.nodeCount : blackLeaves(own), bits = itemBits(code, own);
  const bytes = new Uint8Array(REGION_HEADER_BYTES + Math.ceil(count * bits / 8));
  bytes.set([...MAGIC, VERSION, own.shape.fanOut, CODES.indexOf(code), own.maxDepth]);
  const out = new BitStream(bytes, AT.width);
  for (const field of [own.width, own.height, count]) out.write(field, 32);
  if (code === "df") {
    for (let i = 0; i < count; i++) out.write(own.colors[i], bits);
  } else {
    const { address } = addressCode(code, own.shape);
    own.forBlackLeaves((level, _x, _y, path) => out.write(address(level, path), bits));
  }
  return bytes;
}

/**
 * The tree in bytes from {@link encodeRegionTree}. Bytes that it could not have written get a
 * `RegionCodeError` with the position of the fault.
 *
 * For example, it refuses a split block of one colour, addresses out of order, black in the
 * padding, and input that is too short or too long.
 */
export function decodeRegionTree(bytes: Uint8Array): RegionTree {
  const { frame, code, count } = readHeader(bytes), bits = itemBits(code, frame);
  const length = REGION_HEADER_BYTES + Math.ceil(count * bits / 8);
  if (bytes.length !== length) {
    const fault = bytes.length < length ? "it is cut short" : "it goes on past its end";
    refuseByte(Math.min(length, bytes.length), `${fault}: the header calls for ${length} bytes`);
  }
  const input = new BitStream(bytes, REGION_HEADER_BYTES), shape = new Shape(ACTION, frame);
  const refuse: Refuse = (index, reason) =>
    refuseByte(REGION_HEADER_BYTES + Math.floor(index * bits / 8), reason);
  let colors: Uint8Array;
  if (code === "df") {
    colors = new Uint8Array(count);
    for (let i = 0; i < count; i++) {
      if ((colors[i] = input.read(bits)) > GRAY) refuse(i, `node ${i} has the unknown colour 3`);
    }
    checkNodes(colors, frame, shape, refuse);
  } else {
    const addresses = { count, read: () => input.read(bits), code: addressCode(code, shape) };
    colors = nodesOfAddresses(addresses, frame, shape, refuse);
  }
  const spareBits = 8 * (length - REGION_HEADER_BYTES) - count * bits;
  if (input.read(spareBits) !== 0) refuseByte(length - 1, "the spare bits are not 0");
  return new PreorderTree(frame, colors);
}

const ACTION = "decode a region tree";

function refuseByte(position: number, reason: string): never {
  throw new RegionCodeError(ACTION, "byte", position, reason);
}

function readHeader(bytes: Uint8Array): { frame: RegionFrame; code: RegionCode; count: number } {
  if (!(bytes instanceof Uint8Array)) {
    throw new TypeError(`Cannot ${ACTION}: expected a Uint8Array, got ${typeof bytes}`);
  }
  const wrong = MAGIC.findIndex((byte, i) => i < bytes.length && bytes[i] !== byte);
  if (wrong >= 0) refuseByte(wrong, 'it does not start with "QLRT", so it is no encoded tree');
  const [version, fanOut, codeNumber, maxDepth] = bytes.subarray(AT.version, AT.width);
  if (version !== undefined && version !== VERSION) {
    refuseByte(AT.version, `its format version is ${version}, and this release reads ${VERSION}`);
  }
  if (bytes.length < REGION_HEADER_BYTES) refuseByte(bytes.length, "it is cut short in its header");
  if (fanOut !== 2 && fanOut !== 4) refuseByte(AT.fanOut, `the fan-out is ${fanOut}, not 2 or 4`);
  const code = CODES[codeNumber] ?? refuseByte(AT.code, `the code ${codeNumber} is unknown`);
  const input = new BitStream(bytes, AT.width);
  const [width, height] = (["width", "height"] as const).map((name) => {
    const side = input.read(32);
    if (side >= 1 && side <= MAX_IMAGE_SIDE) return side;
    return refuseByte(AT[name], `the ${name} is ${side}, not from 1 to ${MAX_IMAGE_SIDE}`);
  });
  if (maxDepth !== depthToHold(width, height)) {
    refuseByte(AT.maxDepth, `the depth ${maxDepth} does not suit ${width} by ${height} pixels`);
  }
  const kind = fanOut === 4 ? "quadtree" : "bintree";
  return { frame: { kind, maxDepth, width, height }, code, count: input.read(32) };
}
