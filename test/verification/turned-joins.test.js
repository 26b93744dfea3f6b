// A quarter of a ring, whose cuts are joined, is the same flow as the whole ring with a pattern that comes four times.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { AIR, commandOn, deck, folderWith, lacking } from "../support/files.js";
import { contentsOf, resultsIn, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

const RING = `
  config.dimensions = DIMENSIONS
  setGasModel('air.lua')
  config{max_step=25, max_time=1, dt_init=1e-8, fixed_time_step=true, dt_history=1e-8}
  local R, depth = 1e-3, 5e-4
  function gas(x, y, z)
    local r, a = math.sqrt(x*x + y*y)/R, 4*math.atan(y, x)
    local swirl, out = 150*r + 40*math.sin(a), 60*math.cos(a + 1)*math.sin(math.pi*r)
    return FlowState:new{p=1e3*(1 + 0.2*math.sin(a + r + z/R)), T=300 + 40*math.cos(a - 2*r),
      velx=(out*x - swirl*y)/(r*R), vely=(out*y + swirl*x)/(r*R), velz=(DIMENSIONS - 2)*30*math.sin(a)}
  end
  function place(q, r, s, t)
    local a, radius = (q + s)*math.pi/2 + 0.2*r*r, R*(1 + r)
    return {x=radius*math.cos(a), y=radius*math.sin(a), z=depth*t}
  end
  function quarter(q)
    _G['f'..q] = function(r, s, t) return place(q, r, s, t or 0) end
    if DIMENSIONS == 2 then return StructuredGrid:new{psurface=LuaFnSurface:new{luaFnName='f'..q}, niv=6, njv=9} end
    return StructuredGrid:new{pvolume=LuaFnVolume:new{luaFnName='f'..q}, niv=5, njv=7, nkv=4}
  end
  function turn(a) local c, s = math.cos(a), math.sin(a); return {c, s, 0, -s, c, 0, 0, 0, 1} end
  function mapped(a)
    return ExchangeBC_MappedCell:new{transform_position=true, n={x=0, y=0, z=1}, c0={x=0, y=0}, alpha=a,
      reorient_vector_quantities=true, Rmatrix=turn(a)}
  end
  function fullFace(face, a)
    return ExchangeBC_FullFace:new{otherBlock=0, otherFace=face, orientation=0, reorient_vector_quantities=true, Rmatrix=turn(a)}
  end
  function block(q, bcList) return FluidBlock:new{grid=quarter(q), initialState=gas, bcList=bcList} end
  function mesh(q, bcList) return FluidBlock:new{grid=UnstructuredGrid:new{sgrid=quarter(q)}, initialState=gas, bcList=bcList} end
`;
const ringOf = (dimensions, text) => RING.replaceAll("DIMENSIONS", dimensions) + text;

const CUTS = {
  connectBlocks: ["block", "local b = block(0); connectBlocks(b, south, b, north, 0)"],
  ExchangeBC_FullFace: ["block", "block(0, {south=fullFace(north, math.pi/2), north=fullFace(south, -math.pi/2)})"],
  ExchangeBC_MappedCell: ["block", "block(0, {south=mapped(math.pi/2), north=mapped(-math.pi/2)})"],
  "mapped cells of a mesh": ["mesh", "mesh(0, {south=mapped(math.pi/2), north=mapped(-math.pi/2)})"],
};
const VISCOUS = "config.viscous = true";
// The limiter of a mesh works on each component of velocity, so its answer depends on the axes.
const UNLIMITED = "config{apply_limiter=false, extrema_clipping=false}";
const ELEMENTS = "config{discretization='dg', dt_init=2e-9, dt_history=2e-9}";

describe("a turned join gives the flow of the whole ring, and keeps its mass and energy", () => {
  test.each([
    ["connectBlocks", 2, ""],
    ["ExchangeBC_FullFace", 2, VISCOUS],
    ["ExchangeBC_MappedCell", 2, "config{viscous=true, spatial_deriv_calc='divergence'}"],
    ["ExchangeBC_MappedCell", 3, VISCOUS],
    ["mapped cells of a mesh", 2, `${VISCOUS} ${UNLIMITED}`],
    ["mapped cells of a mesh", 3, UNLIMITED],
    ["connectBlocks", 2, `${ELEMENTS} ${VISCOUS}`],
    ["connectBlocks", 2, `${ELEMENTS} config.dg_nodes = 'gauss'`],
    ["ExchangeBC_MappedCell", 3, ELEMENTS],
    ["connectBlocks", 2, "config{flux_calculator='ranocha', interpolation_order=4}"],
  ])("%s in %iD %s", async (name, dimensions, settings) => {
    const [kind, cut] = CUTS[name];
    const warnings = [];
    const run = (text) =>
      simulate(deck(ringOf(dimensions, `${settings}\n${text}`)).result, { onWarning: (w) => warnings.push(w) });
    const part = await run(cut);
    const whole = await run(`for q = 0, 3 do ${kind}(q) end identifyBlockConnections()`);
    expect(warnings).toEqual([]);
    for (const total of ["mass", "energy"]) {
      const values = part.history[`totals/${total}`];
      expectClose(values.at(-1), values[0], 1e-13);
    }
    part.field("p").forEach((p, n) => expectClose(p, whole.field("p")[n], 1e-9));
  });
});

test.skipIf(lacking("mpirun.openmpi", "--version"))("a turned join between ranks changes no bit", async () => {
  const text = ringOf(
    2,
    `${VISCOUS} local a, b = block(0), block(1) identifyBlockConnections() connectBlocks(a, south, b, north, 0)`,
  );
  const folder = folderWith({ "air.lua": AIR, "job.lua": text });
  const run = commandOn({ ranks: 2 }, folder, "jackdaw", "run", "job.lua", "--backend", "wasm");
  expect([run.status, run.stderr]).toEqual([0, ""]);
  const alone = await simulate(deck(text).result);
  expect(resultsIn(join(folder, "job-results")).field("p")).toEqual(alone.field("p"));
  const mass = contentsOf(join(folder, "job-results/history.h5"))["totals/mass"];
  expectClose(mass.at(-1), mass[0], 1e-13);
});
