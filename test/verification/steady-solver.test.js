// Newton's method against explicit runs that have settled, exact flows, and itself on other threads, ranks and back ends.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDeck } from "#built/scripts/api";
import { AIR, commandOn, deck, folderWith, inProject, lacking } from "../support/files.js";
import { oneBlock, resultsIn, simulate } from "../support/flows.js";
import { largeMechanismBox } from "../support/jobs.js";
import { expectClose } from "../support/numbers.js";
import { hashesIn } from "../support/processes.js";
import {
  AS_MESH,
  largestDifference,
  recordIn,
  VISCOUS,
  wedge,
  WEDGE_PRESSURE_RATIO,
  wedgeDeck,
} from "../support/steady.js";

const EXPLICIT =
  "solver_mode='transient', max_time=1e3, dt_plot=1e3, dt_history=1e3, max_step=1e5, stop_on_relative_residual=1e-10";

function expectSame(actual, expected, limit) {
  for (const name of ["rho", "p", "T", "vel_x", "vel_y"])
    expect(largestDifference(actual.field(name), expected.field(name)), name).toBeLessThan(limit);
}

test.each([
  ["the default scheme, in a boundary layer", { ...VISCOUS, config: "viscous=true" }],
  ["a cone", { config: "axisymmetric=true, flux_calculator='hanel', extrema_clipping=false" }],
  ["a smooth limiter", { config: "flux_calculator='ldfss2', extrema_clipping=false, epsilon_van_albada=1e-3" }],
  ["first order", { config: "interpolation_order=1, flux_calculator='roe'" }],
  ["a viscous mesh", { ...VISCOUS, grid: AS_MESH, config: "viscous=true, flux_calculator='ausmdv'" }],
])("the steady answer is the one that an explicit run settles to: %s", async (_, flow) => {
  const [steady, explicit] = [
    await simulate(wedge(flow)),
    await simulate(wedge({ ...flow, config: `${flow.config}, ${EXPLICIT}` })),
  ];
  expect([steady.summary.converged, explicit.summary.converged]).toEqual([true, true]);
  expectSame(steady, explicit, 1e-6);
});

test("so it is with reactions, which an explicit run has in its residual", async () => {
  const reacting = (config) =>
    deck(
      wedgeDeck({
        cells: [12, 10],
        config: `reacting=true, reactions_file=[[${inProject("bench/cases/nitrogen-cylinder/reactions.lua")}]], ${config}`,
      })
        .replace("air.lua", "nitrogen.lua")
        .replace("T=300, velx=3*", "T=4500, massf={N2=0.99, N=0.01}, velx=14*"),
    ).result;
  const flux = "flux_calculator='hanel', extrema_clipping=false";
  const [steady, explicit] = [
    await simulate(reacting(flux)),
    await simulate(reacting(`${flux}, chemistry_update='integral', ${EXPLICIT}`)),
  ];
  expect([explicit.summary.converged, Math.max(...steady.field("massf/N")) > 0.011]).toEqual([true, true]);
  expectSame(steady, explicit, 1e-6);
  expect(largestDifference(steady.field("massf/N"), explicit.field("massf/N"))).toBeLessThan(1e-6);
});

describe("the suite falls eight orders from a uniform start", () => {
  // The rest of bench/steady/ is left to the benchmark, for time.
  const CHOSEN = `slow-cylinder transonic-bump nozzle-shock dense-nozzle thin-plate ramp cylinder-25 sphere-25 equilibrium-sphere
    nitrogen-cylinder porous-wall spinning-tube mesh-sphere mesh-nitrogen-wedge mesh-twisted-wedge`;
  test.each(CHOSEN.split(/\s+/))("%s", async (name) => {
    const { out, history } = await simulate(loadDeck(inProject(`bench/steady/${name}.lua`), { onWarning() {} }));
    expect(recordIn(out).status).toBe("converged");
    expect(history["residuals/global"].at(-1)).toBeLessThanOrEqual(1e-8);
  });
});

test.each(["WallBC_WithSlip1:new{}", "WallBC_EntropyStable:new{}", "UserDefinedBC:new{fileName='wall.lua'}"])(
  "behind the shock, the wall %s has the pressure of the oblique-shock relations",
  async (wall) => {
    const mirror = `function ghostCells(args)
    local cell = sampleFluidCell(blkId, args.i, args.j)
    local normal = cell.velx*args.csX + cell.vely*args.csY
    local ghost = {p=cell.p, T=cell.T, velx=cell.velx - 2*normal*args.csX, vely=cell.vely - 2*normal*args.csY}
    return ghost, ghost
  end`;
    const { summary, field } = await simulate(deck(wedgeDeck({ wall }), { "wall.lua": mirror }).result);
    expect(summary.converged).toBe(true);
    expect(summary.steps).toBeLessThan(100);
    expectClose(field("p")[20], 1e4 * WEDGE_PRESSURE_RATIO, 0.01);
  },
);

