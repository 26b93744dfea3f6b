/** The settings that choose a scheme: the defaults that follow from them, and what cannot go together. */
import type { Mixture } from "../../gas/thermo/mixture.js";
import { usesLines } from "../equations/navier-stokes/convection.js";
import { isIdeal, isPerfect } from "../equations/navier-stokes/entropy/variables.js";
import {
  FLUX_CALCULATORS,
  GASES,
  type FluxName,
  type TwoPointName,
} from "../equations/navier-stokes/fluxes/calculators.js";
import { isUnstructured, type Block } from "./block.js";
import { idleWithNewton, newtonDefaults, usesNewton } from "./newton-settings.js";
import { refuse } from "./setting-conflicts.js";
import type { Settings } from "./settings.js";
import { isPointImplicit } from "./time-schemes.js";

export const hasElements = ({ discretization }: Settings): boolean => discretization === "dg";
const isTwoPoint = ({ flux_calculator }: Settings): boolean => FLUX_CALCULATORS[flux_calculator].twoPoint !== undefined;

/** How many cells a structured flux reads on each side of its face. */
export const stencilDepth = ({ interpolation_order, flux_order }: Settings): number =>
  Math.max(2, interpolation_order, flux_order / 2);

function twoPointFluxFor(gas: Mixture): TwoPointName {
  if (!isPerfect(gas)) return "kennedy_gruber";
  return isIdeal(gas) ? "ranocha" : gas.molarMasses.length > 1 ? "oblapenko" : "aiello";
}

/** Where Eilmer 4 is less accurate, and its users' regression tests rely on that. It has none of our high-order schemes. */
export const eilmer4Defaults = (settings: Settings): Partial<Settings> =>
  hasElements(settings) || isTwoPoint(settings) || usesNewton(settings) ? {} : { chemistry_lag: true };

/** The defaults that depend on other settings, or on the gas. */
export function followingDefaults(given: Partial<Settings>, settings: Settings, gas: Mixture): Partial<Settings> {
  // In a thin gas, diffusion may rightly shorten the step a thousandfold.
  const common = { ...(settings.viscous && { dt_collapse_ratio: 1e-5 }), ...newtonDefaults(settings) };
  if (!hasElements(settings))
    return isTwoPoint(settings) ? { ...common, flux_order: 2 * Math.ceil(settings.interpolation_order / 2) } : common;
  const limits = given.positivity_limiter ?? settings.shock_capturing;
  return {
    ...common,
    gasdynamic_update_scheme: limits ? "ssp-rk43" : "low-storage-rk4",
    dg_nodes: settings.axisymmetric ? "gauss" : "lobatto",
    volume_flux: twoPointFluxFor(gas),
    entropy_correction: !isPerfect(gas),
    positivity_limiter: limits,
    eval_udf_source_terms_at_each_stage: true,
  };
}

function checkSuits(key: "flux_calculator" | "volume_flux", name: FluxName, gas: Mixture): void {
  const { gases, twoPoint } = FLUX_CALCULATORS[name];
  if (!gases || gases.include(gas)) return;
  const other = twoPoint ? twoPointFluxFor(gas) : "suliciu";
  refuse(key, `the flux '${name}' is for ${gases.are}, and does not suit this gas model. Use '${other}'.`);
}

function checkElements(settings: Settings, blocks: readonly Block[]): void {
  const { gasdynamic_update_scheme: scheme, flux_calculator } = settings;
  const lacks = (key: keyof Settings, what: string, advice: string): never =>
    refuse(key, `the discontinuous Galerkin method cannot be used with ${what}. ${advice}.`);
  if (blocks.some(isUnstructured)) lacks("discretization", "unstructured blocks", "Use structured ones, or 'fv'");
  if (isPointImplicit(scheme)) lacks("gasdynamic_update_scheme", `'${scheme}' steps`, "Use 'ssp-rk43'");
  if (FLUX_CALCULATORS[flux_calculator].central) lacks("flux_calculator", `'${flux_calculator}'`, "Use 'hllc'");
  for (const key of ["block_marching", "with_local_time_stepping"] as const)
    if (settings[key]) lacks(key, `config.${key}`, "Remove it");
  if (scheme === "entropy-conservative" && settings.positivity_limiter)
    refuse("gasdynamic_update_scheme", "the positivity limiter needs explicit steps. Use 'ssp-rk43'.");
}

