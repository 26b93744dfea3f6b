/** Kernels that take a cell forward in time. */
import { sum } from "../../core/numerics/sums.js";
import { solveLinear } from "../../core/numerics/dense-solve.js";
import { equationOfState } from "../../gas/thermo/equation-of-state.js";
import { concentrations } from "../../gas/thermo/mixture.js";
import { molarSources } from "../../kinetics/rates.js";
import { react } from "../../kinetics/react.js";
import { deflected } from "../boundaries/walls.js";
import { seenFromFace } from "../equations/navier-stokes/fluxes/face-frame.js";
import {
  combination,
  conservedOf,
  listed,
  unlisted,
  type Conserved,
  type State,
} from "../equations/navier-stokes/state.js";
import { eachDiffusing, hoopStress } from "../equations/navier-stokes/viscous-terms.js";
import { decoded, faultOf } from "../equations/navier-stokes/decoding.js";
import { convectiveFlux } from "./face-kernels.js";
import { fallbackFault } from "./fallback-kernels.js";
import { FAULT } from "../equations/faults.js";
import type { Physics } from "./physics.js";
import { IMPLICIT_WEIGHTS, LOW_STORAGE, UPDATE_SCHEMES } from "./update-schemes.js";
import { viscousFlux, type Gradients, type ViscousFace } from "./viscous-kernels.js";

/** The flow's time step. With local time steps, each cell stretches it by how much slower its signals are. */
export interface Step {
  readonly dt: number;
  readonly local?: { readonly own: number; readonly fastest: number };
}

export function durationOf({ settings }: Physics, { dt, local }: Step): number {
  return local ? dt * Math.min(local.fastest / local.own, settings.local_time_stepping_limit_factor) : dt;
}

/** How a cell may react. */
export interface Reactivity {
  /** The fraction of the step for which the flow reacts, and 1 or 0 for whether this cell is in a reaction zone. */
  readonly fraction: number;
  readonly zone: number;
  /** The temperature of the ignition zone that the cell is in, or 0, and 1 or 0 for whether those zones are on. */
  readonly igniter: number;
  readonly ignites: number;
}

/** The fraction of the step for which a cell reacts, and the temperature of its rates if that is not its own. */
function reacting(
  { settings }: Physics,
  { fraction, zone, igniter, ignites }: Reactivity,
  T: number,
): { share: number; rateTemperature: number } {
  const rateTemperature = igniter * ignites;
  return { share: Math.max(T, rateTemperature) > settings.T_frozen ? fraction * zone : 0, rateTemperature };
}

/** The flux through one of a cell's faces. `side` is 1 if it is out of the cell, and −1 if it is into it. */
export interface Crossing {
  readonly side: number;
  readonly flux: Conserved;
}

/** What lies across one of a cell's faces, for an implicit step. */
export interface Neighbour {
  readonly side: number;
  readonly state: State;
  readonly shocked: number;
  /** `walled` is 1 at a wall, where the neighbour is the cell's own image, and 0 elsewhere. */
  readonly face: ViscousFace & { readonly walled: number };
}

export interface Stage {
  readonly step: Step;
  /** Its place in the step, from 0. */
  readonly stage: number;
  /** The cell at the start of the step, or with low storage at the start of the stage. */
  readonly start: Conserved;
  /** The rates of change that earlier stages found, or with low storage their running sum. */
  readonly earlier: readonly Conserved[];
  /** The state that the fluxes came from. */
  readonly state: State;
  readonly fluxes: readonly Crossing[];
  readonly inverseVolume: number;
  readonly planeArea: number;
  readonly reactivity: Reactivity;
  readonly viscous?: { readonly known: Gradients; readonly strength: number };
  /** The user's sources, per volume. */
  readonly source?: Conserved;
  /** In a run that falls back to first order: 1 if the cell has done so, and 0 if not. */
  readonly troubled?: number;
  readonly implicit?: { readonly shocked: number; readonly neighbours: readonly Neighbour[] };
}

