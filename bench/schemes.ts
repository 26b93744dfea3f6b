/** What the schemes of high order cost, and the papers' figures that take too long for a test. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Vector3 } from "../engine/mesh/geometry/vector3.js";
import { facesIn } from "../engine/mesh/grids/indices.js";
import type { Settings } from "../engine/job/settings.js";
import { samplesIn, norms } from "../engine/post/sampling.js";
import { Results, Solution } from "../engine/post/solution.js";
import { R_universal } from "../gas/constants.js";
import {
  Domain,
  GasModel,
  InputError,
  Job,
  runJob,
  StructuredGrid,
  Volume,
  type FlowCondition,
} from "../scripts/api.js";
import type { Plan } from "./speed.js";
import { printHead, printRow, spread } from "./tables.js";

const gas = new GasModel({ model: "IdealGas", species: ["air"] });
const { sin, cos, exp, tanh, PI } = Math;

/** These problems have no units. */
const flow = (rho: number, p: number, velx: number, vely: number): FlowCondition => ({
  p,
  T: (p * 0.02896) / (rho * R_universal),
  velx,
  vely,
});

interface Case {
  /** Of the periodic box about the origin. */
  readonly width: number;
  readonly cells: number;
  /** How far its middle is bent, as a fraction of the width. */
  readonly warp?: number;
  readonly initialState: (x: number, y: number, z: number) => FlowCondition;
  readonly config: Partial<Settings>;
}

/** Runs it on one thread. Seconds are those from the first step to the last. */
async function run(
  out: string,
  { width, cells, warp = 0, initialState, config }: Case,
): Promise<{ seconds: number; nodes: number; steps: number }> {
  const at = (r: number, s: number, t = 0.5): Vector3 => {
    const shift = warp * sin(2 * PI * r) * sin(2 * PI * s) * sin(2 * PI * t) - 0.5;
    return new Vector3(r + shift, s + shift, t + shift).times(width);
  };
  const count = cells + 1;
  const grid =
    config.dimensions === 3
      ? StructuredGrid.inVolume(new Volume(at), count, count, count)
      : StructuredGrid.onSurface({ eval: at }, count, count);
  const domain = new Domain();
  const block = domain.addBlock({ grid, initialState });
  facesIn(grid.dimensions).forEach((face, n, all) => n % 2 === 0 && domain.connect(block, face, block, all[n + 1]));
  const job = new Job({
    gas,
    domain,
    config: { dt_init: 1, dt_max: 1, dt_plot: 1e9, dt_history: 1e9, max_step: 1e6, ...config },
  });
  let [first, last] = [0, 0];
  const onProgress = (): void => void ((last = performance.now()), (first ||= last));
  const { cells: nodes, steps } = await runJob(job, {
    out,
    existing: "overwrite",
    threads: 1,
    backend: "native",
    onProgress,
  });
  return { seconds: (last - first) / 1000, nodes, steps };
}

const ELEMENTS = { discretization: "dg", flux_calculator: "ranocha" } as const;

export async function timeElements({ scratch, repeats }: Plan): Promise<void> {
  printHead("Degree 3 in 3D, with Ranocha's flux, on the Taylor–Green vortex.", [
    "Nodes",
    "Kind",
    "ns for each node and stage",
  ]);
  const initialState = (x: number, y: number, z: number): FlowCondition =>
    flow(
      1,
      100 / 1.4 + ((cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2)) / 16,
      sin(x) * cos(y) * cos(z),
      -cos(x) * sin(y) * cos(z),
    );
  const kinds: [cells: number, kind: string, options: Partial<Settings>, warp?: number][] = [
    [8, "Lobatto", {}],
    [8, "Lobatto, curved", {}, 0.03],
    [24, "Lobatto", {}],
    [8, "Gauss", { dg_nodes: "gauss" }],
    [8, "Lobatto, viscous", { viscous: true }],
    [8, "Lobatto, shock capturing", { shock_capturing: true, gasdynamic_update_scheme: "low-storage-rk4" }],
  ];
  for (const [cells, kind, options, warp] of kinds) {
    const config = { ...ELEMENTS, dimensions: 3, max_time: 1e9, max_step: cells > 8 ? 10 : 150, ...options };
    const costs = [];
    for (let n = 0; n < repeats; n++) {
      const { seconds, nodes, steps } = await run(join(scratch, "elements"), {
        width: 2 * PI,
        warp,
        cells,
        initialState,
        config,
      });
      costs.push((1e9 * seconds) / (5 * nodes * steps));
    }
    printRow([(4 * cells) ** 3, kind, spread(costs)]);
  }
}

