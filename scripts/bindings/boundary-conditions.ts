/** The boundary conditions, by the names that decks use. */
import {
  choice,
  converted,
  instanceOf,
  nonNegative,
  number,
  numberThat,
  optional,
  positive,
  text,
  type Reader,
  type Site,
} from "../../core/input/readers.js";
import { record, type Fields, type ForeignKeys, type Values } from "../../core/input/record.js";
import { exchange } from "../../engine/boundaries/exchanges.js";
import { dualState, sourceFlow, transientInflow } from "../../engine/boundaries/inflow.js";
import { PROFILE_MATCHES, profileInflow } from "../../engine/boundaries/profile-inflow.js";
import type { Condition } from "../../engine/boundaries/rules.js";
import { stagnationInflow } from "../../engine/boundaries/stagnation-inflow.js";
import { composed, composedWithFlux, inTurn } from "../../engine/boundaries/user-defined.js";
import { noSlipWall } from "../../engine/boundaries/walls.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import type { Join } from "../../engine/mesh/mesh-block.js";
import type { GasModel } from "../../gas/gas-model.js";
import { alias, bindClass, bindConstructor, type Field } from "../lua/classes.js";
import type { LuaHost } from "../lua/host.js";
import { bindEffects, composition, COMPOSITION } from "./boundary-effects.js";
import { EXCHANGE, mapping, MAPPING, reorientationOf } from "./exchange-input.js";
import { flowCondition } from "./flow-state.js";
import { profileOf, timeTableOf } from "./inflow-files.js";
import { readNumberFile } from "./number-file.js";
import { userEffects } from "./user-functions.js";
import { point } from "./vectors.js";

/** What a deck holds of a face's condition. */
export class ConditionHandle {
  constructor(readonly condition: Condition | Join) {}
}

export const boundaryCondition = converted(
  instanceOf(ConditionHandle, "a boundary condition, such as OutFlowBC_Simple:new{}"),
  ({ condition }) => condition,
);

/** Defines a condition's constructor, under each of its `names`. */
type Bind = <F extends Fields>(
  names: string,
  fields: F,
  make: (input: Values<F>, site: Site) => Condition | Join,
  foreign?: ForeignKeys,
) => void;

const [zero, origin] = [optional(number, 0), optional(point, new Vector3())];
/** Many keys have an older spelling. */
const either = <T>(reader: Reader<T>, site: Site, key: string, ...values: (T | undefined)[]): T =>
  values.find((value) => value !== undefined) ?? reader.read(undefined, site.at(key));
const FILE = { fileName: optional(text), filename: optional(text) };
const fileOf = (input: Values<typeof FILE>, site: Site): string =>
  either(text, site, "fileName", input.fileName, input.filename);

function bindWalls(host: LuaHost, bind: Bind): void {
  const plain = {
    refused: {
      wall_function: { feature: "a turbulent wall function", harmless: false },
      catalytic_type: { feature: "a catalytic wall", harmless: "none" },
      wall_massf_composition: { feature: "a catalytic wall", harmless: [] },
    },
  };
  bind("WallBC_WithSlip WallBC_WithSlip0 WallBC_WithSlip2", {}, () => ({ kind: "slipWall" }));
  bind("WallBC_WithSlip1", {}, () => ({ kind: "oneSidedSlipWall" }));
  bind("WallBC_EntropyStable", {}, () => ({ kind: "entropyStableWall" }));
  bind("WallBC_NoSlip_Adiabatic WallBC_NoSlip_Adiabatic0 WallBC_NoSlip_Adiabatic1", {}, () => noSlipWall({}), plain);
  bind(
    "WallBC_NoSlip_FixedT WallBC_NoSlip_FixedT0 WallBC_NoSlip_FixedT1",
    { Twall: positive },
    ({ Twall }) => noSlipWall({ T: Twall }),
    plain,
  );
  for (const [ending, Twall] of Object.entries({ Adiabatic: {}, FixedT: { Twall: positive } })) {
    const T = (input: object): number | undefined => (input as { Twall?: number }).Twall;
    bind(`WallBC_TranslatingSurface_${ending}`, { ...(Twall as object), v_trans: origin }, (input) =>
      noSlipWall({ T: T(input), velocity: () => input.v_trans }),
    );
    bind(`WallBC_RotatingSurface_${ending}`, { ...(Twall as object), r_omega: origin, centre: origin }, (input) =>
      noSlipWall({ T: T(input), velocity: (position) => input.r_omega.cross(position.minus(input.centre)) }),
    );
  }
  const userTemperature = ({ Twall }: { Twall: string }): Condition => {
    const supply = inTurn([userEffects(host, Twall).surface(true)]);
    return {
      kind: "isothermalWall",
      unsteady: true,
      supply: (boundary, context) => {
        const valuesAt = supply(boundary, context);
        return (face) => {
          const { T, vel } = valuesAt(face).surface;
          return { T, vel: vel.map(() => 0) };
        };
      },
    };
  };
  bind("WallBC_NoSlip_UserDefinedT", { Twall: text }, userTemperature, plain);
}

