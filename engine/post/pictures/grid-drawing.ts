/** An SVG drawing of a job's grid, coloured by its conditions: the cells in 2D, and the boundary faces in 3D. */
import { boundaryFacesOf, verticesOf } from "../../boundaries/boundary-faces.js";
import type { Job } from "../../job/job.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { cellShape } from "../../mesh/grids/cell-geometry.js";
import { boundsOf, type Grid } from "../../mesh/grids/grid.js";
import { indexFrom, ORIGIN, withEntry } from "../../mesh/grids/indices.js";
import { StructuredGrid } from "../../mesh/grids/structured-grid.js";
import { conditionName, JOINED } from "./condition-names.js";
import { pixels, worded } from "./markup.js";

const [WIDTH, MOST_HEIGHT, MARGIN, LINE] = [1200, 800, 40, 24];
/** Okabe and Ito's colours, which the colour-blind can tell apart, and then some more. */
const COLOURS = "#0072b2 #d55e00 #009e73 #e69f00 #cc79a7 #56b4e9 #f0e442 #332288 #882255 #999933".split(" ");
const GREY = "#999999";

/** A cell's face on a boundary, with its corners in order around it. */
interface Piece {
  readonly condition: string;
  readonly corners: readonly Vector3[];
  readonly centre: Vector3;
  readonly outward: Vector3;
}

/** The directions in space of the page's right and up. */
interface View {
  readonly right: Vector3;
  readonly up: Vector3;
}

/** A part of the page that shows the box which holds the grid. */
class Panel {
  readonly height: number;
  private readonly scale: number;
  private readonly origin: readonly number[];

  constructor(
    [low, high]: readonly Vector3[],
    private readonly view: View,
    left: number,
    width: number,
  ) {
    const [middle, sides] = [low.towards(high, 0.5), high.minus(low)];
    const reach = ({ x, y, z }: Vector3): number => sides.dot(new Vector3(Math.abs(x), Math.abs(y), Math.abs(z)));
    this.scale = Math.min((width - 2 * MARGIN) / reach(view.right), MOST_HEIGHT / reach(view.up));
    this.height = this.scale * reach(view.up) + 2 * MARGIN;
    this.origin = [
      left + width / 2 - this.scale * middle.dot(view.right),
      LINE + this.height / 2 + this.scale * middle.dot(view.up),
    ];
  }

  /** To a hundredth of a pixel, so that thin cells at a wall can be zoomed in on. */
  place(point: Vector3): number[] {
    const { origin, scale, view } = this;
    const exact = [origin[0] + scale * point.dot(view.right), origin[1] - scale * point.dot(view.up)];
    return exact.map(pixels);
  }

  path(points: readonly Vector3[]): string {
    return `M${points.map((point) => this.place(point).join(",")).join(" ")}`;
  }
}

const label = ([x, y]: readonly number[], text: string, anchor = "start"): string =>
  worded("text", text, { x, y, "text-anchor": anchor });

function piecesOf({ blocks }: Job): Piece[] {
  return blocks.flatMap((block) =>
    block.sides.flatMap((side) => {
      const [condition, faces] = [conditionName(block, side), boundaryFacesOf(block.grid, side, false)];
      return faces.map((face) => {
        const vertices = verticesOf({ block, side, faces }, face);
        const inRows = block.grid instanceof StructuredGrid && vertices.length === 4;
        const corners = inRows ? [0, 1, 3, 2].map((n) => vertices[n]) : vertices;
        return { condition, corners, centre: face.centre, outward: face.outward };
      });
    }),
  );
}

/** The edges between a 2D grid's cells. */
function innerLines(grid: Grid): Vector3[][] {
  if (!(grid instanceof StructuredGrid))
    return Array.from(grid.across.keys())
      .filter((face) => grid.across[face] > face)
      .map((face) => grid.faceCorners(face).map((n) => grid.vertex(n)));
  return [0, 1].flatMap((along) =>
    Array.from({ length: grid.size[1 - along] - 2 }, (_, line) =>
      Array.from({ length: grid.size[along] }, (_, n) =>
        grid.vertex(withEntry(withEntry(ORIGIN, along, n), 1 - along, line + 1)),
      ),
    ),
  );
}

type Colours = ReadonlyMap<string, string>;

