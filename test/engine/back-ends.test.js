import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { hostTargets } from "#built/engine/compiler/native/targets";
import { FLUXES, mappedGrid, oneBlock, simulate } from "../support/flows.js";
import { burningBox, largeMechanismBox, shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";

async function expectAgreement(job, tolerance, backend = "wasm") {
  const [js, compiled] = [await simulate(job, { backend: "js" }), await simulate(job, { backend })];
  expect([js.summary.backend, compiled.summary.backend]).toEqual(["js", backend]);
  for (const file of ["last", "history"]) {
    for (const [path, values] of Object.entries(js[file]).filter(([path]) => /^(blocks|totals)/.test(path)))
      expectClose(compiled[file][path], values, 0, tolerance * Math.max(...values.map(Math.abs)));
  }
  return compiled;
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ...FLUXES.map((flux_calculator) => ({ flux_calculator })),
  { axisymmetric: true, gasdynamic_update_scheme: "classic-rk3", outflow: "copiedOutflow", stringent_cfl: true },
  { interpolation_order: 1, gasdynamic_update_scheme: "euler", outflow: "linearOutflow" },
])("wasm and js agree on a shocked mixture with %o", (config) => expectAgreement(shockedBox(config), 1e-11));

test.each([
  { options: "odeStep={method='rkf'}" },
  { options: "tightTempCoupling=true", chemistry_lag: true },
  { scheme: "stanford" },
  { scheme: "rogers-schexnayder", max_step: 8 },
])("wasm and js agree on burning hydrogen with %o", async (config) => {
  const { field } = await expectAgreement(burningBox(config), 1e-6);
  expect(Math.max(...field("massf/H2O"))).toBeGreaterThan(0.01);
});

test.each(hostTargets())("native kernels for %s agree with js on a viscous, shocked mixture", async (vectors) => {
  vi.stubEnv("JACKDAW_VECTORS", vectors);
  const { out } = await expectAgreement(shockedBox({ viscous: true, cells: [19, 26] }), 1e-11, "native");
  expect(JSON.parse(readFileSync(join(out, "run.json"), "utf8")).vectors).toBe(vectors);
});

test("native kernels agree with js on burning hydrogen", () => expectAgreement(burningBox(), 1e-6, "native"));

test("a mechanism too large for one C function agrees with js", async () => {
  const { field } = await expectAgreement(largeMechanismBox(), 1e-9, "native");
  expect(Math.min(...field("massf/S0"))).toBeLessThan(0.99);
});

test("a rectilinear grid, which has kernels of its own, gives what the same grid does when it is turned", async () => {
  const turnedBy = async (angle) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const grid = mappedGrid(11, 20, (r, t) => [c * (r + r * r) - s * t ** 1.2, s * (r + r * r) + c * t ** 1.2]);
    const initialState = (x, y) => ({
      p: c * x + s * y + 2 * (c * y - s * x) < 1.5 ? 1 : 0.2,
      T: 300,
      velx: 90 * c,
      vely: 90 * s,
    });
    const job = oneBlock({ grid, initialState, config: { viscous: true, max_time: 1, max_step: 30 } });
    return { rectilinear: grid.rectilinear, ...(await simulate(job)) };
  };
  const [square, slanted] = [await turnedBy(0), await turnedBy(0.5)];
  expect([square.rectilinear, slanted.rectilinear]).toEqual([true, false]);
  for (const name of ["rho", "T"]) expectClose(square.field(name), slanted.field(name), 1e-9);
});

test.each([
  ["a frozen flow", "wasm", () => shockedBox({ cells: [150, 100], max_step: 400 })],
  ["a reacting flow", "wasm", () => burningBox({ max_step: 600 })],
  ["a reacting flow", "native", () => burningBox({ max_step: 3000 })],
])("%s on %s is bit-identical on 1 and 2 threads", async (_, backend, make) => {
  const [one, two] = [await simulate(make(), { backend }), await simulate(make(), { backend, threads: 2 })];
  expect(two.summary.threads).toBe(2);
  expect([two.last, two.history]).toEqual([one.last, one.history]);
});

test("a job that spans several memories is bit-identical to one that does not", async () => {
  const job = shockedBox({ cells: [300, 30] });
  expect((await simulate(job, { arenaBytes: 1, threads: 2 })).last).toEqual((await simulate(job)).last);
});

test("two jobs can run at once in one process", async () => {
  const jobs = [shockedBox(), burningBox()];
  const together = await Promise.all(jobs.map((job) => simulate(job, { threads: 2 })));
  for (const [n, job] of jobs.entries()) expect(together[n].last).toEqual((await simulate(job)).last);
});
