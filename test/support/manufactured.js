// A steady flow is made up, and the sources that hold it are the divergence of its exact Navier–Stokes fluxes.
import { Job } from "#built/scripts/api";
import { composed } from "#built/engine/boundaries/user-defined";
import { jobState } from "#built/engine/equations/navier-stokes/flow-condition";
import { R_AIR, simulate } from "./flows.js";
import { meanDistance, total } from "./numbers.js";
import { centresOf, CP, PRANDTL, sutherlandAir } from "./viscous.js";

// The Reynolds number is about 10, so an error in any viscous term stands out.
const { gas, viscosity } = sutherlandAir(10);
const wave = (x) => Math.sin(2 * Math.PI * x);

/** The flow at a point of two or three coordinates. Its period is 1 along each. */
function flowAt(point) {
  const [x, y, z = 0] = point;
  const vel = [
    90 + 20 * wave(x + 0.1) + 25 * wave(y + 0.3) * wave(z + 0.2),
    70 + 25 * wave(x + 0.6) * wave(z + 0.3) + 15 * wave(y),
    -60 + 20 * wave(x + 0.4) * wave(y + 0.8) + 15 * wave(z + 0.7),
  ];
  return {
    p: 1e5 + 6e3 * wave(x + 0.2) * wave(y + 0.5) + 4e3 * wave(z),
    T: 300 + 20 * wave(x + 0.7) + 15 * wave(y + 0.15) * wave(z + 0.35),
    vel: vel.slice(0, point.length),
  };
}

function conditionAt(point) {
  const { p, T, vel } = flowAt(point);
  return { p, T, velx: vel[0], vely: vel[1], velz: vel[2] };
}

/** The central difference of a list of numbers along an axis. */
function derivative(listAt, point, axis, step = 1e-4) {
  const [low, high] = [-step, step].map((shift) => listAt(point.with(axis, point[axis] + shift)));
  return high.map((value, n) => (value - low[n]) / (2 * step));
}

function velocityAndTemperature(point) {
  const { vel, T } = flowAt(point);
  return [...vel, T];
}

/** Mass, momentum and energy along an axis, then the hoop stress. In axisymmetric flow y is the radius. */
function fluxes(point, axis, { axisymmetric, inviscid }) {
  const { p, T, vel } = flowAt(point);
  const [rho, mu] = [p / (R_AIR * T), inviscid ? 0 : viscosity(T)];
  const slopes = point.map((_, d) => derivative(velocityAndTemperature, point, d));
  const hoopStrain = axisymmetric ? vel[1] / point[1] : 0;
  const normal = (-2 / 3) * mu * (total(slopes.map((slope, d) => slope[d])) + hoopStrain);
  const tau = vel.map((_, d) => mu * (slopes[axis][d] + slopes[d][axis]) + (d === axis ? normal : 0));
  const mass = rho * vel[axis];
  const work = total(vel.map((v, d) => 0.5 * mass * v * v - tau[d] * v));
  return [
    mass,
    ...vel.map((v, d) => mass * v + (d === axis ? p : 0) - tau[d]),
    mass * CP * T + work - ((mu * CP) / PRANDTL) * slopes[axis].at(-1),
    2 * mu * hoopStrain + normal - p,
  ];
}

function sourceAt(point, flow) {
  const parts = point.map((_, axis) => derivative((at) => fluxes(at, axis, flow), point, axis));
  const radial = fluxes(point, 1, flow);
  const hoop = radial.pop();
  radial[2] += hoop;
  const [mass, ...rest] = radial.map(
    (flux, n) => total(parts.map((part) => part[n])) + (flow.axisymmetric ? flux / point[1] : 0),
  );
  return { mass, momentum: rest.slice(0, -1), energy: rest.at(-1), species: [], scalars: [] };
}

/** The unit square or cube, lifted off the axis. It is distorted in a way that repeats, so that its faces can join. */
export function skewed(...at) {
  const bumps = at.map((_, d) => 0.03 * wave(at[d]) * wave(at[(d + 1) % at.length] + 0.1));
  return at.map((value, d) => value + bumps[d] + (d === 1 ? 0.5 : 0));
}

export const exactBoundary = composed([
  (_, { job }) =>
    ({ ghosts, centre }) => {
      const stateAt = (at) => jobState(job, conditionAt(at.components(job.settings.dimensions)));
      return { ghosts: ghosts.map(stateAt), surface: stateAt(centre) };
    },
]);

export const exactState =
  (dimensions) =>
  (...at) =>
    conditionAt(at.slice(0, dimensions));

/** The mean error of each variable in a domain of one block, after some steps that come to `duration`. */
export async function errorsIn(domain, { steps, duration = 5e-4, inviscid, ...config }) {
  const { dimensions, axisymmetric } = config;
  const sources = new Map();
  const remembered = ({ cell: [i, j, k] }, centre) => {
    const key = i + 1000 * (j + 1000 * k);
    if (!sources.has(key)) sources.set(key, sourceAt(centre.components(dimensions), { axisymmetric, inviscid }));
    return sources.get(key);
  };
  const unlimited = config.discretization === "dg" ? {} : { apply_limiter: false, extrema_clipping: false };
  const numerics = { flux_calculator: "ausmdv", ...unlimited };
  const clock = { fixed_time_step: true, dt_init: duration / steps, max_step: steps, max_time: 1, dt_plot: 1 };
  const hooks = { sources: () => remembered };
  const result = await simulate(
    new Job({ gas, domain, hooks, config: { viscous: !inviscid, ...numerics, ...clock, ...config } }),
  );
  const columns = centresOf(result)
    .map((centre) => flowAt(centre.slice(0, dimensions)))
    .map(({ p, T, vel }) => [p, T, ...vel]);
  return ["p", "T", "vel_x", "vel_y", "vel_z"].slice(0, 2 + dimensions).map((name, column) =>
    meanDistance(
      result.field(name),
      columns.map((row) => row[column]),
    ),
  );
}

/** The order of each variable. `errors` gives them for a number of cells each way. */
export async function ordersOf([coarse, fine], errors) {
  const [large, small] = [await errors(coarse), await errors(fine)];
  return large.map((error, n) => Math.log(error / small[n]) / Math.log(fine / coarse));
}