function bindInflows(host: LuaHost, bind: Bind, gas: () => GasModel): void {
  const stream = { flowState: optional(flowCondition), flowCondition: optional(flowCondition) };
  for (const [name, kind] of [
    ["InFlowBC_Supersonic", "supersonicInflow"],
    ["InFlowBC_ConstFlux", "constantFlux"],
  ] as const) {
    bind(name, { ...stream, x0: zero, y0: zero, z0: zero, r: optional(nonNegative, 0) }, (input, site) => {
      const flowState = either(flowCondition, site, "flowState", input.flowState, input.flowCondition);
      return input.r > 0
        ? sourceFlow(kind, flowState, new Vector3(input.x0, input.y0, input.z0), input.r)
        : { kind, flowState };
    });
  }
  for (const [name, kind] of [
    ["InOutFlowBC_Ambient", "ambient"],
    ["InOutFlowBC_FarField", "farField"],
  ] as const) {
    bind(name, stream, (input, site) => ({
      kind,
      flowState: either(flowCondition, site, "flowState", input.flowState, input.flowCondition),
    }));
  }
  bind(
    "InOutFlowBC_DualState",
    { flowState1: flowCondition, flowState2: flowCondition, p: origin, n: optional(point, new Vector3(0, 1)) },
    (input) => dualState(input.flowState1, input.flowState2, input.p, input.n),
  );
  const match = optional(choice(Object.keys(PROFILE_MATCHES) as (keyof typeof PROFILE_MATCHES)[]), "xyz-to-xyz");
  bind("InFlowBC_StaticProfile", { ...FILE, match }, (input, site) =>
    profileInflow(profileOf(readNumberFile(host, fileOf(input, site)), gas()), input.match),
  );
  bind("InFlowBC_Transient", FILE, (input, site) =>
    transientInflow(timeTableOf(readNumberFile(host, fileOf(input, site)), gas())),
  );
  const reservoir = {
    ...{ stagnationState: optional(flowCondition), stagCondition: optional(flowCondition), fileName: optional(text) },
    direction_type: optional(choice(["normal", "uniform", "radial", "axial"]), "normal"),
    ...{ direction_x: optional(number, 1), direction_y: zero, direction_z: zero, alpha: zero, beta: zero },
    ...{ mass_flux: optional(nonNegative, 0), relax_factor: optional(positive, 0.1) },
  };
  bind("InFlowBC_FromStagnation", reservoir, (input, site) =>
    stagnationInflow({
      ...input,
      stagnationState: either(flowCondition, site, "stagnationState", input.stagnationState, input.stagCondition),
      direction: new Vector3(input.direction_x, input.direction_y, input.direction_z),
      varying: input.fileName ? userEffects(host, input.fileName).reservoir : undefined,
    }),
  );
}

