import { Floor, type FloorShape } from "../../site/floor.js";
import { BLOCKED } from "../../site/grid.js";

/** What is left of a floor without the cells that are 1 in `shut`. Nodes keep their numbers. */
export function openFloor(floor: Floor, shut: Uint8Array): FloorShape {
  const { grid, nodeCount, nodeOf, cellOf } = floor;
  const rest = new Floor({ ...grid, kinds: grid.kinds.map((kind, cell) => (shut[cell] ? BLOCKED : kind)) }, floor.size);
  const isOpen = (node: number): boolean => node >= 0 && rest.nodeOf[cellOf[node]] >= 0;
  const neighbour = floor.neighbour.map((next, edge) => (isOpen(edge >> 2) && isOpen(next) ? next : -1));
  const roomy = floor.roomy.map((_, node) => (isOpen(node) ? rest.roomy[rest.nodeOf[cellOf[node]]] : 0));
  return { grid, nodeCount, nodeOf, cellOf, neighbour, roomy, mainPart: rest.mainPart };
}
