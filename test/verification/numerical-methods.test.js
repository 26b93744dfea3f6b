// Each flux, interpolator and implicit update, on flows whose answers are exact.
import { expect, test } from "vitest";
import { FLUX_CALCULATORS } from "#built/engine/equations/navier-stokes/fluxes/calculators";
import { INTERPOLATOR_NAMES } from "#built/engine/equations/navier-stokes/reconstruction";
import { FLUXES, mappedGrid, nearest, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose, meanDistance } from "../support/numbers.js";
import { shockTube } from "../support/riemann.js";

const [DRIVER, DRIVEN] = [
  { rho: 1, p: 1e5, gamma: 1.4 },
  { rho: 0.125, p: 1e4, gamma: 1.4 },
];
const sod = shockTube(DRIVER, DRIVEN);
const condition = ({ rho, p }) => ({ p, T: p / (rho * R_AIR) });

/** These have no dissipation at a contact, so they cannot hold a shock tube's plateaus. They have a test of their own. */
const CENTRAL = ["asf", "adaptive_ausmdv_asf"];

/** TeCNO's second order is minmod, which is more diffusive than the parabola, and cannot be switched off at extrema. */
const isMinmod = ({ flux_calculator }) => FLUX_CALCULATORS[flux_calculator]?.twoPoint !== undefined;

const CHOICES = [
  ...Object.keys(FLUX_CALCULATORS).flatMap((name) =>
    [...FLUXES, ...CENTRAL].includes(name) ? [] : { flux_calculator: name },
  ),
  ...INTERPOLATOR_NAMES.map((thermo_interpolator) => ({ thermo_interpolator })),
];

test.each([
  // AUSM⁺-up's default scaling is for slow, steady flows. A shock tube needs none.
  ...CHOICES.map((config) => (config.flux_calculator === "ausm_plus_up" ? { ...config, M_inf: 1 } : config)),
  // A long point-implicit step slows each wave, so only short steps follow an unsteady flow.
  { gasdynamic_update_scheme: "backward_euler", cfl_value: 0.01, max_step: 2e4 },
])("Sod's tube reaches the exact plateaus with %o", async (config) => {
  const initialState = (x) => condition(x < 0.5 ? DRIVER : DRIVEN);
  const result = await simulate(
    oneBlock({ grid: mappedGrid(200, 1), initialState, config: { max_time: 6e-4, max_step: 5000, ...config } }),
  );
  const exactAt = (x) => sod.at((x - 0.5) / result.time);
  const exact = result.x.map((x) => exactAt(x).rho);
  for (const x of [0.6, 0.75]) {
    const [cell, { rho, p, u }] = [nearest(result, x, 0.5), exactAt(x)];
    expectClose(
      ["rho", "p", "vel_x"].map((name) => result.field(name)[cell]),
      [rho, p, u],
      0.01,
    );
  }
  // What smearing the density's whole fall over one cell of the 200 would cost, or over one and a half.
  const cells = isMinmod(config) || config.flux_calculator === "modified_lax_friedrichs" ? 1.5 : 1;
  expect(meanDistance(result.field("rho"), exact)).toBeLessThan((cells * (DRIVER.rho - DRIVEN.rho)) / 200);
});

async function orderOnDensityWave(choice) {
  const density = (x, t) => 1 + 0.2 * Math.sin(2 * Math.PI * (x - 150 * t));
  const initialState = (x) => ({ ...condition({ rho: density(x, 0), p: 1e5 }), velx: 150 });
  const config = { max_time: 2e-3, max_step: 1e4, apply_limiter: false, extrema_clipping: false, ...choice };
  const errors = [];
  for (const n of [64, 128]) {
    const block = { grid: mappedGrid(n, 1), initialState, periodic: [["west", "east"]] };
    const { x, time, field } = await simulate(oneBlock({ ...block, config }));
    errors.push(
      meanDistance(
        field("rho"),
        x.map((position) => density(position, time)),
      ),
    );
  }
  return Math.log2(errors[0] / errors[1]);
}

test.each(CHOICES)("a drifting density wave is second order with %o", async (choice) => {
  expect(await orderOnDensityWave(choice)).toBeGreaterThan(isMinmod(choice) ? 1.8 : 1.9);
});

test.each(CENTRAL)(
  "it is fourth order with %s, when the steps are accurate enough to show that",
  async (flux_calculator) => {
    expect(await orderOnDensityWave({ flux_calculator, gasdynamic_update_scheme: "classic-rk3" })).toBeGreaterThan(3.8);
  },
);

test.each([
  { gasdynamic_update_scheme: "backward_euler", cfl_value: 1 },
  { gasdynamic_update_scheme: "backward_euler", cfl_value: 20, interpolation_order: 1 },
  { gasdynamic_update_scheme: "implicit_rk1", cfl_value: 2, interpolation_order: 1 },
  { with_local_time_stepping: true },
])("Mach 2 flow over a 10° wedge settles to the exact pressure with %o", async (config) => {
  const flowState = { p: 1e4, T: 300, velx: 2 * Math.sqrt(1.4 * R_AIR * 300) };
  const inflow = { kind: "supersonicInflow", flowState };
  const { x, field } = await simulate(
    oneBlock({
      grid: mappedGrid(30, 30, (r, s) => [r, s + (1 - s) * r * Math.tan(Math.PI / 18)]),
      initialState: flowState,
      bcList: { west: inflow, north: inflow, east: { kind: "simpleOutflow" } },
      config: { max_time: 1, dt_plot: 1, max_step: 600, ...config },
    }),
  );
  const onWedge = field("p").filter((_, n) => n < 30 && x[n] > 0.5);
  // NACA Report 1135, chart 3.
  expectClose(onWedge, new Array(15).fill(1.7066 * flowState.p), 0.01);
});
