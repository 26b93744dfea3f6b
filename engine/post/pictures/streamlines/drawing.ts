/** Streamlines as SVG, with arrowheads. */
import { pixels, tag } from "../markup.js";
import { distance, type Streamline, type StreamPoint } from "./tracing.js";

/** In pixels. Points that are closer than `FINEST` are left out. */
const [ARROW_GAP, ARROW_LENGTH, ARROW_WIDTH, FINEST] = [260, 6, 4, 0.3];

const at = ({ point }: StreamPoint): string => point.map(pixels).join(" ");

function arrowhead({ point: from }: StreamPoint, { point: to }: StreamPoint): string {
  const [u, v] = [0, 1].map((d) => (to[d] - from[d]) / distance(from, to));
  const corner = (along: number, across: number): string =>
    [to[0] + along * u - across * v, to[1] + along * v + across * u].map(pixels).join(" ");
  const [half, side] = [ARROW_LENGTH / 2, ARROW_WIDTH / 2];
  return `M${corner(half, 0)} ${corner(-half, side)} ${corner(-half, -side)}z`;
}

/** @param inkOn The colour that shows on a polygon, given that of the line so far. */
export function streamlinesDrawn(
  lines: readonly Streamline[],
  inkOn: (polygon: number, before: string) => string,
): string {
  if (lines.length === 0) return "";
  const paths = lines.flatMap((whole) => {
    const line = whole.slice(0, 1);
    for (const point of whole) if (distance(point.point, line[line.length - 1].point) > FINEST) line.push(point);
    const steps = line.slice(1).map(({ point }, n) => distance(point, line[n].point));
    const length = steps.reduce((sum, step) => sum + step, 0);
    const gap = length / Math.max(Math.round(length / ARROW_GAP), 1);
    const [strokes, heads] = [new Map<string, string>(), [] as string[]];
    let [ahead, last] = [length > 5 * ARROW_LENGTH ? gap / 2 : Infinity, ""];
    steps.forEach((step, n) => {
      const ink = inkOn(line[n].polygon, last);
      strokes.set(ink, `${strokes.get(ink) ?? ""}${ink === last ? "" : `M${at(line[n])}`} ${at(line[n + 1])}`);
      last = ink;
      if ((ahead -= step) > 0) return;
      heads.push(tag("path", { d: arrowhead(line[n], line[n + 1]), fill: ink }));
      ahead += gap;
    });
    return [...[...strokes].map(([stroke, d]) => tag("path", { d, stroke })), ...heads];
  });
  return tag("g", { class: "streamlines", fill: "none", "stroke-width": 0.8, "stroke-linejoin": "round" }, paths);
}
