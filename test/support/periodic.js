// Flows in periodic boxes, for schemes of high order. Unless a gas is given, units are those in which ρ and p are near 1.
import { mappedGrid, oneBlock, R_AIR, simulate } from "./flows.js";
import { total } from "./numbers.js";
import { centresOf, solidGrid } from "./viscous.js";

export const wave = (x) => Math.sin(2 * Math.PI * x);
export const plain = (rho, p, velx = 0, vely = 0, velz = undefined) => ({ p, T: p / (rho * R_AIR), velx, vely, velz });

/** The unit square or cube, bent so that its sides are curved too, and still match. */
export const bent = (...at) =>
  at.map(
    (x, d) => x + 0.04 * total(at.map((other, e) => (e === d ? 0 : wave(other + 0.1 * d)))) + 0.02 * wave(total(at)),
  );

/** No limits but those that a test sets. */
export const UNTIMED = { dt_init: 1, dt_max: 1, dt_plot: 1e9, dt_history: 1e9, max_time: 1e9, max_step: 2e4 };
export const DG = { discretization: "dg" };

const PAIRS = [
  ["west", "east"],
  ["south", "north"],
  ["bottom", "top"],
];

export function periodicBox({ cells, shape = bent, config, ...rest }) {
  const dimensions = cells.length;
  const grid = dimensions === 2 ? mappedGrid(...cells, shape) : solidGrid(cells, shape);
  return oneBlock({
    grid,
    periodic: PAIRS.slice(0, dimensions),
    config: { ...UNTIMED, dimensions, ...config },
    ...rest,
  });
}

/** The root mean square, by volume, of a field's departure from `exact(x, y, z)`. */
export function errorOf(result, name, exact) {
  const [volumes, values] = [result.field("volume", "grid"), result.field(name)];
  return Math.sqrt(
    total(centresOf(result).map((at, n) => volumes[n] * (values[n] - exact(...at)) ** 2)) / total(volumes),
  );
}

/** The order at which a wave of density is carried through the box, between two numbers of cells. */
export async function orderOfAdvection([coarse, fine], dimensions, config, shape = bent) {
  const vel = [0.7, 0.4, -0.5].slice(0, dimensions);
  const density = (t, at) => 1 + 0.3 * wave(total(vel.map((v, d) => at[d] - v * t)));
  const errorWith = async (count) => {
    const initialState = (...at) => plain(density(0, at), 1, ...vel);
    const result = await simulate(
      periodicBox({ cells: vel.map(() => count), shape, initialState, config: { max_time: 0.2, ...config } }),
    );
    return errorOf(result, "rho", (...at) => density(result.time, at));
  };
  return Math.log((await errorWith(coarse)) / (await errorWith(fine))) / Math.log(fine / coarse);
}

/** A flow that is far from resolved, with as many of the `species` as are named. */
export const rough =
  (dimensions, species = [], p = 1e5) =>
  (x, y, z) => {
    const shares = species.map((_, s) => 1.2 + wave(x + s * y + 0.3 * s));
    return {
      p: p * (1 + 0.3 * wave(2 * x + y + z)),
      T: 2500 + 700 * wave(x - 2 * y + z),
      velx: 300 * wave(y + 0.2) + 100 * wave(x),
      vely: 200 * wave(2 * x + z) + 100,
      velz: dimensions === 3 ? 250 * wave(x + z) : 0,
      massf:
        species.length > 0
          ? Object.fromEntries(species.map((name, s) => [name, shares[s] / total(shares)]))
          : undefined,
    };
  };
