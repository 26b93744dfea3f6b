/** The boundary conditions, by the names that decks use. */
import type { BoundaryCondition, Join } from "../../engine/job/block.js";
import { converted, instanceOf, numberThat, optional, type Reader } from "../../gas/input/readers.js";
import { record, type Fields, type Values } from "../../gas/input/record.js";
import { alias, bindClass, bindConstructor } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { flowCondition } from "./flow-state.js";

/** What a deck holds of a face's condition. */
export class Boundary {
  constructor(readonly condition: BoundaryCondition | Join) {}
}

export const boundaryCondition: Reader<BoundaryCondition> = converted(
  instanceOf(Boundary, "a boundary condition, such as OutFlowBC_Simple:new{}"),
  ({ condition }, site) =>
    condition.kind === "join" ? site.fail(`${site.name} is another face's join. Use connectBlocks.`) : condition,
);

const TAGS = ["label", "group"];
const SOURCE_FLOW = { feature: "a conical inflow", harmless: 0 };

export function bindBoundaryConditions(host: LuaHost): void {
  bindClass(host, "boundary condition", Boundary, { fields: { type: { get: ({ condition }) => condition.kind } } });
  const bind = <F extends Fields>(name: string, fields: F, make: (input: Values<F>) => BoundaryCondition): void =>
    bindConstructor(host, name, record(fields, { inert: TAGS }), (input) => new Boundary(make(input)));

  bind("WallBC_WithSlip", {}, () => ({ kind: "slipWall" }));
  alias(host, "WallBC_WithSlip", "WallBC_WithSlip0", "WallBC_WithSlip1");
  const conical = { x0: SOURCE_FLOW, y0: SOURCE_FLOW, z0: SOURCE_FLOW, r: SOURCE_FLOW };
  const inflow = { flowState: optional(flowCondition), flowCondition: optional(flowCondition) };
  bindConstructor(host, "InFlowBC_Supersonic", record(inflow, { inert: TAGS, refused: conical }), (input, site) => {
    const flowState = input.flowState ?? input.flowCondition ?? flowCondition.read(undefined, site.at("flowState"));
    return new Boundary({ kind: "supersonicInflow", flowState });
  });
  bind("OutFlowBC_Simple", {}, () => ({ kind: "simpleOutflow" }));
  alias(host, "OutFlowBC_Simple", "OutFlowBC_SimpleFlux");
  const xOrder = optional(
    numberThat("0 or 1", (order) => order === 0 || order === 1),
    0,
  );
  bind("OutFlowBC_SimpleExtrapolate", { xOrder }, (input) => ({
    kind: input.xOrder === 0 ? "copiedOutflow" : "linearOutflow",
  }));
}
