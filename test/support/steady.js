// Small steady flows.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deck } from "./files.js";

export const recordIn = (out) => JSON.parse(readFileSync(join(out, "run.json"), "utf8"));

/** A Mach 3 stream over a 15° wedge, whose wall is `wall`. `grid` is Lua that may make something else of the structured `grid`. */
export const wedgeDeck = ({
  cells = [24, 16],
  config = "",
  wall = "WallBC_WithSlip:new{}",
  grid = "grid",
  p = 1e4,
} = {}) =>
  `setGasModel('air.lua')
  config.solver_mode = 'steady'
  local stream = FlowState:new{p=${p}, T=300, velx=3*FlowState:new{p=1e4, T=300}.a}
  local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=math.tan(math.rad(15))}, p11={x=1, y=1}, p01={x=0, y=0.3}}
  local grid = StructuredGrid:new{psurface=patch, niv=${cells[0] + 1}, njv=${cells[1] + 1}}
  local inflow = InFlowBC_Supersonic:new{flowState=stream}
  local sides = {west=inflow, north=inflow, east=OutFlowBC_Simple:new{}, south=${wall}}
  FluidBlock:new{grid=${grid}, initialState=stream, ${grid === "grid" ? "bcList" : "bcDict"}=sides}
  config{${config}}`;

export const wedge = (options) => deck(wedgeDeck(options)).result;

export const AS_MESH = "UnstructuredGrid:new{sgrid=grid}";

/** A thick boundary layer on a cooled wedge. */
export const VISCOUS = { p: 3, wall: "WallBC_NoSlip_FixedT:new{Twall=300}" };

/** p₂/p₁ behind that wedge's shock, from NACA Report 1135's relations: the shock is at 32.24°. */
export const WEDGE_PRESSURE_RATIO = 2.8216;

/** The largest difference of two fields, over the largest value of the second. */
export const largestDifference = (a, b) =>
  Math.max(...a.map((value, n) => Math.abs(value - b[n]))) / Math.max(...b.map(Math.abs));
