/** The walls of a 3D flow, seen from far away, with a colour for each face and some shading to show their shape. */
import { rgb } from "d3-color";
import { InputError } from "../../../core/input/input-error.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { wallOf } from "../../output/side-notes.js";
import type { Surface } from "../../output/surface-faces.js";
import type { SurfaceQuantity } from "../../output/surface-quantities.js";
import type { WallFace, Walls } from "../walls.js";
import { extremesOf, roundValues, type Range } from "./axes.js";
import { colourBar, paletteOf, shadeOf, type Colouring } from "./colours.js";
import { asImage, MOST_SHAPES } from "./field-picture.js";
import { amount, type Label } from "./labels.js";
import { pixels, shifted, tag, worded } from "./markup.js";
import { AXES, meanOf, type Point } from "./section.js";
import { INK, type Panel } from "./sheet.js";
import { View } from "./view.js";

/** A face, or its image in a mirror. */
export interface PlacedFace {
  /** The face's place among those of all the walls. */
  readonly number: number;
  readonly vertices: readonly Vector3[];
  /** The unit normal that points into the gas. */
  readonly normal: Vector3;
  /** The axes that it is mirrored along. */
  readonly flipped: readonly number[];
}

export const facesOf = ({ walls }: Walls): WallFace[] => walls.flatMap(({ faces }) => faces);

const unitAlong = (axis: number): Vector3 => new Vector3(...[0, 0, 0].with(axis, 1));

/** Leaves out slip walls that lie in the plane y = 0 or z = 0, if there are others. They would dwarf the body. */
export function withoutSymmetryPlanes(all: Walls): Walls {
  const isSymmetry = ({ note, faces }: Surface): boolean =>
    wallOf(note)?.slips === true &&
    (["y", "z"] as const).some((axis) =>
      faces.every(
        ({ centre, outward, area }) =>
          area === 0 || (Math.abs(outward[axis]) > 1 - 1e-9 && Math.abs(centre[axis]) < 1e-6 * Math.sqrt(area)),
      ),
    );
  const planes = new Set([...new Set(facesOf(all).map(({ surface }) => surface))].filter(isSymmetry));
  const walls = all.walls
    .map((wall) => ({ ...wall, faces: wall.faces.filter(({ surface }) => !planes.has(surface)) }))
    .filter(({ faces }) => faces.length > 0);
  return walls.length > 0 && planes.size > 0 ? { ...all, walls } : all;
}

/** With `mirror`, the faces have images in the planes y = 0 and z = 0, where the walls end at those. */
export function placedFaces(walls: Walls, mirror = false): PlacedFace[] {
  let placed = facesOf(walls).map(({ vertices, outward }, number): PlacedFace => ({
    number,
    vertices,
    normal: outward.times(-1),
    flipped: [],
  }));
  if (!mirror) return placed;
  const axes = [1, 2].filter((axis) => {
    const { low, high } = extremesOf(placed.map(({ vertices }) => vertices.map((vertex) => vertex.components()[axis])));
    return Math.min(Math.abs(low), Math.abs(high)) < 1e-6 * (high - low);
  });
  if (axes.length === 0)
    throw new InputError("these walls end at neither y = 0 nor z = 0, so they have no image. Leave out --mirror.");
  for (const axis of axes) {
    const image = (vector: Vector3): Vector3 => vector.mirrored(new Vector3(), unitAlong(axis));
    placed = placed.flatMap((face) => [
      face,
      { ...face, vertices: face.vertices.map(image), normal: image(face.normal), flipped: [...face.flipped, axis] },
    ]);
  }
  return placed;
}

/** Of eight oblique directions, the one that shows most of the pressure's load: the windward side, from upstream. */
export function usualViewpoint(walls: Walls, placed: readonly PlacedFace[]): Vector3 {
  const faces = facesOf(walls);
  const [across, up] = upwardAxis(walls) === 1 ? [2, 1] : [1, 2];
  const seenFrom = (eye: Vector3): number =>
    placed.reduce(
      (sum, { number: n, normal }) => sum + faces[n].area * faces[n].inside.p * Math.max(normal.dot(eye), 0),
      0,
    );
  const eyes = [-1, 1].flatMap((x) =>
    [1, -1].flatMap((y) => [1, -1].map((z) => new Vector3(...[x, 0, 0].with(up, y).with(across, 2 * z)))),
  );
  const loads = eyes.map(seenFrom);
  return eyes[loads.findIndex((load) => load >= 0.99 * Math.max(...loads))];
}

/** y, unless lift is along z. */
const upwardAxis = ({ reference: { lift } }: Walls): number => (lift && Math.abs(lift.z) > Math.abs(lift.y) ? 2 : 1);

/** The darkest shading, which leaves a colour near enough to its place on the bar to be read. */
const DARKEST = 0.7;
const [MARGIN, FOOT, BAR_GAP, LEAST_BAR, TRIAD] = [10, 76, 24, 170, 24];

export class WallView {
  /** Those that face the eye, furthest first, so that nearer ones are drawn over them. */
  readonly faces: readonly PlacedFace[];
  readonly view: View;
  private readonly right: Vector3;
  private readonly up: Vector3;
  private readonly brightness: readonly number[];

