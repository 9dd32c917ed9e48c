// What makes `predictWindow` cheap. For one spec it keeps the shape of the tree, with each block's
// total of leaves and q-edges but no lists of segments. A window then visits only the blocks along
// its border, and tests no segment. A part of the tree is worked out when a window first meets it.
import { withRoom } from "../base/grow.ts";
import { type Box, sideAt } from "../geometry/block.ts";
import type { TreeSpec } from "../geometry/tree_spec.ts";
import { unsplittable } from "../trees/decompose.ts";
import { splitRuleOf } from "../trees/rules/mod.ts";
import type { BlockView, SplitRule } from "../trees/split_rule.ts";
import { BlockTable } from "./block_table.ts";
import type { Outline } from "./outline.ts";

/** A node's first child, or LEAF. A node that is not yet worked out has ~i, for outline block i. */
const CHILD = 0;
/** Its leaves, or 0 while some are not worked out. */
const LEAVES = 1;
const Q_EDGES = 2;
const FIELDS = 3;
const LEAF = 0;

/** Counts what windows touch in one tree. */
export class LeafTotals {
  /** The nodes that it holds. */
  size = 1;
  readonly #outline: Outline;
  readonly #spec: Required<TreeSpec>;
  readonly #rule: SplitRule;
  readonly #scratch: BlockTable;
  /** For each block of the outline, its {@link BlockView.madeBy} under this spec. */
  readonly #madeBy: Int32Array;
  #nodes = Int32Array.of(~0, 0, 0);
  // The sums of the walk that is under way.
  #leaves = 0;
  #qEdges = 0;

  constructor(outline: Outline, spec: Required<TreeSpec>) {
    this.#outline = outline;
    this.#spec = spec;
    this.#rule = splitRuleOf(spec.rule);
    this.#scratch = new BlockTable(outline.map);
    this.#madeBy = new Int32Array(outline.blocks.size).fill(-1);
  }

  /** The leaves that meet a closed window, and the segments that they list. */
  count(window: Box): { leaves: number; qEdges: number } {
    this.#leaves = this.#qEdges = 0;
    const { x, y, size } = this.#outline.map.root;
    const meetsRoot = window.minX <= x + size && window.maxX >= x &&
      window.minY <= y + size && window.maxY >= y;
    if (meetsRoot) this.#visit(window, 0, 0, 0, 0);
    return { leaves: this.#leaves, qEdges: this.#qEdges };
  }

  /** Adds what the window touches in a block that it meets. */
  #visit(window: Box, node: number, depth: number, column: number, row: number): void {
    const at = FIELDS * node;
    if (this.#nodes[at + CHILD] < 0) this.#workOut(node);
    const nodes = this.#nodes, child = nodes[at + CHILD], isKnown = nodes[at + LEAVES] > 0;
    const { root } = this.#outline.map, { x, y } = root, side = sideAt(root, depth);
    const isTakenWhole = child === LEAF || isKnown &&
        window.minX <= x + column * side && window.maxX >= x + (column + 1) * side &&
        window.minY <= y + row * side && window.maxY >= y + (row + 1) * side;
    if (isTakenWhole) {
      this.#leaves += nodes[at + LEAVES];
      this.#qEdges += nodes[at + Q_EDGES];
      return;
    }
    const midX = x + (column + 0.5) * side, midY = y + (row + 0.5) * side;
    const west = window.minX <= midX, east = window.maxX >= midX;
    const south = window.minY <= midY, north = window.maxY >= midY;
    if (south && west) this.#visit(window, child, depth + 1, 2 * column, 2 * row);
    if (south && east) this.#visit(window, child + 1, depth + 1, 2 * column + 1, 2 * row);
    if (north && west) this.#visit(window, child + 2, depth + 1, 2 * column, 2 * row + 1);
    if (north && east) this.#visit(window, child + 3, depth + 1, 2 * column + 1, 2 * row + 1);
    if (!isKnown) this.#addUpChildren(node);
  }

  /** Makes a leaf, or takes one step down the outline, or grows all of the tree in a cell. */
  #workOut(node: number): void {
    const { blocks, firstChild } = this.#outline, index = ~this.#nodes[FIELDS * node + CHILD];
    const block = blocks.view(index), first = firstChild[index];
    block.madeBy = this.#madeBy[index];
    if (!this.#splits(block)) return this.#set(node, LEAF, 1, blocks.countOf(index));
    if (!first) return this.#growCell(node, block);
    const child = this.#addNodes(4);
    this.#madeBy.fill(this.#splitBy(block), first, first + 4);
    for (let k = 0; k < 4; k++) this.#set(child + k, ~(first + k), 0, 0);
    this.#set(node, child, 0, 0);
  }

  #growCell(node: number, cell: BlockView): void {
    const table = this.#scratch, firstChild: number[] = [];
    table.clear();
    table.add(cell);
    for (let index = 0; index < table.size; index++) {
      const block = table.view(index), splits = this.#splits(block);
      firstChild.push(splits ? table.size : LEAF);
      if (splits && !table.split(this.#splitBy(block))) {
        throw unsplittable(block.depth, block.minX, block.minY);
      }
    }
    // The cell has its node already. Children come after parents, so the totals are made backwards.
    const offset = this.#addNodes(table.size - 1) - 1;
    for (let index = table.size - 1; index >= 0; index--) {
      const own = index === 0 ? node : offset + index;
      if (firstChild[index] === LEAF) this.#set(own, LEAF, 1, table.countOf(index));
      else {
        this.#set(own, offset + firstChild[index], 0, 0);
        this.#addUpChildren(own);
      }
    }
  }

  #splits(block: BlockView): boolean {
    return block.depth < this.#spec.maxDepth && this.#rule.splits(block, this.#spec.threshold);
  }

  #splitBy(block: BlockView): number {
    return this.#rule.splitBy?.(block, this.#spec.threshold) ?? -1;
  }

  /** Gives an inner node its totals, if all its children have theirs. */
  #addUpChildren(node: number): void {
    const nodes = this.#nodes, child = nodes[FIELDS * node + CHILD];
    let leaves = 0, qEdges = 0;
    for (let at = FIELDS * child; at < FIELDS * (child + 4); at += FIELDS) {
      if (nodes[at + LEAVES] === 0) return;
      leaves += nodes[at + LEAVES];
      qEdges += nodes[at + Q_EDGES];
    }
    this.#set(node, child, leaves, qEdges);
  }

  /** Gives the first of the new nodes. */
  #addNodes(count: number): number {
    this.size += count;
    this.#nodes = withRoom(this.#nodes, FIELDS * this.size);
    return this.size - count;
  }

  #set(node: number, child: number, leaves: number, qEdges: number): void {
    this.#nodes[FIELDS * node + CHILD] = child;
    this.#nodes[FIELDS * node + LEAVES] = leaves;
    this.#nodes[FIELDS * node + Q_EDGES] = qEdges;
  }
}
