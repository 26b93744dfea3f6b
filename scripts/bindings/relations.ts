/** The tables `idealgasflow` and `gasflow`. */
import { FrozenGas, type Stream } from "../../engine/relations/frozen-gas.js";
import * as ideal from "../../engine/relations/ideal-flow.js";
import {
  coneBehind,
  coneShockAngle,
  deflection,
  weakShockAngle,
  wedgeShockAngle,
} from "../../engine/relations/oblique-shocks.js";
import { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../gas/input/input-error.js";
import { anyTable, choice, number, optional, positive } from "../../gas/input/readers.js";
import type { WholeThermo } from "../../gas/thermo/mixture.js";
import { Results, type Call, type Implementation } from "../lua/call.js";
import type { LuaHost } from "../lua/host.js";
import { stateTable } from "./gas.js";

const [GAMMA, R_AIR] = [1.4, 287.1];

/** A function of `needed` numbers, and then some with defaults. */
function numeric(needed: number, defaults: number[], f: (...values: number[]) => number | number[]): Implementation {
  return (call) => {
    const readers = [
      ...new Array<typeof number>(needed).fill(number),
      ...defaults.map((value) => optional(number, value)),
    ];
    return new Results(...[f(...readers.map((reader, n) => call.read(n + 1, reader, `argument ${n + 1}`)))].flat());
  };
}

function coneFlow(V: number, p: number, T: number, beta: number, R: number, g: number): number[] {
  const M = V / Math.sqrt(g * R * T);
  const { angle, mach } = coneBehind(M, beta, g);
  const surfaceT = (T * ideal.T0_T(M, g)) / ideal.T0_T(mach, g);
  const total = p * ideal.p0_p(M, g) * ideal.p02_p01(M * Math.sin(beta), g);
  return [angle, mach * Math.sqrt(g * R * surfaceT), total / ideal.p0_p(mach, g), surfaceT];
}

function idealRelations(): Record<string, Implementation> {
  const { pitot_p1, ...plain } = ideal;
  const { r2_r1, p2_p1, T2_T1, p02_p01, u2_u1: Vn2_Vn1 } = ideal;
  const oblique = Object.entries({ r2_r1, p2_p1, T2_T1, p02_p01, Vn2_Vn1 });
  return {
    ...Object.fromEntries(Object.entries(plain).map(([name, f]) => [name, numeric(1, [GAMMA], f)])),
    ...Object.fromEntries(
      oblique.map(([name, f]) => [`${name}_obl`, numeric(2, [GAMMA], (M, beta, g) => f(M * Math.sin(beta), g))]),
    ),
    DS_Cv: numeric(1, [GAMMA], ideal.ds_Cv),
    pitot_p: numeric(2, [GAMMA], (p, M, g) => p * pitot_p1(M, g)),
    beta_obl: numeric(2, [GAMMA], (M, theta, g) => Math.sign(theta || 1) * wedgeShockAngle(M, Math.abs(theta), g)),
    beta_obl2: numeric(2, [GAMMA], (M, ratio, g) => Math.asin(Math.sqrt(((g + 1) * ratio + g - 1) / (2 * g)) / M)),
    theta_obl: numeric(2, [GAMMA], deflection),
    M2_obl: numeric(3, [GAMMA], (M, beta, theta, g) => ideal.m2_shock(M * Math.sin(beta), g) / Math.sin(beta - theta)),
    V2_V1_obl: numeric(2, [GAMMA], (M, beta, g) =>
      Math.hypot(Math.cos(beta), Math.sin(beta) * Vn2_Vn1(M * Math.sin(beta), g)),
    ),
    theta_cone: numeric(4, [R_AIR, GAMMA], coneFlow),
    beta_cone: numeric(4, [R_AIR, GAMMA], (V, _, T, theta, R, g) => coneShockAngle(V / Math.sqrt(g * R * T), theta, g)),
    beta_cone2: numeric(2, [R_AIR, GAMMA], (M, theta, _, g) => coneShockAngle(M, theta, g)),
  };
}

/** A process that starts from the gas state in the first argument. `value(n)` is the number in the nth. */
type Process = (
  gas: FrozenGas,
  from: WholeThermo,
  value: (n: number) => number,
  call: Call,
) => (WholeThermo | number)[];

const ended = ({ state, speed }: Stream): (WholeThermo | number)[] => [state, speed];
const sense = (call: Call): number =>
  call.read(3, choice(["cplus", "cminus"]), "characteristic") === "cplus" ? 1 : -1;

function oblique(gas: FrozenGas, from: WholeThermo, speed: number, beta: number): [WholeThermo, number, number] {
  const [behind, along] = [gas.shocked(from, speed * Math.sin(beta)), speed * Math.cos(beta)];
  return [behind.state, beta - Math.atan2(behind.speed, along), Math.hypot(behind.speed, along)];
}

const normalShock: Process = (gas, from, value) => {
  const { state, speed } = gas.shocked(from, value(2));
  return [state, speed, value(2) - speed];
};

const PROCESSES: Record<string, Process> = {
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
  finite_wave_dp: (gas, from, value, call) => [
    gas.isentropic(from, value(4)),
    value(2) - sense(call) * gas.waveIntegral(from, value(4)),
  ],
  finite_wave_dv: (gas, from, value, call) => [gas.afterWave(from, sense(call) * (value(2) - value(4))), value(4)],
  theta_oblique: (gas, from, value) => oblique(gas, from, value(2), value(3)),
  beta_oblique: (gas, from, value) => [
    weakShockAngle(value(2) / from.a, value(3), (beta) => oblique(gas, from, value(2), beta)[1]),
  ],
};

function implemented(process: Process): Implementation {
  return (call) => {
    const { gasmodel: model, p, T, massf } = call.read(1, anyTable, "gas state");
    if (!(model instanceof GasModel))
      throw new InputError(`${call.name} needs a gas state, such as GasState:new{gm} makes.`);
    const fractions = model.species.fractions(massf, "massf");
    const gas = new FrozenGas(model.mixture, fractions);
    const from = gas.at(positive.read(p, call.site.at("p")), positive.read(T, call.site.at("T")));
    const results = process(gas, from, (n) => call.read(n, number, `argument ${n}`), call);
    return new Results(
      ...results.map((one) =>
        typeof one === "number" ? one : { ...stateTable(model), ...one, massf: model.species.named(fractions) },
      ),
    );
  };
}

export function bindRelations(host: LuaHost): void {
  const processes = Object.fromEntries(
    Object.entries(PROCESSES).map(([name, process]) => [name, implemented(process)]),
  );
  host.globals.assign({
    idealgasflow: host.define(idealRelations(), host.table()),
    gasflow: host.define(processes, host.table()),
  });
}
