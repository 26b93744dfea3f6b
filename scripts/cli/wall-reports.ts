/** The reports of `jackdaw post` on walls. */
import { InputError } from "../../core/input/input-error.js";
import { AXIS_NAMES } from "../../engine/equations/variables.js";
import { dynamicPressure, type Reference } from "../../engine/job/reference.js";
import { forceQuantities } from "../../engine/output/forces.js";
import { csvRow } from "../../engine/post/exports.js";
import { forceHistory, loadSums, missingCoefficients } from "../../engine/post/forces.js";
import type { Results, Solution } from "../../engine/post/solution.js";
import { facesByGroup, NO_FREE_STREAM, wallsOf, type WallFace, type Walls } from "../../engine/post/walls.js";
import { numbersIn, pointsIn, wordsIn } from "./selections.js";

export type ReferenceOptions = Partial<Record<"reference-area" | "reference-length" | "moment-centre", string>>;

function sizeIn(options: ReferenceOptions, name: keyof ReferenceOptions): number | undefined {
  if (options[name] === undefined) return undefined;
  const [size, ...more] = numbersIn(options[name], `one number after --${name}`, 1).flat();
  if (size > 0 && more.length === 0) return size;
  throw new InputError(`--${name} must be a positive number, not '${options[name]}'.`);
}

/** The stored reference values, with those that the options give in their place. */
function revisedBy(options: ReferenceOptions, { axisymmetric, blocks }: Results, stored: Reference): Reference {
  const [area, length] = [sizeIn(options, "reference-area"), sizeIn(options, "reference-length")];
  const [momentCentre = stored.momentCentre, ...more] = pointsIn(options["moment-centre"]);
  const isPlane = blocks[0].grid.dimensions === 2;
  if (more.length > 0 || (isPlane && momentCentre.z !== 0) || (axisymmetric && momentCentre.y !== 0))
    throw new InputError(
      `--moment-centre must be one point${axisymmetric ? " on the axis" : isPlane ? " with no z" : ""}.`,
    );
  const areaIsLength = isPlane && !axisymmetric && stored.area === stored.length;
  return {
    ...{ ...stored, momentCentre },
    area: area ?? (areaIsLength ? length : undefined) ?? stored.area,
    length: length ?? stored.length,
  };
}

function referenceLines({ stream, area, length, momentCentre, lift }: Reference): string[] {
  const parts = [
    area && `area ${area} m^2`,
    length && `length ${length} m`,
    `moments about ${momentCentre.toString()}`,
    area && lift && `lift along ${lift.toString()}`,
  ];
  const streamLine =
    stream &&
    `# free stream: p ${stream.p} Pa, T ${stream.T} K, velocity ${stream.vel.toString()} m/s, dynamic pressure ${dynamicPressure(stream)} Pa`;
  return [...(streamLine ? [streamLine] : []), `# reference: ${parts.filter(Boolean).join(", ")}`];
}

function checkAny(walls: Walls): Walls {
  if (walls.walls.length > 0) return walls;
  throw new InputError("these results have no wall there that has any area. Name the group of another boundary.");
}

/** A row for each face. In 2D they are in order along each wall. */
export function wallLines(solution: Solution, groups: string): string[] {
  const { walls, quantities, dimensions, reference } = checkAny(wallsOf(solution, wordsIn(groups)));
  const columns: { name: string; of: (face: WallFace) => number | string }[] = [
    { name: "group", of: ({ surface }) => surface.group },
    ...(dimensions === 2 ? [{ name: "s", of: ({ s }: WallFace) => s as number }] : []),
    ...AXIS_NAMES.map((axis) => ({ name: axis, of: ({ centre }: WallFace) => centre[axis] })),
    ...AXIS_NAMES.map((axis) => ({ name: `n_${axis}`, of: ({ outward }: WallFace) => outward[axis] })),
    { name: "area", of: ({ area }) => area },
    { name: "height", of: ({ height }) => height },
    ...quantities,
  ];
  return [
    csvRow(["wall", ...columns.map(({ name }) => name)]),
    ...walls.flatMap(({ faces }, n) => faces.map((face) => csvRow([n, ...columns.map(({ of }) => of(face))]))),
    ...(reference.stream ? [] : [`# there are no coefficients, because ${NO_FREE_STREAM}.`]),
  ];
}

/** A row for each group, and one for their total if several were named. */
export function forceLines(solution: Solution, groups: string, options: ReferenceOptions): string[] {
  const names = wordsIn(groups);
  const walls = checkAny(wallsOf(solution, names));
  const reference = revisedBy(options, solution.results, walls.reference);
  const [quantities, rows] = [forceQuantities(walls, reference), [...facesByGroup(walls)]];
  if (names.length > 1) rows.push(["total", rows.flatMap(([, faces]) => faces)]);
  const missing = missingCoefficients(reference);
  return [
    csvRow(["group", ...quantities.map(({ name }) => name)]),
    ...rows.map(([group, faces]) => {
      const sums = loadSums(faces, reference);
      return csvRow([group, ...quantities.map(({ of }) => of(sums))]);
    }),
    `# forces are in ${quantities[0].units}${walls.axisymmetric ? ", for the full circle" : ""}, from absolute pressure`,
    ...referenceLines(reference),
    ...(missing ? [`# ${missing}`] : []),
  ];
}

export function forceHistoryLines(results: Results, groups: string): string[] {
  const history = forceHistory(results, wordsIn(groups));
  const columns = [...history.values()];
  return [csvRow([...history.keys()]), ...Array.from(columns[0], (_, n) => columns.map((values) => values[n]).join())];
}
