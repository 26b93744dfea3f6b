/** Pictures of walls: curves along them, their forces over time, and their surfaces in 3D. */
import { Vector3 } from "../../../engine/mesh/geometry/vector3.js";
import type { SurfaceQuantity } from "../../../engine/output/surface-quantities.js";
import {
  forceCharts,
  forceHistories,
  inGroups,
  usualForces,
  withSum,
} from "../../../engine/post/pictures/force-charts.js";
import { AXES } from "../../../engine/post/pictures/section.js";
import { sheetOf } from "../../../engine/post/pictures/sheet.js";
import { planeNote, type Subject } from "../../../engine/post/pictures/subject.js";
import {
  cutLines,
  planeThrough,
  usualWallQuantities,
  wallCharts,
  wallLabel,
  wallLines,
} from "../../../engine/post/pictures/wall-charts.js";
import {
  facesOf,
  placedFaces,
  usualViewpoint,
  WallView,
  withoutSymmetryPlanes,
} from "../../../engine/post/pictures/wall-view.js";
import { Solution } from "../../../engine/post/solution.js";
import { wallWarningsIn, wallQuantity, wallsOf, type Walls } from "../../../engine/post/walls.js";
import { InputError } from "../../../core/input/input-error.js";
import { choice, programSite } from "../../../core/input/readers.js";
import { onWarning } from "../reports.js";
import { wordsIn } from "../selections.js";
import { OF_CHARTS } from "./charts.js";
import type { PictureOptions } from "./option-tables.js";
import { allowOnly, listIn, planeIn, snapshotsToDraw } from "./options.js";
import { fieldPart, isAnimated, numbered, stemIn, type Picture } from "./output.js";
import type { ChartKind } from "./result-charts.js";
import { SharedScale } from "./shared-scale.js";

const stemOf = (kind: string, ...lists: (string | undefined)[]): string[] => [
  kind,
  ...lists.flatMap((list) => (list ? fieldPart(list) : [])),
];

function wallsIn(solution: Solution, { group }: PictureOptions): Walls {
  const walls = wallsOf(solution, wordsIn(group));
  if (walls.walls.length > 0)
    return walls.dimensions === 3 && group === undefined ? withoutSymmetryPlanes(walls) : walls;
  throw new InputError("these results have no wall. To draw another boundary, name its group with --group.");
}

const quantitiesIn = (walls: Walls, { wall }: PictureOptions, usual: readonly string[]): SurfaceQuantity[] =>
  (wordsIn(wall).length > 0 ? wordsIn(wall) : usual).map((name) => wallQuantity(walls, name));

/** Only a run's last snapshot is judged, since every wall is too coarse for the first instants of a run. */
function warnOfHeatFlux(solution: Solution, walls: Walls, quantities: readonly SurfaceQuantity[]): void {
  if (solution.index < solution.results.snapshotCount - 1 || !quantities.some(({ name }) => /^(q|St)/.test(name)))
    return;
  for (const warning of wallWarningsIn(solution, walls)) onWarning(`${solution.results.folder.path}: ${warning}`);
}

function abscissaIn(subject: Subject, text = "s"): Parameters<typeof wallCharts>[2] {
  const axes = choice(["s", ...AXES.slice(0, subject.dimensions)], { aliases: subject.axisymmetric ? { r: "y" } : {} });
  const number = AXES.indexOf(axes.read(text, programSite("--x")));
  return number < 0 ? undefined : { number, label: subject.axisLabel(number) };
}

export const alongWalls = (options: PictureOptions): ChartKind => ({
  name: "curves along a wall",
  options: [...OF_CHARTS, "wall", "group", "x", "plane", "snapshot", "animate"],
  stem: stemOf("wall", options.wall, options.group, options.plane),
  chartsOf(subject, snapshots) {
    const [chosen, axis] = [planeIn(subject, options.plane), abscissaIn(subject, options.x)];
    const bySnapshot = snapshots.map((index) => {
      const solution = new Solution(subject, index);
      const walls = wallsIn(solution, options);
      const plane = subject.dimensions === 3 ? planeThrough(walls, chosen) : undefined;
      const lines = (plane ? cutLines(walls, plane) : wallLines(walls)).map((line, _, all) => {
        const moment = snapshots.length > 1 ? [subject.momentOf(solution)] : [];
        return { ...line, name: [...(all.length > 1 || moment.length === 0 ? [line.name] : []), ...moment].join(", ") };
      });
      const quantities = quantitiesIn(walls, options, usualWallQuantities(walls));
      warnOfHeatFlux(solution, walls, quantities);
      return { plane, charts: wallCharts(lines, quantities, axis) };
    });
    const [{ plane, charts }] = bySnapshot;
    return {
      charts: charts.map((chart, c) => ({ ...chart, curves: bySnapshot.flatMap((one) => one.charts[c].curves) })),
      note: plane && planeNote(plane),
    };
  },
});