/** What fluxes bring into a cell, with the `hoop` force of axisymmetric flow. */
export function netInflow({ settings }: Physics, fluxes: readonly Crossing[], hoop: number): Conserved {
  const net = combination(
    fluxes.map(({ side }) => -side),
    fluxes.map(({ flux }) => flux),
  );
  return {
    ...net,
    momentum: net.momentum.map((force, d) => (d === 1 && settings.axisymmetric ? force + hoop : force)),
  };
}

export function viscousHoopStress(
  { inverseVolume, planeArea, viscous }: Pick<Stage, "inverseVolume" | "planeArea" | "viscous">,
  state: State,
): number {
  if (!viscous) return 0;
  const { coefficients, slopes } = viscous.known;
  return viscous.strength * hoopStress(coefficients.mu, slopes.vel, state.vel[1] * planeArea * inverseVolume);
}

/** dU/dt of a cell in `state`, given the fluxes through its faces (Jacobs, MB_CNS, equations 9 and 11). */
function rateOfChange(physics: Physics, stage: Stage, state: State, fluxes: readonly Crossing[]): Conserved {
  const { gas, mechanism, settings } = physics;
  const net = netInflow(physics, fluxes, (state.p - viscousHoopStress(stage, state)) * stage.planeArea);
  const rate = combination([stage.inverseVolume], [net]);
  if (!mechanism || settings.chemistry_update === "split") return rate;
  const { share, rateTemperature } = reacting(physics, stage.reactivity, stage.state.T);
  const T = rateTemperature > 0 ? rateTemperature : state.T;
  const made = molarSources(gas, mechanism, T, concentrations(gas, state.rho, state.massf));
  return { ...rate, species: rate.species.map((own, s) => own + share * (made[s] * gas.molarMasses[s])) };
}

/**
 * The factor on the convective part of the Jacobian. Without it a long step would act on each wave as an explicit one
 * at a CFL number of 1, which is unstable with reconstruction. It goes from 1 for short steps to 2 for long ones.
 */
function convectiveEmphasis({ implicit, state, inverseVolume }: Stage, dt: number): number {
  const area = sum((implicit?.neighbours ?? []).map(({ face }) => 0.5 * face.area));
  const cfl = dt * state.a * area * inverseVolume;
  return 1 + cfl / (1 + cfl);
}

/** First-order fluxes between a cell in `state` and its neighbours. Viscous ones see only the jump across each face. */
function compactFluxes(physics: Physics, { implicit, viscous }: Stage, state: State, emphasis: number): Crossing[] {
  const through = ({ state: other, shocked, face, side }: Neighbour): Conserved => {
    const inOrder = (beyond: State): State[] => (side < 0 ? [beyond, state] : [state, beyond]);
    const seen = inOrder(face.walled > 0 ? deflected(state, face.normal, 2) : other).map((cell) =>
      seenFromFace(cell, face.normal),
    );
    const flux = combination([emphasis], [convectiveFlux(physics, seen, [shocked, implicit?.shocked ?? 0], face)]);
    if (!viscous) return flux;
    const flat = { ...viscous.known, slopes: eachDiffusing(viscous.known.slopes, () => state.vel.map(() => 0)) };
    const diffusive = viscousFlux(physics, {
      cells: inOrder(other),
      known: [flat, flat],
      face,
      strength: viscous.strength,
    });
    return combination([1, 1], [flux, diffusive]);
  };
  return (implicit?.neighbours ?? []).map((neighbour) => ({ side: neighbour.side, flux: through(neighbour) }));
}

/** The size of the changes, relative to each quantity's scale, by which the Jacobian is found. */
const NUDGE = 1e-6;

