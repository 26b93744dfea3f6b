/**
 * Compiles jobs that between them reach every formula, so that physics which cannot be traced fails the build. Given
 * `--fluxes`, it compiles only those that differ in their numerical flux.
 */
import { BOUNDARY_RULES, type BoundaryKind } from "../engine/boundaries/rules.js";
import { traced } from "../engine/compiler/back-ends.js";
import { emitWasm } from "../engine/compiler/wasm/emit.js";
import { isPerfect } from "../engine/equations/navier-stokes/entropy/variables.js";
import { FLUX_CALCULATORS, type FluxName } from "../engine/equations/navier-stokes/fluxes/calculators.js";
import { INTERPOLATOR_NAMES } from "../engine/equations/navier-stokes/reconstruction.js";
import { Stepper } from "../engine/integrators/stepper.js";
import { Domain } from "../engine/job/domain.js";
import { Job, type JobInput } from "../engine/job/job.js";
import { FunctionSurface } from "../engine/mesh/geometry/surfaces.js";
import { Volume } from "../engine/mesh/geometry/volumes.js";
import { StructuredGrid } from "../engine/mesh/grids/structured-grid.js";
import { unstructured } from "../engine/mesh/grids/unstructured/rebuilding.js";
import { ALONE } from "../engine/runtime/ranks/ranks.js";
import { Simulation } from "../engine/simulation.js";
import { GasModel } from "../gas/gas-model.js";
import { DIFFUSION_COEFFICIENTS } from "../gas/transport/diffusion.js";
import { ChemistryUpdate, type ReactionInput } from "../kinetics/chemistry-update.js";

const rate = { A: 1e12, n: 0.5, C: 1000 };
const fallOff = { model: "pressure dependent", kInf: rate, k0: { ...rate, n: -1 } } as const;
const REACTIONS: ReactionInput[] = [
  { equation: "N2 + M <=> 2 N + M", fr: { model: "Arrhenius", ...rate } },
  { equation: "0.5 N2 <=> N", br: { model: "Arrhenius", ...rate } },
  { equation: "2 N (+ M) => N2 (+ M)", fr: fallOff },
  { equation: "2 N (+ M) => N2 (+ M)", fr: { ...fallOff, Troe: { a: 0.5, T1: 1, T2: 2, T3: 3 } } },
  {
    equation: "2 N (+ N2) => N2 (+ N2)",
    fr: { ...fallOff, model: "chemically activated", SRI: { a: 1, b: 2, c: 3, d: 4, e: 5 } },
  },
  { equation: "2 N <=> N2", fr: { model: "PLOG", rates: [1e4, 1e4, 1e5].map((p) => ({ p, ...rate })) } },
  {
    equation: "2 N <=> N2",
    fr: {
      model: "Chebyshev",
      T: [300, 3000],
      p: [1e3, 1e7],
      coefficients: [
        [9, 1],
        [2, 3],
        [4, 5],
      ],
    },
  },
];

/** A block for each of these kinds of boundary that suits the gas. */
function domainWith(kinds: readonly BoundaryKind[], gas: GasModel, dimensions: number, isUnstructured = false): Domain {
  const cube = new Volume((x, y, z) => ({ x, y, z }));
  const square = new FunctionSurface((x, y) => ({ x, y }));
  const grid = dimensions === 2 ? StructuredGrid.onSurface(square, 3, 3) : StructuredGrid.inVolume(cube, 3, 3, 3);
  const domain = new Domain();
  const initialState = { p: 1e5, T: 300 };
  for (const kind of kinds) {
    if (kind === "farField" && !isPerfect(gas.mixture)) continue;
    if (isUnstructured) domain.addBlock({ grid: unstructured(grid), initialState }).boundaries[0] = { kind };
    else domain.addBlock({ grid, initialState }).boundaries.west = { kind };
  }
  return domain;
}