function drawing2D({ blocks }: Job, pieces: readonly Piece[], colours: Colours, panel: Panel): string[] {
  const lines = blocks.flatMap(({ grid }) => innerLines(grid));
  const edges = [...colours].map(([name, colour]) => {
    const own = pieces.filter(({ condition }) => condition === name).map(({ corners }) => panel.path(corners));
    return `<path class="boundary" stroke="${colour}" stroke-width="${name === JOINED ? 1.5 : 4}" d="${own.join("")}"><title>${name}</title></path>`;
  });
  const numbers = blocks.map(({ id, grid }) => {
    const middle = indexFrom((axis) => grid.cells[axis] >> 1);
    return label(panel.place(cellShape(grid, middle).centre), String(id), "middle");
  });
  // XML readers limit the length of an attribute, so the lines are shared among many paths.
  const paths = [""];
  for (const line of lines) {
    if (paths[paths.length - 1].length > 50_000) paths.push("");
    paths[paths.length - 1] += panel.path(line);
  }
  return [
    '<g fill="none" stroke-linecap="round">',
    ...paths.map((path) => `<path class="cells" stroke="#555" stroke-width="0.4" d="${path}"/>`),
    ...edges,
    "</g>",
    ...(blocks.length > 1 ? numbers : []),
  ];
}

/** The faces that look towards the eye, furthest first, and the axes. */
function drawing3D(pieces: readonly Piece[], colours: Colours, panel: Panel, view: View, axesAt: number[]): string[] {
  const eye = view.right.cross(view.up);
  const faces = pieces
    .filter(({ outward }) => outward.dot(eye) > 0)
    .sort((a, b) => a.centre.dot(eye) - b.centre.dot(eye))
    .map(({ condition, corners }) => `<path fill="${colours.get(condition)}" d="${panel.path(corners)}z"/>`);
  const axes = (["x", "y", "z"] as const).flatMap((axis) => {
    const tip = (length: number): number[] =>
      [axesAt[0] + length * view.right[axis], axesAt[1] - length * view.up[axis]].map(Math.round);
    return [`<path stroke="black" d="M${axesAt.join(",")} ${tip(30).join(",")}"/>`, label(tip(42), axis, "middle")];
  });
  return ['<g class="faces" stroke="#222" stroke-width="0.25" stroke-linejoin="round">', ...faces, "</g>", ...axes];
}

/** From two opposite directions, so that every outer face is turned to one of them. */
function oppositeViews(): View[] {
  const eye = new Vector3(0.6, 0.65, 0.8).unit();
  const right = new Vector3(0, 1, 0).cross(eye).unit();
  return [right, right.times(-1)].map((across) => ({ right: across, up: eye.cross(right) }));
}

/** @param caption The line above the drawing. */
export function gridDrawing(job: Job, caption: string): string {
  const [pieces, bounds] = [piecesOf(job), boundsOf(job.blocks.map(({ grid }) => grid))];
  const names = [...new Set(pieces.map(({ condition }) => condition))];
  const outer = names.filter((name) => name !== JOINED);
  const colours = new Map([
    ...(names.includes(JOINED) ? [[JOINED, GREY] as const] : []),
    ...outer.map((name, n) => [name, COLOURS[n % COLOURS.length]] as const),
  ]);
  const isFlat = job.settings.dimensions === 2;
  const views = isFlat ? [{ right: new Vector3(1), up: new Vector3(0, 1) }] : oppositeViews();
  const panelWidth = WIDTH / views.length;
  const panels = views.map((view, n) => new Panel(bounds, view, n * panelWidth, panelWidth));
  const foot = Math.ceil(LINE + panels[0].height);
  const drawn = isFlat
    ? drawing2D(job, pieces, colours, panels[0])
    : views.flatMap((view, n) =>
        drawing3D(pieces, colours, panels[n], view, [(n + 1) * panelWidth - 2 * MARGIN, foot]),
      );
  const legend = [...colours].flatMap(([name, colour], n) => [
    `<rect x="${MARGIN}" y="${foot + n * LINE - 6}" width="30" height="12" fill="${colour}"/>`,
    label([MARGIN + 40, foot + n * LINE], name),
  ]);
  const height = foot + LINE * Math.max(colours.size + 1, 3);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="16" dominant-baseline="middle">`,
    `<rect width="${WIDTH}" height="${height}" fill="white"/>`,
    label([MARGIN, LINE], caption),
    ...drawn,
    ...legend,
    "</svg>\n",
  ].join("\n");
}
