/** Where a section lies in a picture. */
import { InputError } from "../../gas/input/input-error.js";
import { fractionOf, type Range } from "./axes.js";
import { pixels } from "./markup.js";
import { AXES, extentOf, type Facet, type Point, type Section } from "./section.js";

/** In pixels. */
const [MOST_WIDTH, MOST_HEIGHT, STRETCHED_HEIGHT] = [720, 520, 400];

export class View {
  readonly width: number;
  readonly height: number;
  /** What it shows, across and up, in m. */
  readonly region: readonly Range[];
  /** The numbers of the facets that reach into it. */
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
      : [across, up].map((span) => Math.max(pixels(scale * span), 1));
    this.shown = section.facets.flatMap((facet, n) => (!region || this.shows(this.outlineOf(facet)) ? n : []));
    if (this.shown.length > 0) return;
    const spans = extent.map(
      ({ low, high }, d) =>
        `${AXES[section.axes[d]]} = ${Number(low.toPrecision(4))} to ${Number(high.toPrecision(4))}`,
    );
    throw new InputError(`there are no cells in that --region. The grid covers ${spans.join(" and ")} m.`);
  }

  outlineOf({ corners }: Facet): Point[] {
    return corners.map((n) => this.section.points[n]);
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
  /** The facet at the centre of each dot, by rows from the top, or −1. */
  readonly facets: Int32Array;
}

/** @param density Dots to a pixel, each way. */
export function rasterOf(view: View, density: number): Raster {
  const [columns, rows] = [view.width, view.height].map((length) => Math.ceil(density * length));
  const facets = new Int32Array(columns * rows).fill(-1);
  const dots = view.section.points.map((point): Point => {
    const [x, y] = view.place(point);
    return [(x * columns) / view.width - 0.5, (y * rows) / view.height - 0.5];
  });
  view.section.facets.forEach(({ corners }, n) => {
    const heights = corners.map((corner) => dots[corner][1]);
    for (let row = Math.max(Math.ceil(Math.min(...heights)), 0); row < Math.min(Math.max(...heights), rows); row++) {
      const crossings = corners.flatMap((corner, c) => {
        // Both facets at an edge take its ends in one order, so that no dot falls between them.
        const next = corners[(c + 1) % corners.length];
        const [[x0, y0], [x1, y1]] = [dots[Math.min(corner, next)], dots[Math.max(corner, next)]];
        return y0 > row === y1 > row
          ? []
          : Math.min(Math.max(Math.ceil(x0 + ((x1 - x0) * (row - y0)) / (y1 - y0)), 0), columns);
      });
      crossings.sort((a, b) => a - b);
      for (let c = 0; c < crossings.length; c += 2)
        facets.fill(n, row * columns + crossings[c], row * columns + crossings[c + 1]);
    }
  });
  return { columns, rows, facets };
}
