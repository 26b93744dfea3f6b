import { expect, test } from "vitest";
import { loadDeck } from "#built/scripts/api";
import { inProject } from "../support/files.js";
import { FLUXES, mappedGrid, nearest, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { expectClose, meanDistance } from "../support/numbers.js";
import { shockTube } from "../support/riemann.js";

const [DRIVER, DRIVEN] = [
  { rho: 1, p: 1e5, gamma: 1.4 },
  { rho: 0.125, p: 1e4, gamma: 1.4 },
];
const sod = shockTube(DRIVER, DRIVEN);

async function runSod(cells, config) {
  const condition = ({ rho, p }) => ({ p, T: p / (rho * R_AIR) });
  const initialState = (x) => condition(x < 0.5 ? DRIVER : DRIVEN);
  const job = oneBlock({
    grid: mappedGrid(cells, 1),
    initialState,
    config: { max_time: 6e-4, max_step: 5000, ...config },
  });
  const result = await simulate(job);
  const exact = result.x.map((x) => sod.at((x - 0.5) / result.time).rho);
  return { ...result, error: meanDistance(result.field("rho"), exact) };
}

test("the exact solver gives the star state of Toro's test 1", () => {
  expectClose([sod.p / 1e5, sod.u / Math.sqrt(1e5)], [0.30313, 0.92745], 2e-5);
});

test.each([
  ...FLUXES.map((flux_calculator) => ({ flux_calculator })),
  ...["classic-rk3", "tvd-rk3"].map((gasdynamic_update_scheme) => ({ gasdynamic_update_scheme })),
  { gasdynamic_update_scheme: "euler", cfl_value: 0.2 },
])("Sod's tube reaches the exact plateaus with %o", async (config) => {
  const result = await runSod(200, config);
  for (const x of [0.6, 0.75]) {
    const [cell, { rho, p, u }] = [nearest(result, x, 0.5), sod.at((x - 0.5) / result.time)];
    expectClose(
      ["rho", "p", "vel_x"].map((name) => result.field(name)[cell]),
      [rho, p, u],
      0.01,
    );
  }
  // What smearing the density's whole fall over one cell of the 200 would cost.
  expect(result.error).toBeLessThan((DRIVER.rho - DRIVEN.rho) / 200);
});

test("Sod's tube converges on the exact solution, and reconstruction beats first order", async () => {
  const [coarse, fine, firstOrder] = [
    await runSod(100),
    await runSod(400),
    await runSod(400, { interpolation_order: 1 }),
  ];
  // A contact limits a second-order scheme to order 2/3.
  expect(fine.error).toBeLessThan(coarse.error / 4 ** (2 / 3));
  expect(fine.error).toBeLessThan(firstOrder.error / 2);
});

test("the helium–air example has the exact plateau, interface and shock", async () => {
  const result = await simulate(loadDeck(inProject("examples/helium-air-tube/tube.lua")));
  const helium = { rho: (1e5 * 0.0040026) / (8.31451 * 348.3), p: 1e5, gamma: 5 / 3 };
  const exact = shockTube(helium, DRIVEN);
  const plateau = nearest(result, 0.6, 0);
  expectClose([result.field("p")[plateau], result.field("vel_x")[plateau]], [exact.p, exact.u], 0.02);
  const lastWhere = (name, level) => 0.005 + Math.max(...result.x.filter((_, n) => result.field(name)[n] > level));
  // Half of the mass is helium where most of the volume is.
  expectClose(lastWhere("massf/He", 0.15), 0.5 + exact.u * result.time, 0, 0.02);
  expectClose(lastWhere("p", (exact.p + DRIVEN.p) / 2), 0.5 + exact.shockSpeed * result.time, 0, 0.015);
});
