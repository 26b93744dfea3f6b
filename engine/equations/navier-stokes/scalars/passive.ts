import type { GasPhysics, PassiveScalar } from "../settings.js";
import type { ScalarModel } from "./transported-scalar.js";

/** Their reader has made each name a table, and filled in the defaults. */
export const passiveScalarsIn = (settings: GasPhysics["settings"]): readonly Required<PassiveScalar>[] =>
  settings.passive_scalars as readonly Required<PassiveScalar>[];

export const diffuses = (schmidt: number): boolean => schmidt < Number.MAX_VALUE;

/** The scalars of `config.passive_scalars`, which diffuse at a constant Schmidt number. */
export const passiveScalars: ScalarModel = ({ settings }) =>
  passiveScalarsIn(settings).map(({ name, units, schmidt }) => ({
    name,
    units,
    diffusivity: (_, { mu }) => (diffuses(schmidt) ? mu / schmidt : 0),
  }));
