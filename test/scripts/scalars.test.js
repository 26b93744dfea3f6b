// Passive scalars and gravity as a deck gives them, and as the results show them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { AIR, command, deck, folderWith } from "../support/files.js";
import { contentsOf, resultsIn, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const START = `setGasModel('air.lua')
  config{passive_scalars={'dye', {name='age', units='s', schmidt=math.huge}}, max_time=1, max_step=60}
  grid = StructuredGrid:new{psurface=CoonsPatch:new{p00={x=0}, p10={x=1}, p11={x=1, y=0.2}, p01={y=0.2}}, niv=9, njv=3}
  clean, dyed = FlowState:new{p=1e5, T=300, velx=1000}, FlowState:new{p=1e5, T=300, velx=1000, scalars={dye=0.75}}
`;
const duct = (west, more = "") =>
  `${START} FluidBlock:new{grid=grid, initialState=clean, bcList={west=${west}, east=OutFlowBC_Simple:new{}}} ${more}`;
const DUCT = duct("InFlowBC_Supersonic:new{flowState=dyed}", "setHistoryPoint{x=0.9, y=0.05}");

test.each([
  ["InFlowBC_Supersonic:new{flowState=dyed}"],
  ["InFlowBC_ConstFlux:new{flowState=dyed}"],
  ["InOutFlowBC_FarField:new{flowState=dyed}"],
  [
    "InFlowBC_Transient:new{fileName='f'}",
    "# time velx vely velz p T scalars_dye\n0 1000 0 0 1e5 300 0.75\n1 1000 0 0 1e5 300 0.75",
  ],
  [
    "InFlowBC_StaticProfile:new{fileName='f'}",
    "# x y vel_x p T scalars_dye\n0 0 1000 1e5 300 0.75\n0 1 1000 1e5 300 0.75",
  ],
  ["UserDefinedBC:new{fileName='f'}", "function ghostCells() local g = {scalars={dye=0.75}} return g, g end"],
])("%s brings a scalar in", async (west, f = "") => {
  const { field, x } = await simulate(deck(duct(west), { f }).result);
  expectClose(
    field("scalars/dye"),
    x.map(() => 0.75),
    1e-3,
  );
});

test("a user's source reads the scalars and adds to them", async () => {
  const f = "function sourceTerms(t, cell) return {scalars={age=cell.rho*cell.scalars.dye}} end";
  const text = `${START} FluidBlock:new{grid=grid, initialState=FlowState:new{p=1e5, T=300, scalars={dye=2}}}
    config{udf_source_terms=true, udf_source_terms_file='f', max_step=5}`;
  const { field, time, x } = await simulate(deck(text, { f }).result);
  expectClose(
    field("scalars/age"),
    x.map(() => 2 * time),
    1e-12,
  );
});

describe("the results of a run with scalars", () => {
  const folder = folderWith({ "air.lua": AIR, "job.lua": DUCT });
  const jackdaw = (...args) => command(folder, "jackdaw", ...args);
  const run = (...options) => jackdaw("run", "job.lua", "--backend", "wasm", ...options);

  test("resume to the bit, but not with other scalars", () => {
    expect(run("--out", "whole").status).toBe(0);
    expect(run("--set", "config.max_step=7").status).toBe(0);
    const changed = run("--resume", "--set", "config.passive_scalars={'dye'}");
    expect(changed).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/scalars have changed from dye, age to dye/),
    });
    expect(run("--resume").status).toBe(0);
    const [resumed, whole] = ["job-results", "whole"].map((out) => resultsIn(join(folder, out)));
    expect([resumed.last, resumed.history]).toEqual([whole.last, whole.history]);
  });

  test("show them in XDMF, post, plot and the report", () => {
    expect(readFileSync(join(folder, "whole/flow.xdmf"), "utf8")).toContain('Name="scalars_dye"');
    const [names, values] = jackdaw("post", "whole", "--probe", "0.5,0.1")
      .stdout.trim()
      .split("\n")
      .map((line) => line.split(","));
    expectClose(Number(values[names.indexOf("scalars_dye")]), 0.75, 1e-3);
    for (const options of [["--field", "scalars"], ["--history", "--field", "scalars_dye"], ["--totals"]]) {
      expect(jackdaw("plot", "whole", ...options, "--output", "p.svg").status).toBe(0);
      expect(readFileSync(join(folder, "p.svg"), "utf8")).toMatch(/scalar,? dye/i);
    }
    expect(jackdaw("plot", "whole", "--field", "dye").stderr).toMatch(/Did you mean 'scalars_dye'/);
    expect(jackdaw("report", "whole", "--output", "r.html").status).toBe(0);
    expect(readFileSync(join(folder, "r.html"), "utf8")).toMatch(/Scalar, dye/);
  });

  test("start another job", () => {
    const next = `${START} FluidBlock:new{grid=grid, initialState=makeFlowStateFn(FlowSolution:new{jobName='whole', tindx=1})} config.max_step = 0`;
    writeFileSync(join(folder, "next.lua"), next);
    expect(jackdaw("run", "next.lua", "--backend", "wasm").status).toBe(0);
    const [first, last] = ["next-results/flow-0000.h5", "whole/flow-0001.h5"].map((file) =>
      contentsOf(join(folder, file)),
    );
    expect(first["blocks/0/scalars/dye"][5]).toBeGreaterThan(0.7);
    expect(first["blocks/0/scalars/dye"]).toEqual(last["blocks/0/scalars/dye"]);
  });
});

test.each([
  ["config.passive_scalars = {'dye', 'dye'}", /job.lua:\d+: .*'dye' twice/],
  ["config.passive_scalars = {'a/b'}", /job.lua:\d+: a scalar cannot be named 'a\/b'/],
  ["config.passive_scalars = {{name='dye', schmit=1}}", /schmidt/],
  ["config.passive_scalars = {{name='dye', schmidt=0}}", /schmidt.*positive/],
  ["config.passive_scalars = {}", /job.lua:\d+: this job has no scalar 'dye'. Name it in config.passive_scalars/],
  ["config.passive_scalars = {'dyes'}", /no scalar 'dye'. Did you mean 'dyes'/],
  ["FlowState:new{p=1e5, T=300, scalars={dye='red'}}", /dye.*number/],
  ["config.gravity = -9.81", /job.lua:\d+: .*gravity must be a table \{x=/],
  ["config.gravity = {z=-9.81}", /job.lua:\d+: a 2D flow has no z direction/],
  ["config{axisymmetric=true, gravity={y=-9.81}}", /job.lua:\d+: .*only along the axis/],
])("%s is refused", (line, message) => expect(() => deck(`${DUCT}\n${line}`)).toThrow(message));

test.each(["{y=-9.81}", "{0, -9.81}", "{0, -9.81, 0}", "Vector3:new{y=-9.81}"])("gravity may be %s", (value) =>
  expect(deck(`${DUCT} config.gravity = ${value}`).result.settings.gravity).toEqual({ x: 0, y: -9.81, z: 0 }),
);

test("a Schmidt number in an inviscid flow is warned of", async () => {
  const warnings = [];
  const job = deck(`${DUCT} config{passive_scalars={{name='dye', schmidt=0.7}}, max_step=1}`).result;
  await simulate(job, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/Schmidt number of 'dye' has no effect without config.viscous/)]);
});
