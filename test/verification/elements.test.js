// The discontinuous Galerkin method, against exact solutions and the papers' figures.
import { expect, test } from "vitest";
import { Domain, Job } from "#built/scripts/api";
import { air, mappedGrid, oneBlock, simulate } from "../support/flows.js";
import { mixture } from "../support/gases.js";
import { errorsIn, exactBoundary, exactState, ordersOf, skewed } from "../support/manufactured.js";
import { expectClose, total } from "../support/numbers.js";
import { bent, DG, errorOf, orderOfAdvection, periodicBox, plain, rough, UNTIMED, wave } from "../support/periodic.js";
import { movingTube } from "../support/riemann.js";
import { solidGrid } from "../support/viscous.js";

const [oxygen, dense] = [mixture("O2 O"), mixture("N2 CO2", "Redlich-Kwong")];
const NODES = ["lobatto", "gauss"];

test.each([
  [1, "lobatto", [24, 48]],
  [2, "gauss", [12, 24]],
  [3, "lobatto", [8, 16]],
  [4, "gauss", [6, 12]],
  [6, "lobatto", [6, 12]],
])("degree %i on %s nodes converges at one order more on a curved grid", async (polynomial_degree, dg_nodes, cells) => {
  const order = await orderOfAdvection(cells, 2, {
    ...DG,
    polynomial_degree,
    dg_nodes,
    flux_calculator: "ranocha",
    max_time: 0.1,
    cfl_value: 0.3,
  });
  expectClose(order, polynomial_degree + 1, 0, 0.4);
});

test("so does degree 3 in 3D", async () => {
  expectClose(
    await orderOfAdvection([4, 8], 3, { ...DG, dg_nodes: "gauss", flux_calculator: "hllc", max_time: 0.05 }),
    4,
    0,
    0.4,
  );
});

test.each(NODES)(
  "a uniform flow stays so in a curved 3D box of %s nodes, whose weights add up to its volume",
  async (dg_nodes) => {
    const config = { ...DG, dg_nodes, shock_capturing: true, max_step: 10 };
    const { field } = await simulate(
      periodicBox({ cells: [3, 2, 3], initialState: plain(1, 1, 0.5, -0.3, 0.2), config }),
    );
    expectClose(
      field("vel_z"),
      field("rho").map(() => 0.2),
      1e-12,
    );
    expectClose(total(field("volume", "grid")), 1, 1e-4);
  },
);

test("elements follow the deck's own arcs", async () => {
  const grid = mappedGrid(2, 3, (r, s) => [Math.cos, Math.sin].map((f) => (1 + r) * f(0.5 * Math.PI * s)));
  const { field } = await simulate(
    oneBlock({ grid, initialState: plain(1, 1), config: { ...DG, polynomial_degree: 6, max_step: 0 } }),
  );
  expectClose(total(field("volume", "grid")), 0.75 * Math.PI, 1e-11);
});

test.each([
  [air, [3, 4], { flux_calculator: "ranocha" }],
  [
    air,
    [2, 3, 2],
    { flux_calculator: "chandrashekar", volume_flux: "ismail_roe", dg_nodes: "gauss", polynomial_degree: 2 },
  ],
  [oxygen, [4, 3], { flux_calculator: "oblapenko", dg_nodes: "gauss" }],
  [oxygen, [4, 3], { flux_calculator: "aiello", volume_flux: "shima", entropy_correction: true, dg_nodes: "gauss" }],
  // Lobatto's nodes start with no jump at a face, so there the first row shows the correction alone.
  [dense, [4, 3], { flux_calculator: "rusanov", max_step: 0 }],
])("the entropy rate is round-off on a warped periodic grid (%#)", async (gas, cells, config) => {
  const initialState = rough(cells.length, gas.speciesNames, gas === dense ? 3e7 : 1e5);
  const undamped = config.flux_calculator === "rusanov" ? {} : { entropy_dissipation: "none" };
  const { history } = await simulate(
    periodicBox({ gas, cells, initialState, config: { ...DG, max_step: 3, ...undamped, ...config } }),
  );
  // R ρ a over the box's size is about 3e5 times its mass.
  for (const rate of history["entropy_rates/scheme"])
    expect(Math.abs(rate) / history["totals/mass"][0]).toBeLessThan(1e-12 * 3e5);
  expectClose(history["totals/energy"].at(-1), history["totals/energy"][0], 1e-14);
});

test.each([
  { dimensions: 2, dg_nodes: "lobatto" },
  { dimensions: 2, dg_nodes: "gauss", axisymmetric: true },
])("a viscous manufactured solution converges at order 3 or more at degree 3, with %o", async (config) => {
  const orders = await ordersOf([4, 8], (count) => {
    const domain = new Domain();
    const bcList = Object.fromEntries(["west", "east", "south", "north"].map((face) => [face, exactBoundary]));
    domain.addBlock({ grid: mappedGrid(count, count, skewed), initialState: exactState(2), bcList });
    return errorsIn(domain, { ...DG, ...config, steps: 40, duration: 1e-4 });
  });
  expect(Math.min(...orders)).toBeGreaterThan(3);
});

test("an axial stream stays uniform in an axisymmetric pipe of curved elements", async () => {
  const flowState = plain(1, 1, 2);
  const grid = mappedGrid(4, 3, (r, s) => [bent(r, s)[0], s + 0.05 * wave(r) * wave(s / 2)]);
  const bcList = { west: { kind: "supersonicInflow", flowState }, east: { kind: "simpleOutflow" } };
  const { field } = await simulate(
    oneBlock({
      grid,
      initialState: flowState,
      bcList,
      config: { ...UNTIMED, ...DG, axisymmetric: true, max_step: 50 },
    }),
  );
  expectClose(
    field("vel_x"),
    field("rho").map(() => 2),
    1e-12,
  );
});

