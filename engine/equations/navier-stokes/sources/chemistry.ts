/** Finite-rate chemistry: as a source in the residual, or as a step of its own after the flow's. */
import { equationOfState } from "../../../../gas/thermo/equation-of-state.js";
import { concentrations } from "../../../../gas/thermo/mixture.js";
import { molarSources } from "../../../../kinetics/rates.js";
import { react } from "../../../../kinetics/react.js";
import type { Decoded, Reactivity } from "../../equations.js";
import { FAULT } from "../../faults.js";
import { faultOf } from "../decoding.js";
import type { GasPhysics } from "../settings.js";
import type { State } from "../state.js";
import type { Source } from "./source.js";

/** The fraction of the step for which a cell reacts, and the temperature of its rates if that is not its own. */
function reacting(
  { settings }: GasPhysics,
  { fraction, zone, igniter, ignites }: Reactivity,
  T: number,
): { fraction: number; rateTemperature: number } {
  const rateTemperature = igniter * ignites;
  return { fraction: Math.max(T, rateTemperature) > settings.T_frozen ? fraction * zone : 0, rateTemperature };
}

/** `config.chemistry_update = 'integral'`. */
export const reactions: Source = (physics, state, { reactivity, nominal }) => {
  const { gas, mechanism, settings } = physics;
  if (!mechanism || settings.chemistry_update === "split") return undefined;
  const { fraction, rateTemperature } = reacting(physics, reactivity, nominal.T);
  const T = rateTemperature > 0 ? rateTemperature : state.T;
  const made = molarSources(gas, mechanism, T, concentrations(gas, state.rho, state.massf));
  return { species: made.length > 1 ? made.map((moles, s) => fraction * (moles * gas.molarMasses[s])) : [] };
};

/** `config.chemistry_update = 'split'`: the cell as a closed reactor. */
export function reacted(
  physics: GasPhysics,
  state: State,
  { duration, reactivity, subcycle }: { duration: number; reactivity: Reactivity; subcycle: number },
): Decoded<State> & { subcycle: number } {
  const { gas, mechanism } = physics;
  const { fraction, rateTemperature } = reacting(physics, reactivity, state.T);
  if (!mechanism || !(fraction > 0)) return { state, subcycle, fault: 0 };
  const { massf, T, step, outOfAttempts, outOfSubcycles } = react(
    { gas, mechanism },
    { ...state, rateTemperature },
    { remaining: fraction * duration, suggested: subcycle },
  );
  const thermo = equationOfState(gas, massf).fromRhoU(state.rho, state.u, T);
  const fault = outOfAttempts ? FAULT.outOfAttempts : outOfSubcycles ? FAULT.outOfSubcycles : faultOf(gas, thermo, 0);
  // After a failure the remembered step is worth nothing.
  return { state: { ...state, ...thermo, massf }, subcycle: fault === 0 ? step : 0, fault };
}
