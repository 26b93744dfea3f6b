/** A report's fields: their controls, their frame, and the numbers that the viewer paints into it. */
import { deflateSync } from "node:zlib";
import { unflat } from "../../../mesh/grids/indices.js";
import { UnstructuredGrid } from "../../../mesh/grids/unstructured/unstructured-grid.js";
import { Solution } from "../../solution.js";
import type { ReportedVariable } from "../../variables.js";
import { extremesOf, fractionOf, type Range } from "../axes.js";
import { bytesOf, colourBar, colouringFor, extremesToShow, paletteOf, shadeOf, type ColourMap } from "../colours.js";
import { edgesOf, FieldFrame } from "../field-picture.js";
import { labelOf } from "../labels.js";
import { tag, worded } from "../markup.js";
import { svgOf } from "../sheet.js";
import type { Subject } from "../subject.js";
import { rasterOf, type View } from "../view.js";
import { viewer, type Scale, type ViewerData } from "./viewer.js";

/** The numbers that a page holds, so that it still opens quickly and can be sent by mail. */
const MOST_NUMBERS = 6e6;
/** In pixels: wide enough for any colour bar. */
const BAR_SPACE = 130;

const packed = (array: Int32Array | Float32Array): string => deflateSync(array).toString("base64");

/** At most `most` of a list, evenly spaced and with its last. */
export function evenlyFrom<T>(list: readonly T[], most: number): T[] {
  const count = Math.min(list.length, most);
  return Array.from(
    { length: count },
    (_, n) => list[count === 1 ? list.length - 1 : Math.round((n * (list.length - 1)) / (count - 1))],
  );
}

export interface FieldChoice {
  readonly view: View;
  readonly variables: readonly ReportedVariable[];
  /** By default, as many as fit. */
  readonly snapshots?: readonly number[];
}

function dataOf(subject: Subject, { view, variables, snapshots }: FieldChoice, barHeight: number): ViewerData {
  // Only cells that cover a dot are kept, which bounds the page however fine the grid.
  const { columns, rows, polygons } = rasterOf(view, view.shown.length > 1e5 ? 1 : 2);
  const numbers = new Map<number, number>();
  const dots = polygons.map((n) => (n < 0 ? n : (numbers.get(n) ?? numbers.set(n, numbers.size).size - 1)));
  const kept = { axes: view.section.axes, polygons: [...numbers.keys()].map((n) => view.section.polygons[n]) };
  const count = kept.polygons.length;
  const areas = [...numbers.keys()].map((n) => view.areaOf(n));

  const maps = new Set<ColourMap>();
  const scaleOf = (f: number, extremes: Range): Scale => {
    const colouring = colouringFor(variables[f].name, extremes);
    maps.add(colouring.map);
    return { ...colouring, bar: colourBar(labelOf(variables[f].name), colouring, barHeight).body };
  };
  const all = Array.from({ length: subject.snapshotCount }, (_, n) => n);
  const ends = variables.map((): number[] => []);
  // A colour bar adds about as much to the page's size as 1000 numbers.
  const mostFrames = Math.floor(MOST_NUMBERS / ((count + 1000) * variables.length));
  const frames = (snapshots ?? evenlyFrom(all, Math.max(mostFrames, 1))).map((index) => {
    const [solution, values] = [new Solution(subject, index), new Float32Array(count * variables.length)];
    const scales = variables.map((variable, f) => {
      const own = Float32Array.from(subject.valuesOn(kept, solution, variable));
      const extremes = extremesToShow(variable.name, own, areas);
      values.set(own, f * count);
      ends[f].push(extremes.low, extremes.high);
      return scaleOf(f, extremes);
    });
    return { note: `${subject.momentOf(solution)} (snapshot ${index})`, values: packed(values), scales };
  });
  const fields = variables.map(({ name }, f) => ({
    units: labelOf(name).units ?? "",
    scale: scaleOf(f, extremesOf([ends[f]])),
  }));
  const centres = new Float32Array(count * subject.dimensions).map((_, n) => {
    const [{ block, cell, image }, axis] = [kept.polygons[n % count], Math.floor(n / count)];
    return (image && axis === kept.axes[1] ? -1 : 1) * subject.blocks[block].centres[3 * cell + axis];
  });
  return {
    columns,
    rows,
    fields,
    frames,
    palettes: Object.fromEntries([...maps].map((map) => [map, paletteOf(map).map(bytesOf)])),
    dots: packed(dots),
    addresses: packed(
      Int32Array.from(
        kept.polygons.flatMap(({ block, cell }) => [block, ...unflat(cell, subject.blocks[block].grid.cells)]),
      ),
    ),
    ranks: subject.blocks.map(({ grid }) => (grid instanceof UnstructuredGrid ? 1 : grid.dimensions)),
    centres: packed(centres),
  };
}

/** The HTML of the fields, and how many snapshots it holds. */
export function fieldViewer(subject: Subject, choice: FieldChoice): { html: string; frames: number } {
  const { view, variables } = choice;
  const frame = new FieldFrame(
    view,
    view.section.axes.map((axis) => subject.axisLabel(axis)),
  );
  const data = dataOf(subject, choice, frame.barHeight);
  const panel = frame.around(edgesOf(view), {
    width: BAR_SPACE,
    height: frame.barHeight,
    body: tag("g", { id: "bar" }),
  });
  const [across, down] = [panel.width, panel.height].map((whole) => (length: number) => `${(100 * length) / whole}%`);
  const place = `left:${across(frame.left)};top:${down(frame.top)};width:${across(view.width)};height:${down(view.height)}`;
  const names = variables.map(({ name }) => labelOf(name).name);
  const last = data.frames.length - 1;
  const controls = [
    tag(
      "select",
      { id: "field", "aria-label": "Field" },
      names.map((name) => worded("option", name)),
    ),
    `<input id="snapshot" type="range" aria-label="Snapshot" min="0" max="${last}" value="${last}">`,
    tag("output", { id: "time" }),
    tag("label", {}, `<input id="rescale" type="checkbox" checked> Fit the colours to each snapshot`),
  ];
  const picture = tag(
    "div",
    { id: "picture", style: `width:${panel.width}px` },
    tag("canvas", { id: "cells", width: data.columns, height: data.rows, style: place }),
    svgOf(panel),
  );
  const readOut = tag(
    "table",
    { id: "values" },
    worded("caption", "Point at a cell\nto read its values.", { id: "cell" }),
    names.map((name, f) => tag("tr", {}, worded("th", name), tag("td", { id: `value-${f}` }))),
  );
  // No "<" is left in the data that could end the script.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const script = `${String(fractionOf)}\n${String(shadeOf)}\n(${String(viewer)})(${json}, shadeOf);`;
  const html = [
    tag("p", { id: "controls" }, controls),
    worded("noscript", "The fields need JavaScript."),
    tag("div", { class: "row" }, picture, readOut),
    tag("script", { type: "module" }, script),
  ];
  return { html: html.join("\n"), frames: data.frames.length };
}
