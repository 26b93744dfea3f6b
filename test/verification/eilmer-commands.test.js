// An Eilmer 4 job with steady settings, through the commands that its run scripts use.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AIR, command, folderWith } from "../support/files.js";
import { R_AIR } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const WEDGE = `setGasModel('air.lua')
config.extrema_clipping = false
config.max_step = 3
local stream = FlowState:new{p=1e4, T=300, velx=2*math.sqrt(1.4*${R_AIR}*300)}
local patch = CoonsPatch:new{p00={}, p10={x=1, y=math.tan(math.rad(10))}, p11={x=1, y=1}, p01={y=1}}
local inflow = InFlowBC_Supersonic:new{flowState=stream}
FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=31, njv=31}, initialState=stream,
               bcList={west=inflow, north=inflow, east=OutFlowBC_SimpleExtrapolate:new{}}}
SteadyStateSolver{number_total_steps=300, stop_on_relative_global_residual=1e-7, cfl0=1}`;

test("e4-nk-shared solves a job that e4shared has prepared, and e4shared runs it in time", () => {
  const folder = folderWith({ "air.lua": AIR, "wedge.lua": WEDGE });
  const eilmer = (name, ...options) => command(folder, name, "--job=wedge", ...options);
  const record = () => JSON.parse(readFileSync(join(folder, "wedge-results/run.json"), "utf8"));
  expect(eilmer("e4-nk-shared").stderr).toMatch(/has not been prepared/);
  expect(eilmer("e4shared", "--prep").status).toBe(0);
  expect(eilmer("e4-nk-shared", "--snapshot-start=first").stderr).toMatch(/--snapshot-start cannot be/);

  expect(eilmer("e4-nk-shared", "--snapshot-start=last", "--verbosity=1", "--max-cpus=1").status).toBe(0);
  expect(record().status).toBe("converged");
  const lines = eilmer("e4shared", "--post", "--probe=0.8,0.16,0").stdout.trim().split("\n");
  const column = Number(/(\d+):p\s/.exec(lines.at(-2))[1]);
  // NACA Report 1135, for Mach 2 and 10°.
  expectClose(Number(lines.at(-1).trim().split(/\s+/)[column - 1]), 1.7066e4, 0.01);

  const transient = eilmer("e4shared", "--run", "--max-cpus=1");
  expect(transient.stderr).toMatch(/wedge.lua:9: SteadyStateSolver has no effect/);
  expect(transient.stdout).toMatch(/Step= 3 final-t= 0.0*[1-9]/);
});
