/** A report's wall loads: their spread over the walls in the last snapshot, and their totals. */
import { Solution } from "../../solution.js";
import { wallWarningsIn, wallQuantity, wallsOf, type Walls } from "../../walls.js";
import { extremesOf, sizeOf } from "../axes.js";
import { colouringFor } from "../colours.js";
import { forceCharts, forceHistories, usualForces, type ForceHistory } from "../force-charts.js";
import { titleOf } from "../labels.js";
import { tag, worded } from "../markup.js";
import type { Subject } from "../subject.js";
import { usualWallQuantities, wallCharts, wallLabel, wallLines } from "../wall-charts.js";
import { facesOf, placedFaces, usualViewpoint, WallView, withoutSymmetryPlanes } from "../wall-view.js";
import { charted, figures, section, table } from "./parts.js";

/** A larger surface is an image, since a page has several. */
const MOST_SHAPES = 3000;

function spreadOver(all: Walls): string {
  const walls = all.dimensions === 3 ? withoutSymmetryPlanes(all) : all;
  const quantities = usualWallQuantities(walls).map((name) => wallQuantity(walls, name));
  if (walls.dimensions === 2) return charted(wallCharts(wallLines(walls), quantities));
  const placed = placedFaces(walls);
  const view = new WallView(walls, placed, usualViewpoint(walls, placed), MOST_SHAPES);
  const panels = quantities.map((quantity) => {
    const values = view.valuesOf(facesOf(walls), quantity);
    const extremes = extremesOf([values]);
    return view.panel(wallLabel(quantity), values, colouringFor(quantity.name, extremes), extremes);
  });
  return tag("div", { class: "charts" }, figures(panels));
}

/** A value that is this small a fraction of the largest in its units is round-off. */
const ROUND_OFF = 1e-12;

function lastValues(histories: readonly ForceHistory[], names: readonly string[]): string[][] {
  const groups = [...new Set(histories.map(({ group }) => group))];
  const lastOf = ({ y }: ForceHistory): number => y[y.length - 1];
  const textOf = (history?: ForceHistory): string => {
    if (!history) return "";
    const alike = histories.filter(({ label }) => label.units === history.label.units);
    const isNothing = Math.abs(lastOf(history)) <= ROUND_OFF * sizeOf(extremesOf([alike.map(lastOf)]));
    return isNothing ? "0" : lastOf(history).toPrecision(6);
  };
  const rows = [...new Set(["force_x", "force_y", "force_z", ...names])].map((name) => {
    const own = histories.filter((one) => one.name === name);
    return [titleOf(own[0].label), ...groups.map((group) => textOf(own.find((one) => one.group === group)))];
  });
  return [["At the end", ...groups], ...rows];
}

/** A flow with no wall has none. */
export function wallLoads(subject: Subject): string[] {
  const solution = new Solution(subject, subject.snapshotCount - 1);
  const [walls, histories] = [wallsOf(solution), forceHistories(subject)];
  if (walls.walls.length === 0) return [];
  const names = usualForces(histories);
  const totals =
    histories.length > 0 ? [table(lastValues(histories, names)), charted(forceCharts(subject, histories, names))] : [];
  const warnings = wallWarningsIn(solution, walls).map((warning) => worded("p", `Warning: ${warning}`));
  return [
    section(
      "Wall loads",
      worded("p", `The walls at ${subject.momentOf(solution)}.`),
      ...warnings,
      spreadOver(walls),
      ...totals,
    ),
  ];
}
