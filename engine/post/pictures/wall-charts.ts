/** Curves along walls: those of a 2D flow, or the lines in which a plane cuts those of a 3D one. */
import { InputError } from "../../../core/input/input-error.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import type { SurfaceQuantity } from "../../output/surface-quantities.js";
import { directAlongWalls, linesOf } from "../../output/wall-lines.js";
import type { WallFace, Walls } from "../walls.js";
import { extremesOf } from "./axes.js";
import type { Chart } from "./chart.js";
import { shownUnits, type Label } from "./labels.js";
import { AXES, VIEWS, type Plane } from "./section.js";

export const wallLabel = ({ name, label, units }: SurfaceQuantity): Label => ({
  name: label,
  units: shownUnits(units),
  keys: [name],
});

const ARC_LENGTH: Label = { name: "Arc length", units: "m", keys: ["s"] };

export interface WallLine {
  readonly name: string;
  readonly points: readonly { readonly face: WallFace; readonly at: Vector3; readonly s: number }[];
}

/** Lines that would have one name are numbered. */
const distinctlyNamed = (lines: readonly WallLine[]): WallLine[] =>
  lines.map((line) => {
    const alike = lines.filter(({ name }) => name === line.name);
    return alike.length > 1 ? { ...line, name: `${line.name} ${alike.indexOf(line) + 1}` } : line;
  });

export const wallLines = ({ walls }: Walls): WallLine[] =>
  distinctlyNamed(
    walls.map(({ groups, faces }) => ({
      name: groups.join(", "),
      points: faces.map((face) => ({ face, at: face.centre, s: face.s ?? NaN })),
    })),
  );

/** A plane that is given only by its axis is at 0 if the walls reach there, as they do a plane of symmetry, and else in their middle. */
export function planeThrough({ walls }: Walls, { axis = 2, at }: Partial<Plane>): Plane {
  const { low, high } = extremesOf(
    walls.map(({ faces }) => faces.flatMap(({ vertices }) => vertices.map((v) => v.components()[axis]))),
  );
  return { axis, at: at ?? (low * high <= 1e-9 * (high - low) ** 2 ? 0 : (low + high) / 2) };
}

/** Each face that the plane cuts gives its own value, at the middle of the cut. */
export function cutLines({ walls, reference }: Walls, { axis, at }: Plane): WallLine[] {
  const faces = walls.flatMap((wall) => wall.faces);
  const { low, high } = extremesOf(faces.map(({ vertices }) => vertices.map((vertex) => vertex.components()[axis])));
  const tolerance = 1e-9 * (high - low);
  // At the walls' far end, the only faces are those below the plane.
  const sense = at >= high - tolerance ? -1 : 1;
  const heightOf = (vertex: Vector3): number => {
    const height = sense * (vertex.components()[axis] - at);
    return Math.abs(height) <= tolerance ? 0 : height;
  };
  const cuts = faces.flatMap((face) => {
    const ends: Vector3[] = [];
    face.vertices.forEach((a, n) => {
      const b = face.vertices[(n + 1) % face.vertices.length];
      const [ha, hb] = [a, b].map(heightOf);
      // Every face is wound the same way, so cuts that go from a rising edge to a falling one join head to tail.
      if (ha > 0 !== hb > 0) ends[hb > 0 ? 0 : 1] = a.towards(b, ha / (ha - hb));
    });
    return ends.length === 2 && ends[0].distanceTo(ends[1]) > tolerance ? { face, ends } : [];
  });
  if (cuts.length === 0) {
    const [from, to] = [low, high].map((x) => Number(x.toPrecision(6)));
    throw new InputError(
      `the plane ${AXES[axis]} = ${at} cuts no wall. The walls lie between ${AXES[axis]} = ${from} and ${to} m: choose another with --plane.`,
    );
  }
  const inPlane = (point: Vector3): Vector3 => new Vector3(...VIEWS[axis].map((d) => point.components()[d]));
  const stream = reference.stream && inPlane(reference.stream.vel);
  const along = stream && stream.abs() > 0 ? stream : undefined;
  const segments = directAlongWalls(
    cuts.map(({ ends }) => ends.map(inPlane)),
    along,
  );
  return distinctlyNamed(
    linesOf(segments, along).map(({ members }) => {
      let travelled = 0;
      const points = members.map((n) => {
        const [{ face, ends }, length] = [cuts[n], segments[n][0].distanceTo(segments[n][1])];
        return { face, at: Vector3.mean(ends), s: (travelled += length) - length / 2 };
      });
      return { name: [...new Set(points.map(({ face }) => face.surface.group))].join(", "), points };
    }),
  );
}

/** @param axis That of the abscissa. Without one it is the arc length. */
export function wallCharts(
  lines: readonly WallLine[],
  quantities: readonly SurfaceQuantity[],
  axis?: { readonly number: number; readonly label: Label },
): Chart[] {
  return quantities.map((quantity) => ({
    x: axis ? axis.label : ARC_LENGTH,
    y: wallLabel(quantity),
    curves: lines.map(({ name, points }) => ({
      name,
      x: points.map(({ at, s }) => (axis ? at.components()[axis.number] : s)),
      y: points.map(({ face }) => quantity.of(face)),
    })),
  }));
}

/** What is drawn when no quantity is named. */
export function usualWallQuantities({ viscous, quantities }: Walls): string[] {
  const hasStream = quantities.some(({ name }) => name === "Cp");
  return viscous ? ["p", "q", hasStream ? "Cf" : "tau", "y_plus"] : ["p", ...(hasStream ? ["Cp"] : [])];
}