function bindOutflows(bind: Bind): void {
  bind("OutFlowBC_Simple OutFlowBC_SimpleFlux", {}, () => ({ kind: "simpleOutflow" }));
  const xOrder = optional(
    numberThat("0 or 1", (order) => order === 0 || order === 1),
    0,
  );
  bind("OutFlowBC_SimpleExtrapolate", { xOrder }, (input) => ({
    kind: input.xOrder === 0 ? "copiedOutflow" : "linearOutflow",
  }));
  const extrapolated = { waived: { xOrder: { feature: "extrapolation at a fixed pressure", harmless: 0 } } };
  bind(
    "OutFlowBC_FixedP",
    { p_outside: positive },
    ({ p_outside }) => ({ kind: "fixedPressure", parameters: () => ({ p: p_outside }) }),
    extrapolated,
  );
  bind(
    "OutFlowBC_FixedPT",
    { p_outside: positive, T_outside: positive },
    (input) => ({
      kind: "fixedPressureAndTemperature",
      parameters: () => ({ p: input.p_outside, T: input.T_outside }),
    }),
    extrapolated,
  );
}

function bindProgrammed(host: LuaHost, bind: Bind): void {
  const joinOf = (input: Values<typeof EXCHANGE>): Join => ({
    kind: "join",
    block: input.otherBlock,
    face: input.otherFace,
    orientation: input.orientation,
  });
  bind("ExchangeBC_FullFace", EXCHANGE, (input, site) => {
    const [join, rotation] = [joinOf(input), reorientationOf(input, site)];
    return rotation ? { ...composed([exchange(join, rotation)]), join, copying: { rotation } } : join;
  });
  bind("ExchangeBC_FullFacePlusUDF", { ...EXCHANGE, ...FILE }, (input, site) => {
    const [join, user] = [joinOf(input), userEffects(host, fileOf(input, site))];
    return { ...composed([exchange(join, reorientationOf(input, site)), user.ghosts, user.surface(false)]), join };
  });
  // Cells are always found by their places, which is what a file of mapped cells records.
  bind("ExchangeBC_MappedCell", MAPPING, mapping, {
    inert: ["cell_mapping_from_file", "fileName", "filename", "list_mapped_cells", "symmetric_mapping"],
  });
  bind("UserDefinedBC UserDefinedGhostCellBC", FILE, (input, site) => {
    const user = userEffects(host, fileOf(input, site));
    return composed([user.ghosts, user.surface(false)]);
  });
  bind("UserDefinedFluxBC", { ...FILE, funcName: optional(text, "convectiveFlux") }, (input, site) => {
    const user = userEffects(host, fileOf(input, site));
    return composedWithFlux([user.flux(input.funcName), user.surface(false)]);
  });
  bindEffects(host);
  bind("BoundaryCondition", COMPOSITION, composition, {
    inert: [
      "type",
      "is_wall_with_viscous_effects",
      "ghost_cell_data_available",
      "convective_flux_computed_in_bc",
      "is_configured",
    ],
    refused: {
      preSpatialDerivActionAtBndryCells: { feature: "effects on the cells at a boundary", harmless: [] },
      postDiffFluxAction: { feature: "effects on the diffusive flux", harmless: [] },
    },
  });
}

export function bindBoundaryConditions(host: LuaHost, gas: () => GasModel): void {
  const tag = (key: "group" | "label"): Field<ConditionHandle> => ({
    get: ({ condition }: ConditionHandle) => (condition.kind === "join" ? "" : (condition[key] ?? "")),
  });
  bindClass(host, "boundary condition", ConditionHandle, {
    fields: { type: { get: ({ condition }) => condition.kind }, group: tag("group"), label: tag("label") },
  });
  const bind: Bind = (names, fields, make, foreign) => {
    const [name, ...others] = names.split(" ");
    const reader = record({ ...fields, group: optional(text), label: optional(text) }, foreign);
    bindConstructor(host, name, reader, (input, site) => {
      const { group, label } = input as { group?: string; label?: string };
      const made = make(input, site);
      return new ConditionHandle(
        made.kind === "join" ? made : { ...made, group, label, definition: { name, ...input } },
      );
    });
    alias(host, name, ...others);
  };
  bindWalls(host, bind);
  bindInflows(host, bind, gas);
  bindOutflows(bind);
  bindProgrammed(host, bind);
}
