// Choosing a scheme in a deck.
import { join } from "node:path";
import { expect, test } from "vitest";
import { cautionsAbout } from "#built/engine/job/cautions";
import { loadDeck } from "#built/scripts/api";
import { deck, folderWith, inProject } from "../support/files.js";
import { simulate } from "../support/flows.js";
import { expectClose, total } from "../support/numbers.js";

const FILES = {
  "dense.lua": "model = 'Redlich-Kwong'\nspecies = {'N2'}\n",
  "pure.lua": "model = 'thermally perfect gas'\nspecies = {'N2'}\n",
};
const GRID = "StructuredGrid:new{psurface=CoonsPatch:new{p00={}, p10={x=1}, p11={x=1, y=1}, p01={y=1}}, niv=7, njv=19}";

const jobWith = (gas, settings, grid = GRID, rest = "") =>
  deck(
    `setGasModel('${gas}.lua')
    block = FluidBlock:new{grid=${grid}, initialState=function(x, y) return FlowState:new{p=x + y < 0.7 and 4e5 or 1e5, T=300} end}
    config{${settings}} ${rest}`,
    FILES,
  ).result;

test.each([
  [
    "nitrogen",
    "flux_calculator='ranocha'",
    /job.lua:3: .*'ranocha' is for an ideal gas of one species.*Use 'oblapenko'/,
  ],
  ["pure", "discretization='dg', volume_flux='ismail_roe'", /job.lua:3: .*Use 'aiello'/],
  ["dense", "flux_calculator='aiello'", /Use 'kennedy_gruber'/],
  ["pure", "flux_calculator='godunov'", /Use 'suliciu'/],
  ["air", "flux_order=4", /flux_order = 4 is not supported without a two-point flux_calculator, such as 'ranocha'/],
  ["air", "discretization='dg', polynomial_degree=8", /polynomial_degree must be 1, 2, 3, 4, 5, 6 or 7/],
  ["air", "discretization='dg', with_local_time_stepping=true", /cannot be used with config.with_local_time_stepping/],
  ["pure", "gasdynamic_update_scheme='gouasmi'", /entropy-conservative step is for an ideal gas/],
])("%s with %s is refused", (gas, settings, message) => {
  expect(() => jobWith(gas, settings)).toThrow(message);
});

test("Lobatto's nodes are refused on the axis, with advice", async () => {
  await expect(simulate(jobWith("air", "discretization='dg', dg_nodes='lobatto', axisymmetric=true"))).rejects.toThrow(
    /job.lua:2: .*no volume.*'gauss'/,
  );
});

test.each([
  ["chemistry_lag=true, interpolation_order=1", /chemistry_lag has no effect with config.interpolation_order/],
  ["chemistry_lag=true, chemistry_update='integral'", /chemistry_lag has no effect with config.chemistry_update/],
  ["polynomial_degree=5", /polynomial_degree has no effect without/],
  ["entropy_dissipation='ec1'", /entropy_dissipation has no effect on the flux 'adaptive_hanel_ausmdv'/],
  ["discretization='dg', interpolation_order=1", /interpolation_order has no effect with/],
])("%s warns", (settings, message) => {
  expect(cautionsAbout(jobWith("air", settings)).join()).toMatch(message);
});

test("the defaults of elements follow the gas, and give way to the deck", () => {
  const chosen = (gas, settings = "") => jobWith(gas, `discretization='dg', ${settings}`).settings;
  expect(chosen("nitrogen")).toMatchObject({
    volume_flux: "oblapenko",
    entropy_correction: false,
    positivity_limiter: false,
  });
  expect(chosen("dense", "shock_capturing=true")).toMatchObject({
    entropy_correction: true,
    gasdynamic_update_scheme: "ssp-rk43",
  });
  expect(chosen("air", "gasdynamic_update_scheme='pc'").gasdynamic_update_scheme).toBe("predictor-corrector");
});

test("a deck's arcs curve the elements of an array of blocks, and a history point takes the nearest node", async () => {
  const { field, history, x, y } = await simulate(
    deck(`setGasModel('air.lua') config{discretization='dg', polynomial_degree=6, max_step=0}
      local function arc(r) return Arc:new{p0={x=r}, p1={y=r}, centre={}} end
      local ring = makePatch{west=arc(1), east=arc(2), south=Line:new{p0={x=1}, p1={x=2}}, north=Line:new{p0={y=1}, p1={y=2}}}
      FBArray:new{grid=StructuredGrid:new{psurface=ring, niv=3, njv=5}, nib=1, njb=2,
                  initialState=function(x) return FlowState:new{p=1e5*(1 + x), T=300} end}
      setHistoryPoint{x=0.5, y=1.2}`).result,
  );
  expectClose(total(field("volume", "grid")), 0.75 * Math.PI, 1e-11);
  expectClose(
    field("p"),
    x.map((own) => 1e5 * (1 + own)),
    1e-14,
  );
  const distances = x.map((own, n) => Math.hypot(own - 0.5, y[n] - 1.2));
  expectClose(history["points/0/p"][0], field("p")[distances.indexOf(Math.min(...distances))], 1e-14);
});

test("elements give the same bits on any threads and across a resume, and the same flow on every back end", async () => {
  const jobOf = (steps) =>
    jobWith("air", `discretization='dg', polynomial_degree=2, shock_capturing=true, max_step=${steps}`);
  const whole = await simulate(jobOf(4));
  const out = join(folderWith(), "results");
  await simulate(jobOf(2), { out });
  expect((await simulate(jobOf(4), { out, existing: "resume", threads: 2 })).field("p")).toEqual(whole.field("p"));
  await expect(simulate(jobWith("air", "discretization='dg'"), { out, existing: "resume" })).rejects.toThrow(
    /polynomial_degree has changed/,
  );
  for (const backend of ["js", "native"])
    expectClose((await simulate(jobOf(4), { backend })).field("p"), whole.field("p"), 1e-10);
});

test("the viscous shock example has Becker's profile, and produces the entropy of the jump", async () => {
  const { x, field, history } = await simulate(loadDeck(inProject("examples/viscous-shock/shock.lua")));
  const [[ahead], [rho], ratio] = [field("vel_x"), field("rho"), 0.375];
  // With Pr = 3/4, (1 − v)/(v − v₂)^v₂ grows as exp(3 (γ + 1) ρ u (1 − v₂) x / 8 γ μ).
  const scale = (8 * 1.4 * 2e-5) / (3 * 2.4 * rho * ahead * (1 - ratio));
  const shifts = field("vel_x").flatMap((u, n) => {
    const v = u / ahead;
    return v > 0.4 && v < 0.98 ? x[n] / scale - Math.log((1 - v) / (v - ratio) ** ratio) : [];
  });
  expectClose(
    shifts,
    shifts.map(() => total(shifts) / shifts.length),
    0,
    0.02,
  );
  const rise = (8.31451 / 0.02896) * (2.5 * Math.log(4.5) + 3.5 * Math.log(ratio));
  expectClose(history["entropy_rates/viscous"].at(-1), 1e-3 * rho * ahead * rise, 0.01);
});