test.each([
  ["InFlowBC_Supersonic:new{flowState=stream}", "InFlowBC_ConstFlux:new{flowState=stream}"],
  ["north=inflow", "north=InOutFlowBC_Ambient:new{flowState=stream}"],
  [
    "north=inflow",
    "north=InOutFlowBC_DualState:new{flowState1=stream, flowState2=stream, p={x=0.5, y=0}, n={x=1, y=0}}",
  ],
  ["OutFlowBC_Simple:new{}", "OutFlowBC_SimpleExtrapolate:new{xOrder=1}"],
  ["OutFlowBC_Simple:new{}", "OutFlowBC_FixedPT:new{p_outside=1e4, T_outside=300}"],
])("and so it has if %s is replaced by %s", async (usual, other) => {
  const { summary, last } = await simulate(deck(wedgeDeck().replace(usual, other)).result);
  expect(summary.converged).toBe(true);
  expectClose(last["blocks/0/p"][18] / 1e4, WEDGE_PRESSURE_RATIO, 0.01);
});

test("a reservoir that steers itself to a mass flux gives that flux in the end", async () => {
  const { summary, last } = await simulate(
    deck(`setGasModel('air.lua')
      config.solver_mode = 'steady'
      local still = FlowState:new{p=1e5, T=300}
      local duct = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=0.1}, p01={x=0, y=0.1}}
      FluidBlock:new{grid=StructuredGrid:new{psurface=duct, niv=21, njv=4}, initialState=still, bcList={
        west=InFlowBC_FromStagnation:new{stagnationState=still, mass_flux=100}, east=OutFlowBC_FixedP:new{p_outside=1e5}}}`)
      .result,
  );
  expect(summary.converged).toBe(true);
  expectClose(last["blocks/0/rho"][10] * last["blocks/0/vel_x"][10], 100, 1e-5);
});

test("a blunt body on triangles at Mach 15 converges once its shock is flattened, with the pitot pressure", async () => {
  const { summary, last } = await simulate(loadDeck(inProject("bench/steady/mesh-cylinder.lua")));
  expect(summary).toMatchObject({ converged: true, flattened: true });
  // Rayleigh's formula gives 290.16 times the stream's 100 Pa.
  expectClose(Math.max(...last["blocks/0/p"]) / 100, 290.16, 0.03);
});

test("a stiff source of the user's that depends on the flow is in the Jacobian", async () => {
  const source = "function sourceTerms(t, cell) return {total_energy=1e9*cell.rho*(400 - cell.T)} end";
  const config = "udf_source_terms=true, udf_source_terms_file='source.lua', interpolation_order=1";
  const { summary, field } = await simulate(
    deck(wedgeDeck({ cells: [6, 4], config }), { "source.lua": source }).result,
  );
  expect([summary.converged, summary.steps < 30]).toEqual([true, true]);
  expectClose(field("T"), new Array(24).fill(400), 0.01);
});

test("a mechanism whose blocks are too large to compile still lets out the mass that comes in", async () => {
  const { gas, mechanism, blocks } = largeMechanismBox(16, 32);
  const flowState = { p: 1e5, T: 1500, velx: 2000 };
  const job = oneBlock({
    gas,
    chemistry: { gasModel: gas, mechanism },
    grid: blocks[0].grid,
    initialState: flowState,
    bcList: { west: { kind: "supersonicInflow", flowState }, east: { kind: "simpleOutflow" } },
    config: { solver_mode: "steady", interpolation_order: 1 },
  });
  const { summary, field } = await simulate(job);
  expect([summary.converged, field("massf/S0")[4] < 0.99]).toEqual([true, true]);
  const massFlux = field("rho").map((rho, n) => rho * field("vel_x")[n]);
  expectClose(massFlux, new Array(10).fill(2000 * ((1e5 * 0.03) / (8.31451 * 1500))), 1e-5);
});