export const ofForces = ({ forces, group }: PictureOptions): ChartKind => ({
  name: "--forces",
  options: [...OF_CHARTS, "forces", "group"],
  stem: stemOf("forces", forces, group),
  chartsOf(subject) {
    const all = forceHistories(subject);
    if (all.length === 0)
      throw new InputError(`${subject.folder.path} has no forces: it has no wall, or is from an earlier release.`);
    const histories = inGroups(all, wordsIn(group));
    const charts = forceCharts(
      subject,
      histories,
      wordsIn(forces).length > 0 ? wordsIn(forces) : usualForces(histories),
    );
    // Unless they are named, the groups may include a plane of symmetry, whose load is no part of the body's.
    return {
      charts: group === undefined ? charts : charts.map(withSum),
      note: charts[0].curves.length === 1 ? `on ${charts[0].curves[0].name}` : undefined,
    };
  },
});

function viewpointIn(text: string): Vector3 {
  const [, sign, axis] = /^([-+]?)([xyz])$/.exec(text.trim().toLowerCase()) ?? [];
  if (axis) return new Vector3(...AXES.map((name) => (name === axis ? Number(`${sign}1`) : 0)));
  const viewpoint = new Vector3(...listIn(text, "--view x,y,z, or an axis such as -x", 3));
  if (viewpoint.abs() > 0) return viewpoint;
  throw new InputError(`--view ${text} has no direction. Give the one from the walls to the eye.`);
}

/** A picture for each snapshot, all on one scale and from one viewpoint. */
export function* surfacePictures(subject: Subject, options: PictureOptions): Generator<Picture> {
  const allowed = [
    "wall",
    "group",
    "view",
    "mirror",
    "grid",
    "colours",
    "range",
    "log",
    "snapshot",
    "animate",
  ] as const;
  allowOnly(options, "a view of a 3D wall, without --plane", allowed);
  const snapshots = snapshotsToDraw(subject, options);
  const last = wallsIn(new Solution(subject, snapshots[snapshots.length - 1]), options);
  const placed = placedFaces(last, options.mirror);
  const viewpoint = options.view === undefined ? usualViewpoint(last, placed) : viewpointIn(options.view);
  const wallView = new WallView(last, placed, viewpoint);
  const quantitiesOf = (walls: Walls): SurfaceQuantity[] => quantitiesIn(walls, options, [walls.viscous ? "q" : "p"]);
  const frames = snapshots.map((index) => {
    const solution = new Solution(subject, index);
    const walls = snapshots.length === 1 ? last : wallsIn(solution, options);
    warnOfHeatFlux(solution, walls, quantitiesOf(walls));
    return {
      index,
      moment: subject.momentOf(solution),
      values: quantitiesOf(walls).map((one) => wallView.valuesOf(facesOf(walls), one)),
    };
  });
  const quantities = quantitiesOf(last);
  const scales = quantities.map(({ name }, q) => {
    const scale = new SharedScale(name, options);
    for (const { values } of frames) scale.include(values[q], []);
    return scale.settled();
  });
  for (const { index, moment, values } of frames) {
    const panels = quantities.map((quantity, q) =>
      wallView.panel(wallLabel(quantity), values[q], scales[q].colouring, scales[q].extremes, options.grid),
    );
    yield {
      sheet: sheetOf(
        options.title ?? subject.title,
        `${moment}, ${last.walls.flatMap(({ groups }) => groups).join(", ")}, seen from ${viewpoint.components().join(", ")}`,
        panels,
      ),
      stem: stemIn(
        subject,
        ...stemOf("wall", options.wall, options.group),
        ...(isAnimated(options) ? [] : [numbered(index)]),
      ),
      suffix: frames.length > 1 ? `-${numbered(index)}` : "",
    };
  }
}
