/** The values of `config.flux_calculator`. */
import { ausmdv } from "./ausmdv.js";
import { efm } from "./efm.js";
import { hanel } from "./hanel.js";
import type { FluxFunction } from "./state.js";

export interface FluxCalculator {
  readonly flux: FluxFunction;
  /** Takes over on every face of a cell at a shock. */
  readonly atShocks?: FluxFunction;
  /** Whether `flux` would drop to first order with the cells' speeds of sound in place of the faces'. */
  readonly needsFaceSoundSpeed?: boolean;
}

const CALCULATORS = {
  adaptive_hanel_ausmdv: { flux: ausmdv, atShocks: hanel },
  adaptive_efm_ausmdv: { flux: ausmdv, atShocks: efm },
  ausmdv: { flux: ausmdv },
  hanel: { flux: hanel, needsFaceSoundSpeed: true },
  efm: { flux: efm },
};

export type FluxName = keyof typeof CALCULATORS;
export const FLUX_CALCULATORS: Readonly<Record<FluxName, FluxCalculator>> = CALCULATORS;
