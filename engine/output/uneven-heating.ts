/**
 * Tells whether the heat flux at a nose is as even as it should be. A captured shock can settle with a fault on the stagnation
 * line, a carbuncle. The residual does not show that, but the heat flux below it is then out by a factor.
 */

/** Plain data, to pass between ranks. */
export interface HeatedFace {
  readonly group: string;
  readonly place: string;
  readonly position: readonly number[];
  readonly isHeadOn: boolean;
  readonly p: number;
  /** 0 if it has none to speak of. */
  readonly q: number;
}

/** Where the pressure is above this fraction of its peak, the heat flux varies by about 5% on a sphere, and 15% on a flat face. */
const STAGNANT = 0.95;
/** Only so many faces around the peak are compared, since a body may have other noses, of other sizes. */
const NEAREST = 12;
/** The largest ratio of heat fluxes there that passes. */
const UNEVEN = 1.5;

const shown = ({ q, place }: HeatedFace): string => `${Number(q.toPrecision(3)).toExponential()} W/m² at ${place}`;

/** @param faces Those of one group. */
export function unevenNose(faces: readonly HeatedFace[]): string | undefined {
  const nose = faces.filter(({ isHeadOn, q }) => isHeadOn && q !== 0);
  if (nose.length === 0) return undefined;
  const peak = nose.reduce((a, b) => (b.p > a.p ? b : a));
  const distance = ({ position }: HeatedFace): number => Math.hypot(...position.map((x, d) => x - peak.position[d]));
  const around = nose
    .filter(({ p }) => p > STAGNANT * peak.p)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, NEAREST)
    .sort((a, b) => Math.abs(a.q) - Math.abs(b.q));
  const [least, most] = [around[0], around[around.length - 1]];
  return Math.abs(most.q) > UNEVEN * Math.abs(least.q)
    ? `the heat flux on the wall '${peak.group}' is uneven at its stagnation point: ${shown(least)}, but ${shown(most)}. ` +
        "The shock may have a carbuncle, and then neither is right. Try a more dissipative config.flux_calculator, such as 'adaptive_hanel_ausmdv' " +
        "or 'hanel', or a grid that follows the shock."
    : undefined;
}
