/** The walls of a snapshot, face by face and in order, with all that can be reported of them. */
import { InputError } from "../../core/input/input-error.js";
import { spelledAs, suggestion } from "../../core/input/spelling.js";
import type { Reference } from "../job/reference.js";
import { Vector3 } from "../mesh/geometry/vector3.js";
import { readHdf5, type Hdf5Reader } from "../output/hdf5-reader.js";
import { wallOf } from "../output/side-notes.js";
import { FLOW_FORMAT } from "../output/snapshot.js";
import { readReference } from "../output/stored-reference.js";
import { cornersOfFace, surfacePath, surfacesOf, type Surface } from "../output/surface-faces.js";
import {
  loadedFace,
  SURFACE_QUANTITIES,
  surfaceQuantities,
  type LoadedFace,
  type SurfaceQuantity,
} from "../output/surface-quantities.js";
import { linesOf } from "../output/wall-lines.js";
import { wallWarnings, conductsHeat, verdictOn, type TemperatureAt } from "../output/wall-resolution.js";
import { blocksAsIn, sidesOfGroups, surfaceArrays } from "./loads.js";
import type { Solution } from "./solution.js";

export interface WallFace extends LoadedFace {
  /** In 2D its two ends, in the order of the arc length. In 3D its corners, anticlockwise as seen from outside the gas. */
  readonly vertices: readonly Vector3[];
  /** In 2D, the arc length from the start of its wall to its centre, in m. */
  s?: number;
}

export interface Wall {
  /** Those of its faces, in order. */
  readonly groups: readonly string[];
  readonly faces: readonly WallFace[];
}

export interface Walls {
  readonly dimensions: number;
  readonly axisymmetric: boolean;
  readonly viscous: boolean;
  readonly reference: Reference;
  /** In 2D each is an unbroken line, with its faces in order, and none on the axis. In 3D each is a group. */
  readonly walls: readonly Wall[];
  /** Those that these results have. Each one's `of` takes a face. */
  readonly quantities: readonly SurfaceQuantity[];
}

/** Snapshots of earlier releases have no centres, and no surfaces at all in inviscid flow. */
function facesOf(solution: Solution, file: Hdf5Reader, surface: Surface): WallFace[] {
  const { block, side } = surface;
  const names = ["centres", "T", "q", "q_conduction", "tau_x", "tau_y", "tau_z"];
  const [centres, T, q, conduction, ...tau] = surfaceArrays(file, block, side, names);
  return surface.faces
    .filter(({ area }) => area > 0)
    .map((face) => {
      const [{ place: n, cell, tangent }, corners] = [face, cornersOfFace(face)];
      const stress = new Vector3(...tau.map((values) => values?.[n]));
      const loads = T && q && conduction && { T: T[n], heat: q[n], conduction: conduction[n], stress };
      const isReversed = tangent && corners[1].minus(corners[0]).dot(tangent) < 0;
      return Object.assign(loadedFace(solution.results.gas, face, solution.sample({ block, cell }).state, loads), {
        centre: centres ? Vector3.at(centres, n) : face.centre,
        vertices: isReversed ? corners.toReversed() : corners,
      });
    });
}

function inGroups(faces: readonly WallFace[]): Map<string, WallFace[]> {
  const groups = new Map<string, WallFace[]>();
  for (const face of faces) if (!groups.get(face.surface.group)?.push(face)) groups.set(face.surface.group, [face]);
  return groups;
}

export const facesByGroup = ({ walls }: Walls): Map<string, WallFace[]> =>
  inGroups(walls.flatMap(({ faces }) => faces));

/** One group goes on from another, unless only one of them has friction: a plate's arc length starts at its leading edge. */
function inLines(faces: readonly WallFace[], { stream }: Reference): WallFace[][] {
  const mayJoin = (from: number, to: number): boolean => {
    const [a, b] = [faces[from].surface, faces[to].surface];
    return a.group === b.group || wallOf(a.note)?.slips === wallOf(b.note)?.slips;
  };
  const segments = faces.map(({ vertices }) => vertices);
  return linesOf(segments, stream?.vel, mayJoin).map(({ members }) => {
    let travelled = 0;
    return members.map((n) => {
      const [from, to] = segments[n];
      faces[n].s = travelled + from.distanceTo(faces[n].centre);
      travelled += from.distanceTo(to);
      return faces[n];
    });
  });
}

/** @param groups With none, it gives all the walls. */
export function wallsOf(solution: Solution, groups: readonly string[] = []): Walls {
  const { results } = solution;
  const [{ axisymmetric }, { dimensions }] = [results, results.block(0).grid];
  const blocks = readHdf5(solution.path, FLOW_FORMAT, (file) => blocksAsIn(file, results));
  const wanted = new Set(sidesOfGroups({ blocks }, groups).map(surfacePath));
  return readHdf5(solution.path, FLOW_FORMAT, (file) => {
    const reference = readReference(file);
    const surfaces = surfacesOf(blocks, axisymmetric, reference.stream?.vel).filter((surface) =>
      wanted.has(surfacePath(surface)),
    );
    const viscous = surfaces.some((surface) => file.has(`${surfacePath(surface)}/q`));
    const faces = surfaces.flatMap((surface) => facesOf(solution, file, surface));
    const pieces = dimensions === 2 ? inLines(faces, reference) : [...inGroups(faces).values()];
    const walls = pieces.map((own) => ({ groups: [...inGroups(own).keys()], faces: own }));
    const quantities = surfaceQuantities(viscous, reference.stream);
    return { dimensions, axisymmetric, viscous, reference, walls, quantities };
  });
}

/** Warnings of those of the walls whose heat flux is in doubt. */
export function wallWarningsIn(solution: Solution, { walls, viscous, reference }: Walls): string[] {
  const faces = viscous ? walls.flatMap((wall) => wall.faces.filter(({ surface }) => conductsHeat(surface))) : [];
  const temperatureAt: TemperatureAt = (address) => {
    const { state, centre } = solution.sample(address);
    return { T: state.T, position: centre };
  };
  return wallWarnings(faces.map((face) => verdictOn(face, temperatureAt, reference.stream)));
}

export const WALL_QUANTITY_NAMES = SURFACE_QUANTITIES.map(({ name }) => name);

export const NO_FREE_STREAM = "these results have no free stream. Set config.free_stream to a FlowState in the deck";

/** A quantity by its name, or an error that says why these results lack it. */
export function wallQuantity({ quantities, viscous }: Walls, name: string): SurfaceQuantity {
  const spelling = spelledAs(name, WALL_QUANTITY_NAMES);
  const found = quantities.find((one) => one.name === spelling);
  if (found) return found;
  const needs = SURFACE_QUANTITIES.find((one) => one.name === spelling)?.needs;
  if (needs?.includes("viscous") && !viscous)
    throw new InputError(`there is no ${name}, because the flow is inviscid. Run it with config.viscous = true.`);
  if (needs) throw new InputError(`there is no ${name}, because ${NO_FREE_STREAM}.`);
  const names = quantities.map((one) => one.name);
  throw new InputError(
    `walls have no quantity '${name}'.${suggestion(name, names, ` They have ${names.join(", ")}.`)}`,
  );
}
