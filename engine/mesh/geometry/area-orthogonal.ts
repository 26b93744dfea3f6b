import { fittedTo, meshPatch } from "./patches.js";
import { CoonsPatch, type Corners, type Edges, type Surface } from "./surfaces.js";
import type { Vector3 } from "./vector3.js";

const MOST_SWEEPS = 2000;
/** Sweeps end when no point moves by more than this fraction of the patch's size. */
const TOLERANCE = 1e-7;

/** Where the Euler–Lagrange equation of ∫ g₁₁ g₂₂ puts the point (i, j), given its neighbours. */
function relaxed(net: Vector3[][], i: number, j: number): Vector3 {
  const [alongI, alongJ] = [
    net[i + 1][j].minus(net[i - 1][j]).times(0.5),
    net[i][j + 1].minus(net[i][j - 1]).times(0.5),
  ];
  const crossDerivative = net[i + 1][j + 1]
    .plus(net[i - 1][j - 1])
    .minus(net[i + 1][j - 1])
    .minus(net[i - 1][j + 1])
    .times(0.25);
  const [g11, g22] = [alongI.dot(alongI), alongJ.dot(alongJ)];
  const crossTerm = alongI.times(alongJ.dot(crossDerivative)).plus(alongJ.times(alongI.dot(crossDerivative)));
  const [middleI, middleJ] = [net[i + 1][j].towards(net[i - 1][j], 0.5), net[i][j + 1].towards(net[i][j - 1], 0.5)];
  return middleI.towards(middleJ, g11 / (g11 + g22)).plus(crossTerm.times(1 / (g11 + g22)));
}

/**
 * Knupp's area-orthogonality grid (1992, J. Comput. Phys. 100, 409), found on a background of `nx` by `ny` cells.
 * Within its outermost cells the patch is bent to follow the true edges.
 */
export function areaOrthogonalPatch(outline: Edges | Corners, nx = 10, ny = 10): Surface {
  const coons = new CoonsPatch(outline);
  const net = Array.from({ length: nx + 1 }, (_, i) =>
    Array.from({ length: ny + 1 }, (_, j) => coons.eval(i / nx, j / ny)),
  );
  const size = Math.max(net[0][0].distanceTo(net[nx][ny]), net[nx][0].distanceTo(net[0][ny]));
  for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > TOLERANCE * size; sweep++) {
    moved = 0;
    for (let i = 1; i < nx; i++) {
      for (let j = 1; j < ny; j++) {
        const next = relaxed(net, i, j);
        moved = Math.max(moved, next.distanceTo(net[i][j]));
        net[i][j] = next;
      }
    }
  }
  return fittedTo(coons.edges, meshPatch(net), (distance, axis) => Math.max(1 - distance * [nx, ny][axis], 0));
}
