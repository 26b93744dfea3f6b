// The wall values of docs/validation.md, and the steady examples, each beside its theory.
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { loadDeck } from "#built/scripts/api";
import { command, folderWith, inProject, numbersIn } from "../support/files.js";
import { R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";
import { plateFlow } from "../support/plate.js";
import { CP, GAMMA, PRANDTL } from "../support/viscous.js";

afterEach(() => vi.unstubAllEnvs());

async function solveExample(path, out) {
  const result = await simulate(loadDeck(inProject(`examples/${path}`)), { backend: "auto", out });
  expect(result.summary.converged).toBe(true);
  return result;
}

/** Rayleigh's pitot pressure over the stream's pressure, for γ = 1.4. */
const pitotRatio = (mach) => (1.2 * mach ** 2) ** 3.5 * (6 / (7 * mach ** 2 - 1)) ** 2.5;

test("a cooled plate at Mach 3 has the friction and heat flux of the similarity solution, within 1%", async () => {
  // The interaction parameter M³/√Re is below 0.02 at every station, so the layer hardly raises the pressure.
  const [mach, reynolds, p, T] = [3, 1e7, 1e4, 300];
  const [ni, nj] = [40, 48];
  const { job, layer, mu } = plateFlow({
    mach,
    reynolds,
    p,
    T,
    cells: [ni, nj],
    height: (r) => 0.001 + 0.015 * r,
    config: { solver_mode: "steady", viscous: true },
  });
  const { x, last, summary } = await simulate(job);
  const stations = [...x.keys()].filter((i) => i < ni && x[i] > 0.2 && x[i] < 0.9);
  const scaled = (name) => stations.map((i) => last[`surfaces/0/south/${name}`][i] * Math.sqrt(x[i] / reynolds));
  const everywhere = (value) => stations.map(() => value);
  expect(summary.converged).toBe(true);
  expect(stations.length).toBe(20);
  expectClose(scaled("Cf"), everywhere((2 * layer.shear) / reynolds), 0.01);
  expectClose(scaled("q"), everywhere(((mu * CP) / PRANDTL) * T * layer.heat), 0.01);
});

test("the sphere example's grid study approaches Fay and Riddell's heat flux", async () => {
  const folder = folderWith();
  const loads = [];
  for (const refine of ["1", "2", "4"]) {
    vi.stubEnv("REFINE", refine);
    await solveExample("sphere-heating/sphere.lua", join(folder, refine));
    loads.push(join(folder, `loads-${refine}.dat`));
    expect(command(folder, "jackdaw", "post", refine, "--loads", "sphere", "--output", loads.at(-1)).status).toBe(0);
  }
  const { stdout } = command(inProject("examples/sphere-heating"), "jackdaw", "gas-calc", "fay-riddell.lua", ...loads);
  const [, p, q, theory] = numbersIn(/^ +64 .*/m.exec(stdout)[0]);
  const limit = Number(/^Stagnation heat flux.* limit (.*)/m.exec(stdout)[1]);
  expectClose(1e3 * p, 850 * pitotRatio(1793 / Math.sqrt(GAMMA * R_AIR * 125)), 0.003);
  // Fay and Riddell's formula is a fit to their solutions, and leaves out the vorticity from the curved shock.
  expectClose(q, theory, 0.02);
  expectClose(q, limit, 0.005);
  expect(Number(/^Heat.* order (.*),/m.exec(stdout)[1])).toBeGreaterThan(1.5);
});

test("the ramp example separates, and its bubble has the pressure of a free interaction", async () => {
  const { last } = await solveExample("separating-ramp/ramp.lua");
  const along = (name) => [0, 1].flatMap((block) => [...last[`surfaces/${block}/south/${name}`]]);
  const [Cp, Cf] = ["Cp", "Cf"].map(along);
  const corner = Cf.length / 2;
  expect([Cf[0], Cf[corner - 1], Cf[corner], Cf.at(-1)].map(Math.sign)).toEqual([1, -1, -1, 1]);
  // Chapman's scaling from where the pressure starts to rise, with Erdos and Pallone's 1.47 for a laminar plateau.
  const start = Cp.indexOf(Math.min(...Cp));
  expectClose(Cp[corner - 1] - Cp[start], 1.47 * Math.sqrt((2 * Cf[start]) / Math.sqrt(5 ** 2 - 1)), 0.1);
});

test("the nozzle example passes the mass flow of a choked, curved throat", async () => {
  const massFlow = async (refine) => {
    vi.stubEnv("REFINE", String(refine));
    const { y, field } = await solveExample("nozzle/nozzle.lua");
    const [ni, nj] = [160 * refine, 24 * refine];
    const [rho, velx] = ["rho", "vel_x"].map((name) => field(name).filter((_, n) => n % ni === ni - 1));
    const dy = y.at(-1) / (nj - 0.5);
    return rho.reduce((sum, value, j) => sum + value * velx[j] * Math.PI * dy ** 2 * (2 * j + 1), 0);
  };
  const oneDimensional = (Math.PI * 0.01 ** 2 * 1e6 * Math.sqrt(GAMMA / (R_AIR * 600))) / 1.2 ** 3;
  // Kliegel and Levine's discharge coefficient, for a wall whose radius of curvature is twice the throat's radius.
  const e = 1 / (1 + 2);
  const series = 1 / 96 - ((8 * GAMMA - 27) * e) / 2304 + ((754 * GAMMA ** 2 - 757 * GAMMA + 3633) * e ** 2) / 276480;
  // The error is of first order, and two grids remove it.
  const [coarse, fine] = [await massFlow(1), await massFlow(2)];
  expectClose(2 * fine - coarse, oneDimensional * (1 - (GAMMA + 1) * e ** 2 * series), 0.001);
});

test("the biconic example has the pitot pressure on the windward side of its nose", async () => {
  const { x, y, field } = await solveExample("biconic/biconic.lua");
  const p = field("p");
  const peak = p.indexOf(Math.max(...p));
  expectClose(p[peak], 1000 * pitotRatio(6), 0.01);
  // The nose's centre is at x = 10 mm, and each cell on it spans 7°.
  expectClose((Math.atan2(-y[peak], 0.01 - x[peak]) * 180) / Math.PI, 10, 0, 3.5);
});
