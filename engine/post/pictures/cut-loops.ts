import { SHAPES } from "../../mesh/grids/unstructured/shapes.js";

/** Two corners of a cell: one that is not above a plane, and one that is. */
type CutEdge = readonly [below: number, above: number];

/**
 * The edges of a cell that a plane cuts, in order around each piece of the cut. It is followed from face to face,
 * because the cut through a cell with warped faces need not be convex, or in one piece.
 */
export function cutLoops(type: number, isAbove: (corner: number) => boolean): CutEdge[][] {
  const following = new Map<string, CutEdge>();
  for (const face of SHAPES[type].faces) {
    const corner = (n: number): number => face[n % face.length];
    face.forEach((start, n) => {
      if (isAbove(start) || !isAbove(corner(n + 1))) return;
      // The cut passes under each run of corners that are above it. The cell beyond the face finds the same runs.
      let last = n + 1;
      while (isAbove(corner(last + 1))) last++;
      following.set([start, corner(n + 1)].join(), [corner(last + 1), corner(last)]);
    });
  }
  const loops: CutEdge[][] = [];
  for (let key of following.keys()) {
    const loop: CutEdge[] = [];
    for (let edge = following.get(key); edge; edge = following.get(key)) {
      following.delete(key);
      loop.push(edge);
      key = edge.join();
    }
    loops.push(loop);
  }
  return loops;
}