const air = new GasModel({ model: "IdealGas", species: ["air"] });
const nitrogen = new GasModel({ model: "ThermallyPerfectGas", species: ["N2", "N"] });
const kinetic = { model: "kinetic theory" };
const molecule = { geometry: "linear", dipole: 1, viscosity: kinetic, thermal_conductivity: kinetic };
const dense = new GasModel({ model: "Redlich-Kwong", species: ["N2", "N"], db: { N2: molecule, N: molecule } });
const row = [700, 700, 290, 1000, 1.4, 2e-5, 0.03];
const axes = { with_entropy: 1, iesteps: 1, irsteps: 1, emin: 1e5, de: 1e6, lrmin: -1, dlr: 2 };
const lookUp = {
  model: "look-up table",
  ...axes,
  data: [
    [row, row],
    [row, row],
  ],
};
const FLUX_KERNELS = /faceFlux|twoPointFlux/;
const SCALARS_AND_SOURCES = { passive_scalars: ["dye"], gravity: { x: 1 } };
const ELEMENTS = { discretization: "dg", polynomial_degree: 1 } as const;
/** `only` picks the kernels in which a trial differs from the others. */
const trials: (Omit<JobInput, "domain"> & { isUnstructured?: boolean; only?: RegExp })[] = [
  { gas: nitrogen, config: { viscous: true, axisymmetric: true, ...SCALARS_AND_SOURCES }, isUnstructured: true },
  { gas: air, config: { dimensions: 3, unstructured_limiter: "barth", extrema_clipping: false }, isUnstructured: true },
  ...(Object.keys(FLUX_CALCULATORS) as FluxName[]).map((flux_calculator) => ({
    gas: air,
    config: { flux_calculator, ...SCALARS_AND_SOURCES },
    only: FLUX_KERNELS,
  })),
  {
    gas: nitrogen,
    chemistry: new ChemistryUpdate(nitrogen, { reactions: REACTIONS.slice(0, 1) }),
    config: { solver_mode: "steady" },
    only: /scaledResidual|limitedUpdate|blockColumns|factorRow|faceFlux/,
  },
  { gas: nitrogen, config: { flux_calculator: "oblapenko", interpolation_order: 3, entropy_dissipation: "hybrid" } },
  {
    gas: air,
    config: { flux_calculator: "shima", entropy_dissipation: "ec2", gasdynamic_update_scheme: "entropy-conservative" },
  },
  { gas: nitrogen, config: { ...ELEMENTS, dg_nodes: "gauss", viscous: true, shock_capturing: true } },
  { gas: dense, config: { ...ELEMENTS, flux_calculator: "shima", entropy_dissipation: "ec1" } },
  { gas: air, config: { axisymmetric: true, stringent_cfl: true, apply_limiter: false, extrema_clipping: false } },
  ...INTERPOLATOR_NAMES.map((thermo_interpolator) => ({
    gas: nitrogen,
    config: { thermo_interpolator },
    only: /faceFlux/,
  })),
  {
    gas: air,
    config: { dimensions: 3, viscous: true, spatial_deriv_calc: "divergence", with_local_time_stepping: true },
  },
  ...DIFFUSION_COEFFICIENTS.map((diffusion_coefficient_type) => ({
    gas: nitrogen,
    config: {
      viscous: true,
      axisymmetric: true,
      mass_diffusion_model: "ficks_first_law" as const,
      diffusion_coefficient_type,
    },
  })),
  {
    gas: nitrogen,
    chemistry: new ChemistryUpdate(nitrogen, { reactions: REACTIONS }),
    config: { viscous: true, gasdynamic_update_scheme: "backward-euler", chemistry_update: "integral" },
  },
  ...[dense, new GasModel(lookUp)].flatMap((gas) =>
    INTERPOLATOR_NAMES.map((thermo_interpolator) => ({
      gas,
      config: { viscous: true, thermo_interpolator },
      only: thermo_interpolator === "rhou" ? undefined : /faceFlux/,
    })),
  ),
  {
    gas: dense,
    chemistry: new ChemistryUpdate(dense, { reactions: REACTIONS, config: { odeStep: { method: "rosenbrock" } } }),
  },
  ...["rkf", "alpha-qss"].map((method) => ({
    gas: nitrogen,
    chemistry: new ChemistryUpdate(nitrogen, {
      reactions: REACTIONS,
      config: { odeStep: { method }, tightTempCoupling: true },
    }),
  })),
];

Error.stackTraceLimit = 50;
try {
  const chosen = process.argv.includes("--fluxes") ? trials.filter(({ only }) => only === FLUX_KERNELS) : trials;
  for (const { isUnstructured, only, ...trial } of chosen) {
    const kinds = only ? (["slipWall"] as const) : (Object.keys(BOUNDARY_RULES) as BoundaryKind[]);
    const job = new Job({
      ...trial,
      domain: domainWith(kinds, trial.gas, trial.config?.dimensions ?? 2, isUnstructured),
    });
    const { semi, integrator } = new Simulation(job, {
      ranks: ALONE,
      backend: "wasm",
      threads: 1,
      onWarning: console.warn,
    });
    if (isUnstructured && integrator instanceof Stepper) integrator.planFallback();
    const kernels = semi.executor.kernels.filter(({ name }) => only?.test(name) ?? true);
    new WebAssembly.Module(emitWasm(traced({ ...semi.executor.source, kernels })) as Uint8Array<ArrayBuffer>);
  }
} catch (error) {
  // The twins' source maps put the physics' own lines in the stack.
  const [, file, line] = /dist[\\/]twin[\\/](\S+\.ts):(\d+)/.exec((error as Error).stack ?? "") ?? [];
  console.error(file ? `${file}:${line}: cannot be traced: ${(error as Error).message}` : error);
  process.exitCode = 1;
}
