/** `FlowState`: a plain Lua table that holds a flow's velocity and its whole gas state. */
import { anyTable, aTable, converted, dictionaryOf, number, optional, type Reader } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { stateOf, type FlowCondition } from "../../engine/equations/navier-stokes/flow-condition.js";
import type { GasModel } from "../../gas/gas-model.js";
import { transport } from "../../gas/transport/mixing.js";
import { bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { NO_MODES } from "./gas.js";

const DERIVED = ["rho", "u", "a", "mu", "k"];
const TURBULENCE = { feature: "turbulence", harmless: 0 };
const FIELD = { feature: "a magnetic field", harmless: 0 };

/** Marks a FlowState that Lua has not looked into. A function of position makes one for every cell. */
const CHECKED = Symbol("checked");

const fields = record(
  {
    p: number,
    T: number,
    velx: optional(number),
    vely: optional(number),
    velz: optional(number),
    massf: optional(anyTable),
    scalars: optional(dictionaryOf(number)),
  },
  {
    inert: [...DERIVED, "u_modes", "k_modes", "omega", "gasmodel", "quality", "turb", "psi", "divB", "p_e", "S"],
    // These act only through a gas model or a turbulence model that is itself refused.
    waived: {
      T_modes: { feature: "more than one temperature", harmless: [] },
      ...{ tke: TURBULENCE, mu_t: TURBULENCE, k_t: TURBULENCE, nuhat: TURBULENCE },
    },
    refused: { Bx: FIELD, By: FIELD, Bz: FIELD },
  },
);

/** A FlowState, or a table that could make one. Its values are checked against the gas when it is used. */
export const flowCondition: Reader<FlowCondition> = converted(aTable("a FlowState"), (table, site) => {
  if (CHECKED in table) return table as unknown as FlowCondition;
  // A whole state brings its derived properties along. One on its own was meant to have an effect.
  if (table.rho === undefined || table.a === undefined) {
    for (const key of DERIVED.filter((name) => table[name] !== undefined)) {
      site
        .at(key)
        .warn(
          `${site.at(key).name} has no effect: it follows from p, T and massf. Velocities are velx, vely and velz.`,
        );
    }
  }
  return fields.read(table, site) as FlowCondition;
});

/** @param currentGas Gives the deck's gas model, or refuses. */
export function bindFlowState(host: LuaHost, currentGas: () => GasModel): void {
  const metatable = host.table();
  const copy = host.fn("clone", (call) => host.table(call.read(1, anyTable)).withMetatable(metatable));
  metatable.set("__index", { clone: copy, toTable: copy });
  bindConstructor(host, "FlowState", flowCondition, (condition) => {
    const gas = currentGas();
    const { p, T, rho, u, a, massf, vel } = stateOf(gas, condition);
    const { mu, k } = transport(gas.description, gas.mixture, { T, rho, u }, massf);
    const state = {
      p,
      T,
      rho,
      u,
      a,
      mu,
      k,
      massf: gas.species.named(massf),
      scalars: condition.scalars,
      velx: vel[0],
      vely: vel[1],
      velz: vel[2],
      T_modes: NO_MODES.T_modes,
      [CHECKED]: true,
    };
    return host.table().defer(state).withMetatable(metatable);
  });
}
