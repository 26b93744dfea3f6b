/** Where a section lies in a picture. */
import { InputError } from "../../../core/input/input-error.js";
import { fractionOf, type Range } from "./axes.js";
import { pixels } from "./markup.js";
import { AXES, extentOf, signedArea, type Polygon, type Point, type Section } from "./section.js";

/** In pixels. */
const [MOST_WIDTH, MOST_HEIGHT, STRETCHED_HEIGHT] = [720, 520, 400];

export class View {
  readonly width: number;
  readonly height: number;
  /** What it shows, across and up, in m. */
  readonly region: readonly Range[];
  /** The numbers of the polygons that reach into it. */
  readonly shown: readonly number[];

  /** @param stretch Whether to fill the picture, in place of keeping the true shape. */
  constructor(
    readonly section: Section,
    region?: readonly Range[],
    readonly stretch = false,
  ) {
    const extent = extentOf(section);
    this.region = region ?? extent;
    const [across, up] = this.region.map(({ low, high }) => high - low);
    const scale = Math.min(MOST_WIDTH / across, MOST_HEIGHT / up);
    [this.width, this.height] = stretch
      ? [MOST_WIDTH, STRETCHED_HEIGHT]
      : [across, up].map((length) => Math.max(pixels(scale * length), 1));
    this.shown = section.polygons
      .map((_, n) => n)
      .filter((n) => !region || this.shows(this.outlineOf(section.polygons[n])));
    if (this.shown.length > 0) return;
    const ranges = extent.map(
      ({ low, high }, d) =>
        `${AXES[section.axes[d]]} = ${Number(low.toPrecision(4))} to ${Number(high.toPrecision(4))}`,
    );
    throw new InputError(`there are no cells in that --region. The grid covers ${ranges.join(" and ")} m.`);
  }

  outlineOf({ corners }: Polygon): Point[] {
    return corners.map((n) => this.section.points[n]);
  }

  /** That of a polygon, in m². */
  areaOf(polygon: number): number {
    const [first, ...rest] = this.outlineOf(this.section.polygons[polygon]);
    return Math.abs(rest.slice(1).reduce((sum, point, n) => sum + signedArea(first, rest[n], point), 0));
  }

  /** Whether the box around some points reaches into the view. */
  shows(points: readonly Point[]): boolean {
    return this.region.every(
      ({ low, high }, d) => points.some((point) => point[d] >= low) && points.some((point) => point[d] <= high),
    );
  }

  /** In pixels from the top left corner. */
  place([x, y]: Point): Point {
    return [this.width * fractionOf(x, this.region[0]), this.height * (1 - fractionOf(y, this.region[1]))];
  }

  /** A line through some points, as part of an SVG path. */
  path(points: readonly Point[]): string {
    return this.shows(points) ? `M${points.map((point) => this.place(point).map(pixels).join(" ")).join(" ")}` : "";
  }
}

export interface Raster {
  readonly columns: number;
  readonly rows: number;
  /** The polygon at the centre of each dot, by rows from the top, or −1. */
  readonly polygons: Int32Array;
}

/** @param density Dots to a pixel, each way. */
export function rasterOf(view: View, density: number): Raster {
  const [columns, rows] = [view.width, view.height].map((length) => Math.ceil(density * length));
  const polygons = new Int32Array(columns * rows).fill(-1);
  const [xs, ys] = [columns / view.width, rows / view.height].map((scale, d) =>
    new Float64Array(view.section.points.length).map((_, n) => scale * view.place(view.section.points[n])[d] - 0.5),
  );
  for (const n of view.shown) {
    const { corners } = view.section.polygons[n];
    let [top, bottom] = [Infinity, -Infinity];
    for (const corner of corners) [top, bottom] = [Math.min(top, ys[corner]), Math.max(bottom, ys[corner])];
    for (let row = Math.max(Math.ceil(top), 0); row < Math.min(bottom, rows); row++) {
      const crossings: number[] = [];
      corners.forEach((corner, c) => {
        // Both polygons at an edge take its ends in one order, so that no dot falls between them.
        const next = corners[(c + 1) % corners.length];
        const [a, b] = [Math.min(corner, next), Math.max(corner, next)];
        if (ys[a] > row === ys[b] > row) return;
        const column = Math.ceil(xs[a] + ((xs[b] - xs[a]) * (row - ys[a])) / (ys[b] - ys[a]));
        crossings.push(row * columns + Math.min(Math.max(column, 0), columns));
      });
      if (crossings.length > 2) crossings.sort((a, b) => a - b);
      else if (crossings[0] > crossings[1]) crossings.reverse();
      for (let c = 0; c < crossings.length; c += 2) polygons.fill(n, crossings[c], crossings[c + 1]);
    }
  }
  return { columns, rows, polygons };
}
