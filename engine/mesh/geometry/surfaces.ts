/** Surfaces, each a function of r (west to east) and s (south to north), which run from 0 to 1. */
import { InputError } from "../../../core/input/input-error.js";
import { Line, type Path } from "./paths.js";
import { meetingTolerance, Vector3, type Point } from "./vector3.js";

export abstract class Surface {
  abstract eval(r: number, s: number): Vector3;
}

/** South and north run from west to east. West and east run from south to north. */
export interface Edges {
  readonly north: Path;
  readonly east: Path;
  readonly south: Path;
  readonly west: Path;
}

/** Each point is named for its r and s. */
export interface Corners {
  readonly p00: Point;
  readonly p10: Point;
  readonly p11: Point;
  readonly p01: Point;
}

/** The corners in the order of {@link Corners}, checked against the edges that should meet there. */
export function cornersOf(edges: Edges): Vector3[] {
  const size = Math.max(...Object.values(edges).map((edge: Path) => edge.eval(0).distanceTo(edge.eval(1))));
  const corners = [
    ["south", "west"],
    ["south", "east"],
    ["north", "east"],
    ["north", "west"],
  ] as const;
  return corners.map(([across, up]) => {
    const [a, b] = [edges[across].eval(up === "east" ? 1 : 0), edges[up].eval(across === "north" ? 1 : 0)];
    if (a.distanceTo(b) <= meetingTolerance(size)) return a;
    throw new InputError(
      `the patch's edges do not meet at its ${across}-${up} corner: ${across} is at ${a.toString()} and ${up} is at ` +
        `${b.toString()}. South and north must run from west to east, and west and east from south to north.`,
    );
  });
}

function straightEdges({ p00, p10, p11, p01 }: Corners): Edges {
  return { south: new Line(p00, p10), east: new Line(p10, p11), north: new Line(p01, p11), west: new Line(p00, p01) };
}

/** Transfinite interpolation between four edges. */
export class CoonsPatch extends Surface {
  /** @internal */
  readonly edges: Edges;
  private readonly corners: readonly Vector3[];

  constructor(outline: Edges | Corners) {
    super();
    const { north, east, south, west } = "p00" in outline ? straightEdges(outline) : outline;
    this.edges = { north, east, south, west };
    this.corners = cornersOf(this.edges);
  }

  eval(r: number, s: number): Vector3 {
    const { north, east, south, west } = this.edges;
    const [p00, p10, p11, p01] = this.corners;
    const bilinear = p00.towards(p10, r).towards(p01.towards(p11, r), s);
    return south
      .eval(r)
      .towards(north.eval(r), s)
      .minus(bilinear)
      .plus(west.eval(s).towards(east.eval(s), r));
  }
}

/** A surface that a function computes. */
export class FunctionSurface extends Surface {
  constructor(private readonly position: (r: number, s: number) => Point) {
    super();
  }

  eval(r: number, s: number): Vector3 {
    return Vector3.from(this.position(r, s));
  }
}
