import type { PassiveScalar } from "../settings.js";
import type { ScalarModel } from "./transported-scalar.js";

/** The scalars of `config.passive_scalars`, which diffuse at a constant Schmidt number. */
export const passiveScalars: ScalarModel = ({ settings }) =>
  (settings.passive_scalars as readonly Required<PassiveScalar>[]).map(({ name, units, schmidt }) => ({
    name,
    units,
    diffusivity: (_, { mu }) => (schmidt < Number.MAX_VALUE ? mu / schmidt : 0),
  }));
