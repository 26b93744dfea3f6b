/** The values of `config.flux_calculator`. */
import type { Mixture } from "../../../../gas/thermo/mixture.js";
import { isIdeal, isPerfect } from "../entropy/variables.js";
import type { Conserved, State } from "../state.js";
import { alphaSplit } from "./alpha-split.js";
import { ausm, ausmPlusUp } from "./ausm.js";
import { ausmdv } from "./ausmdv.js";
import { efm } from "./efm.js";
import { correctedRoe, dissipated } from "./entropy-stable.js";
import type { FluxFunction } from "./flux-function.js";
import { hanel } from "./hanel.js";
import { hllc, hlle } from "./hll.js";
import { modifiedLaxFriedrichs, rusanov } from "./lax-friedrichs.js";
import { ldfss0, ldfss2 } from "./ldfss.js";
import { godunov, riemann } from "./riemann.js";
import { roe } from "./roe.js";
import { suliciu } from "./suliciu.js";
import { tadmorZhong } from "./tadmor-zhong.js";
import { chandrashekar, ismailRoe, kennedyGruber, ranocha, shima, type TwoPointFlux } from "./two-point.js";

export interface FluxCalculator {
  readonly flux: FluxFunction;
  /** Takes over on every face of a cell at a shock. */
  readonly atShocks?: FluxFunction;
  /** Away from shocks, this takes the four cells around a face in place of `flux`, which then serves implicit steps. */
  readonly central?: (cells: readonly State[]) => Conserved;
  /** Whether `flux` would drop to first order with the cells' speeds of sound in place of the faces'. */
  readonly needsFaceSoundSpeed?: boolean;
  /** Whether it reads the context's `gridSpeed`. */
  readonly needsGridSpeed?: boolean;
  /** What `flux` is without its dissipation. */
  readonly twoPoint?: TwoPointFlux;
  /** The gases that it is for, if not for all. */
  readonly gases?: { readonly are: string; readonly include: (gas: Mixture) => boolean };
}

export const GASES = {
  ideal: { are: "an ideal gas of one species", include: isIdeal },
  perfect: { are: "ideal and thermally perfect gases", include: isPerfect },
  constantHeats: { are: "ideal gases", include: (gas: Mixture) => isPerfect(gas) && gas.constantHeats },
};

function withDissipation(twoPoint: TwoPointFlux, gases?: FluxCalculator["gases"]): FluxCalculator {
  return { flux: dissipated(twoPoint), twoPoint, gases, needsFaceSoundSpeed: true };
}

/** These are also the values of `config.volume_flux`. */
export const TWO_POINT_FLUXES = {
  ismail_roe: withDissipation(ismailRoe, GASES.ideal),
  chandrashekar: withDissipation(chandrashekar, GASES.ideal),
  ranocha: withDissipation(ranocha, GASES.ideal),
  tadmor_zhong: withDissipation(tadmorZhong, GASES.ideal),
  aiello: withDissipation(ranocha, GASES.perfect),
  oblapenko: withDissipation(chandrashekar, GASES.perfect),
  shima: withDissipation(shima),
  kennedy_gruber: withDissipation(kennedyGruber),
};

export type TwoPointName = keyof typeof TWO_POINT_FLUXES;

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
  godunov: { flux: godunov, needsFaceSoundSpeed: true, gases: GASES.constantHeats },
  suliciu: { flux: suliciu },
  rusanov: { flux: rusanov },
  modified_lax_friedrichs: { flux: modifiedLaxFriedrichs, needsGridSpeed: true },
  corrected_roe: { flux: correctedRoe, needsFaceSoundSpeed: true, gases: GASES.perfect },
  ...TWO_POINT_FLUXES,
};

export type FluxName = keyof typeof CALCULATORS;
export const FLUX_CALCULATORS: Readonly<Record<FluxName, FluxCalculator>> = CALCULATORS;
