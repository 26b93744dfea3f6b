/** What the functions of a user's file do: at boundaries, as sources, and as the supervisor. */
import { anyTable, dictionaryOf, number, optional, positive, type Site } from "../../core/input/readers.js";
import { judgeForeignKey, record } from "../../core/input/record.js";
import type { Boundary, BoundaryFace } from "../../engine/boundaries/boundary-faces.js";
import type { StageContext } from "../../engine/boundaries/stage-context.js";
import type { Reservoir } from "../../engine/boundaries/stagnation-inflow.js";
import type { BoundaryValues, Effect } from "../../engine/boundaries/user-defined.js";
import { axesOf } from "../../engine/equations/frames.js";
import {
  checkScalars,
  FLOW_KEYS,
  jobState,
  namedScalars,
} from "../../engine/equations/navier-stokes/flow-condition.js";
import type { Conserved, State } from "../../engine/equations/navier-stokes/state.js";
import { combination } from "../../engine/equations/values.js";
import type { Hooks } from "../../engine/job/hooks.js";
import type { Settings } from "../../engine/job/settings.js";
import { sideNumber } from "../../engine/mesh/grids/grid.js";
import { StructuredGrid } from "../../engine/mesh/grids/structured-grid.js";
import type { LuaHost } from "../lua/host.js";
import { opener, type UserFile } from "./user-file.js";

function timing({ side }: Boundary, { time, dt, step, stage }: StageContext): object {
  return {
    t: time,
    dt,
    timeStep: BigInt(step),
    flowTimeLevel: BigInt(stage),
    gridTimeLevel: 0n,
    boundaryId: BigInt(sideNumber(side)),
  };
}

/** In parts, because V8 is slow to merge objects. */
function faceArguments(boundary: Boundary, { centre, normal, cell, ghosts, outsign }: BoundaryFace): object[] {
  const [n, t1, t2] =
    boundary.block.grid.dimensions === 3
      ? axesOf(normal.components())
      : [normal.components(), [normal.y, -normal.x, 0], [0, 0, 1]];
  const [i, j, k] = cell.map(BigInt);
  const [g, h] = ghosts;
  const place = { x: centre.x, y: centre.y, z: centre.z, i, j, k, outsign: BigInt(outsign) };
  const axes = { csX: n[0], csY: n[1], csZ: n[2], csX1: t1[0], csY1: t1[1], csZ1: t1[2] };
  const ghostCentres = { gc0x: g.x, gc0y: g.y, gc0z: g.z, gc1x: h.x, gc1y: h.y, gc1z: h.z };
  return [place, axes, { csX2: t2[0], csY2: t2[1], csZ2: t2[2] }, ghostCentres];
}

/** A function's table is often a sampled cell, or has values for physics that Eilmer's gas might have had. */
const BYSTANDERS = {
  inert: "x y z rho u a i j k blkId mu vol quality T_modes u_modes k_modes tke omega nuhat mu_t k_t S".split(" "),
};
const EXPECTED_KEYS = new Set([...FLOW_KEYS, ...BYSTANDERS.inert]);

/** `state`, with whatever a function's table gives. */
function amended({ job }: StageContext, state: State, result: unknown, site: Site): State {
  const table = anyTable.read(result, site);
  for (const key in table)
    if (!EXPECTED_KEYS.has(key)) judgeForeignKey(table[key], site.at(key), FLOW_KEYS, BYSTANDERS);
  const given = (key: string, otherwise: number): number =>
    table[key] === undefined ? otherwise : number.read(table[key], site.at(key));
  const [velx, vely, velz] = ["velx", "vely", "velz"].map((key, d) => given(key, state.vel[d] ?? 0));
  const massf = (table.massf as Record<string, number> | undefined) ?? job.gas.species.named(state.massf);
  const scalars = {
    ...namedScalars(job.scalarNames, state),
    ...optional(dictionaryOf(number)).read(table.scalars, site.at("scalars")),
  };
  return site.guard(() =>
    jobState(job, { p: given("p", state.p), T: given("T", state.T), velx, vely, velz, massf, scalars }),
  );
}

const amount = optional(number, 0);
const AMOUNTS = record(
  {
    mass: amount,
    momentum_x: amount,
    momentum_y: amount,
    momentum_z: amount,
    total_energy: amount,
    species: optional(dictionaryOf(number)),
    scalars: optional(dictionaryOf(number), {}),
  },
  { inert: ["energies", "tke", "omega", "rtke", "romega", "nuhat", "radiation"] },
);

