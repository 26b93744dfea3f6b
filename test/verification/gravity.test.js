import { expect, test } from "vitest";
import { mappedGrid, oneBlock, R_AIR, simulate, warp } from "../support/flows.js";
import { simplices } from "../support/meshes.js";
import { expectClose } from "../support/numbers.js";
import { DG, errorOf, periodicBox, UNTIMED } from "../support/periodic.js";

test.each([
  ["finite volumes", [6, 6], {}],
  ["3D", [4, 4, 4], {}],
  ["elements", [3, 3], DG],
  ["the js back end", [4, 4], {}, "js"],
  ["the native back end", [4, 4], {}, "native"],
])("on %s, gas in a periodic box falls at g t, and does not warm", async (_, cells, config, backend = "wasm") => {
  const gravity = { x: 2e4, y: -9e4, z: cells.length === 3 ? 4e4 : 0 };
  const job = periodicBox({
    cells,
    initialState: { p: 1e5, T: 300, velx: 30 },
    config: { ...config, gravity, max_step: 20 },
  });
  const { field, time, x } = await simulate(job, { backend });
  const expected = { vel_x: 30 + gravity.x * time, vel_y: gravity.y * time, vel_z: gravity.z * time, T: 300 };
  expect(Math.abs(expected.vel_y)).toBeGreaterThan(10);
  for (const [name, value] of Object.entries(expected))
    expectClose(
      field(name),
      x.map(() => value),
      1e-11,
      1e-10,
    );
});

test("axisymmetric gas falls along its axis", async () => {
  const job = oneBlock({
    grid: mappedGrid(4, 4),
    periodic: [["west", "east"]],
    initialState: { p: 1e5, T: 300 },
    config: { ...UNTIMED, axisymmetric: true, gravity: [1e4, 0], max_step: 20 },
  });
  const { field, time, x } = await simulate(job);
  expectClose(
    field("vel_x"),
    x.map(() => 1e4 * time),
    1e-11,
  );
});

/** The error in the pressure of an isothermal atmosphere that is one scale height deep, after sound has crossed it. */
async function atmosphereError(grid, config) {
  const [T, p] = [300, (x, y) => 1e5 * Math.exp(-y)];
  const job = oneBlock({
    grid,
    initialState: (x, y) => ({ p: p(x, y), T }),
    config: { ...UNTIMED, ...config, gravity: { y: -R_AIR * T }, max_time: 4e-3 },
  });
  return errorOf(await simulate(job), "p", p) / 1e5;
}

test.each([
  ["structured cells", (n) => mappedGrid(n, n, warp), {}, 1.8],
  // A wall mirrors the pressure, so the layer of cells beside it is of first order, which is 3/2 in this norm.
  ["triangles", (n) => simplices(n, 2), { apply_limiter: false }, 1.4],
  ["elements of degree 3", (n) => mappedGrid(n / 4, n / 4), DG, 3.8],
])("on %s, an atmosphere at rest stays so to the scheme's order", async (_, gridOf, config, order) => {
  const [coarse, fine] = [await atmosphereError(gridOf(16), config), await atmosphereError(gridOf(32), config)];
  expect(fine).toBeLessThan(1e-3);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
});
