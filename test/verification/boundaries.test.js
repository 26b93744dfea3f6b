// Inflows and outflows, in a straight duct whose steady flow is known.
import { test } from "vitest";
import { deck } from "../support/files.js";
import { R_AIR, simulate } from "../support/flows.js";
import { expectClose } from "../support/numbers.js";

/** An odd number of faces at each end leaves the last vector of a boundary's kernel part empty. */
const [ALONG, ACROSS] = [10, 3];

function duct(west, east, { start = "p=9e4, T=290", config = "", files } = {}) {
  const text = `setGasModel('air.lua')
    local patch = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
    FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=${ALONG + 1}, njv=${ACROSS + 1}},
                   initialState=FlowState:new{${start}}, bcList={west=${west}, east=${east}}}
    config{max_step=6000, max_time=10, dt_plot=10, dt_history=10} config{${config}}`;
  return simulate(deck(text, files).result);
}

function expectUniform({ field }, values, relative) {
  for (const [name, value] of Object.entries(values))
    expectClose(field(name), new Array(ALONG * ACROSS).fill(value), relative);
}

const reservoir = (more = "") => `InFlowBC_FromStagnation:new{stagnationState=FlowState:new{p=1e5, T=300}, ${more}}`;
const speedAt = (T) => Math.sqrt(7 * R_AIR * (300 - T));
const OUTFLOW = "OutFlowBC_Simple:new{}";
const STREAM = { p: 5e4, T: 250, vel_x: 900 };

test("gas from a reservoir expands isentropically to the pressure at the outlet", async () => {
  const T = 300 * 0.8 ** (2 / 7);
  expectUniform(await duct(reservoir(), "OutFlowBC_FixedP:new{p_outside=8e4}"), { p: 8e4, T, vel_x: speedAt(T) }, 1e-7);
});

test("a reservoir's pressure is steered to give a mass flux", async () => {
  const { field } = await duct(reservoir("mass_flux=150"), "OutFlowBC_FixedP:new{p_outside=8e4}");
  expectClose([field("rho")[4] * field("vel_x")[4], field("vel_x")[4]], [150, speedAt(field("T")[4])], 1e-6);
});

test("gas that comes back through an outlet has the pressure and temperature outside", async () => {
  const ambient = "InOutFlowBC_Ambient:new{flowState=FlowState:new{p=1, T=1}}";
  const outlet = "OutFlowBC_FixedPT:new{p_outside=9e4, T_outside=400}";
  const result = await duct(ambient, outlet, { start: "p=9e4, T=290, velx=-800", config: "max_step=600" });
  expectUniform(result, { p: 9e4, T: 400 }, 1e-7);
});

test.each(["InFlowBC_Supersonic", "InFlowBC_ConstFlux", "InOutFlowBC_Ambient"])("%s fills the duct", async (name) => {
  const inflow = `${name}:new{flowState=FlowState:new{p=5e4, T=250, velx=900}}`;
  expectUniform(await duct(inflow, OUTFLOW, { start: "p=9e4, T=290, velx=800", config: "max_step=600" }), STREAM, 1e-9);
});

test("a transient inflow ends at the last row of its table", async () => {
  const files = { "in.dat": "0 800 0 0 9e4 290 1\n1e-3 900 0 0 5e4 250 1\n" };
  const options = { start: "p=9e4, T=290, velx=800", config: "max_step=600", files };
  expectUniform(await duct("InFlowBC_Transient:new{fileName='in.dat'}", OUTFLOW, options), STREAM, 1e-9);
});

test("a static profile gives each layer the flow of its nearest point", async () => {
  const rows = [200, 250, 300].map((T, n) => `0 ${(n + 0.5) / 3} 900 0 5e4 ${T}`);
  const files = { "in.dat": ["# pos.x pos.y vel.x vel.y p T", ...rows].join("\n") };
  const config = "max_step=3000, flux_calculator='ausmdv', thermo_interpolator='pT'";
  const options = { start: "p=5e4, T=250, velx=900", config, files };
  const { field, y } = await duct("InFlowBC_StaticProfile:new{fileName='in.dat'}", OUTFLOW, options);
  expectClose(
    field("T"),
    y.map((height) => 175 + 150 * height),
    1e-7,
  );
});
