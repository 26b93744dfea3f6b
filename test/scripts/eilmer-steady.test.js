// Eilmer's steady and dual-time settings. What is said of Eilmer 5 was seen in its runs and in the files that it prepares.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadDeck } from "#built/scripts/bindings/deck";
import { EILMER4_HINTS, GLOBAL_HINTS, PHASE_HINTS } from "#built/scripts/bindings/newton-krylov-keys";
import { AIR, folderWith, inProject } from "../support/files.js";

const BLOCK = `setGasModel('air.lua') patch = CoonsPatch:new{p00={}, p10={x=1}, p11={x=1, y=1}, p01={y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=patch, niv=3, njv=3}, initialState=FlowState:new{p=1e5, T=300}}\n`;
const STEADY = "config.solver_mode = 'steady' ";
const DUAL = "config.solver_mode = 'dual_time_stepping' ";

/** The settings and warnings of a deck that has this text from its third line. */
function read(text, options) {
  const [folder, warnings] = [folderWith({ "air.lua": AIR, "job.lua": BLOCK + text }), []];
  const { settings } = loadDeck(join(folder, "job.lua"), { ...options, onWarning: (one) => warnings.push(one) });
  return { ...settings, warnings: warnings.join("\n") };
}

describe("Eilmer 5's tables", () => {
  test("decide the stop and the output, in place of config.max_step", () => {
    const text = `${STEADY} NewtonKrylovGlobalConfig{max_newton_steps=70, stop_on_relative_residual=1e-11,
      stop_on_absolute_residual=1e-3, stop_on_mass_balance=1e-9, number_of_steps_for_setting_reference_residuals=3,
      total_snapshots=2, steps_between_snapshots=25, write_loads=true}
      NewtonKrylovGlobalConfig.steps_between_loads_update = NewtonKrylovGlobalConfig.steps_between_snapshots + 5
      config.max_step = 1e6`;
    expect(read(text)).toMatchObject({
      ...{ solver_mode: "steady", max_step: 70, stop_on_relative_residual: 1e-11, stop_on_absolute_residual: 1e-3 },
      ...{ stop_on_mass_balance: 1e-9, reference_residual_steps: 3, total_snapshots: 2, steps_between_snapshots: 25 },
      ...{ write_loads: true, steps_between_loads: 30, warnings: "" },
    });
  });

  test("give way to --set", () => {
    const overrides = { "config.max_step": "7", "config.interpolation_order": "2", "config.total_snapshots": "0" };
    const text = `${STEADY} NewtonKrylovGlobalConfig{max_newton_steps=70, total_snapshots=2}
      NewtonKrylovPhase:new{residual_interpolation_order=1}`;
    expect(read(text, { overrides })).toMatchObject({
      ...{ max_step: 7, interpolation_order: 2, total_snapshots: 0, warnings: "" },
    });
    const transient = read(text, { overrides: { "config.solver_mode": "transient" } });
    expect(transient).toMatchObject({ solver_mode: "transient", max_step: 100, interpolation_order: 2 });
  });

  test("have Eilmer's defaults, but for a tolerance that no run reaches", () => {
    const settings = read(`${STEADY} NewtonKrylovGlobalConfig{steps_between_snapshots=3, stop_on_mass_balance=-1}`);
    expect(settings).toMatchObject({ max_step: 1000, reference_residual_steps: 0, total_snapshots: 5 });
    expect(settings.stop_on_mass_balance).toBe(0);
    const off = read(`${STEADY} NewtonKrylovGlobalConfig{stop_on_relative_residual=1e-99}`);
    expect(off.stop_on_relative_residual).toBe(read(STEADY).stop_on_relative_residual);
    const absolute = read(`${STEADY} NewtonKrylovGlobalConfig{stop_on_absolute_residual=1e-6}`);
    expect(absolute.stop_on_relative_residual).toBe(0);
  });

  test("take the order of the last phase, which inherits it", () => {
    const orders = fc.array(fc.constantFrom(1, 2, undefined), { minLength: 1, maxLength: 4 });
    const property = fc.property(orders, (list) => {
      const phases = list.map((order) => `NewtonKrylovPhase:new{residual_interpolation_order=${order ?? "nil"}}`);
      const text = `${STEADY} NewtonKrylovGlobalConfig{number_of_phases=${list.length}} ${phases.join(" ")}`;
      expect(read(text).interpolation_order).toBe(list.reduce((before, order) => order ?? before, 2));
    });
    fc.assert(property, { numRuns: 8, examples: [[[1, undefined]], [[1, 2]], [[2, 1]]] });
  });
});

