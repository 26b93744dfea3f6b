/** The options of a deck's `config` that turn loads on walls into coefficients. */
import { anyTable, dictionaryOf, number, optional, positive, type Reader } from "../../core/input/readers.js";
import { record } from "../../core/input/record.js";
import { setting } from "../../core/input/setting.js";
import type { FlowCondition } from "../equations/navier-stokes/flow-condition.js";
import { vectorSetting } from "../equations/navier-stokes/settings.js";

const FLOW_FIELDS = record(
  {
    ...{ p: positive, T: positive, velx: optional(number), vely: optional(number), velz: optional(number) },
    ...{ massf: optional(anyTable), scalars: optional(dictionaryOf(number)) },
  },
  // A deck's FlowState brings these along.
  { inert: ["rho", "u", "a", "mu", "k", "T_modes"] },
);

const flowState = { ...FLOW_FIELDS, expects: "a FlowState" } as Reader<FlowCondition>;
const direction = { ...vectorSetting, expects: "a vector, such as {z=1}" };
const point = { ...vectorSetting, expects: "a point, such as {x=0.25}" };

export const LOAD_SETTINGS = {
  free_stream: setting(
    optional(flowState),
    undefined,
    "The stream that Cp, Cf, the Stanton number and the coefficients of forces refer to. By default it is the inflow, if the job has just one state for that.",
  ),
  reference_area: setting(
    optional(positive),
    undefined,
    "The area in the coefficients of forces and moments, in m². It is that of the whole body in axisymmetric flow. In planar flow it is per metre of depth, and reference_length by default.",
  ),
  reference_length: setting(optional(positive), undefined, "The length in the coefficients of moments, in m."),
  moment_centre: setting(point, { x: 0, y: 0, z: 0 }, "The point that moments are taken about."),
  lift_direction: setting(
    optional(direction),
    undefined,
    "Lift is along the part of this that is normal to the free stream. By default it is y, or z for a stream that has a velz and no vely.",
  ),
};
