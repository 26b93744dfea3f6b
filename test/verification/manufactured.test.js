// A steady flow is made up, and the sources that hold it are the divergence of its exact Navier–Stokes fluxes.
import { expect, test } from "vitest";
import { Domain, Job } from "#built/scripts/api";
import { composed } from "#built/engine/conditions/composed";
import { jobState } from "#built/engine/job/flow-condition";
import { mappedGrid, R_AIR, simulate } from "../support/flows.js";
import { meanDistance, total } from "../support/numbers.js";
import { centresOf, CP, PRANDTL, solidGrid, sutherlandAir } from "../support/viscous.js";

// The Reynolds number is about 10, so an error in any viscous term stands out.
const { gas, viscosity } = sutherlandAir(10);
const wave = (x) => Math.sin(2 * Math.PI * x);
const PAIRS = [
  ["west", "east"],
  ["south", "north"],
  ["bottom", "top"],
];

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
function fluxes(point, axis, axisymmetric) {
  const { p, T, vel } = flowAt(point);
  const [rho, mu] = [p / (R_AIR * T), viscosity(T)];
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

function sourceAt(point, axisymmetric) {
  const parts = point.map((_, axis) => derivative((at) => fluxes(at, axis, axisymmetric), point, axis));
  const radial = fluxes(point, 1, axisymmetric);
  const hoop = radial.pop();
  radial[2] += hoop;
  const [mass, ...rest] = radial.map(
    (flux, n) => total(parts.map((part) => part[n])) + (axisymmetric ? flux / point[1] : 0),
  );
  return { mass, momentum: rest.slice(0, -1), energy: rest.at(-1), species: [] };
}

/** The unit square or cube, lifted off the axis. It is distorted in a way that repeats, so that its faces can join. */
function skewed(...at) {
  const bumps = at.map((_, d) => 0.03 * wave(at[d]) * wave(at[(d + 1) % at.length] + 0.1));
  return at.map((value, d) => value + bumps[d] + (d === 1 ? 0.5 : 0));
}

const exactBoundary = composed([
  (_, { job }) =>
    ({ ghosts, centre }) => ({
      states: [...ghosts, centre].map((at) => jobState(job, conditionAt(at.components(job.settings.dimensions)))),
    }),
]);

/** The mean error of each variable, on `n` cells each way. */
async function errors(n, { bounded, ...config }) {
  const { dimensions, axisymmetric } = config;
  const [domain, pairs, sources] = [new Domain(), PAIRS.slice(0, dimensions), new Map()];
  const block = domain.addBlock({
    grid: dimensions === 2 ? mappedGrid(n, n, skewed) : solidGrid([n, n, n], skewed),
    initialState: (...at) => conditionAt(at.slice(0, dimensions)),
    bcList: bounded && Object.fromEntries(pairs.flat().map((face) => [face, exactBoundary])),
  });
  if (!bounded) for (const [a, b] of pairs) domain.connect(block, a, block, b);
  const remembered = ({ cell: [i, j, k] }, centre) => {
    const key = i + n * (j + n * k);
    if (!sources.has(key)) sources.set(key, sourceAt(centre.components(dimensions), axisymmetric));
    return sources.get(key);
  };
  const numerics = { flux_calculator: "ausmdv", apply_limiter: false, extrema_clipping: false };
  // Every grid stops at the same time, after steps that are short enough for diffusion.
  const steps = Math.round(n ** 2 / 8);
  const clock = { fixed_time_step: true, dt_init: 5e-4 / steps, max_step: steps };
  const hooks = { sources: () => remembered };
  const result = await simulate(
    new Job({ gas, domain, hooks, config: { viscous: true, ...numerics, ...clock, ...config } }),
  );
  const exact = centresOf(result).map((centre) => flowAt(centre.slice(0, dimensions)));
  const columns = exact.map(({ p, T, vel }) => [p, T, ...vel]);
  return ["p", "T", "vel_x", "vel_y", "vel_z"].slice(0, 2 + dimensions).map((name, column) =>
    meanDistance(
      result.field(name),
      columns.map((row) => row[column]),
    ),
  );
}

async function orders([coarse, fine], config) {
  const [large, small] = [await errors(coarse, config), await errors(fine, config)];
  return large.map((error, n) => Math.log(error / small[n]) / Math.log(fine / coarse));
}

const FLOWS = [
  ["a periodic plane", [32, 64], { dimensions: 2 }],
  ["a plane with given boundaries", [24, 48], { dimensions: 2, bounded: true }],
  ["an axisymmetric ring", [36, 54], { dimensions: 2, bounded: true, axisymmetric: true }],
  ["a periodic cube", [16, 24], { dimensions: 3 }],
];

for (const spatial_deriv_calc of ["least_squares", "divergence"]) {
  test.each(FLOWS)(`viscous flow in %s is second order with ${spatial_deriv_calc}`, async (_, sizes, flow) => {
    expect(Math.min(...(await orders(sizes, { ...flow, spatial_deriv_calc })))).toBeGreaterThan(1.85);
  });
}

test("the manufactured flow is not approached without the viscous terms", async () => {
  expect(Math.max(...(await orders([16, 32], { dimensions: 2, viscous: false })))).toBeLessThan(0.5);
});
