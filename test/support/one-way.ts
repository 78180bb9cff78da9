/** An LSMART map whose cells may be left only along their arrows in `arrows`. A cell without one may be left any way. */
export function oneWayMap(layout: string[], arrows: string[]): string {
  const weights = [...arrows.join("")].flatMap((arrow) => [
    ...[...">v<^"].map((way) => (way === arrow || !">v<^".includes(arrow) ? 1 : -1)),
    ...[1, 1, 1],
  ]);
  return JSON.stringify({ layout, weight: true, weights_matrix: weights });
}

/** A clockwise loop of 12 cells, with the endpoint one move after the workstation. */
export const LOOP = oneWayMap(["we...", ".@@@.", "....."], [">>>>v", "^@@@v", "^<<<<"]);
