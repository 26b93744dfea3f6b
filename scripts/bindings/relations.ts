/** The tables `idealgasflow` and `gasflow`. */
import * as ideal from "../../gas/relations/ideal-flow.js";
import { coneBehind, coneShockAngle, deflection, wedgeShockAngle } from "../../gas/relations/oblique-shocks.js";
import { outcomeOf, PROCESSES, type Process } from "../../gas/relations/processes.js";
import { GasModel } from "../../gas/gas-model.js";
import { InputError } from "../../core/input/input-error.js";
import { anyTable, number, optional } from "../../core/input/readers.js";
import { Results, type Implementation } from "../lua/call.js";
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

function implemented(process: Process): Implementation {
  return (call) => {
    const { gasmodel: model, ...state } = call.read(1, anyTable, "gas state");
    if (!(model instanceof GasModel))
      throw new InputError(`${call.name} needs a gas state, such as GasState:new{gm} makes.`);
    const results = outcomeOf(process, model, state, call.site, (n, reader) => call.read(n, reader, `argument ${n}`));
    return new Results(...results.map((one) => (typeof one === "number" ? one : { ...stateTable(model), ...one })));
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
