import { expect, test } from "vitest";
import { ChemistryUpdate, GasModel } from "#built/scripts/api";
import { FLUXES, mappedGrid, oneBlock, R_AIR, simulate, warp } from "../support/flows.js";
import { expectClose, meanDistance } from "../support/numbers.js";

const TORUS = [
  ["west", "east"],
  ["south", "north"],
];

/** The order of accuracy on a density wave that drifts diagonally through a warped, periodic grid. */
async function order(config, sizes = [32, 64], position = warp) {
  const density = (x, y, t) => 1 + 0.2 * Math.sin(2 * Math.PI * (x + y - 250 * t));
  const initialState = (x, y) => ({ p: 1e5, T: 1e5 / (R_AIR * density(x, y, 0)), velx: 150, vely: 100 });
  const errors = [];
  for (const n of sizes) {
    const block = { grid: mappedGrid(n, n, position), initialState, periodic: TORUS };
    const result = await simulate(oneBlock({ ...block, config: { max_time: 1e-3, max_step: 1e4, ...config } }));
    const exact = result.x.map((x, cell) => density(x, result.y[cell], result.time));
    errors.push(meanDistance(result.field("rho"), exact));
  }
  return Math.log2(errors[0] / errors[1]);
}

test.each(FLUXES)("%s is second order on a smooth flow", async (flux_calculator) => {
  expect(await order({ flux_calculator, apply_limiter: false, extrema_clipping: false })).toBeGreaterThan(1.9);
});

test("the alpha-split flux is fourth order on a uniform grid", async () => {
  const config = { flux_calculator: "asf", gasdynamic_update_scheme: "classic-rk3", cfl_value: 0.2 };
  expectClose(await order(config, [16, 32], (r, s) => [r, s]), 4, 0.03);
});

test("the default limiter keeps nearly second order, and no reconstruction gives first", async () => {
  expect(await order({}, [64, 128])).toBeGreaterThan(1.8);
  expectClose(await order({ interpolation_order: 1 }), 1, 0.2);
});

test.each(FLUXES)("%s keeps a uniform flow on a warped grid", async (flux_calculator) => {
  const initialState = { p: 1e5, T: 300, velx: 200, vely: -500 };
  const job = oneBlock({
    grid: mappedGrid(13, 11, warp),
    initialState,
    periodic: TORUS,
    config: { flux_calculator, max_time: 1 },
  });
  const { field } = await simulate(job);
  for (const [name, value] of Object.entries({ p: 1e5, T: 300, vel_x: 200, vel_y: -500 }))
    expectClose(field(name), new Array(13 * 11).fill(value), 1e-12);
});

test("an axial stream stays uniform on a warped axisymmetric grid", async () => {
  const block = { grid: mappedGrid(12, 12, warp), initialState: { p: 1e5, T: 300, velx: 200 }, periodic: [TORUS[0]] };
  const { field } = await simulate(oneBlock({ ...block, config: { axisymmetric: true, max_time: 1 } }));
  expectClose(field("p"), new Array(144).fill(1e5), 1e-12);
  expectClose(field("vel_y"), new Array(144).fill(0), 0, 1e-10);
});

test("without its lag, chemistry in a steady stream follows the exact growth more closely", async () => {
  // A trace of atoms doubles by N + N2 → 3 N, at a rate that stays fixed because there are so few.
  const gas = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N"] });
  const stream = { p: 1e5, T: 1000, velx: 3000, massf: { N2: 1 - 1e-9, N: 1e-9 } };
  const A = (3 * stream.velx) / (2e-6 * (stream.p / (8.31451 * stream.T)));
  const reactions = [{ equation: "N + N2 => 3 N", fr: { model: "Arrhenius", A, n: 0, C: 0 } }];
  const bcList = { west: { kind: "supersonicInflow", flowState: stream }, east: { kind: "simpleOutflow" } };
  const growthRate = async (chemistry_lag) => {
    const config = { chemistry_lag, max_step: 2000, epsilon_van_albada: 1e-40 };
    const chemistry = new ChemistryUpdate(gas, { reactions });
    const { x, field } = await simulate(
      oneBlock({ gas, chemistry, grid: mappedGrid(50, 1), initialState: stream, bcList, config }),
    );
    return Math.log(field("massf/N")[40] / field("massf/N")[10]) / (x[40] - x[10]);
  };
  expectClose(await growthRate(false), 3, 0.002);
  // The lag speeds it up by half of the growth in one step: 3 per metre, over the 8.3 mm that the gas moves.
  expectClose(await growthRate(true), 3 * (1 + 0.5 * 3 * 0.0083), 0.003);
});