function checkOrders(settings: Settings, gas: Mixture, blocks: readonly Block[]): void {
  const key = (["interpolation_order", "flux_order"] as const).find((one) => settings[one] > 2);
  if (!key || (usesLines(settings, gas) && !blocks.some(isUnstructured))) return;
  const needs = !isTwoPoint(settings)
    ? `a two-point flux_calculator, such as '${twoPointFluxFor(gas)}'`
    : blocks.some(isUnstructured)
      ? "structured blocks"
      : GASES.perfect.are;
  refuse(key, `config.${key} = ${settings[key]} is not supported without ${needs}. Use 2.`);
}

export function checkScheme(settings: Settings, gas: Mixture, blocks: readonly Block[]): void {
  const { flux_calculator, gasdynamic_update_scheme: scheme } = settings;
  checkSuits("flux_calculator", flux_calculator, gas);
  if (hasElements(settings)) {
    checkSuits("volume_flux", settings.volume_flux, gas);
    checkElements(settings, blocks);
  } else checkOrders(settings, gas, blocks);
  const isPlain = !hasElements(settings) && !blocks.some(isUnstructured) && !settings.with_local_time_stepping;
  if (FLUX_CALCULATORS[flux_calculator].needsGridSpeed && (!isPlain || isPointImplicit(scheme) || usesNewton(settings)))
    refuse(
      "flux_calculator",
      `'${flux_calculator}' needs structured finite volumes and one explicit time step. Use 'rusanov'.`,
    );
  if (scheme === "entropy-conservative" && !isIdeal(gas))
    refuse(
      "gasdynamic_update_scheme",
      `the entropy-conservative step is for ${GASES.ideal.are}. Use 'low-storage-rk4'.`,
    );
  const open = blocks.find(({ sides, boundaries }) => sides.some((side) => boundaries[side].kind === "farField"));
  if (!isPerfect(gas)) open?.site.fail(`InOutFlowBC_FarField is for ${GASES.perfect.are}. Use InOutFlowBC_Ambient.`);
}

type Keys = readonly (keyof Settings)[];

const OF_ELEMENTS: Keys = [
  "polynomial_degree",
  "dg_nodes",
  "volume_flux",
  "entropy_correction",
  "shock_capturing",
  "positivity_limiter",
];
const OF_PARABOLAS: Keys = ["thermo_interpolator", "apply_limiter", "epsilon_van_albada", "extrema_clipping"];
const OF_VOLUMES: Keys = [
  ...OF_PARABOLAS,
  "interpolation_order",
  "interpolation_delay",
  "positivity_fallback",
  "flux_order",
  "stringent_cfl",
  "spatial_deriv_calc",
  "suppress_reconstruction_at_shocks",
  "suppress_reconstruction_at_boundaries",
  "suppress_radial_reconstruction_at_xaxis",
];

/** What keeps `chemistry_lag` from acting in a reacting flow, if anything does. */
export const whyNoLag = ({ chemistry_update, interpolation_order }: Settings): string[] =>
  chemistry_update === "integral"
    ? ["with config.chemistry_update = 'integral'"]
    : interpolation_order === 1
      ? ["with config.interpolation_order = 1"]
      : [];

/** A warning for each of the `changed` settings that this scheme does not read. */
export function idleSettings(changed: Keys, settings: Settings, gas: Mixture, blocks: readonly Block[]): string[] {
  const idle = (keys: Keys, when: string): string[] =>
    changed.filter((key) => keys.includes(key)).map((key) => `config.${key} has no effect ${when}.`);
  const isTecno = !hasElements(settings) && usesLines(settings, gas) && !blocks.some(isUnstructured);
  return [
    ...(hasElements(settings)
      ? idle(OF_VOLUMES, "with config.discretization = 'dg'")
      : idle(OF_ELEMENTS, "without config.discretization = 'dg'")),
    ...idleWithNewton(settings, blocks.some(isUnstructured)).flatMap(({ keys, when }) => idle(keys, when)),
    ...(isTwoPoint(settings) ? [] : idle(["entropy_dissipation"], `on the flux '${settings.flux_calculator}'`)),
    ...(settings.chemistry_lag ? whyNoLag(settings).flatMap((when) => idle(["chemistry_lag"], when)) : []),
    ...(isTecno ? idle(OF_PARABOLAS, `on the flux '${settings.flux_calculator}', which reconstructs by TeCNO`) : []),
  ];
}
