import { describe, expect, test } from "vitest";
import { Domain, Job, loadMesh } from "#built/scripts/api";
import { shiftedCells } from "#built/engine/boundaries/exchanges";
import { noSlipWall } from "#built/engine/boundaries/walls";
import { FLUX_CALCULATORS } from "#built/engine/equations/navier-stokes/fluxes/calculators";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { partOf, unstructured } from "#built/engine/mesh/grids/unstructured/rebuilding";
import { air, mappedGrid, oneBlock, R_AIR, simulate } from "../support/flows.js";
import { burningBox } from "../support/jobs.js";
import { lacksGmsh, meshed, mixedCube, MSH_FORMS, simplices } from "../support/meshes.js";
import { expectClose, meanDistance, total } from "../support/numbers.js";
import { centresOf, CP, PRANDTL, airWith } from "../support/viscous.js";

const soundSpeed = (T) => Math.sqrt(1.4 * R_AIR * T);
const everywhere = (grid, condition) => ({ ...grid.boundaries.map(() => condition) });
const meanWhere = (result, name, inside) => {
  const values = result.field(name).filter((_, n) => inside(result.x[n], result.y[n]));
  return total(values) / values.length;
};

describe.skipIf(lacksGmsh)("on Gmsh's triangles", () => {
  const ramp = (degrees) => `
    Point(1)={0,0,0,0.025}; Point(2)={0.2,0,0,0.025}; Point(3)={1,0.8*Tan(${degrees}*Pi/180),0,0.025}; Point(4)={1,0.9,0,0.04}; Point(5)={0,0.5,0,0.04};
    For n In {1:5}
      Line(n)={n, n%5+1};
    EndFor
    Curve Loop(1)={1:5}; Plane Surface(1)={1};
    Physical Curve("wall")={1,2}; Physical Curve("outflow")={3}; Physical Curve("inflow")={4,5}; Physical Surface("gas")={1};\n`;
  const run = (path, mach, config) => {
    const flowState = { p: 1e4, T: 300, velx: mach * soundSpeed(300) };
    const bcDict = {
      inflow: { kind: "supersonicInflow", flowState },
      outflow: { kind: "simpleOutflow" },
      wall: { kind: "slipWall" },
    };
    return simulate(
      oneBlock({
        grid: loadMesh(path),
        initialState: flowState,
        bcDict,
        config: { max_time: 2.5e-3, max_step: 1e4, dt_plot: 1, ...config },
      }),
    );
  };

  // NACA Report 1135: Mach 3 air that is turned by 15° has 2.8216 times its pressure, behind a shock at 32.24°.
  const behindShock = (x, y) => x > 0.6 && y < (x - 0.2) * Math.tan((26 * Math.PI) / 180);

  test("a wedge has the pressure of an oblique shock, whichever form its file has", async () => {
    const results = [];
    for (const form of MSH_FORMS) results.push(await run(meshed(ramp(15), "-2", ...form), 3));
    expectClose(meanWhere(results[0], "p", behindShock), 28216, 0.003);
    for (const result of results) expectClose(result.field("p"), results[0].field("p"), 1e-7);
  });

  test("so it has with Barth and Jespersen's limiter, which lets nothing fall below the stream's pressure", async () => {
    const result = await run(meshed(ramp(15), "-2"), 3, { unstructured_limiter: "barth" });
    expectClose(meanWhere(result, "p", behindShock), 28216, 0.003);
    expect(Math.min(...result.field("p"))).toBeGreaterThan(0.995e4);
  });

  test("a cone has Taylor and Maccoll's pressure", async () => {
    // Their equation, integrated with SciPy, gives 2.7909 times the pressure of a Mach 3 stream on a cone of 20°.
    const result = await run(meshed(ramp(20), "-2"), 3, { axisymmetric: true });
    const onCone = (x, y) => x > 0.6 && y < (x - 0.2) * Math.tan(Math.PI / 9) + 0.012;
    expectClose(meanWhere(result, "p", onCone), 27909, 0.01);
  });
});

test.each(["wasm", "js"])(
  "a uniform flow stays uniform on a warped mesh of all four solids, on %s",
  async (backend) => {
    const grid = mixedCube(4, { jitter: 0.25, place: (x, y, z) => [x + 0.2 * y * z, y + 0.1 * x * x, z] });
    const flowState = { p: 1e5, T: 300, velx: 200, vely: -130, velz: 70 };
    const config = { dimensions: 3, viscous: true, max_step: backend === "js" ? 2 : 40, max_time: 1 };
    const result = await simulate(
      oneBlock({
        grid,
        initialState: flowState,
        bcList: everywhere(grid, { kind: "supersonicInflow", flowState }),
        config,
      }),
      { backend },
    );
    expect([...new Set(grid.elements.types)].sort()).toEqual([10, 12, 13, 14]);
    for (const [name, value] of Object.entries({ p: 1e5, T: 300, vel_x: 200, vel_y: -130, vel_z: 70 }))
      expectClose(
        result.field(name),
        result.x.map(() => value),
        1e-12,
      );
  },
);

const blast = (x, y) => ({ p: x + y < 0.7 ? 1e6 : 1e5, T: 300 + 200 * y, velx: 100 });

