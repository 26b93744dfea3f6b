// Finite volumes with two-point fluxes, against exact solutions and the papers' figures.
import { expect, test } from "vitest";
import { air, mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { mixture } from "../support/gases.js";
import { expectClose } from "../support/numbers.js";
import { errorOf, orderOfAdvection, periodicBox, plain, rough, UNTIMED, wave } from "../support/periodic.js";
import { movingTube } from "../support/riemann.js";
import { airWith, CP, PRANDTL } from "../support/viscous.js";

const oxygen = mixture("O2 O");
const NONE = { entropy_dissipation: "none" };
/** Of a box's entropy rate: about R ρ a, over its size. */
const RATE = 5e4;

test.each([
  [air, [9, 8], { flux_calculator: "ismail_roe" }],
  [air, [9, 8], { flux_calculator: "ranocha", flux_order: 6 }],
  [air, [5, 4, 6], { flux_calculator: "tadmor_zhong" }],
  [oxygen, [5, 4, 6], { flux_calculator: "oblapenko", flux_order: 4 }],
])("the entropy rate is round-off on a warped periodic grid (%#)", async (gas, cells, config) => {
  const initialState = rough(cells.length, gas.speciesNames);
  const { history } = await simulate(
    periodicBox({ gas, cells, initialState, config: { ...config, ...NONE, max_step: 5 } }),
  );
  expectClose(history["entropy_rates/scheme"], [0, 0], 0, 1e-12 * RATE);
  expectClose(history["totals/energy"][1], history["totals/energy"][0], 1e-14);
});

test("a sixth-order flux keeps a uniform flow on a warped grid, and lets nothing through its walls", async () => {
  const config = { ...UNTIMED, flux_calculator: "ranocha", interpolation_order: 5, max_step: 20 };
  const { field } = await simulate(periodicBox({ cells: [9, 8], initialState: plain(1, 1, 0.4, 0.3), config }));
  expectClose(
    field("vel_y"),
    field("rho").map(() => 0.3),
    1e-13,
  );
  const grid = mappedGrid(9, 24, (r, s) => [r + 0.1 * wave(s), s + 0.3 * r * s]);
  const { history } = await simulate(oneBlock({ grid, initialState: rough(2), config }));
  for (const name of ["totals/mass", "totals/energy"]) expectClose(history[name][1], history[name][0], 1e-14);
});

test.each([
  [4, { flux_order: 4, ...NONE }],
  [6, { flux_order: 6, ...NONE }],
  [3, { interpolation_order: 3 }],
  [5, { interpolation_order: 5 }],
])("a wave is carried at order %i with %o", async (order, config) => {
  const steps = { gasdynamic_update_scheme: "low-storage-rk4", cfl_value: 0.3 };
  expect(
    await orderOfAdvection([20, 40], 2, { flux_calculator: "ranocha", ...steps, ...config }, (r, s) => [r, s]),
  ).toBeGreaterThan(order - 0.3);
});

const tube = (
  cells,
  length,
  initialState,
  config,
  bcList = { west: { kind: "copiedOutflow" }, east: { kind: "copiedOutflow" } },
) =>
  simulate(
    oneBlock({
      grid: mappedGrid(cells, 1, (r, s) => [length * (r - 0.5) + 0.5, s]),
      initialState,
      bcList,
      config: { ...UNTIMED, ...config },
    }),
  );

const TUBES = {
  11: {
    at: 0.3,
    time: 0.2,
    sides: [
      { rho: 1, u: 0.75, p: 1 },
      { rho: 0.125, u: 0, p: 0.1 },
    ],
  },
  12: {
    at: 0.5,
    time: 0.15,
    sides: [
      { rho: 1, u: -2, p: 0.4 },
      { rho: 1, u: 2, p: 0.4 },
    ],
  },
};

// Ranocha (2018). The tables' figures are those of a domain of length 2.
test.each([
  [11, "chandrashekar", "scalar", 0.0555, 0.037],
  [12, "chandrashekar", "scalar", 0.0884, 0.0401],
  [11, "chandrashekar", "matrix", 0.0403, 0.0265],
  [11, "chandrashekar", "hybrid", 0.0459, 0.028],
  [11, "suliciu", "matrix", 0.0413, 0.0266],
  [11, "rusanov", "matrix", 0.0558, 0.0371],
])("Ranocha's Table %i is reproduced by %s, %s", async (table, flux_calculator, entropy_dissipation, ...expected) => {
  const { at, time, sides } = TUBES[table];
  const initialState = (x) => [sides[x < at ? 0 : 1]].map(({ rho, p, u }) => plain(rho, p, u))[0];
  const clock = { fixed_time_step: true, dt_init: time / 400, max_step: 400, gasdynamic_update_scheme: "tvd-rk3" };
  const exact = movingTube(...sides);
  const errors = [];
  for (const cells of [100, 400]) {
    const result = await tube(cells, 2, initialState, {
      flux_calculator,
      entropy_dissipation,
      interpolation_order: 1,
      ...clock,
    });
    errors.push(Math.SQRT2 * errorOf(result, "rho", (x) => exact((x - at) / time).rho));
  }
  expectClose(errors, expected, 0.03);
});

const ismailRoe = (entropy_dissipation) => ({
  flux_calculator: "ismail_roe",
  entropy_dissipation,
  interpolation_order: 1,
  cfl_value: 0.2,
});

test.each(["matrix", "ec1", "ec2"])(
  "Ismail and Roe's flux keeps a stationary contact with %s dissipation",
  async (name) => {
    const density = (x) => (x < 0.5 ? 10 : 1);
    const result = await tube(20, 1, (x) => plain(density(x), 1), { ...ismailRoe(name), max_step: 200 });
    expect(errorOf(result, "rho", density)).toBeLessThan(1e-13);
  },
);

test("ahead of a stationary Mach 20 shock, ES undershoots most, EC1 less, and EC2 not at all", async () => {
  const [compression, p] = [(2.4 * 400) / (0.4 * 400 + 2), 1 / (1.4 * 400)];
  const sides = [plain(1, p, 1), plain(compression, (p * (2.8 * 400 - 0.4)) / 2.4, 1 / compression)];
  const bcList = {
    west: { kind: "supersonicInflow", flowState: sides[0] },
    east: { kind: "farField", flowState: sides[1] },
  };
  const undershoots = [];
  for (const name of ["matrix", "ec1", "ec2"]) {
    const config = { ...ismailRoe(name), gasdynamic_update_scheme: "euler", max_step: 3000 };
    const { field } = await tube(25, 1, (x) => sides[x < 0.5 ? 0 : 1], config, bcList);
    undershoots.push(1 - Math.min(...field("rho")));
  }
  expect(undershoots[0]).toBeGreaterThan(undershoots[1]);
  expect(undershoots[1]).toBeGreaterThan(1e-3);
  expect(undershoots[2]).toBeLessThan(1e-6);
});

test("the implicit step conserves entropy in receding flow, where Euler's explicit one destroys it", async () => {
  const gainWith = async (gasdynamic_update_scheme) => {
    const config = { flux_calculator: "ismail_roe", ...NONE, gasdynamic_update_scheme, cfl_value: 0.3, max_step: 30 };
    const initialState = (x) => plain(1, 2, x < 0.5 ? -0.4 : 0.4);
    const { history } = await simulate(periodicBox({ cells: [50, 1], shape: (r, s) => [r, s], initialState, config }));
    return (history["totals/entropy"][1] - history["totals/entropy"][0]) / R_AIR;
  };
  expect(Math.abs(await gainWith("entropy-conservative"))).toBeLessThan(1e-12);
  expect(await gainWith("euler")).toBeLessThan(-1e-3);
});

test.each([
  ["finite volumes", 48, { flux_calculator: "ranocha" }],
  ["elements", 6, { discretization: "dg", flux_calculator: "ranocha" }],
])(
  "in %s, conduction produces k (∇T/T)², and the budget adds up to the change in entropy",
  async (_, cells, scheme) => {
    const gas = airWith({ model: "constant", mu: 2 });
    const initialState = (x) => ({ p: 1e5, T: 300 * Math.exp(0.1 * wave(x)) });
    const config = { ...scheme, viscous: true, max_step: 1 };
    const still = await simulate(
      periodicBox({ gas, cells: [cells, 1], shape: (r, s) => [r, s], initialState, config }),
    );
    expectClose(still.history["entropy_rates/viscous"][0], (((2 * CP) / PRANDTL) * (0.2 * Math.PI) ** 2) / 2, 0.005);

    const flowState = { p: 1.1e5, T: 330, velx: 100 };
    const bcList = {
      west: { kind: "farField", flowState },
      east: { kind: "simpleOutflow" },
      south: { kind: "isothermalWall", flowState: { p: 1, T: 400 } },
    };
    const clock = { ...UNTIMED, fixed_time_step: true, dt_init: 1e-8, max_step: 2 };
    const grid = mappedGrid(6, 5, (r, s) => [r, 0.5 + s + 0.1 * r]);
    const { history } = await simulate(
      oneBlock({
        gas,
        grid,
        initialState: (x) => ({ ...initialState(x), velx: 50, vely: 20 }),
        bcList,
        config: { ...config, axisymmetric: true, ...clock },
      }),
    );
    const rates = ["inflow", "viscous", "scheme"].map(
      (name) => 0.5 * (history[`entropy_rates/${name}`][0] + history[`entropy_rates/${name}`][1]),
    );
    expectClose(
      rates[0] + rates[1] + rates[2],
      (history["totals/entropy"][1] - history["totals/entropy"][0]) / 2e-8,
      1e-5,
    );
    expect(Math.min(rates[1], rates[2])).toBeGreaterThan(0);
  },
);
