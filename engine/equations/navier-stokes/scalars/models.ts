import type { GasPhysics } from "../settings.js";
import { passiveScalars } from "./passive.js";
import type { ScalarModel, TransportedScalar } from "./transported-scalar.js";

const SCALAR_MODELS: readonly ScalarModel[] = [passiveScalars];

/** In the order of a state's `scalars`. */
export const scalarsOf = (physics: GasPhysics): TransportedScalar[] => SCALAR_MODELS.flatMap((model) => model(physics));
