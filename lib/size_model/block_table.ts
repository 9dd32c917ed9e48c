import { withRoom } from "../base/grow.ts";
import { sideAt, type Square } from "../geometry/block.ts";
import { splitSegments } from "../geometry/split_segments.ts";
import { canSplit, type MapGeometry, rootView, type StartBlock } from "../trees/decompose.ts";
import type { BlockView } from "../trees/split_rule.ts";

const DEPTH = 0, COLUMN = 1, ROW = 2, START = 3, END = 4, MADE_BY = 5, FIELDS = 6;

/**
 * Numbered blocks with the segments that meet each. The decomposition engine forgets a block on
 * leaving it; sampling must hold many at once, and come back to a few.
 */
export class BlockTable {
  /** The number of blocks. */
  size = 0;
  /** The room that their lists take. */
  listed = 0;
  readonly #root: Square;
  readonly #view: BlockView;
  #fields = new Float64Array(64 * FIELDS);
  readonly #counts = new Int32Array(4);

  constructor(map: MapGeometry, listRoom = 1024) {
    this.#root = map.root;
    this.#view = rootView(map, new Int32Array(listRoom));
  }

  clear(): void {
    this.size = this.listed = 0;
  }

  depthOf(index: number): number {
    return this.#fields[FIELDS * index + DEPTH];
  }

  /** How many segments meet a block. */
  countOf(index: number): number {
    return this.#fields[FIELDS * index + END] - this.#fields[FIELDS * index + START];
  }

  /** A block as the rules see it. The table has one such object, which the next call changes. */
  view(index: number): BlockView {
    const fields = this.#fields, at = FIELDS * index, view = this.#view, { x, y } = this.#root;
    const side = sideAt(this.#root, view.depth = fields[at + DEPTH] | 0);
    const column = view.column = fields[at + COLUMN], row = view.row = fields[at + ROW];
    view.minX = x + column * side;
    view.minY = y + row * side;
    view.maxX = x + (column + 1) * side;
    view.maxY = y + (row + 1) * side;
    view.start = fields[at + START] | 0;
    view.end = fields[at + END] | 0;
    view.madeBy = fields[at + MADE_BY] | 0;
    return view;
  }

  /** Appends a copy of a block. */
  add(block: Required<StartBlock> & { start: number; end: number }): void {
    const { ids, start, end } = block, from = this.listed, lists = this.#reserve(end - start, 1);
    for (let i = start; i < end; i++) lists[from + i - start] = ids[i];
    this.#append(block.depth, block.column, block.row, end - start, block.madeBy);
  }

  /** Appends the quadrants of the block in view, in Z-order. False if doubles cannot part them. */
  split(madeBy: number): boolean {
    const view = this.#view, { depth, column, row, start, end } = view;
    const side = sideAt(this.#root, depth);
    const midX = this.#root.x + (column + 0.5) * side, midY = this.#root.y + (row + 0.5) * side;
    if (!canSplit(view, midX, midY)) return false;

    const count = end - start, free = this.listed, lists = this.#reserve(4 * count, 4);
    splitSegments(view, midX, midY, free, this.#counts);
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const met = this.#counts[quadrant], from = free + quadrant * count;
      const to = this.#append(
        depth + 1,
        2 * column + (quadrant & 1),
        2 * row + (quadrant >> 1),
        met,
        madeBy,
      );
      // Closes the gap between the lists.
      for (let i = 0; i < met; i++) lists[to + i] = lists[from + i];
    }
    return true;
  }

  #reserve(ids: number, blocks: number): Int32Array {
    const view = this.#view, listed = this.listed + ids;
    const fields = FIELDS * (this.size + blocks);
    if (fields > this.#fields.length) this.#fields = withRoom(this.#fields, fields);
    if (listed > view.ids.length) view.ids = withRoom(view.ids, listed);
    return view.ids;
  }

  /** Gives the start of the block's list. */
  #append(depth: number, column: number, row: number, count: number, madeBy: number): number {
    const fields = this.#fields, at = FIELDS * this.size++, start = this.listed;
    fields[at + DEPTH] = depth;
    fields[at + COLUMN] = column;
    fields[at + ROW] = row;
    fields[at + START] = start;
    fields[at + END] = start + count;
    fields[at + MADE_BY] = madeBy;
    this.listed += count;
    return start;
  }
}