/** Mass without `species` has the composition of the gas `nearby`, and brings its value of each scalar that is not named. */
function amounts({ job }: StageContext, result: unknown, nearby: () => State, site: Site): Conserved {
  const {
    mass,
    momentum_x,
    momentum_y,
    momentum_z,
    total_energy,
    species: named,
    scalars,
  } = AMOUNTS.read(result, site);
  const species =
    job.gas.nSpecies() === 1 ? [] : named ? job.gas.speciesNames.map(() => 0) : nearby().massf.map((f) => f * mass);
  for (const [name, value] of species.length > 0 ? Object.entries(named ?? {}) : [])
    species[site.guard(() => job.gas.speciesIndex(name))] = value;
  site.guard(() => checkScalars(scalars, job.scalarNames));
  return {
    mass,
    momentum: [momentum_x, momentum_y, momentum_z].slice(0, job.settings.dimensions),
    energy: total_energy,
    species,
    scalars: job.scalarNames.map((name, n) =>
      Object.hasOwn(scalars, name) ? scalars[name] : mass && mass * nearby().scalars[n],
    ),
  };
}

export interface UserEffects {
  readonly ghosts: Effect;
  /** @param needed Whether the file must define `interface`. */
  readonly surface: (needed: boolean) => Effect;
  readonly flux: (name: string) => Effect;
  readonly reservoir: Reservoir["varying"];
}

/** What one file can do at a boundary. Its effects there share its variables. */
export function userEffects(deck: LuaHost, name: string): UserEffects {
  const open = opener(deck, name);
  const calling =
    (
      fn: string,
      use: (
        results: unknown[],
        sofar: Parameters<ReturnType<Effect>>[1],
        context: StageContext,
        site: Site,
        face: BoundaryFace,
        boundary: Boundary,
      ) => BoundaryValues,
      skips?: (file: UserFile, context: StageContext) => boolean,
    ): Effect =>
    (boundary, context) => {
      const file = open(context, boundary);
      const site = file.site.about(`the result of ${fn}`);
      if (skips?.(file, context)) return (_, { parameters }) => parameters;
      file.need(fn);
      const now = timing(boundary, context);
      return (face, sofar) =>
        use(file.call(fn, file.table([now, ...faceArguments(boundary, face)])), sofar, context, site, face, boundary);
    };
  return {
    ghosts: calling("ghostCells", (results, { parameters }, context, site, _, { block }) => {
      // An unstructured block has one layer of ghost cells.
      const layers = block.grid instanceof StructuredGrid ? 2 : 1;
      return {
        ...parameters,
        ghosts: parameters.ghosts.map((state, n) => (n < layers ? amended(context, state, results[n], site) : state)),
      };
    }),
    surface: (needed) =>
      calling(
        "interface",
        ([result], { parameters }, context, site) => ({
          ...parameters,
          surface: amended(context, parameters.surface, result, site),
        }),
        (file, { job }) => !job.settings.viscous || !(needed || file.has("interface")),
      ),
    // The function's flux is along the face's normal, which need not point out.
    flux: (fn) =>
      calling(fn, ([result], { parameters, inside }, context, site, { outsign }) => ({
        ...parameters,
        flux: combination([outsign], [amounts(context, result, () => inside[0], site)]),
      })),
    reservoir(boundary, context) {
      const file = open(context, boundary);
      const [p, T] = file.call("stagnationPT", timing(boundary, context));
      return {
        p: positive.read(p, file.site.about("stagnationPT's pressure")),
        T: positive.read(T, file.site.about("stagnationPT's temperature")),
      };
    },
  };
}

export function sourceHook(deck: LuaHost, { udf_source_terms_file }: Settings): Hooks {
  const open = opener(deck, udf_source_terms_file);
  const sources: Hooks["sources"] = (context) => {
    const file = open(context).need("sourceTerms");
    const site = file.site.about("the result of sourceTerms");
    return (address, centre) => {
      const [result] = file.call(
        "sourceTerms",
        context.time,
        file.cell(context, { ...address, centre, indexed: true }),
      );
      return amounts(context, result, () => context.stateAt(address), site);
    };
  };
  return { sources };
}

export function supervisorHooks(deck: LuaHost, { udf_supervisor_file }: Settings): Hooks {
  const open = opener(deck, udf_supervisor_file);
  const hook = (name: string) => (context: StageContext) => {
    const file = open(context);
    if (!file.has(name)) return;
    file.call(name, context.time, BigInt(context.step), context.dt);
    file.sharePad();
  };
  const names = ["atTimestepStart", "atTimestepEnd", "atWriteToFile"];
  return {
    begin(context) {
      const file = open(context);
      file.checkSpelling(names);
      if (!names.some((name) => file.has(name))) file.site.warn(`this file defines none of ${names.join(", ")}.`);
    },
    beforeStep: hook(names[0]),
    afterStep: hook(names[1]),
    afterSnapshot: hook(names[2]),
  };
}
