import { expect, test } from "vitest";
import { FLUXES, simulate } from "../support/flows.js";
import { burningBox, shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";

async function expectAgreement(job, tolerance) {
  const [js, wasm] = [await simulate(job, { backend: "js" }), await simulate(job, { backend: "wasm" })];
  expect([js.summary.backend, wasm.summary.backend]).toEqual(["js", "wasm"]);
  for (const file of ["last", "history"]) {
    for (const [path, values] of Object.entries(js[file]).filter(([path]) => /^(blocks|totals)/.test(path)))
      expectClose(wasm[file][path], values, 0, tolerance * Math.max(...values.map(Math.abs)));
  }
  return wasm;
}

test.each([
  ...FLUXES.map((flux_calculator) => ({ flux_calculator })),
  { axisymmetric: true, gasdynamic_update_scheme: "classic-rk3", outflow: "copiedOutflow", stringent_cfl: true },
  { interpolation_order: 1, gasdynamic_update_scheme: "euler", outflow: "linearOutflow" },
])("wasm and js agree on a shocked mixture with %o", (config) => expectAgreement(shockedBox(config), 1e-11));

test.each([
  { options: "odeStep={method='rkf'}" },
  { options: "tightTempCoupling=true", chemistry_lag: false },
  { scheme: "stanford" },
  { scheme: "rogers-schexnayder", max_step: 8 },
])("wasm and js agree on burning hydrogen with %o", async (config) => {
  const { field } = await expectAgreement(burningBox(config), 1e-6);
  expect(Math.max(...field("massf/H2O"))).toBeGreaterThan(0.01);
});

test.each([
  ["a frozen flow", () => shockedBox({ cells: [150, 100], max_step: 400 })],
  ["a reacting flow", () => burningBox({ max_step: 600 })],
])("%s is bit-identical on 1 and 2 threads", async (_, make) => {
  const [one, two] = [await simulate(make()), await simulate(make(), { threads: 2 })];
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