/** Solves (I − θ Δt J) x = `rate`, where J is the derivative of the cell's rate by its own conserved quantities. */
function pointImplicit(physics: Physics, stage: Stage, rate: Conserved, weight: number): Conserved {
  const { rho, a, vel, T } = stage.state;
  const emphasis = convectiveEmphasis(stage, weight);
  const rateAt = (values: number[]): number[] => {
    const { state } = decoded(physics.gas, unlisted(values, vel.length), T);
    return listed(rateOfChange(physics, stage, state, compactFluxes(physics, stage, state, emphasis)));
  };
  const start = listed(stage.start);
  const base = rateAt(start);
  const scales = listed({
    mass: rho,
    momentum: vel.map(() => rho * a),
    energy: rho * a * a,
    species: rate.species.map(() => rho),
  });
  const nudged = scales.map((scale, c) => rateAt(start.map((value, n) => (n === c ? value + NUDGE * scale : value))));
  // Rows and unknowns are both in units of their scales, so that the pivots are chosen fairly.
  const rows = listed(rate).map((known, r) => {
    const factor = weight / (NUDGE * scales[r]);
    return [...nudged.map((column, c) => (r === c ? 1 : 0) - factor * (column[r] - base[r])), known / scales[r]];
  });
  return unlisted(
    solveLinear(rows).map(([x], n) => x * scales[n]),
    vel.length,
  );
}

export interface Updated {
  readonly state: State;
  readonly conserved: Conserved;
  /** The cell's fault code, twice: to be kept, and to be reduced over all cells. */
  readonly fault: number[];
}

/** With the user's sources. */
export function explicitRate(physics: Physics, stage: Stage): Conserved {
  const own = rateOfChange(physics, stage, stage.state, stage.fluxes);
  return stage.source ? combination([1, 1], [own, stage.source]) : own;
}

/** The rate that later stages need, and the one by which this stage moves. */
function ratesOf(physics: Physics, stage: Stage, dt: number): { rate: Conserved; mean: Conserved } {
  const scheme = physics.settings.gasdynamic_update_scheme;
  const explicit = explicitRate(physics, stage);
  if (scheme === "low-storage-rk4") {
    const running = combination(
      [1, ...stage.earlier.map(() => LOW_STORAGE.A[stage.stage])],
      [explicit, ...stage.earlier],
    );
    return { rate: running, mean: combination([LOW_STORAGE.B[stage.stage]], [running]) };
  }
  const theta = IMPLICIT_WEIGHTS[scheme];
  const rate = theta === undefined ? explicit : pointImplicit(physics, stage, explicit, theta * dt);
  return { rate, mean: combination(UPDATE_SCHEMES[scheme][stage.stage], [...stage.earlier, rate]) };
}

/** One stage of the update. */
export function advance(physics: Physics, stage: Stage): Updated & { rate: Conserved } {
  const dt = durationOf(physics, stage.step);
  const { rate, mean } = ratesOf(physics, stage, dt);
  const conserved = combination([1, dt], [stage.start, mean]);
  const { state, fault: found } = decoded(physics.gas, conserved, stage.state.T);
  const fault =
    stage.troubled === undefined ? found : fallbackFault(stage, stage.troubled, { conserved, state }, found);
  return { rate, conserved, state, fault: [fault, fault] };
}

/** Time-split chemistry. `subcycle` is the step that the cell remembers, and `fault` what the flow update left. */
export function chemistry(
  physics: Physics,
  cell: { state: State; step: Step; reactivity: Reactivity; subcycle: number; fault: number },
): Updated & { subcycle: number } {
  const { gas, mechanism } = physics;
  const outcome = (state: State, subcycle: number, fault: number): Updated & { subcycle: number } => ({
    state,
    subcycle,
    fault: [fault, fault],
    conserved: conservedOf(state),
  });
  const { state } = cell;
  const { share, rateTemperature } = reacting(physics, cell.reactivity, state.T);
  if (!mechanism || !(cell.fault === 0 && share > 0)) return outcome(state, cell.subcycle, cell.fault);
  const duration = share * durationOf(physics, cell.step);
  const { massf, T, step, outOfAttempts, outOfSubcycles } = react(
    { gas, mechanism },
    { ...state, rateTemperature },
    { remaining: duration, suggested: cell.subcycle },
  );
  const thermo = equationOfState(gas, massf).fromRhoU(state.rho, state.u, T);
  const fault = outOfAttempts ? FAULT.outOfAttempts : outOfSubcycles ? FAULT.outOfSubcycles : faultOf(gas, thermo, 0);
  // After a failure the remembered step is worth nothing.
  return outcome({ ...state, ...thermo, massf }, fault === 0 ? step : 0, fault);
}