  /**
   * @param viewpoint The direction from the walls to the eye.
   * @param mostShapes More faces than this are drawn as an image.
   */
  constructor(
    walls: Walls,
    placed: readonly PlacedFace[],
    viewpoint: Vector3,
    private readonly mostShapes = MOST_SHAPES,
  ) {
    const eye = viewpoint.unit();
    const across = unitAlong(upwardAxis(walls)).cross(eye);
    // From straight above or below, x runs to the right.
    this.right = across.abs() > 1e-6 ? across.unit() : unitAlong(0);
    this.up = eye.cross(this.right);
    this.faces = placed
      .filter(({ normal }) => normal.dot(eye) > 1e-9)
      .map((face) => ({ face, nearness: Vector3.mean(face.vertices).dot(eye) }))
      .sort((a, b) => a.nearness - b.nearness)
      .map(({ face }) => face);
    if (this.faces.length === 0)
      throw new InputError(
        `from ${viewpoint.toString()} only the backs of the walls can be seen. Choose another --view.`,
      );
    const light = eye.plus(this.up.times(0.6)).minus(this.right.times(0.3)).unit();
    this.brightness = this.faces.map(({ normal }) => DARKEST + (1 - DARKEST) * Math.max(normal.dot(light), 0));
    const points: Point[] = [];
    const polygons = this.faces.map(({ number, vertices }) => {
      const outline = vertices.map((vertex): Point => [vertex.dot(this.right), vertex.dot(this.up)]);
      return {
        block: 0,
        cell: number,
        corners: outline.map((point) => points.push(point) - 1),
        centre: meanOf(outline),
      };
    });
    this.view = new View({ points, polygons, axes: [0, 1] });
  }

  /** A quantity at each of `faces`. In a mirror, the stress across it changes sign. */
  valuesOf(all: readonly WallFace[], { name, of }: SurfaceQuantity): number[] {
    const axis = AXES.findIndex((letter) => name === `tau_${letter}`);
    return this.faces.map(({ number, flipped }) => (flipped.includes(axis) ? -1 : 1) * of(all[number]));
  }

  /** @param values One for each of `faces`. */
  panel(label: Label, values: readonly number[], colouring: Colouring, extremes: Range, hasEdges = false): Panel {
    const { width, height } = this.view;
    const palette = paletteOf(colouring.map);
    const colours = values.map((value, n) => {
      const { r, g, b } = rgb(palette[shadeOf(value, colouring.range, palette.length)]);
      return rgb(r * this.brightness[n], g * this.brightness[n], b * this.brightness[n]).formatHex();
    });
    const bar = colourBar(label, colouring, Math.max(height, LEAST_BAR), [], extremes);
    const barLeft = Math.round(MARGIN + Math.max(width, 260) + BAR_GAP);
    return {
      width: barLeft + bar.width + 8,
      height: MARGIN + bar.height + FOOT,
      body:
        shifted(MARGIN, MARGIN + (bar.height - height) / 2, this.surface(colours, hasEdges)) +
        shifted(barLeft, MARGIN, bar.body) +
        shifted(
          MARGIN + TRIAD + 12,
          MARGIN + bar.height + FOOT / 2,
          this.triad(),
          shifted(2.5 * TRIAD, 0, this.scaleBar()),
        ),
    };
  }

  private surface(colours: readonly string[], hasEdges: boolean): string {
    const { view } = this;
    if (colours.length > this.mostShapes && !hasEdges) return asImage(view, [...colours.keys()], colours);
    // An edge in its face's own colour keeps the paper from showing between faces.
    const paths = view.section.polygons.map((polygon, n) =>
      tag("path", {
        d: `${view.path(view.outlineOf(polygon))}z`,
        fill: colours[n],
        stroke: hasEdges ? "#999" : colours[n],
      }),
    );
    return tag("g", { class: "faces", "stroke-width": hasEdges ? 0.3 : 0.6, "stroke-linejoin": "round" }, paths);
  }

  private triad(): string[] {
    return AXES.flatMap((name, axis) => {
      const [x, y] = [this.right.components()[axis], -this.up.components()[axis]];
      const length = Math.hypot(x, y);
      if (length < 0.05) return [];
      const reach = TRIAD + 8 / length;
      return [
        tag("path", { d: `M0 0L${pixels(TRIAD * x)} ${pixels(TRIAD * y)}`, stroke: INK }),
        worded("text", name, { x: reach * x, y: reach * y + 4, "text-anchor": "middle" }),
      ];
    });
  }

  /** It holds for lengths in the plane of the picture. */
  private scaleBar(): string {
    const [{ low, high }] = this.view.region;
    const scale = this.view.width / (high - low);
    const [, length] = roundValues({ low: 0, high: 400 / scale }, 5);
    return (
      tag("path", { d: `M0 4v4h${pixels(scale * length)}v-4`, stroke: INK, fill: "none" }) +
      worded("text", amount(length, "m"), { x: (scale * length) / 2, y: 1, "text-anchor": "middle" })
    );
  }
}
