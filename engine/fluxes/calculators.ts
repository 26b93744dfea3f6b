/** The values of `config.flux_calculator`. */
import { alphaSplit } from "./alpha-split.js";
import { ausm, ausmPlusUp } from "./ausm.js";
import { ausmdv } from "./ausmdv.js";
import { efm } from "./efm.js";
import { hanel } from "./hanel.js";
import { hllc, hlle } from "./hll.js";
import { ldfss0, ldfss2 } from "./ldfss.js";
import { riemann } from "./riemann.js";
import { roe } from "./roe.js";
import type { Conserved, FluxFunction, State } from "./state.js";

export interface FluxCalculator {
  readonly flux: FluxFunction;
  /** Takes over on every face of a cell at a shock. */
  readonly atShocks?: FluxFunction;
  /** Away from shocks, this takes the four cells around a face in place of `flux`, which then serves implicit steps. */
  readonly central?: (cells: readonly State[]) => Conserved;
  /** Whether `flux` would drop to first order with the cells' speeds of sound in place of the faces'. */
  readonly needsFaceSoundSpeed?: boolean;
}

const CALCULATORS = {
  adaptive_hanel_ausmdv: { flux: ausmdv, atShocks: hanel },
  adaptive_efm_ausmdv: { flux: ausmdv, atShocks: efm },
  adaptive_hlle_ausmdv: { flux: ausmdv, atShocks: hlle },
  adaptive_hlle_roe: { flux: roe, atShocks: hlle, needsFaceSoundSpeed: true },
  adaptive_ausmdv_asf: { flux: ausmdv, atShocks: ausmdv, central: alphaSplit },
  asf: { flux: ausmdv, central: alphaSplit },
  ausmdv: { flux: ausmdv },
  hanel: { flux: hanel, needsFaceSoundSpeed: true },
  efm: { flux: efm },
  ausm: { flux: ausm, needsFaceSoundSpeed: true },
  ausm_plus_up: { flux: ausmPlusUp },
  ldfss0: { flux: ldfss0, needsFaceSoundSpeed: true },
  ldfss2: { flux: ldfss2 },
  hlle: { flux: hlle, needsFaceSoundSpeed: true },
  hllc: { flux: hllc, needsFaceSoundSpeed: true },
  roe: { flux: roe, needsFaceSoundSpeed: true },
  riemann: { flux: riemann, needsFaceSoundSpeed: true },
};

export type FluxName = keyof typeof CALCULATORS;
export const FLUX_CALCULATORS: Readonly<Record<FluxName, FluxCalculator>> = CALCULATORS;
