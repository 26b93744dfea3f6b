// Forms that decks written for Eilmer use. Figures marked "peer" were printed by Eilmer 4.
import fc from "fast-check";
import { expect, test } from "vitest";
import { nurbs } from "#built/engine/mesh/geometry/nurbs";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { xSpline } from "#built/engine/mesh/geometry/x-spline";
import { AIR, deck, numbersIn, script } from "../support/files.js";

const BLOCK = `setGasModel('air.lua')
grid = StructuredGrid:new{psurface=CoonsPatch:new{p00={}, p10={x=4}, p11={x=4, y=2}, p01={y=2}}, niv=3, njv=3}
FluidBlock:new{grid=grid, initialState=FlowState:new{p=1e5, T=300}}
diagonal = Line:new{p0={}, p1={x=2, y=2}}
function xy(p) return p.x, p.y end
`;

function expectNear(printed, expected, tolerance = 1e-9) {
  const numbers = numbersIn(printed);
  expect(numbers).toHaveLength(expected.length);
  expected.forEach((value, n) =>
    expect(Math.abs(numbers[n] - value), printed).toBeLessThanOrEqual(tolerance * (Math.abs(value) || 1)),
  );
}

/** Prints an expression about the state Q of the gas gm, at one bar. */
const ofGas = (gas, expression, start = "Q.T = 273") =>
  script(
    `gm = GasModel:new{'gas.lua'}; Q = GasState:new{gm}; Q.p = 1e5; ${start}
    gm:updateThermoFromPT(Q); gm:updateTransCoeffs(Q); print(${expression})`,
    { "gas.lua": gas },
  );

test.each([
  ["require('billig').x_from_y(0.01, 8, 0, false, 0.02)", [0.027117435398394]], // peer
  ["require('billig').y_from_x(0.027117435398394, 8, 0, false, 0.02)", [0.01]],
  ["xy(require('billig_patch').make_patch{Minf=5, R=1, xc=1, yc=2, quadrant=3}.patch(1, 0))", [1, 1]],
  ["require('secant').solve(function(x) return x * x - 2 end, 1, 2)", [Math.SQRT2]],
  ["require('lua_helper') and deepclone{a={7}}.a[1]", [7]],
  ["xy(XSpline:new{xs={0, 1, 3}, ys={0, 1, 0}}(0.5))", [1.5, 69 / 64]],
  ["select(2, diagonal:intersect2D{ps={x=1}, d={y=-1}})", [0.5]],
  ["diagonal:closestDistance{x=1}", [Math.SQRT1_2, 0.25]],
  [
    "hexCellProperties{p0={}, p1={x=1}, p2={1, 2}, p3={y=2}, p4={z=3}, p5={1, 0, 3}, p6={1, 2, 3}, p7={0, 2, 3}}.volume",
    [6],
  ],
  ["grid:cellVolume(1), xy(grid:cellCentroid(1))", [2, 3, 0.5]],
  ["grid:find_nearest_cell_centre{x=3, y=1.4}", [3, 0.1]],
  ["xy(grid:set_vtx(1, 1, {x=2.5, y=1.5}):get_vtx(1, 1))", [2.5, 1.5]],
  ["xy(Vector3:new{x=1, y=2, z=3}:transformToLocalFrame({y=1}, {z=1}, {x=1}))", [2, 3]],
  ["xy(Vector3:new{x=1, y=2, z=3}:transformToGlobalFrame({y=1}, {z=1}, {x=1}))", [3, 1]],
])("%s gives %j", (expression, expected) => expectNear(deck(`${BLOCK}print(${expression})`).output, expected));

test("a rational quadratic of two spans is a half circle", () => {
  const points = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
  ].map(([x, y]) => new Vector3(x, y));
  const arc = nurbs({
    points,
    weights: [1, Math.SQRT1_2, 1, Math.SQRT1_2, 1],
    knots: [0, 0, 0, 1, 1, 2, 2, 2],
    degree: 2,
  });
  fc.assert(fc.property(fc.double({ min: 0, max: 1, noNaN: true }), (t) => Math.abs(arc.eval(t).abs() - 1) < 1e-14));
  expect([0, 0.5, 1].map((t) => arc.eval(t).x)).toEqual([1, 0, -1]);
});

test("an XSpline has no kink at its points", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: -5, max: 5 })), {
    minLength: 3,
    maxLength: 8,
  });
  const smooth = (pairs) => {
    let end = 0;
    const xs = pairs.map(([width]) => (end += width));
    const spline = xSpline(
      xs,
      pairs.map(([, y]) => y),
    );
    const y = (x) => spline.eval((x - xs[0]) / (end - xs[0])).y;
    return xs.every((x, n) => Math.abs(y(x - 1e-5) + y(x + 1e-5) - 2 * pairs[n][1]) < 1e-7);
  };
  fc.assert(fc.property(steps, smooth));
});