describe("Eilmer 4's table", () => {
  const TABLE = `config.max_step = 5000 SteadyStateSolver{number_total_steps=5e2, stop_on_relative_global_residual=1e-9,
    stop_on_absolute_global_residual=1e-4, snapshots_count=50, number_total_snapshots=3, write_loads_count=20, cfl0=1}`;

  test.each([undefined, "newton-krylov"])("selects the steady solver when the command's is %s", (solver) => {
    expect(read(TABLE, { solver })).toMatchObject({
      ...{ solver_mode: "steady", max_step: 500, stop_on_relative_residual: 1e-9, stop_on_absolute_residual: 1e-4 },
      ...{ steps_between_snapshots: 50, total_snapshots: 3, steps_between_loads: 20, warnings: "" },
    });
  });

  test("is set aside by e4shared --run, with a warning", () => {
    const warnings = expect.stringMatching(/job.lua:3: .*e4-nk-shared/);
    expect(read(TABLE, { solver: "transient" })).toMatchObject({ solver_mode: "transient", max_step: 5000, warnings });
  });
});

describe("dual time stepping", () => {
  test.each([
    ["bdf1", `${DUAL} NewtonKrylovGlobalConfig{stop_on_relative_residual=1e-2}`],
    ["bdf2", `${DUAL} config.dualtimestepping_update_scheme = 'bdf2' config.dual_time_tolerance = 1e-2`],
    [
      "bdf2",
      "config.with_local_time_stepping = true SteadyStateSolver{temporal_integration_mode=2, stop_on_relative_global_residual=1e-2}",
    ],
  ])("is a transient run by %s, from %s", (gasdynamic_update_scheme, text) => {
    expect(read(text)).toMatchObject({
      ...{ solver_mode: "transient", gasdynamic_update_scheme, dual_time_tolerance: 1e-2 },
      ...{ with_local_time_stepping: false, warnings: "" },
    });
  });

  test("has Eilmer 5's step limit for each time step, and the deck can read its mode back", () => {
    const text = `${DUAL} assert(config.solver_mode == 'dual_time_stepping') NewtonKrylovGlobalConfig{max_newton_steps=9}`;
    expect(read(text)).toMatchObject({ dual_time_iterations: 9, max_step: 100 });
  });
});

test.each([
  ["NewtonKrylovGlobalConfig{max_newton_steps=5}", /has no effect without config.solver_mode/],
  ["config.dualtimestepping_update_scheme = 'bdf2'", /has no effect without config.solver_mode = 'dual/],
  ["config.frozen_shock_detector = true", /frozen_shock_detector has no effect/],
  ["config.freeze_limiter_on_step = 40", /freeze_limiter_on_step has no effect/],
  [`${STEADY} NewtonKrylovGlobalConfig{write_residual_values=true}`, /write_residual_values has no effect/],
  [`${STEADY} NewtonKrylovGlobalConfig{colour='red'}`, /colour is not known/],
  [`${STEADY} config.total_snapshots = 9 NewtonKrylovGlobalConfig{total_snapshots=2}`, /replaces config.total_snap/],
  [`${STEADY} config.interpolation_order = 1 NewtonKrylovPhase:new{residual_interpolation_order=2}`, /of order 2/],
  [`${DUAL} config.cfl_value = 3`, /cfl_value has no effect/],
  [`${DUAL} NewtonKrylovGlobalConfig{total_snapshots=2}`, /no effect: total_snapshots/],
])("%s is warned of, with its line", (text, warning) => {
  const { warnings } = read(text);
  expect(warnings).toMatch(warning);
  expect(warnings).toContain("job.lua:3:");
});

test("a steady deck is not warned of Eilmer's freezing", () => {
  expect(read(`config{frozen_shock_detector=true, freeze_limiter_on_step=40} ${STEADY}`).warnings).toBe("");
});

test.each([
  ["NewtonKrylovGlobalConfig{max_newton_step=5}", /Did you mean 'max_newton_steps'/],
  ["SteadyStateSolver.number_total_step = 5", /Did you mean 'number_total_steps'/],
  ["config.dualtimestepping_update_schem = 'bdf2'", /Did you mean 'dualtimestepping_update_scheme'/],
  ["NewtonKrylovPhase:new{start_cfl='ten'}", /start_cfl must be a number/],
  ["NewtonKrylovPhase:new{grid_motion_enabled=true}", /a moving grid/],
  ["SteadyStateSolver{temporal_integration_mode=3}", /0 \(steady\)/],
  ["SteadyStateSolver{} NewtonKrylovGlobalConfig{}", /Keep one/],
  [`${STEADY} NewtonKrylovGlobalConfig{number_of_phases=2} NewtonKrylovPhase:new{}`, /is 2, but .* made 1/],
  [`${DUAL} NewtonKrylovGlobalConfig{stop_on_relative_residual=2}`, /stop_on_relative_residual must be/],
])("%s is an error, with its line", (text, error) => {
  expect(() => read(text)).toThrow(error);
  expect(() => read(text)).toThrow("job.lua:3:");
});

test("the manual lists every hint", () => {
  const manual = readFileSync(inProject("docs/eilmer.md"), "utf8");
  const hints = [GLOBAL_HINTS, PHASE_HINTS, EILMER4_HINTS].flatMap(Object.keys);
  expect(hints.filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});
