import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { mappedGrid, oneBlock, R_AIR, resultsIn, simulate } from "../support/flows.js";
import { burningBox, shockedBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";

const PERIODIC = [["west", "east"]];
const signalRate = 10 * (100 + Math.sqrt(1.4 * R_AIR * 300));

async function stepSizes(config) {
  const sizes = [];
  const job = oneBlock({
    grid: mappedGrid(10, 2),
    initialState: { p: 1e5, T: 300, velx: 100 },
    periodic: PERIODIC,
    config,
  });
  await simulate(job, { onProgress: ({ steps, dt }) => steps > 0 && sizes.push(dt) });
  return sizes;
}

test("the step starts at dt_init, and grows 1.5 times every 10 steps up to the CFL limit", async () => {
  const expected = [6e-5, 9e-5, 0.5 / signalRate].flatMap((dt) => new Array(10).fill(dt));
  expectClose(await stepSizes({ dt_init: 6e-5, max_time: 1, max_step: 30 }), expected, 1e-13);
});

test("dt_max, cfl_value and fixed_time_step set the step, and the last may pass max_time", async () => {
  expectClose(await stepSizes({ dt_max: 1e-5, max_time: 2.5e-5 }), [1e-5, 1e-5, 1e-5], 1e-13);
  expectClose(await stepSizes({ cfl_value: 0.25, max_step: 1 }), [0.25 / signalRate], 1e-13);
  expectClose(await stepSizes({ fixed_time_step: true, dt_init: 2e-4, max_step: 2 }), [2e-4, 2e-4], 1e-13);
});

test("a step that leaves an invalid cell is made again, as if the smaller step had been asked for", async () => {
  const run = (dt_init) => simulate(shockedBox({ fixed_time_step: true, dt_init, max_step: 1 }));
  const retried = await run(1e-3);
  expect(retried.summary.retries).toBeGreaterThan(0);
  expectClose(retried.time, 1e-3 * 0.2 ** retried.summary.retries, 1e-14);
  expectClose(retried.field("p"), (await run(retried.time)).field("p"), 1e-12);
});

test("a run that cannot go on saves its last good state, and names the block, cell, position and cause", async () => {
  const out = folderWith();
  const job = shockedBox({ cfl_value: 2.5, max_attempts_for_step: 1, dt_init: 1e-5, max_step: 1000 });
  const { message } = await simulate(job, { out }).catch((error) => error);
  expect(message).toMatch(
    /block 0 .*cell \(i, j\) = \(\d+, \d+\) at \(.+\) m, .*(density|temperature|species).*flow-\d{4}.h5/,
  );
  const { last, field } = resultsIn(out);
  expect(message).toContain(`step ${last.step + 1n} failed`);
  expect([...field("rho"), ...field("T")].every((value) => value > 0 && value < Infinity)).toBe(true);
  expect(JSON.parse(readFileSync(`${out}/run.json`, "utf8")).status).toBe("failed");
});

test.each([{ T_frozen: 5000 }, { reaction_time_delay: 1 }, { reacting: false }])(
  "nothing reacts with %o",
  async (config) => {
    const { field } = await simulate(burningBox(config));
    expect(Math.max(...field("massf/H2O"))).toBe(0);
  },
);

// Eilmer 4 takes the same step, to six digits.
test("diffusion limits the step by a skewed cell's height, and not by the length of its side", async () => {
  const stepWith = async (skew) => {
    const grid = mappedGrid(3, 3, (r, s) => [3e-4 * r + 3e-5 * skew * s, 3e-5 * s]);
    const config = { viscous: true, max_step: 1, dt_init: 1, cfl_value: 0.001 };
    return (await simulate(oneBlock({ grid, initialState: { p: 0.01, T: 1000 }, config }))).time;
  };
  expectClose([await stepWith(0), await stepWith(1)], [9.45789e-18, 9.45789e-18], 2e-6);
});
