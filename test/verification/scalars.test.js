// Passive scalars, in every scheme.
import { describe, expect, test } from "vitest";
import { ChemistryUpdate, GasModel } from "#built/scripts/api";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { FLUX_CALCULATORS } from "#built/engine/equations/navier-stokes/fluxes/calculators";
import { SCHEME_NAMES } from "#built/engine/job/time-schemes";
import { unstructured } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { mappedGrid, oneBlock, R_AIR, simulate, warp } from "../support/flows.js";
import { simplices } from "../support/meshes.js";
import { expectClose } from "../support/numbers.js";
import { DG, errorOf, periodicBox, plain, rough, UNTIMED, wave } from "../support/periodic.js";
import { airWith } from "../support/viscous.js";

const UNLIMITED = { apply_limiter: false, extrema_clipping: false };

const SCHEMES = [
  ...Object.keys(FLUX_CALCULATORS).map((flux_calculator) => [`the flux ${flux_calculator}`, { flux_calculator }]),
  ...SCHEME_NAMES.map((name) => [`the time scheme ${name}`, { gasdynamic_update_scheme: name, cfl_value: 0.3 }]),
  ["TeCNO of order 4", { flux_calculator: "ranocha", interpolation_order: 4 }],
  ["Lobatto's nodes", DG],
  ["Gauss's nodes", { ...DG, dg_nodes: "gauss", shock_capturing: true }],
  ["Abgrall's correction", { ...DG, volume_flux: "kennedy_gruber", entropy_correction: true }],
];

describe.each(SCHEMES)("with %s", (name, config) => {
  const cells = config.discretization ? [5, 5] : [16, 16];
  const isImplicit = /backward|implicit/.test(name);
  const options = { ...config, passive_scalars: ["dye", "even"] };

  test("a scalar is conserved, a uniform one stays uniform, and neither acts on the flow", async () => {
    const flow = (x, y) => rough(2)(0.5 * wave(x) * 0.2, 0.1 * wave(y + 0.2), 0);
    const initialState = (x, y) => ({ ...flow(x, y), scalars: { dye: 2 + wave(x + y), even: 3 } });
    // Backward differences conserve as closely as their steps are solved.
    const steps = { max_step: 10, ...(/bdf/.test(name) && { dual_time_tolerance: 1e-13 }) };
    const result = await simulate(periodicBox({ cells, initialState, config: { ...options, ...steps } }));
    const without = await simulate(periodicBox({ cells, initialState: flow, config: { ...config, ...steps } }));
    const [before, after] = result.history["totals/scalars/dye"];
    // A point-implicit step conserves nothing exactly, not even mass, and finds its Jacobian by differences.
    const drift = (name) => Math.abs(result.history[name][1] / result.history[name][0] - 1);
    expectClose(after, before, isImplicit ? 1e-2 : 1e-13);
    expectClose(drift("totals/scalars/even"), drift("totals/mass"), 0, 1e-7);
    expectClose(
      result.field("scalars/even"),
      result.x.map(() => 3),
      isImplicit ? 1e-6 : 1e-12,
    );
    expectClose(result.field("p"), without.field("p"), isImplicit ? 1e-8 : 1e-11);
  });

  test("a wave of it moves with the gas, and the error falls at the scheme's order", async () => {
    const [velx, vely, max_time] = [0.7, 0.4, 0.2];
    const dye = (t, x, y) => wave(x + y - (velx + vely) * t);
    const initialState = (x, y) => ({ ...plain(1, 1, velx, vely), scalars: { dye: dye(0, x, y) } });
    const errorOn = async (cells) => {
      // A point-implicit step slows every wave in proportion to the CFL number, so that must fall too.
      const step = isImplicit ? { cfl_value: 4 / cells[0] } : {};
      const result = await simulate(periodicBox({ cells, initialState, config: { ...options, ...step, max_time } }));
      return errorOf(result, "scalars/dye", (x, y) => dye(result.time, x, y));
    };
    const [coarse, fine] = [await errorOn(cells.map((n) => 2 * n)), await errorOn(cells.map((n) => 4 * n))];
    // One that stood still would be out by 0.9. A limiter clips the crests, which costs half an order.
    const isFirstOrder = /euler|rk1|lax_friedrichs/.test(name);
    expect(fine).toBeLessThan(isFirstOrder ? 0.06 : 0.02);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(isFirstOrder ? 0.7 : 1.4);
  });
});

test.each(["hanel", "ausmdv", "efm", "hllc", "roe"])(
  "at first order, %s moves a scalar just as it moves a species",
  async (flux_calculator) => {
    const twin = { M: 0.029, gamma: 1.4 };
    const gas = new GasModel({ model: "IdealGasMix", species: ["A", "B"], db: { A: twin, B: twin } });
    const initialState = (x, y) => {
      const B = x + y < 0.9 ? 0.9 : 0.2 * y;
      return { p: x < 0.5 ? 1e6 : 1e5, T: 300, massf: { A: 1 - B, B }, scalars: { dye: B } };
    };
    const config = { flux_calculator, interpolation_order: 1, passive_scalars: ["dye"], max_step: 30, max_time: 1 };
    const { field } = await simulate(oneBlock({ gas, grid: mappedGrid(12, 12, warp), initialState, config }));
    expectClose(field("scalars/dye"), field("massf/B"), 0, 1e-13);
  },
);