test.each(
  Object.keys(FLUX_CALCULATORS).filter(
    (name) => !FLUX_CALCULATORS[name].central && !FLUX_CALCULATORS[name].needsGridSpeed,
  ),
)("%s conserves mass and energy, although each cell finds its own fluxes", async (flux_calculator) => {
  const { history } = await simulate(
    oneBlock({ grid: simplices(8, 2), initialState: blast, config: { flux_calculator, max_step: 30, max_time: 1 } }),
  );
  for (const name of ["totals/mass", "totals/energy"]) expectClose(history[name].at(-1), history[name][0], 1e-13);
});

test("sound in a box of tetrahedra dies away without a limiter", async () => {
  const initialState = (x, y, z) => ({ p: 1e5 + Math.sin(900 * x * y + 700 * z), T: 300 });
  const config = {
    dimensions: 3,
    apply_limiter: false,
    extrema_clipping: false,
    flux_calculator: "roe",
    max_step: 1500,
    max_time: 1,
    dt_plot: 1,
  };
  const result = await simulate(oneBlock({ grid: simplices(5, 3, { jitter: 0.22 }), initialState, config }));
  const pressures = result.field("p");
  // It started as 2 Pa, and with gradients from face neighbours alone it grows.
  expect(Math.max(...pressures) - Math.min(...pressures)).toBeLessThan(0.5);
});

test.each(["predictor-corrector", "backward-euler"])(
  "Couette flow on periodic triangles has its exact profiles, by %s",
  async (scheme) => {
    const [speed, mu] = [300, 30];
    const gas = airWith({ model: "Sutherland", mu_ref: mu, T_ref: 300, S: 300 });
    const bcList = {
      0: shiftedCells(new Vector3(1)),
      1: shiftedCells(new Vector3(-1)),
      2: noSlipWall({ T: 300 }),
      3: noSlipWall({ T: 300, velocity: () => new Vector3(speed) }),
    };
    const config = {
      viscous: true,
      gasdynamic_update_scheme: scheme,
      cfl_value: scheme === "backward-euler" ? 3 : 0.5,
      max_time: 0.08,
      max_step: 1e5,
      dt_plot: 1,
    };
    const result = await simulate(
      oneBlock({ gas, grid: simplices(8, 2), initialState: { p: 1e5, T: 300 }, bcList, config }),
    );
    // Viscosity rises by 2.7% in the middle, which bends the profile by under 0.3%.
    expect(
      meanDistance(
        result.field("vel_x"),
        result.y.map((y) => speed * y),
      ),
    ).toBeLessThan(0.003 * speed);
    const heating = (PRANDTL * speed ** 2) / (2 * CP);
    expect(
      meanDistance(
        result.field("T"),
        result.y.map((y) => 300 + heating * y * (1 - y)),
      ),
    ).toBeLessThan(0.02 * heating);
  },
);

test("blocks that are joined by mapped cells give the flow of one block", async () => {
  const whole = mixedCube(5);
  const cells = Int32Array.from(whole.sizes.keys());
  const halves = [0, 1].map((half) =>
    cells.filter((cell) => whole.centres[3 * cell + 1] + whole.centres[3 * cell] < 0.9 === (half === 0)),
  );
  const run = (grids) => {
    const domain = new Domain();
    for (const grid of grids)
      domain.addBlock({
        grid,
        initialState: blast,
        bcList: grids.length > 1 ? { 6: shiftedCells(new Vector3()) } : {},
      });
    const config = { dimensions: 3, viscous: true, max_step: 20, max_time: 1 };
    return simulate(new Job({ gas: air, domain, config }), { onWarning: () => undefined, arenaBytes: 1 });
  };
  const [one, two] = [await run([whole]), await run(halves.map((half) => partOf(whole, half, "cut")))];
  expect(centresOf(two)).toEqual(halves.flatMap((half) => [...half].map((cell) => centresOf(one)[cell])));
  expectClose(
    two.field("p"),
    halves.flatMap((half) => [...half].map((cell) => one.field("p")[cell])),
    1e-11,
  );
});

test("at first order, quadrilaterals burn as the structured block does that they came from", async () => {
  const config = { interpolation_order: 1, fixed_time_step: true, dt_init: 2e-7, viscous: false, max_step: 40 };
  const structured = burningBox(config);
  const job = burningBox({ ...config, convert: unstructured });
  const [expected, found] = [await simulate(structured), await simulate(job)];
  expect(Math.max(...expected.field("massf/H2O"))).toBeGreaterThan(0.01);
  for (const name of ["T", "massf/H2O", "vel_x"]) expectClose(found.field(name), expected.field(name), 1e-7, 1e-9);
});

test("a shock passes from a structured block into triangles that do not match it", async () => {
  const domain = new Domain();
  const initialState = (x) => ({ p: x < -0.1 ? 1e5 : 1e4, T: x < -0.1 ? 348.4 : 278.8 });
  const mapped = shiftedCells(new Vector3());
  domain.addBlock({ grid: mappedGrid(40, 7, (r, s) => [r - 1, s]), initialState, bcList: { east: mapped } });
  domain.addBlock({ grid: simplices(30, 2), initialState, bcList: { 0: mapped } });
  const warnings = [];
  const result = await simulate(new Job({ gas: air, domain, config: { max_time: 1.2e-3, max_step: 1000 } }), {
    onWarning: (message) => warnings.push(message),
  });
  // Sod's tube has 0.30313 of the driver's pressure behind its shock.
  expectClose(
    meanWhere(result, "p", (x) => x > 0.1 && x < 0.45),
    30313,
    0.02,
  );
  expect(warnings).toContainEqual(expect.stringMatching(/do not meet face to face/));
});