/** Shu's isentropic vortex, of strength 5 and radius 1/√2, which moves at (1, 1). */
function vortex(x: number, y: number): FlowCondition & { rho: number } {
  const swirl = (5 / (2 * PI)) * exp(1 - x * x - y * y);
  const rho = (1 - swirl ** 2 / 14) ** 2.5;
  return { ...flow(rho, rho ** 1.4, 1 - y * swirl, 1 + x * swirl), rho };
}

const UNLIMITED = { flux_calculator: "ausmdv", apply_limiter: false, extrema_clipping: false } as const;
const FOURTH = { gasdynamic_update_scheme: "low-storage-rk4", cfl_value: 1 } as const;

const SCHEMES: [string, Partial<Settings>, number[]][] = [
  ["The default", {}, [200, 400]],
  ["Second order, unlimited", UNLIMITED, [200, 400, 800, 1400]],
  ["TeCNO 2", { flux_calculator: "ranocha" }, [200, 400]],
  ["TeCNO 4", { flux_calculator: "ranocha", interpolation_order: 4, ...FOURTH }, [100, 200]],
  [
    "Sixth order, no dissipation",
    { flux_calculator: "ranocha", flux_order: 6, entropy_dissipation: "none", ...FOURTH },
    [100, 200],
  ],
  ["DG 3", ELEMENTS, [25, 50, 80]],
  ["DG 5", { ...ELEMENTS, polynomial_degree: 5 }, [16, 24, 32]],
  ["DG 5, Gauss", { ...ELEMENTS, polynomial_degree: 5, dg_nodes: "gauss" }, [16, 24]],
];

export async function compareSchemes({ scratch }: Plan): Promise<void> {
  printHead("An isentropic vortex at t = 1, in a box 10 wide.", [
    "Scheme",
    "Cells or nodes",
    "RMS error in density",
    "Seconds of steps",
  ]);
  const out = join(scratch, "vortex");
  for (const [name, config, counts] of SCHEMES) {
    for (const cells of counts) {
      const { seconds, nodes } = await run(out, {
        width: 10,
        cells,
        initialState: vortex,
        config: { max_time: 1, ...config },
      });
      const solution = new Solution(new Results(out), 1);
      const { L2 } = norms(
        samplesIn(solution, 0),
        ({ state, centre }) => state.rho - vortex(centre.x - solution.time, centre.y - solution.time).rho,
      );
      printRow([name, `${Math.sqrt(nodes)}²`, L2.toExponential(1), seconds.toPrecision(2)]);
    }
  }
}

/** The times at which Chan et al. (2022, Table 2) found Lobatto's nodes to fail, from degree 1. Gauss's reach 15. */
const PUBLISHED = [15, 4.807, 3.769, 4.433, 3.737, 3.369, 3.642];

export async function stressElements({ scratch }: Plan): Promise<void> {
  printHead("End times of the Kelvin–Helmholtz instability.", ["Degree", "Lobatto", "Published", "Gauss"]);
  const out = join(scratch, "layers");
  const initialState = (x: number, y: number): FlowCondition => {
    const band = tanh(15 * y + 7.5) - tanh(15 * y - 7.5);
    return flow(0.5 + 0.75 * band, 1, 0.5 * (band - 1), 0.1 * sin(2 * PI * x));
  };
  for (const [n, published] of PUBLISHED.entries()) {
    const ends = [];
    for (const dg_nodes of ["lobatto", "gauss"] as const) {
      const config = {
        ...ELEMENTS,
        flux_calculator: "rusanov",
        polynomial_degree: n + 1,
        dg_nodes,
        max_time: 15,
      } as const;
      await run(out, { width: 2, cells: 16, initialState, config }).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
      });
      ends.push(Math.min((JSON.parse(readFileSync(join(out, "run.json"), "utf8")) as { time: number }).time, 15));
    }
    printRow([n + 1, ends[0].toPrecision(4), published, ends[1].toPrecision(4)]);
    if (Math.abs(ends[0] / published - 1) > 0.15 || ends[1] < 15) process.exitCode = 1;
  }
}
