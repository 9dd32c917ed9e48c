import { sideAt, type Square } from "../geometry/block.ts";
import { quadrantsMet } from "../geometry/quadrants.ts";
import type { TreeSpec } from "../geometry/tree_spec.ts";
import type { LineMap } from "../maps/line_map.ts";
import { decomposeWithin, MAX_COUNTED_NODES, planDecomposition } from "../trees/size_guard.ts";
import type { BlockView } from "../trees/split_rule.ts";

/** At position N, a map's node count with maximum depth N, for all N up to the spec's, in one walk. */
export function nodesByDepth(map: LineMap, spec: TreeSpec, maxNodes = MAX_COUNTED_NODES): number[] {
  const action = "count the nodes", plan = planDecomposition(action, map, spec);
  const nodes = [1, ...Array<number>(plan.maxDepth).fill(0)];
  // Half of an MX walk would go on the last blocks to split. They are just those that are not empty.
  const lastVisited = plan.maxDepth - (spec.rule === "mx" && plan.maxDepth > 1 ? 2 : 1);
  const side = sideAt(map.root, lastVisited);
  decomposeWithin(action, map, plan, maxNodes, (block, splits) => {
    const { depth } = block;
    if (!splits) return false;
    nodes[depth + 1] += 4;
    if (depth < lastVisited) return true;
    if (depth + 1 < plan.maxDepth) nodes[depth + 2] += 4 * occupiedQuadrants(map.root, side, block);
    return false;
  });
  for (let depth = 1; depth < nodes.length; depth++) nodes[depth] += nodes[depth - 1];
  return nodes;
}

function occupiedQuadrants(root: Square, side: number, block: BlockView): number {
  const { coords, ids, column, row, minX, minY, maxX, maxY } = block;
  const midX = root.x + (column + 0.5) * side, midY = root.y + (row + 0.5) * side;
  let met = 0;
  for (let i = block.start; i < block.end; i++) {
    const at = 4 * ids[i];
    const x1 = coords[at], y1 = coords[at + 1], x2 = coords[at + 2], y2 = coords[at + 3];
    met |= quadrantsMet(x1, y1, x2, y2, minX, minY, midX, midY, maxX, maxY);
  }
  return (met & 1) + (met >> 1 & 1) + (met >> 2 & 1) + (met >> 3);
}
