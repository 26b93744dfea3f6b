/** State-to-state processes, under the names of Eilmer's `gasflow`. */
import type { GasModel } from "../gas-model.js";
import type { GasState } from "../gas-state.js";
import { choice, number, positive, type Reader, type Site } from "../../core/input/readers.js";
import type { WholeThermo } from "../thermo/properties.js";
import { GasDynamics, type Stream } from "./gas-dynamics.js";
import { weakShockAngle } from "./oblique-shocks.js";

/** A process that starts from the gas state in the first argument. `value(n)` is the number in the nth, and
 * `sense` the sign of the characteristic that the third names. */
export type Process = (
  gas: GasDynamics,
  from: WholeThermo,
  value: (n: number) => number,
  sense: () => number,
) => (WholeThermo | number)[];

const ended = ({ state, speed }: Stream): (WholeThermo | number)[] => [state, speed];

function oblique(gas: GasDynamics, from: WholeThermo, speed: number, beta: number): [WholeThermo, number, number] {
  const [behind, along] = [gas.shocked(from, speed * Math.sin(beta)), speed * Math.cos(beta)];
  return [behind.state, beta - Math.atan2(behind.speed, along), Math.hypot(behind.speed, along)];
}

const normalShock: Process = (gas, from, value) => {
  const { state, speed } = gas.shocked(from, value(2));
  return [state, speed, value(2) - speed];
};

export const PROCESSES: Record<string, Process> = {
  normal_shock: normalShock,
  normal_shock_1: normalShock,
  normal_shock_p2p1(gas, from, value) {
    const before = gas.shockSpeed(from, ({ state }) => state.p / from.p, value(2));
    const { speed } = gas.shocked(from, before);
    return [before, speed, before - speed];
  },
  reflected_shock(gas, from, value) {
    const before = gas.shockSpeed(from, (behind, speed) => speed - behind.speed, value(2));
    return ended(gas.shocked(from, before));
  },
  expand_from_stagnation: (gas, from, value) => ended(gas.expanded(from, 0, from.p * value(2))),
  expand_to_mach: (gas, from, value) => ended(gas.atMach(from, value(2))),
  total_condition: (gas, from, value) => [gas.stagnated(from, value(2))],
  pitot_condition: (gas, from, value) => [gas.pitot(from, value(2))],
  steady_flow_with_area_change: (gas, from, value) => ended(gas.throughArea(from, value(2), value(3))),
  finite_wave_dp: (gas, from, value, sense) => [
    gas.isentropic(from, value(4)),
    value(2) - sense() * gas.waveIntegral(from, value(4)),
  ],
  finite_wave_dv: (gas, from, value, sense) => [gas.afterWave(from, sense() * (value(2) - value(4))), value(4)],
  theta_oblique: (gas, from, value) => oblique(gas, from, value(2), value(3)),
  beta_oblique: (gas, from, value) => [
    weakShockAngle(value(2) / from.a, value(3), (beta) => oblique(gas, from, value(2), beta)[1]),
  ],
};

/** The states and numbers that a process gives. `argument` reads the nth of its call. */
export function outcomeOf(
  process: Process,
  model: GasModel,
  { p, T, massf }: Partial<Record<keyof GasState, unknown>>,
  site: Site,
  argument: <T>(n: number, reader: Reader<T>) => T,
): (Partial<GasState> | number)[] {
  const fractions = model.species.fractions(massf, "massf");
  const gas = model.equationOfState(fractions);
  const from = gas.fromPT(positive.read(p, site.at("p")), positive.read(T, site.at("T")));
  const sense = (): number => (argument(3, choice(["cplus", "cminus"])) === "cplus" ? 1 : -1);
  return process(new GasDynamics(gas), from, (n) => argument(n, number), sense).map((one) =>
    typeof one === "number"
      ? one
      : { ...model.updated(one, "the state that is asked for"), a: one.a, massf: model.species.named(fractions) },
  );
}
