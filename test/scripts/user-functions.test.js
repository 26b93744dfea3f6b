// Lua that a deck names for use while the flow runs.
import { expect, test } from "vitest";
import { deck } from "../support/files.js";
import { R_AIR, resultsIn, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const CV = R_AIR / 0.4;

/** Runs 20 steps of 1e-5 s in the unit square. The user's file is `user.lua`. */
function run({ user = "", state = "p=1e5, T=300", bcList = "", config = "", options }) {
  const text = `setGasModel('air.lua')
    local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
    local grid = StructuredGrid:new{psurface=patch, niv=9, njv=5}
    FluidBlock:new{grid=grid, initialState=FlowState:new{${state}}, bcList={${bcList}}}
    config{fixed_time_step=true, dt_init=1e-5, max_step=20, max_time=1, dt_plot=1}
    config{${config}}`;
  return simulate(deck(text, { "user.lua": user }).result, options);
}

const USER = "UserDefinedBC:new{fileName='user.lua'}";
const SOURCES = "udf_source_terms=true, udf_source_terms_file='user.lua'";
const expectEverywhere = (values, value, relative) => expectClose(values, new Array(32).fill(value), relative);

test("a UserDefinedBC fills a duct with the profile that it gives", async () => {
  const { y, field } = await run({
    user: `function ghostCells(args)
      local ghost = {p=2e5, T=300 + 100*args.y, velx=1500, vely=0}
      return ghost, ghost
    end`,
    state: "p=1e5, T=300, velx=1500",
    bcList: `west=${USER}, east=OutFlowBC_Simple:new{}`,
    // Reconstructing p itself keeps it even across the layers, so the profile is an exact steady state.
    config: "dt_init=3e-5, max_step=400, flux_calculator='ausmdv', thermo_interpolator='pT'",
  });
  expectClose(
    field("T"),
    y.map((height) => 300 + 100 * height),
    1e-6,
  );
  expectEverywhere(field("p"), 2e5, 1e-6);
});

test("a UserDefinedBC that mirrors the cells inside it is a slip wall", async () => {
  const state = "p=1e5, T=300, velx=-150, vely=40";
  const user = `function ghostCells(args)
    local near, far = sampleFluidCell(blkId, args.i, args.j, args.k), sampleFluidCell(blkId, args.i + 1, args.j, args.k)
    near.velx, far.velx = -near.velx, -far.velx
    return near, far
  end`;
  const [own, builtIn] = [await run({ user, state, bcList: `west=${USER}` }), await run({ state })];
  expect(own.field("p")[8]).toBeGreaterThan(1.2e5);
  for (const name of ["p", "T", "vel_x"]) expectClose(own.field(name), builtIn.field(name), 1e-9);
});

test("a UserDefinedFluxBC lets in the mass that it gives, at either end", async () => {
  const { field, time } = await run({
    user: `function convectiveFlux(args)
      local mass = args.x < 0.5 and 3 or -7
      return {mass=mass, momentum_x=1e5, momentum_y=0, total_energy=mass*3e5}
    end`,
    bcList: "west=UserDefinedFluxBC:new{fileName='user.lua'}, east=UserDefinedFluxBC:new{fileName='user.lua'}",
  });
  expectClose(field("rho").reduce((a, b) => a + b) / 32, 1e5 / (R_AIR * 300) + 10 * time, 1e-12);
});

test("source terms add the mass and heat that they give", async () => {
  const user = "function sourceTerms(t, cell) return {mass=500, total_energy=4e8} end";
  const { field, time } = await run({ user, config: SOURCES });
  expectEverywhere(field("rho"), 1e5 / (R_AIR * 300) + 500 * time, 1e-12);
  expectEverywhere(field("p"), 1e5 + 0.4 * 4e8 * time, 1e-12);
});

test("source terms see the time and the cell at each stage, when that is asked for", async () => {
  const config = `${SOURCES}, eval_udf_source_terms_at_each_stage=true`;
  const ramp = await run({ user: "function sourceTerms(t) return {total_energy=1e12*t} end", config });
  expectEverywhere(ramp.field("p"), 1e5 + 0.2 * 1e12 * ramp.time ** 2, 1e-12);
  const user = `function sourceTerms(t, cell) return {total_energy=-2000*cell.rho*${CV}*cell.T} end`;
  const cooled = await run({ user, config });
  // Evaluating once a step would be out by 4e-3.
  expectEverywhere(cooled.field("T"), 300 * Math.exp(-2000 * cooled.time), 1e-4);
});

test("a supervisor passes numbers to the source terms in userPad", async () => {
  const { field } = await run({
    user: `function atTimestepStart(t, step, dt) userPad[1] = step < 5 and 1e9 or 0 end
      function sourceTerms(t, cell) return {total_energy=userPad[1]} end`,
    config: `${SOURCES}, udf_supervisor_file='user.lua', user_pad_length=1`,
  });
  expectEverywhere(field("p"), 1e5 + 0.4 * 1e9 * 5e-5, 1e-12);
});

test.each([
  ["function ghostCell(args) end", /user.lua.*no global function 'ghostCells'/],
  ["function ghostCells(args)\nreturn args.nothing.p end", /user.lua:2: .*nothing/],
  ["function ghostCells(args) return {p=-1}, {p=-1} end", /user.lua.*pressure p is -1/],
  ["function ghostCells(args) return {velX=1}, {} end", /user.lua.*velX.*Did you mean 'velx'/],
  ["function ghostCells(args) end", /user.lua.*result of ghostCells/],
])("a boundary's file is named when it is wrong: %j", async (user, message) => {
  await expect(run({ user, bcList: `west=${USER}` })).rejects.toThrow(message);
});

test("a misspelt source is refused, with the right name", async () => {
  const user = "function sourceTerms() return {total_enrgy=1} end";
  await expect(run({ user, config: SOURCES })).rejects.toThrow(/user.lua.*total_enrgy.*total_energy/);
});

test.each([
  [{ user: "function ghostCels() end", bcList: `west=${USER}` }, /'ghostCells'.*'ghostCels'/],
  [{ user: "function sourceTerm() end", config: SOURCES }, /'sourceTerms'.*'sourceTerm'/],
  [{ user: "function atTimestepStrat() end", config: "udf_supervisor_file='user.lua'" }, /mean 'atTimestepStart'/],
])("a misspelt function is refused before earlier results are replaced: %j", async (mistake, message) => {
  const { out, last } = await run({});
  await expect(run({ ...mistake, options: { out, existing: "overwrite" } })).rejects.toThrow(message);
  expect(resultsIn(out).last).toEqual(last);
});

test.each([
  [{ bcList: "south=WallBC_NoSlip_Adiabatic:new{}" }, /act as slip walls/],
  [{ config: "write_loads=true" }, /no boundary has group='loads'/],
])("a run warns of what would have no effect: %j", async (job, message) => {
  const warnings = [];
  await run({ ...job, options: { onWarning: (warning) => warnings.push(warning) } });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
