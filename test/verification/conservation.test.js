import { expect, test } from "vitest";
import { GasModel, loadChemistry, loadGasModel } from "#built/scripts/api";
import { inProject } from "../support/files.js";
import { FLUXES, mappedGrid, oneBlock, simulate, warp } from "../support/flows.js";
import { expectClose, total } from "../support/numbers.js";

const mix = new GasModel({ model: "IdealGasMix", species: ["air", "He"] });
const burst = (inside, outside) => (x, y) => (Math.hypot(x - 0.4, y - 0.3) < 0.2 ? inside : outside);
const heliumBurst = burst({ p: 1e6, T: 400, massf: { He: 1 } }, { p: 1e5, T: 300, massf: { air: 1 } });

function expectKept({ history }, names, tolerance = 1e-13) {
  for (const name of names) expectClose(history[`totals/${name}`].at(-1), history[`totals/${name}`][0], tolerance);
}

test.each([...FLUXES.map((flux_calculator) => ({ flux_calculator })), { axisymmetric: true }])(
  "a closed box keeps its mass, species and energy to round-off, and gains entropy, with %o",
  async (config) => {
    const block = { gas: mix, grid: mappedGrid(21, 30, warp), initialState: heliumBurst };
    const result = await simulate(oneBlock({ ...block, config: { max_time: 1, max_step: 300, ...config } }));
    expectKept(result, ["mass", "energy", "species/air", "species/He"]);
    expect(result.history["totals/entropy"].at(-1)).toBeGreaterThan(result.history["totals/entropy"][0]);
    const masses = result.field("rho").map((rho, n) => rho * result.grid["blocks/0/volume"][n]);
    expectClose(total(masses), result.history["totals/mass"][0], 1e-13);
  },
);

test("a periodic box keeps its momentum too", async () => {
  const initialState = (x, y) => ({ ...heliumBurst(x, y), velx: 100, vely: -50 });
  const periodic = [
    ["west", "east"],
    ["north", "south"],
  ];
  const result = await simulate(oneBlock({ gas: mix, grid: mappedGrid(20, 20, warp), initialState, periodic }));
  expectKept(result, ["mass", "momentum_x", "momentum_y", "energy"]);
});

test("a reacting closed box keeps its mass and energy, with fractions that are not negative and sum to one", async () => {
  const gas = loadGasModel(inProject("examples/nitrogen-cylinder/nitrogen.lua"));
  const chemistry = loadChemistry(gas, inProject("examples/nitrogen-cylinder/dissociation.lua"));
  const initialState = burst({ p: 2e5, T: 9000 }, { p: 1e4, T: 300 });
  const result = await simulate(oneBlock({ gas, chemistry, grid: mappedGrid(15, 15, warp), initialState }));
  expectKept(result, ["mass", "energy"]);
  const [N2, N] = [result.field("massf/N2"), result.field("massf/N")];
  expect(Math.max(...N)).toBeGreaterThan(0.01);
  expect(Math.min(...N)).toBeGreaterThanOrEqual(0);
  expectClose(
    N2,
    N.map((f) => 1 - f),
    1e-15,
  );
});