test.each([
  ["an adjusted entry", `${AIR}db.air.gamma.value = 1.3`, "gm:gamma(Q), Q.mu", [1.3, 1.716e-5]],
  ["a Prandtl number", `${AIR}options = {Prandtl=0.6}`, "Q.mu * gm:Cp(Q) / Q.k", [0.6]],
  [
    "a law named by its key",
    "model = 'IdealGas'; IdealGas = {mMass=0.03, gamma=1.4, sutherlandVisc={mu_ref=2e-5, T_ref=273, S=100}}",
    "Q.mu",
    [2e-5],
  ],
  [
    "a variable for each species",
    `model = 'ThermallyPerfectGas'; species = {'X'}
    X = {M=0.04, thermoCoeffs={nsegments=1, segment0={T_lower=200, T_upper=900, coeffs={0, 0, 2.5, 0, 0, 0, 0, 0, 0}}}}`,
    "gm:gamma(Q)",
    [5 / 3],
  ],
])("a gas file may have %s", (_, gas, expression, expected) => {
  const { output, warnings } = ofGas(gas, expression);
  expectNear(output, expected);
  expect(warnings).toEqual([]);
});

test.each([
  ["alpha=1000, Ti=400", 2152500, 1000, 0.75 * Math.exp(-0.1)],
  ["alpha=1000, Ti=400", 2152500, 350, 0.75],
  ["type='Yee-Kotov', K_0=2e5, T_ign=7500", 0, 1000, 0.75 * Math.exp(-20 * Math.exp(-7.5))],
])("the one-step gas with %s and q = %d at %d K follows the exact decay", (rate, q, T, left) => {
  const gas = `model = 'IdealGasAB'; IdealGasAB = {R=287, gamma=1.4, q=${q}, ${rate}}`;
  const react = "ChemistryUpdate:new{gasmodel=gm, filename='gas.lua'}:updateState(Q, 1e-4) and Q.massf.A, Q.T";
  expectNear(
    ofGas(gas, react, `Q.T = ${T}; Q.massf = {A=0.75, B=0.25}`).output,
    [left, T + (q / (2.5 * 287)) * (0.75 - left)],
    1e-6,
  );
});

test.each([
  ["config.gasdynamic_update_scheme = 'moving_grid_1_stage'", /job.lua:6: .*lacks moving grids/],
  ["SolidFixedTBC:new{}", /job.lua:6: .*lacks solids/],
  ["setGasModel('other.lua')", /other.lua:1: .*lacks gases with more than one temperature/],
])("%s is refused with the name of its physics", (line, message) => {
  const files = { "other.lua": "model = 'TwoTemperatureNitrogen'\nmodels = 2" };
  expect(() => deck(BLOCK + line, files)).toThrow(message);
});

test("a setting that is given nil keeps its value, with a warning", () => {
  const { result, warnings } = deck(`${BLOCK}config.flux_calculator = 'hanel'\nconfig.flux_calculator = ausmdv`);
  expect(result.settings.flux_calculator).toBe("hanel");
  expect(warnings.join()).toMatch(/job.lua:7: .*given nil/);
});

test("singlet methylene lies 9.0 kcal/mol above the triplet", () => {
  const gas = "model = 'thermally perfect gas'; species = {'CH2', 'CH2_S'}";
  const gap = "(gm:enthalpy(Q, 1) - gm:enthalpy(Q, 0)) * 0.0140266 / 4184";
  expectNear(ofGas(gas, gap, "Q.T = 300; Q.massf = {CH2=1}").output, [9.0], 0.06);
});

test("an unstructured grid's tags may be given by the numbers of its boundaries", () => {
  const { result } = deck(`setGasModel('air.lua')
    local sgrid = StructuredGrid:new{psurface=CoonsPatch:new{p00={}, p10={x=4}, p11={x=4, y=2}, p01={y=2}}, niv=3, njv=3}
    registerFluidGrid{grid=UnstructuredGrid:new{sgrid=sgrid}, fsTag='s', bcTags={[Face.west]='i', [Face.north]='o'}}
    local s = FlowState:new{p=1e5, T=300, velx=900}
    makeFluidBlocks({i=InFlowBC_Supersonic:new{flowState=s}, o=OutFlowBC_Simple:new{}}, {s=s})`);
  const kinds = Object.values(result.blocks[0].boundaries).map(({ kind }) => kind);
  expect(kinds).toEqual(["supersonicInflow", "slipWall", "slipWall", "simpleOutflow"]);
});
