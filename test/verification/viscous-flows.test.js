import { expect, test } from "vitest";
import { GasModel } from "#built/scripts/api";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { plateFlow } from "../support/plate.js";
import { flatPlate } from "../support/similarity.js";
import { airWith, CP, GAMMA, PRANDTL } from "../support/viscous.js";

const [MU, LID_SPEED, LID_T] = [10, 400, 350];
const CONDUCTIVITY = (MU * CP) / PRANDTL;
/** How much hotter than the lid friction makes an adiabatic floor, in K. */
const HEATING = (MU * LID_SPEED ** 2) / (2 * CONDUCTIVITY);

/** The steady flow between a floor and a lid that slides 1 m above it. */
function couette(floor, config) {
  const lid = noSlipWall({ T: LID_T, velocity: () => new Vector3(LID_SPEED) });
  const job = oneBlock({
    gas: airWith({ model: "constant", mu: MU }),
    grid: mappedGrid(2, 20),
    initialState: { p: 2e4, T: 300 },
    bcList: { south: noSlipWall(floor), north: lid },
    periodic: [["west", "east"]],
    config: { viscous: true, max_time: 0.1, dt_plot: 1, max_step: 1e5, ...config },
  });
  return simulate(job);
}

test.each([
  ["a cold floor", { T: 300 }, {}],
  ["an adiabatic floor", {}, {}],
  ["a cold floor and implicit steps", { T: 300 }, { gasdynamic_update_scheme: "backward_euler" }],
])("Couette flow with %s has the exact profiles, shear and heat flux", async (_, floor, config) => {
  const { y, field, last } = await couette(floor, config);
  const slope = floor.T ? LID_T - floor.T + HEATING : 0;
  const speeds = y.map((height) => LID_SPEED * height);
  const temperatures = y.map((height) => LID_T + slope * (height - 1) + HEATING * (1 - height ** 2));
  expectClose(field("vel_x"), speeds, 0, 1e-4 * LID_SPEED);
  // A wall's one-sided gradient shifts a parabola by T″ h²/8, which is HEATING/1600 here.
  expectClose(field("T"), temperatures, 0, HEATING / 1000);
  const onWalls = (name) => ["south", "north"].map((face) => last[`surfaces/0/${face}/${name}`][0]);
  expectClose(onWalls("tau_x"), [MU * LID_SPEED, -MU * LID_SPEED], 1e-3);
  expectClose(onWalls("q"), [CONDUCTIVITY * slope, CONDUCTIVITY * (2 * HEATING - slope)], 1e-3);
});

test("the similarity solution gives Blasius's friction and Pohlhausen's heat transfer", () => {
  const layer = flatPlate({ mach: 0, wallRatio: 0.5, prandtl: 1, viscosityRatio: (T) => T });
  expectClose([layer.shear, layer.heat / 0.5], [0.33206, 0.33206], 1e-4);
});

test("a Mach 2 boundary layer on a flat plate is within 2% of the similarity solution", async () => {
  const [mach, reynolds, p, T] = [2, 2e5, 1e4, 300];
  const [ni, nj] = [20, 32];
  const { job, layer, velx, mu } = plateFlow({
    mach,
    reynolds,
    p,
    T,
    cells: [ni, nj],
    height: (r) => 0.01 + 0.09 * r,
    config: {
      viscous: true,
      flux_calculator: "ausmdv",
      with_local_time_stepping: true,
      max_time: 1,
      dt_plot: 1,
      max_step: 10000,
    },
  });
  const { x, y, field, last } = await simulate(job);
  const stations = [...x.keys()].filter((i) => i < ni && x[i] > 0.2 && x[i] < 0.9);
  const thickness = (cell) => Math.sqrt(x[cell] / reynolds);
  const alongWall = (name) => stations.map((i) => last[`surfaces/0/south/${name}`][i] * thickness(i));
  const everywhere = (value) => stations.map(() => value);
  const column = Array.from({ length: nj }, (_, j) => stations.at(-1) + j * ni);
  const exact = column.map((cell) => layer.at(y[cell] / thickness(cell)));
  const upColumn = (name, scale) => column.map((cell) => field(name)[cell] / scale);
  expect(stations.length).toBe(10);
  expectClose(alongWall("tau_x"), everywhere(mu * velx * layer.shear), 0.02);
  expectClose(alongWall("q"), everywhere(((mu * CP) / PRANDTL) * T * layer.heat), 0.02);
  expectClose(
    upColumn("vel_x", velx),
    exact.map((point) => point.u),
    0,
    0.02,
  );
  expectClose(
    upColumn("T", T),
    exact.map((point) => point.T),
    0.02,
  );
});

