/** `Sketch`: drawings of a deck's geometry, as SVG. */
import { writeAtomically } from "../../core/files/atomic-write.js";
import { Arc, type Path } from "../../engine/mesh/geometry/paths.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { escaped } from "../../engine/output/xdmf.js";
import { boolean, choice, listOf, number, optional, positive, text } from "../../core/input/readers.js";
import { optionalRecord, record, type Fields, type Values } from "../../core/input/record.js";
import { NOTHING, type Call } from "../lua/call.js";
import { bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { surface } from "./patches.js";
import { path } from "./paths.js";
import { point } from "./vectors.js";
import { volume } from "./volumes.js";

const PROJECTIONS = {
  xyortho: ({ x, y }: Vector3) => [x, y],
  isometric: ({ x, y, z }: Vector3) => [(x - z) * Math.cos(Math.PI / 6), y - 0.5 * (x + z)],
  oblique: ({ x, y, z }: Vector3) => [x - 0.5 * Math.SQRT1_2 * z, y - 0.5 * Math.SQRT1_2 * z],
};
const MM_PER_POINT = 25.4 / 72;
const SAMPLES = Array.from({ length: 41 }, (_, n) => n / 40);

class Sketch {
  style = {
    canvas_mm: [0, 0, 120, 120],
    viewport: [-2, -2, 2, 2],
    line_width: 0.25,
    line_colour: "black",
    fill_colour: "yellow",
  };
  fileName = "sketch.svg";
  elements: string[] = [];

  constructor(private readonly projection: keyof typeof PROJECTIONS) {}

  line(points: readonly Vector3[], { fill = false, stroke = true, dashed = false } = {}): void {
    const { line_width, line_colour, fill_colour } = this.style;
    const paint = `fill="${fill ? escaped(fill_colour) : "none"}" stroke="${stroke ? escaped(line_colour) : "none"}" stroke-width="${line_width}"`;
    const places = points.map((one) => this.onPage(one).join()).join(" ");
    this.elements.push(
      `<${fill ? "polygon" : "polyline"} points="${places}" ${paint}${dashed ? ' stroke-dasharray="2 1"' : ""}/>`,
    );
  }

  patch(at: (r: number, s: number) => Vector3, paint: object): void {
    const sides = [
      (t: number) => at(t, 0),
      (t: number) => at(1, t),
      (t: number) => at(1 - t, 1),
      (t: number) => at(0, 1 - t),
    ];
    this.line(
      sides.flatMap((side) => SAMPLES.map(side)),
      paint,
    );
  }

  text(
    at: Vector3,
    words: string,
    { font_size = 10, anchor = "middle", angle = 0, colour = "black" } = {},
    lift = 0,
  ): void {
    const [x, y] = this.onPage(at);
    const look = `font-family="sans-serif" font-size="${font_size * MM_PER_POINT}" text-anchor="${anchor}" fill="${escaped(colour)}"`;
    this.elements.push(
      `<text x="${x}" y="${y - lift}" transform="rotate(${-angle} ${x} ${y})" ${look}>${escaped(words)}</text>`,
    );
  }

  dot(at: Vector3, size: number): void {
    const [x, y] = this.onPage(at);
    this.elements.push(`<circle cx="${x}" cy="${y}" r="${size / 2}"/>`);
  }

  svg(): string {
    const [left, bottom, right, top] = this.style.canvas_mm;
    const [width, height] = [right - left, top - bottom];
    const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`;
    return [opening, ...this.elements, "</svg>", ""].join("\n");
  }

  /** In mm from the top left. */
  private onPage(at: Vector3): number[] {
    const { canvas_mm: canvas, viewport: view } = this.style;
    return PROJECTIONS[this.projection](at).map((value, d) => {
      const share = (value - view[d]) / (view[d + 2] - view[d]);
      return Number(((d === 0 ? share : 1 - share) * (canvas[d + 2] - canvas[d])).toFixed(3));
    });
  }
}

const box = optional(listOf(number, 4, 4));
const STYLE = {
  canvas_mm: box,
  canvas: box,
  viewport: box,
  line_width: optional(positive),
  line_colour: optional(text),
  fill_colour: optional(text),
};
const PAINT = { fill: optional(boolean), stroke: optional(boolean), dashed: optional(boolean) };
const FONT = {
  font_size: optional(positive),
  anchor: optional(choice(["start", "middle", "end"])),
  colour: optional(text),
};

function restyle(sketch: Sketch, { canvas, ...style }: Values<typeof STYLE>): void {
  const given = Object.entries({ ...style, canvas_mm: style.canvas_mm ?? canvas }).filter(
    ([key, value]) => key in sketch.style && value !== undefined,
  );
  Object.assign(sketch.style, Object.fromEntries(given));
}

const RULE = {
  ...{ direction: choice(["x", "y", "z"]), vmin: number, vmax: number, vtic: positive, anchor_point: point, ...FONT },
  ...{
    tic_mark_size: optional(number, 0.02),
    text_offset: optional(number, 0.06),
    number_format: optional(text, "%.1f"),
  },
  ...{ text_angle: optional(number, 0), tic_angle: optional(number) },
};

function rule(sketch: Sketch, input: Values<typeof RULE>, format: (value: number) => string): void {
  const { direction, vmin, vmax, vtic } = input;
  const at = (value: number): Vector3 => Object.assign(Vector3.from(input.anchor_point), { [direction]: value });
  const aside = new Vector3(1).rotated(
    new Vector3(0, 0, 1),
    input.tic_angle === undefined ? (direction === "x" ? -Math.PI / 2 : Math.PI) : (input.tic_angle * Math.PI) / 180,
  );
  sketch.line([at(vmin), at(vmax)]);
  for (let n = 0; n <= Math.min((vmax - vmin) / vtic + 1e-9, 1000); n++) {
    const mark = at(vmin + n * vtic);
    sketch.line([mark, mark.plus(aside.times(input.tic_mark_size))]);
    const font = { ...input, anchor: input.anchor ?? (direction === "x" ? "middle" : "end"), angle: input.text_angle };
    sketch.text(mark.plus(aside.times(input.text_offset)), format(vmin + n * vtic), font);
  }
}

export function bindSketch(host: LuaHost): void {
  const method = <F extends Fields>(fields: F, draw: (sketch: Sketch, input: Values<F>) => void) => {
    const reader = optionalRecord(fields, { inert: ["facets", "n", "title", "description", "font_family"] });
    return (sketch: Sketch, call: Call) => {
      draw(sketch, call.read(2, reader));
      return NOTHING;
    };
  };
  const along = (curve: Path): Vector3[] => SAMPLES.map((t) => curve.eval(t));
  const words = { expects: "text", read: String };
  const methods = {
    set: method(STYLE, restyle),
    start: method({ file_name: optional(text, "sketch.svg") }, (sketch, { file_name }) =>
      Object.assign(sketch, { fileName: file_name, elements: [] }),
    ),
    finish: method({}, (sketch) =>
      host.workspace.once(() => writeAtomically(host.resolve(sketch.fileName), sketch.svg())),
    ),
    line: method({ p0: point, p1: point, ...PAINT }, (sketch, input) => sketch.line([input.p0, input.p1], input)),
    polyline: method({ points: listOf(point, 2), ...PAINT }, (sketch, input) => sketch.line(input.points, input)),
    polygon: method({ points: listOf(point, 3), ...PAINT }, (sketch, input) =>
      sketch.line(input.points, { ...input, fill: input.fill ?? true }),
    ),
    arc: method({ p0: point, p1: point, centre: point, ...PAINT }, (sketch, input) =>
      sketch.line(along(new Arc(input.p0, input.p1, input.centre)), input),
    ),
    text: method({ point, text: words, angle: optional(number), ...FONT }, (sketch, input) =>
      sketch.text(input.point, input.text, input),
    ),
    dotlabel: method(
      { point, label: optional(words, ""), dot_size: optional(positive, 2), ...FONT },
      (sketch, input) => {
        sketch.dot(input.point, input.dot_size);
        sketch.text(input.point, input.label, input, input.dot_size);
      },
    ),
    rule: method(RULE, (sketch, input) =>
      rule(sketch, input, (value) => String(host.evaluate("return string.format(...)", input.number_format, value)[0])),
    ),
    render: method(
      { path: optional(path), surf: optional(surface), volume: optional(volume), ...PAINT },
      (sketch, { path, surf, volume, ...paint }) => {
        if (path) sketch.line(along(path), paint);
        if (surf) sketch.patch((r, s) => surf.eval(r, s), { ...paint, fill: paint.fill ?? true });
        for (let face = 0; volume && face < 6; face++) {
          sketch.patch(
            (a, b) => volume.eval(...([a, b].toSpliced(face >> 1, 0, face % 2) as [number, number, number])),
            paint,
          );
        }
      },
    ),
  };
  bindClass(host, "Sketch", Sketch, { methods });
  const projection = optional(choice(["xyortho", "isometric", "oblique"]), "xyortho");
  const drawing = record(
    { ...STYLE, projection },
    { waived: { renderer: { feature: "other renderers than SVG", harmless: "svg" } } },
  );
  bindConstructor(host, "Sketch", drawing, (input) => {
    const sketch = new Sketch(input.projection);
    restyle(sketch, input);
    return sketch;
  });
}
