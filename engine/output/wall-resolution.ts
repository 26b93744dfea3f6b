/** Tells whether the cells on a wall are thin enough for its heat flux to mean anything. */
import { sum } from "../../core/numerics/sums.js";
import type { FreeStream } from "../job/reference.js";
import type { CellAddress } from "../mesh/cell-address.js";
import { cellShape, facesAround } from "../mesh/grids/cell-geometry.js";
import type { Index } from "../mesh/grids/indices.js";
import type { Recorded } from "./recorded.js";
import { wallOf } from "./side-notes.js";
import type { Surface } from "./surface-faces.js";
import { cellReynoldsOf, type LoadedFace } from "./surface-quantities.js";

/** A face is coarse if the gradient of temperature changes by more than this fraction between its first two cells. */
const COARSE = 0.35;
/** A wall is coarse if this fraction of its area is. A sharp leading edge always has a few coarse faces. */
const EXTENT = 0.5;
/** Faces within 25° of head-on to the stream are also judged alone, since a nose is a small part of a body. */
const HEAD_ON = Math.cos((25 * Math.PI) / 180);
/** A face whose cell is within this fraction of the wall's temperature has no heat flux to speak of. */
const UNHEATED = 1e-3;

/** Plain data, to pass between ranks. */
export interface FaceVerdict {
  readonly group: string;
  readonly place: string;
  readonly area: number;
  readonly isHeadOn: boolean;
  /** The relative change in the gradient. */
  readonly change: number;
  readonly height: number;
  readonly cellReynolds: number;
}

/** Whether its heat flux is found from the gas's temperature. */
export const conductsHeat = ({ note }: Surface): boolean => wallOf(note)?.insulated === false;

/** Compares the mean gradient from the wall to the first cell with that to the second. They agree where the profile is straight. */
function gradientChange(face: LoadedFace, temperatureAt: (address: CellAddress) => number): number {
  const { grid, block } = face.surface;
  const depthOf = (cell: Index): number => face.centre.minus(cellShape(grid, cell).centre).dot(face.outward);
  const neighbours = facesAround(grid, face.cell).flatMap(({ beyond }) => (beyond ? [beyond] : []));
  const cell = neighbours.sort((a, b) => depthOf(b) - depthOf(a)).at(0);
  const [near, rise] = [0.5 * face.height, face.inside.T - face.gas.T];
  if (!cell || depthOf(cell) < 1.5 * near || Math.abs(rise) < UNHEATED * face.gas.T) return 0;
  return Math.abs(1 - ((temperatureAt({ block, cell }) - face.gas.T) * near) / (rise * depthOf(cell)));
}

export function verdictOn(
  face: LoadedFace,
  temperatureAt: (address: CellAddress) => number,
  stream?: FreeStream,
): FaceVerdict {
  const { surface, centre, area, outward, height } = face;
  return {
    ...{ group: surface.group, place: centre.toString(), area, height },
    isHeadOn: stream !== undefined && outward.dot(stream.vel.unit()) > HEAD_ON,
    change: gradientChange(face, temperatureAt),
    cellReynolds: cellReynoldsOf(face),
  };
}

const areaOf = (faces: readonly FaceVerdict[]): number => sum(faces.map(({ area }) => area));
const shown = (value: number): number => Number(value.toPrecision(2));

function warningOf(faces: readonly FaceVerdict[], part: string): string | undefined {
  const coarse = faces.filter(({ change }) => change > COARSE);
  if (!(areaOf(coarse) > EXTENT * areaOf(faces))) return undefined;
  const worst = coarse.reduce((a, b) => (b.change > a.change ? b : a));
  return (
    `the wall '${worst.group}' is too coarse for its heat flux to be trusted, over ${shown((100 * areaOf(coarse)) / areaOf(faces))}% of ${part}. ` +
    `At ${worst.place} the gradient of temperature changes by ${shown(100 * worst.change)}% across the first two cells, where ${shown(100 * COARSE)}% is the limit. ` +
    `The first is ${shown(worst.height).toExponential()} m high, with a cell Reynolds number of ${shown(worst.cellReynolds)}. Cluster the grid more closely to the wall.`
  );
}

/** One warning for each group that is too coarse. */
export function coarseWalls(verdicts: readonly FaceVerdict[]): string[] {
  return [...new Set(verdicts.map(({ group }) => group))].flatMap((name) => {
    const faces = verdicts.filter(({ group }) => group === name);
    const nose = faces.filter(({ isHeadOn }) => isHeadOn);
    return warningOf(faces, "its area") ?? warningOf(nose, "the part that faces the stream") ?? [];
  });
}

/** The same for a run's present flow. Every rank must call it, and only the leader gets the warnings. */
export function coarseWallsOf({ flow, probes: { surfaces } }: Recorded): string[] {
  const { job, ranks } = flow.semi;
  const walls = job.settings.viscous ? surfaces.all.filter(conductsHeat) : [];
  if (walls.length === 0) return [];
  surfaces.findLoads();
  const temperatureAt = (address: CellAddress): number => flow.stateAt(address, "state").T as number;
  const own = flow.shared("walls", () =>
    walls.flatMap((wall) =>
      surfaces.ownFaces(wall).map((face) => verdictOn(face, temperatureAt, job.reference.stream)),
    ),
  );
  const all = ranks.everyones(own).flat();
  return ranks.leads ? coarseWalls(all) : [];
}
