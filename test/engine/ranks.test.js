// Jobs under mpirun. A run on one process is the reference, since the other tests check that against known answers.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bytesOfLines } from "#built/engine/mesh/readers/grid-files";
import { su2Lines } from "#built/engine/mesh/readers/su2";
import { AIR, command, commandOn, folderWith, inProject, lacking, programOn } from "../support/files.js";
import { contentsOf } from "../support/flows.js";
import { mixedCube } from "../support/meshes.js";

const PLANE = `
  local function sheet(x0, x1, ni, nj)
    local patch = CoonsPatch:new{p00={x=x0, y=0.1*x0}, p10={x=x1, y=0.1*x1}, p11={x=x1, y=1}, p01={x=x0, y=1}}
    return StructuredGrid:new{psurface=patch, niv=ni + 1, njv=nj + 1}
  end
  config{max_time=1, max_step=12, dt_plot=1, dt_history=1e-6}`;
const AIR_FLOW = `setGasModel('air.lua') ${PLANE}
  local stream, still = FlowState:new{p=5e5, T=500, velx=1200}, FlowState:new{p=1e5, T=300}
  local inflow, outflow = InFlowBC_Supersonic:new{flowState=stream}, OutFlowBC_Simple:new{}`;
const HYDROGEN = inProject("examples/hydrogen-ignition/evans-schexnayder");

const DECKS = {
  "a shock in a single block": `${AIR_FLOW}
    FluidBlock:new{grid=sheet(0, 1, 140, 70), initialState=still, bcList={west=inflow, east=outflow}}
    setHistoryPoint{x=0.01, y=0.9} setHistoryPoint{x=0.01, y=0.1}`,
  "a periodic viscous box, with loads": `setGasModel('air.lua')
    config{dimensions=3, viscous=true, max_time=1, max_step=6, gasdynamic_update_scheme='classic-rk3'}
    config{write_loads=true, dt_loads=1e-6, boundary_groups_for_loads='side'}
    local corners = {}
    for n, c in ipairs{{0,0,0}, {1,0,0}, {1,1,0}, {0,1,0}, {0,0,1}, {1,0,1}, {1.2,1,1}, {0,1,1}} do corners[n] = {x=c[1], y=c[2], z=c[3]} end
    local block = FluidBlock:new{grid=StructuredGrid:new{pvolume=TFIVolume:new{vertices=corners}, niv=6, njv=20, nkv=22},
      initialState=function(x, y, z) return FlowState:new{p=10 + z, T=300, velx=50*y, vely=20*z, velz=90*x} end,
      bcList={south=WallBC_NoSlip_FixedT:new{Twall=400, group='side'}, west=WallBC_NoSlip_Adiabatic:new{group='side'}}}
    connectBlocks(block, top, block, bottom, 0)`,
  "burning hydrogen": `local _, _, gas = setGasModel[[${HYDROGEN}-gas.lua]] ${PLANE}
    config{reacting=true, reactions_file=[[${HYDROGEN}.lua]], dt_max=1e-6}
    FBArray:new{grid=sheet(0, 1, 6, 80), nib=2, njb=1,
      initialState=function(x, y) return FlowState:new{p=1e5, T=2000 - 900*y, massf={H2=0.028, O2=0.226, N2=0.746}} end}`,
  "users' functions that read far cells": `${AIR_FLOW}
    config{udf_supervisor_file='user.lua', user_pad_length=1, udf_source_terms=true, udf_source_terms_file='user.lua'}
    local feed = InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1.2e5, T=320}, mass_flux=50}
    FluidBlock:new{grid=sheet(0, 1, 4, 64), initialState=still, bcList={north=feed, east=UserDefinedBC:new{fileName='user.lua'}}}`,
  "renumbered cells of many shapes, beside a structured block": `setGasModel('air.lua')
    config{dimensions=3, viscous=true, max_time=1, max_step=6, write_loads=true, dt_loads=1e-6, boundary_groups_for_loads='south'}
    local function blast(x, y, z) return FlowState:new{p=x + z < 0.8 and 90 or 10, T=300, vely=50*z} end
    local function periodic(z) return ExchangeBC_MappedCell:new{transform_position=true, delta={z=z}} end
    FluidBlock:new{grid=UnstructuredGrid:new{filename='cube.su2'}, initialState=blast, hcellList={5, 700},
      bcDict={south=WallBC_NoSlip_FixedT:new{Twall=400}, top=periodic(-1), bottom=periodic(1), east=ExchangeBC_MappedCell:new{}}}
    local corners = {}
    for n, c in ipairs{{1,0,0}, {2,0,0}, {2,1,0}, {1,1,0}, {1,0,1}, {2,0,1}, {2,1,1}, {1,1,1}} do corners[n] = {x=c[1], y=c[2], z=c[3]} end
    FluidBlock:new{grid=StructuredGrid:new{pvolume=TFIVolume:new{vertices=corners}, niv=4, njv=11, nkv=11}, initialState=blast,
      bcList={west=ExchangeBC_MappedCell:new{}}}`,
  "viscous elements on Gauss's nodes, at a shock": `${AIR_FLOW}
    config{discretization='dg', dg_nodes='gauss', shock_capturing=true, viscous=true, max_step=5}
    FBArray:new{grid=sheet(0, 1, 10, 14), nib=2, njb=1, initialState=still, bcList={west=inflow, south=WallBC_NoSlip_Adiabatic:new{}}}
    setHistoryPoint{x=0.01, y=0.9}`,
  "scalars under gravity, in an array of blocks": `${AIR_FLOW}
    config{viscous=true, passive_scalars={'dye', {name='smoke', schmidt=0.5}}, gravity={y=-1e5}}
    FBArray:new{grid=sheet(0, 1, 12, 70), nib=3, njb=4, bcList={west=inflow, east=outflow},
      initialState=function(x, y) return FlowState:new{p=10, T=300, vely=200*x, scalars={dye=y, smoke=x*y}} end}`,
  "block marching": `${AIR_FLOW}
    config{block_marching=true, nib=4, njb=2, max_time=1.2e-3, max_step=400}
    FBArray:new{grid=sheet(0, 1, 16, 8), nib=4, njb=2, initialState=still, bcList={west=inflow, east=outflow}}`,
  "a fallback to first order": `${AIR_FLOW}
    config{max_step=130, dt_init=1, dt_max=1}
    local function parting(x, y) return FlowState:new{p=1e4, T=300, velx=100*y, vely=y < 0.5 and -3000 or 3000} end
    FluidBlock:new{grid=sheet(0, 1, 5, 64), initialState=parting, bcList={south=outflow, north=outflow}}`,
  "retries and repairs": `${AIR_FLOW}
    config{cfl_value=2.5, dt_init=1, dt_max=1, max_step=20, adjust_invalid_cell_data=true, max_invalid_cells=8}
    FluidBlock:new{grid=sheet(0, 1, 5, 64), initialState=function(x, y) return y < 0.52 and stream or still end}`,
};