/** By the midpoint rule. */
function erf(z, parts = 400) {
  let area = 0;
  for (let n = 0.5; n < parts; n++) area += Math.exp(-(((n * z) / parts) ** 2));
  return (2 * area * z) / (parts * Math.sqrt(Math.PI));
}

/**
 * Two gases at one pressure and temperature spread into each other. Their moles do not move on average, so the mole
 * fraction follows the error function even if their masses differ.
 */
async function expectErrorFunction({ db, p, T, diffusivity, length }, config) {
  const [[first, a], [second, b]] = Object.entries(db);
  const max_time = (0.1 * length) ** 2 / diffusivity;
  const diffusion = { viscous: true, mass_diffusion_model: "ficks_first_law" };
  const { x, field, time } = await simulate(
    oneBlock({
      gas: new GasModel({ model: "IdealGasMix", species: [first, second], db }),
      grid: mappedGrid(80, 1, (r, s) => [(r - 0.5) * length, s * length]),
      initialState: (position) => ({ p, T, massf: { [position < 0 ? second : first]: 1 } }),
      config: { ...diffusion, max_time, max_step: 1e5, ...config },
    }),
  );
  const moles = field(`massf/${first}`).map((f) => f / a.M / (f / a.M + (1 - f) / b.M));
  const exact = x.map((position) => 0.5 * (1 + erf(position / (2 * Math.sqrt(diffusivity * time)))));
  // A diffusivity that is 2% out would move the profile by more than this.
  expectClose(moles, exact, 0, 0.002);
  // Without the enthalpy that the species carry, unlike gases would heat and cool by tens of kelvins.
  expectClose(field("T"), new Array(80).fill(T), 0, 1);
}

test.each([
  [{ diffusion_coefficient_type: "constant_lewis_number", lewis_number: 1.4 }, 1.4],
  [{ diffusion_coefficient_type: "species_specific_lewis_numbers" }, 0.8],
])("like gases diffuse along the error function with %o", async (config, lewis) => {
  const [p, T, k] = [1e5, 300, 500];
  const laws = { viscosity: { model: "constant", mu: 0.3 }, thermal_conductivity: { model: "constant", k } };
  const species = { M: 0.02896, gamma: GAMMA, Lewis: 0.8, ...laws };
  const diffusivity = k / ((p / (R_AIR * T)) * CP * lewis);
  await expectErrorFunction({ db: { A: species, B: species }, p, T, diffusivity, length: 1 }, config);
});

test("carbon monoxide and dioxide diffuse along the error function, at the rate of kinetic theory", async () => {
  // Bird, Stewart and Lightfoot, Transport Phenomena, example 17.3-1.
  const db = {
    CO: { M: 0.02801, gamma: 1.4, sigma: 3.59, epsilon: 110 },
    CO2: { M: 0.04401, gamma: 1.29, sigma: 3.996, epsilon: 190 },
  };
  const mixture = { db, p: 101325, T: 296.1, diffusivity: 0.149e-4, length: 2e-4 };
  await expectErrorFunction(mixture, { diffusion_coefficient_type: "binary_diffusion" });
});
