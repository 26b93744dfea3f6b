/** Tells whether the cells on a wall are thin enough for its heat flux to mean anything. */
import { sum } from "../../core/numerics/sums.js";
import type { FreeStream } from "../job/reference.js";
import type { CellAddress } from "../mesh/cell-address.js";
import type { Vector3 } from "../mesh/geometry/vector3.js";
import { facesAround } from "../mesh/grids/cell-geometry.js";
import type { Index } from "../mesh/grids/indices.js";
import { placeOf } from "../mesh/mesh-block.js";
import type { Recorded } from "./recorded.js";
import { wallOf } from "./side-notes.js";
import type { Surface } from "./surface-faces.js";
import { cellReynoldsOf, type LoadedFace } from "./surface-quantities.js";
import { unevenNose, type HeatedFace } from "./uneven-heating.js";

/** A face is coarse if its misfit is more than this. */
const COARSE = 0.25;
/** A wall is coarse if this fraction of its area is. A sharp leading edge always has a few coarse faces. */
const EXTENT = 0.5;
/** Faces within 25° of head-on to the stream are also judged alone, since a nose is a small part of a body. */
const HEAD_ON = Math.cos((25 * Math.PI) / 180);
/** A face whose cells are within this fraction of the wall's temperature has no heat flux to speak of. */
const UNHEATED = 1e-3;

export interface FaceVerdict extends HeatedFace {
  readonly area: number;
  readonly misfit: number;
  readonly height: number;
  readonly cellReynolds: number;
}

/** Whether its heat flux is found from the gas's temperature. */
export const conductsHeat = ({ note }: Surface): boolean => wallOf(note)?.insulated === false;

/** The temperature of a cell, and where it has that: at its centre, or at its node. */
export type TemperatureAt = (address: CellAddress) => { readonly T: number; readonly position: Vector3 };

/** How far a straight line through the first two cells misses the wall's temperature, as a fraction of their rise above it. */
function misfitAt({ surface: { grid, block }, cell, centre, outward, gas }: LoadedFace, at: TemperatureAt): number {
  const pointIn = (one: Index): { depth: number; rise: number } => {
    const { T, position } = at({ block, cell: one });
    return { depth: centre.minus(position).dot(outward), rise: T - gas.T };
  };
  const neighbours = facesAround(grid, cell).flatMap(({ beyond }) => (beyond ? pointIn(beyond) : []));
  const [first, second] = [pointIn(cell), neighbours.sort((a, b) => b.depth - a.depth).at(0)];
  // In a mesh, the next cell may be hardly further from the wall.
  if (!second || second.depth < 1.5 * first.depth) return 0;
  const rise = Math.max(Math.abs(first.rise), Math.abs(second.rise));
  const slope = (second.rise - first.rise) / (second.depth - first.depth);
  return rise < UNHEATED * gas.T ? 0 : Math.abs(first.rise - slope * first.depth) / rise;
}

export function verdictOn(face: LoadedFace, temperatureAt: TemperatureAt, stream?: FreeStream): FaceVerdict {
  const { surface, centre, area, outward, height, inside, gas, heat } = face;
  return {
    ...{ group: surface.group, place: centre.toString(), position: centre.components(3), area, height, p: inside.p },
    q: Math.abs(inside.T - gas.T) < UNHEATED * gas.T ? 0 : heat,
    isHeadOn: stream !== undefined && outward.dot(stream.vel.unit()) > HEAD_ON,
    misfit: misfitAt(face, temperatureAt),
    cellReynolds: cellReynoldsOf(face),
  };
}

const areaOf = (faces: readonly FaceVerdict[]): number => sum(faces.map(({ area }) => area));
const shown = (value: number): number => Number(value.toPrecision(2));

function warningOf(faces: readonly FaceVerdict[], part: string): string | undefined {
  const coarse = faces.filter(({ misfit }) => misfit > COARSE);
  if (!(areaOf(coarse) > EXTENT * areaOf(faces))) return undefined;
  const worst = coarse.reduce((a, b) => (b.misfit > a.misfit ? b : a));
  return (
    `the wall '${worst.group}' is too coarse for its heat flux to be trusted, over ${shown((100 * areaOf(coarse)) / areaOf(faces))}% of ${part}. ` +
    `At ${worst.place} a straight line through the first two cells misses the wall's temperature by ${shown(100 * worst.misfit)}% of their rise, where ${shown(100 * COARSE)}% is the limit. ` +
    `The first cell is ${shown(worst.height).toExponential()} m high, with a cell Reynolds number of ${shown(worst.cellReynolds)}. Cluster the grid more closely to the wall.`
  );
}

/** One warning for each group that is too coarse, or else is unevenly heated at its nose. */
export function wallWarnings(verdicts: readonly FaceVerdict[]): string[] {
  return [...new Set(verdicts.map(({ group }) => group))].flatMap((name) => {
    const faces = verdicts.filter(({ group }) => group === name);
    const nose = faces.filter(({ isHeadOn }) => isHeadOn);
    return warningOf(faces, "its area") ?? warningOf(nose, "the part that faces the stream") ?? unevenNose(faces) ?? [];
  });
}

/** The same for a run's present flow. Every rank must call it, and only the leader gets the warnings. */
export function wallWarningsOf({ flow, probes: { surfaces } }: Recorded): string[] {
  const { job, ranks } = flow.semi;
  const walls = job.settings.viscous ? surfaces.all.filter(conductsHeat) : [];
  if (walls.length === 0) return [];
  surfaces.findLoads();
  const temperatureAt: TemperatureAt = (address) => ({
    T: flow.stateAt(address, "state").T as number,
    position: placeOf(job.blocks[address.block], address.cell),
  });
  const own = flow.shared("walls", () =>
    walls.flatMap((wall) =>
      surfaces.ownFaces(wall).map((face) => verdictOn(face, temperatureAt, job.reference.stream)),
    ),
  );
  const all = ranks.everyones(own).flat();
  return ranks.leads ? wallWarnings(all) : [];
}