const USER = `
  function atTimestepStart() userPad[1] = userPad[1] + sampleFluidCell(0, 1, 63, 0).p end
  function sourceTerms(t, cell) return {total_energy=userPad[1]*cell.y} end
  function ghostCells(args)
    local far = sampleFluidCell(0, 0, 63 - args.j, 0)
    return far, far
  end`;

const jobFolder = (deck) =>
  folderWith({ "air.lua": AIR, "user.lua": USER, "cube.su2": bytesOfLines(su2Lines(mixedCube(7))), "job.lua": deck });
const start = (launch, folder, ...args) =>
  launch.ranks === 1 ? command(folder, ...args) : commandOn(launch, folder, ...args);

/** Runs a folder's deck, and gives the contents of each HDF5 file. */
function run(launch, folder, ...options) {
  const line = ["jackdaw", "run", "job.lua", "--backend", launch.backend ?? "wasm", ...options];
  const { status, stderr } = start(launch, folder, ...line);
  expect(status, stderr).toBe(0);
  const out = join(folder, "job-results");
  expect(JSON.parse(readFileSync(join(out, "run.json"), "utf8")).ranks).toBe(launch.ranks);
  const files = readdirSync(out).filter((name) => name.endsWith(".h5"));
  return Object.fromEntries(files.map((name) => [name, contentsOf(join(out, name))]));
}