test.each([
  [
    "Sod's tube",
    "lobatto",
    [
      { rho: 1, u: 0, p: 1 },
      { rho: 0.125, u: 0, p: 0.1 },
    ],
    0.2,
  ],
  [
    "a near vacuum",
    "lobatto",
    [
      { rho: 1, u: -2, p: 0.4 },
      { rho: 1, u: 2, p: 0.4 },
    ],
    0.15,
  ],
  [
    "a blast",
    "gauss",
    [
      { rho: 1, u: 0, p: 1000 },
      { rho: 1, u: 0, p: 0.01 },
    ],
    0.012,
  ],
])(
  "with shock capturing, %s on %s nodes is nearer the truth than first-order cells are",
  async (_, dg_nodes, sides, max_time) => {
    const initialState = (x) => [sides[x < 0.5 ? 0 : 1]].map(({ rho, p, u }) => plain(rho, p, u))[0];
    const bcList = { west: { kind: "copiedOutflow" }, east: { kind: "copiedOutflow" } };
    const errorWith = async (cells, scheme) => {
      const config = { ...UNTIMED, max_time, flux_calculator: "suliciu", ...scheme };
      const result = await simulate(oneBlock({ grid: mappedGrid(cells, 1), initialState, bcList, config }));
      const exact = movingTube(...sides);
      expect(result.summary.retries).toBe(0);
      return errorOf(result, "rho", (x) => exact((x - 0.5) / result.time).rho);
    };
    const errors = [
      await errorWith(63, { ...DG, dg_nodes, shock_capturing: true }),
      await errorWith(252, { interpolation_order: 1 }),
    ];
    expect(errors[0]).toBeLessThan(errors[1]);
  },
);

test("the positivity limiter keeps a front of species positive, and conserves each", async () => {
  const initialState = (x, y) => ({
    p: 1e5,
    T: 3000,
    velx: 500,
    vely: 200,
    massf: Math.hypot(x - 0.5, y - 0.5) < 0.3 ? { O: 1 } : { O2: 1 },
  });
  const config = { ...DG, positivity_limiter: true, flux_calculator: "oblapenko", max_step: 40 };
  const { history, last } = await simulate(periodicBox({ gas: oxygen, cells: [5, 5], initialState, config }));
  expect(Math.min(...last["restart/0/density/O"], ...last["restart/0/density/O2"])).toBeGreaterThan(-1e-12);
  for (const name of ["species/O", "species/O2", "energy"])
    expectClose(history[`totals/${name}`][1], history[`totals/${name}`][0], 1e-13);
});

test("blocks that meet in any orientation give the flow of one block", async () => {
  const config = {
    ...UNTIMED,
    ...DG,
    dimensions: 3,
    polynomial_degree: 2,
    dg_nodes: "gauss",
    viscous: true,
    max_step: 5,
  };
  const flowOf = async (grids) => {
    const domain = new Domain();
    for (const grid of grids) domain.addBlock({ grid, initialState: rough(3) });
    domain.identifyConnections();
    return (await simulate(new Job({ gas: air, domain, config }))).field("p").toSorted((a, b) => a - b);
  };
  const halves = [
    solidGrid([2, 2, 3], (r, s, t) => bent(r / 2, s, t)),
    solidGrid([3, 2, 2], (r, s, t) => bent(1 - s / 2, 1 - t, r)),
  ];
  expectClose(await flowOf(halves), await flowOf([solidGrid([4, 2, 3], bent)]), 1e-11);
});

test.each([
  [[3, 2, 2], { polynomial_degree: 2, shock_capturing: true }],
  [[3, 4], { polynomial_degree: 2, dg_nodes: "gauss", axisymmetric: true }],
])("a stretched rectilinear box has the flow of one that is barely sheared (%#)", async (cells, options) => {
  const flowOf = async (shear) => {
    const shape = (...at) => at.map((x, d) => (1 + d) * x * (1 + 0.3 * x) + (d === 0 ? shear * at[1] : 0));
    const grid = cells.length === 2 ? mappedGrid(...cells, shape) : solidGrid(cells, shape);
    const config = { ...UNTIMED, ...DG, dimensions: cells.length, max_step: 5, ...options };
    const job = oneBlock({ grid, initialState: rough(cells.length), periodic: [["west", "east"]], config });
    expect(job.blocks[0].elements.rectilinear).toBe(shear === 0);
    return (await simulate(job)).field("p");
  };
  expectClose(await flowOf(0), await flowOf(1e-12), 1e-9);
});

// Ranocha and Gassner (2022), §3.1.
test("on the density wave, Ranocha's flux fails at t = 0.55, and Shima's survives", async () => {
  const run = (flux, max_time) => {
    const config = {
      ...DG,
      polynomial_degree: 5,
      volume_flux: flux,
      flux_calculator: flux,
      entropy_dissipation: "none",
      max_time,
    };
    const initialState = (x, y) => plain(1 + 0.98 * wave(x + y), 20, 0.1, 0.2);
    return simulate(periodicBox({ cells: [4, 4], shape: (r, s) => [2 * r - 1, 2 * s - 1], initialState, config }));
  };
  const { message } = await run("ranocha", 1).catch((error) => error);
  expectClose(Number(/failed at t = (\S+)/.exec(message)[1]), 0.55, 0, 0.05);
  const survivor = await run("shima", 2);
  expect(survivor.time).toBeGreaterThanOrEqual(2);
  expectClose(
    survivor.field("p"),
    survivor.x.map(() => 20),
    1e-10,
  );
});