test.each([
  // Van Albada's limiter lets differences below its ε through, and Barth's lets none.
  ["structured cells", () => mappedGrid(30, 30, warp), {}, 1e-6],
  ["triangles", () => simplices(16, 2), { unstructured_limiter: "barth" }, 1e-13],
  [
    "an entropy-stable flux",
    () => mappedGrid(30, 30, warp),
    { flux_calculator: "ranocha", interpolation_order: 1 },
    1e-13,
  ],
])("on %s, a step in a scalar stays between its bounds through a blast", async (_, grid, config, slack) => {
  const initialState = (x, y) => ({ p: x + y < 0.8 ? 1e6 : 1e5, T: 300, scalars: { dye: Number(x < 0.45) } });
  const { field } = await simulate(
    oneBlock({
      grid: grid(),
      initialState,
      config: { ...config, passive_scalars: ["dye"], max_step: 60, max_time: 1, cfl_value: 0.3 },
    }),
  );
  const dye = field("scalars/dye");
  expect(dye.filter((value) => value > 0.1 && value < 0.9).length).toBeGreaterThan(10);
  expect([Math.min(...dye) > -slack, Math.max(...dye) < 1 + slack]).toEqual([true, true]);
});

test.each([
  ["structured cells", () => mappedGrid(24, 24, warp), UNLIMITED, 3e-3],
  ["unstructured cells", () => unstructured(mappedGrid(24, 24, warp)), UNLIMITED, 3e-3],
  ["elements", () => mappedGrid(8, 8, warp), DG, 3e-4],
  ["point-implicit steps", () => mappedGrid(24, 24, warp), { gasdynamic_update_scheme: "implicit-rk1" }, 2e-2],
])("on %s, a cosine between walls decays at μk²/(ρ Sc)", async (_, grid, config, limit) => {
  const [mu, wall] = [0.01, noSlipWall({})];
  const mode = (x, y) => Math.cos(Math.PI * x) * Math.cos(Math.PI * y);
  const schmidts = { quick: 0.25, usual: undefined, frozen: Infinity };
  const job = oneBlock({
    ...{ gas: airWith({ model: "constant", mu }), grid: grid(), bcList: { west: wall, south: wall } },
    initialState: (x, y) => ({
      ...plain(1, 0.1),
      scalars: { quick: mode(x, y), usual: mode(x, y), frozen: mode(x, y) },
    }),
    config: {
      ...UNTIMED,
      ...config,
      viscous: true,
      max_time: 1,
      passive_scalars: Object.entries(schmidts).map(([name, schmidt]) => ({ name, schmidt })),
    },
  });
  const result = await simulate(job);
  for (const [name, schmidt = 1] of Object.entries(schmidts)) {
    const decay = Math.exp((-2 * Math.PI ** 2 * mu * result.time) / schmidt);
    expect(errorOf(result, `scalars/${name}`, (x, y) => decay * mode(x, y))).toBeLessThan(limit);
  }
});

test("reactions leave a scalar as it is", async () => {
  const gas = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N"] });
  const reactions = [{ equation: "N2 + M <=> 2 N + M", fr: { model: "Arrhenius", A: 7e21, n: -1.6, C: 113200 } }];
  for (const config of [{ chemistry_lag: true }, { chemistry_update: "integral" }]) {
    const { field, x } = await simulate(
      oneBlock({
        ...{ gas, chemistry: new ChemistryUpdate(gas, { reactions }), grid: mappedGrid(3, 3) },
        initialState: { p: 1e5, T: 9000, scalars: { dye: 0.25 } },
        config: { ...config, passive_scalars: ["dye"], dt_max: 1e-8, max_step: 20 },
      }),
    );
    expect(field("massf/N")[0]).toBeGreaterThan(1e-4);
    expectClose(
      field("scalars/dye"),
      x.map(() => 0.25),
      1e-13,
    );
  }
});

test("a run that falls back to first order beside a vacuum still conserves it", async () => {
  const initialState = (x) => ({ p: 1e4, T: 1e4 / R_AIR, velx: x < 0.5 ? -3000 : 3000, scalars: { dye: x } });
  const { summary, history } = await simulate(
    oneBlock({
      grid: mappedGrid(64, 2),
      initialState,
      config: { ...UNTIMED, passive_scalars: ["dye"], max_step: 130 },
    }),
  );
  expect(summary.fallbackSteps).toBeGreaterThan(0);
  expectClose(history["totals/scalars/dye"][1], history["totals/scalars/dye"][0], 1e-12);
});