describe.skipIf(lacking("mpirun.openmpi", "--version"))("under Open MPI", () => {
  test.each(Object.entries(DECKS))("%s is bit-identical on 1 and 4 ranks", (name, deck) => {
    const one = run({ ranks: 1 }, jobFolder(deck));
    expect(run({ ranks: 4 }, jobFolder(deck))).toEqual(one);
    const { retries, repairs, fallback_steps } = one["flow-0001.h5"];
    if (name === "a fallback to first order") expect(fallback_steps).toBeGreaterThan(0);
    if (name === "retries and repairs") expect([retries > 0, repairs > 0]).toEqual([true, true]);
  });

  test("R and its derivatives are bit-identical on 1 and 3 ranks", () => {
    const [one, three] = [1, 3].map((ranks) => {
      const folder = jobFolder(DECKS["scalars under gravity, in an array of blocks"]);
      const { status, stderr } = programOn({ ranks }, folder, inProject("test/support/derivatives-on-ranks.js"));
      expect(status, stderr).toBe(0);
      return Array.from({ length: ranks }, (_, n) => JSON.parse(readFileSync(join(folder, `rank-${n}.json`), "utf8")));
    });
    expect(three.map(({ rows }) => rows.length > 0)).toEqual([true, true, true]);
    expect(three.map(({ norms }) => norms)).toEqual(three.map(() => one[0].norms));
    const inOrder = (parts) => parts.flatMap(({ rows }) => rows).sort((a, b) => a.number - b.number);
    expect(inOrder(three)).toEqual(inOrder(one));
  });

  test("native kernels give the same bits on 2 ranks of 2 threads", () => {
    const [deck] = Object.values(DECKS);
    const one = run({ ranks: 1, backend: "native" }, jobFolder(deck));
    expect(run({ ranks: 2, backend: "native" }, jobFolder(deck), "--threads", "2")).toEqual(one);
  });

  test.each(["burning hydrogen", "renumbered cells of many shapes, beside a structured block"])(
    "%s resumes on another number of ranks",
    (name) => {
      const folder = jobFolder(`${DECKS[name]} config.max_step = 5`);
      run({ ranks: 3 }, folder);
      writeFileSync(join(folder, "job.lua"), DECKS[name]);
      const [resumed, unbroken] = [run({ ranks: 2 }, folder, "--resume"), run({ ranks: 1 }, jobFolder(DECKS[name]))];
      expect([resumed["flow-0002.h5"], resumed["history.h5"]]).toEqual([
        unbroken["flow-0001.h5"],
        unbroken["history.h5"],
      ]);
    },
  );

  test("e4mpi runs a deck once as far as its files can tell, even with ranks to spare", () => {
    const folder = jobFolder(`${AIR_FLOW}
      local log = io.open('log.txt', 'a') log:write('once ') log:close()
      os.execute('echo 4 > cells.txt')
      local cells = io.open('cells.txt'):read('n')
      os.remove('cells.txt')
      print('spoken')
      FluidBlock:new{grid=sheet(0, 1, cells, cells), initialState=still}`);
    const { stdout, stderr } = commandOn({ ranks: 3 }, folder, "e4mpi", "--prep", "--job=job");
    expect(stdout).toBe("spoken\nPrepared job in job-results.\n");
    expect(stderr).toMatch(/too small to share among 3 ranks, so only 1 can work/);
    expect(readFileSync(join(folder, "log.txt"), "utf8")).toBe("once ");
    const ran = commandOn({ ranks: 2 }, folder, "e4mpi", "--run", "--job=job");
    expect(ran.stdout.match(/^Step= 12 final-t=/gm)).toHaveLength(1);
  });

  test.each([
    ["that makes the ranks differ", "config.title = os.getenv('OMPI_COMM_WORLD_LOCAL_RANK')", /made different jobs/g],
    ["that every rank meets", "config.reactiving = true", /Did you mean/g],
    [
      "on the last rank alone",
      "FluidBlock:new{grid=sheet(2, 3, 4, 4), initialState=function() error('too high') end}",
      /job.lua:\d+: too high/g,
    ],
  ])("a mistake %s stops them all, and is told once", (_, line, message) => {
    const folder = jobFolder(`${DECKS["a shock in a single block"]}\n${line}`);
    const { status, stderr } = commandOn({ ranks: 3 }, folder, "jackdaw", "run", "job.lua");
    expect([status, stderr.match(message)?.length], stderr).toEqual([1, 1]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder)).not.toContain("job-results");
  });
});

test.skipIf(lacking("mpirun.mpich", "--version"))("MPICH gives the same bits too", () => {
  const deck = DECKS["users' functions that read far cells"];
  expect(run({ ranks: 3, launcher: "mpirun.mpich" }, jobFolder(deck))).toEqual(run({ ranks: 1 }, jobFolder(deck)));
});
