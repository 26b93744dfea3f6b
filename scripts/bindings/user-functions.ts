/** What the functions of a user's file do: at boundaries, as sources, and as the supervisor. */
import type { Given } from "../../engine/boundaries/boundary-rule.js";
import type { Effect } from "../../engine/conditions/composed.js";
import type { Boundary, Facet } from "../../engine/conditions/condition.js";
import type { Reservoir } from "../../engine/conditions/stagnation-inflow.js";
import { axesOf } from "../../engine/equations/navier-stokes/fluxes/face-frame.js";
import { combination, type Conserved, type State } from "../../engine/equations/navier-stokes/state.js";
import { sideNumber } from "../../engine/mesh/grids/grid.js";
import { isStructured } from "../../engine/job/block.js";
import { FLOW_KEYS, jobState } from "../../engine/job/flow-condition.js";
import type { Hooks, StageContext } from "../../engine/job/hooks.js";
import type { Settings } from "../../engine/job/settings.js";
import { anyTable, dictionaryOf, number, optional, positive, Site } from "../../core/input/readers.js";
import { judgeForeignKey, record } from "../../core/input/record.js";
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
function facetArguments(boundary: Boundary, { centre, normal, cell, ghosts, outsign }: Facet): object[] {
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
  return site.guard(() => jobState(job, { p: given("p", state.p), T: given("T", state.T), velx, vely, velz, massf }));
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
  },
  { inert: ["energies", "tke", "omega", "rtke", "romega", "nuhat", "radiation"] },
);

/** Mass without `species` has the composition `massf`. */
function amounts({ job }: StageContext, result: unknown, massf: () => readonly number[], site: Site): Conserved {
  const { mass, momentum_x, momentum_y, momentum_z, total_energy, species: named } = AMOUNTS.read(result, site);
  const species =
    job.gas.nSpecies() === 1 ? [] : named ? job.gas.speciesNames.map(() => 0) : massf().map((f) => f * mass);
  for (const [name, value] of species.length > 0 ? Object.entries(named ?? {}) : [])
    species[site.guard(() => job.gas.speciesIndex(name))] = value;
  return {
    mass,
    momentum: [momentum_x, momentum_y, momentum_z].slice(0, job.settings.dimensions),
    energy: total_energy,
    species,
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
        face: Parameters<ReturnType<Effect>>[1],
        moment: StageContext,
        site: Site,
        facet: Facet,
        boundary: Boundary,
      ) => Given,
      skips?: (file: UserFile, moment: StageContext) => boolean,
    ): Effect =>
    (boundary, moment) => {
      const file = open(moment, boundary);
      const site = file.site.about(`the result of ${fn}`);
      if (skips?.(file, moment)) return (_, { given }) => given;
      file.need(fn);
      const now = timing(boundary, moment);
      return (facet, face) =>
        use(file.call(fn, file.table([now, ...facetArguments(boundary, facet)])), face, moment, site, facet, boundary);
    };
  return {
    ghosts: calling("ghostCells", (results, { given }, moment, site, _, { block }) => {
      // An unstructured block has one layer of ghost cells.
      const layers = isStructured(block) ? 2 : 1;
      return {
        ...given,
        states: given.states.map((state, n) => (n < layers ? amended(moment, state, results[n], site) : state)),
      };
    }),
    surface: (needed) =>
      calling(
        "interface",
        ([result], { given }, moment, site) => ({
          ...given,
          states: given.states.with(2, amended(moment, given.states[2], result, site)),
        }),
        (file, { job }) => !job.settings.viscous || !(needed || file.has("interface")),
      ),
    // The function's flux is along the facet's normal, which need not point out.
    flux: (fn) =>
      calling(fn, ([result], { given, inside }, moment, site, { outsign }) => ({
        ...given,
        flux: combination([outsign], [amounts(moment, result, () => inside[0].massf, site)]),
      })),
    reservoir(boundary, moment) {
      const file = open(moment, boundary);
      const [p, T] = file.call("stagnationPT", timing(boundary, moment));
      return {
        p: positive.read(p, file.site.about("stagnationPT's pressure")),
        T: positive.read(T, file.site.about("stagnationPT's temperature")),
      };
    },
  };
}

export function sourceHook(deck: LuaHost, { udf_source_terms_file }: Settings): Hooks {
  const open = opener(deck, udf_source_terms_file);
  const sources: Hooks["sources"] = (moment) => {
    const file = open(moment).need("sourceTerms");
    const site = file.site.about("the result of sourceTerms");
    return (address, centre) => {
      const [result] = file.call("sourceTerms", moment.time, file.cell(moment, { ...address, centre, indexed: true }));
      return amounts(moment, result, () => moment.stateAt(address).massf, site);
    };
  };
  return { sources };
}

export function supervisorHooks(deck: LuaHost, { udf_supervisor_file }: Settings): Hooks {
  const open = opener(deck, udf_supervisor_file);
  const hook = (name: string) => (moment: StageContext) => {
    const file = open(moment);
    if (!file.has(name)) return;
    file.call(name, moment.time, BigInt(moment.step), moment.dt);
    file.sharePad();
  };
  const names = ["atTimestepStart", "atTimestepEnd", "atWriteToFile"];
  return {
    begin(moment) {
      const file = open(moment);
      file.checkSpelling(names);
      if (!names.some((name) => file.has(name))) file.site.warn(`this file defines none of ${names.join(", ")}.`);
    },
    beforeStep: hook(names[0]),
    afterStep: hook(names[1]),
    afterSnapshot: hook(names[2]),
  };
}