describe("the answer", () => {
  const flows = {
    "on a block, whose limiter is frozen": {
      ...VISCOUS,
      cells: [20, 50],
      config: "viscous=true, preconditioner_cells=300",
    },
    "on a mesh": { ...VISCOUS, cells: [20, 30], grid: AS_MESH, config: "viscous=true, preconditioner_cells=200" },
  };
  describe.each(Object.entries(flows))("%s", (name, flow) => {
    let known;
    const reference = () => (known ??= simulate(wedge(flow)));

    test("has the same bits on two threads", async () => {
      expect(hashesIn((await simulate(wedge(flow), { threads: 2 })).out)).toEqual(hashesIn((await reference()).out));
    });

    test("has the same bits in several arenas", async () => {
      expect(hashesIn((await simulate(wedge(flow), { arenaBytes: 1 })).out)).toEqual(hashesIn((await reference()).out));
    });

    test.skipIf(lacking("mpirun.openmpi", "--version"))("has the same bits on three ranks", async () => {
      const folder = folderWith({ "air.lua": AIR, "job.lua": wedgeDeck(flow) });
      const { status, stderr } = commandOn({ ranks: 3 }, folder, "jackdaw", "run", "job.lua", "--backend", "wasm");
      expect(status, stderr).toBe(0);
      expect(stderr).not.toMatch(/too small to share/);
      const [{ last, history }, one] = [resultsIn(join(folder, "job-results")), await reference()];
      expect(one.summary.frozen !== undefined).toBe(name.includes("frozen"));
      expect([last, history]).toEqual([one.last, one.history]);
    });
  });

  test.each(["js", "native"])("is the same on the %s back end", async (backend) => {
    const flow = { ...VISCOUS, cells: [4, 3], config: "viscous=true, stop_on_relative_residual=1e-10" };
    expectSame(await simulate(wedge(flow), { backend }), await simulate(wedge(flow)), 1e-8);
  });
});

describe("a resume", () => {
  test.each([
    [
      "a steady run, through its coarse grids and its frozen limiter",
      { ...VISCOUS, cells: [20, 50], config: "viscous=true" },
    ],
    [
      "backward differences",
      { config: "solver_mode='transient', gasdynamic_update_scheme='bdf2', cfl_value=3, max_step=14" },
    ],
  ])("after every few steps of %s gives the same bits", async (name, flow) => {
    const unbroken = await simulate(wedge(flow));
    if (name.includes("frozen")) expect(unbroken.summary.frozen).toBeDefined();
    const out = join(folderWith(), "results");
    for (let [leg, isOver] = [0, false]; !isOver; leg++) {
      const controller = new globalThis.AbortController();
      // The first leg stops on a coarse grid. A signal is seen only when the event loop turns, so a deadline stops each.
      const options = { out, existing: "resume", signal: controller.signal, deadline: leg === 0 ? 0 : undefined };
      const onProgress = ({ steps }) => steps >= 3 * leg && controller.abort();
      await simulate(wedge(flow), { ...options, onProgress });
      isOver = recordIn(out).status !== "paused";
    }
    expect(recordIn(out).legs.length).toBeGreaterThan(3);
    expect(hashesIn(out)).toEqual(hashesIn(unbroken.out));
  });

  test("of a converged run finds the new answer when the stream has changed", async () => {
    const { out } = await simulate(wedge());
    const { field, summary } = await simulate(wedge({ p: 2e4 }), { out, existing: "resume" });
    expect(summary.converged).toBe(true);
    expectClose(field("p")[20], 2e4 * WEDGE_PRESSURE_RATIO, 0.01);
  });

  test.each(["predictor-corrector", "bdf2"])("takes a run that began steady on in time, by %s", async (scheme) => {
    const steady = await simulate(wedge({ ...VISCOUS, config: "viscous=true" }));
    const config = `viscous=true, solver_mode='transient', gasdynamic_update_scheme='${scheme}', max_time=1e-4, max_step=1e4`;
    const later = await simulate(wedge({ ...VISCOUS, config }), { out: steady.out, existing: "resume" });
    expect(recordIn(later.out).status).toBe("reached max_time");
    expectSame(later, steady, 1e-7);
  });

  test("takes an explicit run on to its steady state, and that on in time", async () => {
    const flow = { ...VISCOUS, config: "viscous=true" };
    const timed = (steps) =>
      wedge({ ...flow, config: `viscous=true, solver_mode='transient', max_time=1, max_step=${steps}` });
    const { out } = await simulate(timed(30));
    const steady = await simulate(wedge(flow), { out, existing: "resume" });
    expectSame(steady, await simulate(wedge(flow)), 1e-6);
    const later = await simulate(timed(steady.summary.steps + 20), { out, existing: "resume" });
    expect(later.time).toBeGreaterThan(steady.time);
    expectSame(later, steady, 1e-7);
  });
});
