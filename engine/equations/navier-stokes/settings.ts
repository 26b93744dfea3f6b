/** The options of a deck's `config` that belong to these equations. All are compiled into the kernels. */
import {
  choice,
  converted,
  listOf,
  nonNegative,
  number,
  optional,
  positive,
  text,
  type Reader,
} from "../../../core/input/readers.js";
import { record } from "../../../core/input/record.js";
import { positiveOrHuge, setting, type ValuesOf } from "../../../core/input/setting.js";
import type { GasDescription } from "../../../gas/species/species.js";
import type { Mixture } from "../../../gas/thermo/mixture.js";
import { DIFFUSION_COEFFICIENTS } from "../../../gas/transport/diffusion.js";
import type { Mechanism } from "../../../kinetics/mechanism.js";
import { Vector3 } from "../../mesh/geometry/vector3.js";
import { DISSIPATIONS } from "./entropy/dissipation.js";
import { FLUX_CALCULATORS, TWO_POINT_FLUXES, type FluxName, type TwoPointName } from "./fluxes/calculators.js";
import { INTERPOLATOR_NAMES } from "./reconstruction.js";

const fluxCalculator = choice(Object.keys(FLUX_CALCULATORS) as FluxName[], {
  aliases: { adaptive: "adaptive_efm_ausmdv", rivp: "riemann", lax_friedrichs: "rusanov" },
  lacking: ["hlle2", "hlle3", "osher"],
});

export interface PassiveScalar {
  readonly name: string;
  /** μ/(ρD). It is 1 by default. */
  readonly schmidt?: number;
  readonly units?: string;
}

const SCALAR_FIELDS = record({ name: text, schmidt: optional(positiveOrHuge, 1), units: optional(text, "1") });

/** A name, or a table with one. It becomes part of a path in results, and a key in Lua. */
const passiveScalar: Reader<PassiveScalar> = {
  expects: "a name, or a table such as {name='dye', schmidt=0.7}",
  read(value, site) {
    const scalar = SCALAR_FIELDS.read(typeof value === "string" ? { name: value } : value, site);
    if (/^[A-Za-z_]\w*$/.test(scalar.name)) return scalar;
    return site.fail(
      `a scalar cannot be named '${scalar.name}'. Use letters, digits and underscores, and no digit first.`,
    );
  },
};

const passiveScalars: Reader<readonly (string | PassiveScalar)[]> = {
  ...converted(listOf(passiveScalar), (scalars, site) => {
    const twice = scalars.find(({ name }, n) => scalars.findIndex((other) => other.name === name) < n);
    return twice ? site.fail(`${site.name} has '${twice.name}' twice. Give each scalar its own name.`) : scalars;
  }),
  expects: "a list of names, or of tables with a name, schmidt and units",
};

const COMPONENTS = record({ x: optional(number, 0), y: optional(number, 0), z: optional(number, 0) });

/** A deck's `Vector3` is no table, but has the same three fields. */
export const vectorSetting: Reader<{ readonly x?: number; readonly y?: number; readonly z?: number }> = {
  expects: "a vector, such as {y=-9.81}",
  read(value, site) {
    if (value instanceof Vector3) return COMPONENTS.read({ ...value }, site);
    if (!Array.isArray(value) || value.length === 0) return COMPONENTS.read(value, site);
    const [x, y, z = 0] = listOf(number, 2, 3).read(value, site);
    return { x, y, z };
  },
};

export const NAVIER_STOKES_SETTINGS = {
  flux_calculator: setting(
    fluxCalculator,
    "adaptive_hanel_ausmdv",
    "The numerical flux; 'adaptive' is 'adaptive_efm_ausmdv'.",
  ),
  entropy_dissipation: setting(
    choice(DISSIPATIONS),
    "matrix",
    "What makes a two-point flux_calculator entropy stable.",
  ),
  volume_flux: setting(
    choice(Object.keys(TWO_POINT_FLUXES) as TwoPointName[]),
    "ranocha",
    "The flux between the nodes of an element. The default follows the gas: 'ranocha' for an ideal one, 'aiello' for one thermally perfect species, 'oblapenko' for a mixture, and else 'kennedy_gruber'.",
  ),
  M_inf: setting(positive, 0.01, "The least Mach number by which 'ausm_plus_up' scales its dissipation."),
  compression_tolerance: setting(
    number,
    -0.3,
    "An adaptive flux sees a shock where the jump in normal velocity, over a, is below this.",
  ),
  shear_tolerance: setting(
    nonNegative,
    0.2,
    "An adaptive flux sees no shock where the jump in tangential velocity, over a, is above this.",
  ),
  thermo_interpolator: setting(
    choice(INTERPOLATOR_NAMES),
    "rhou",
    "The two thermodynamic properties that are reconstructed.",
  ),
  mass_diffusion_model: setting(choice(["none", "ficks_first_law"]), "none", "How species diffuse in viscous flow."),
  diffusion_coefficient_type: setting(
    choice(["none", ...DIFFUSION_COEFFICIENTS]),
    "none",
    "Where the species' diffusivities come from.",
  ),
  lewis_number: setting(positive, 1, "k/(ρ Cp D), for 'constant_lewis_number'."),
  chemistry_update: setting(choice(["split", "integral"]), "split", "React after each step, or as a source within it."),
  T_frozen: setting(nonNegative, 300, "Cells at or below this temperature, in K, do not react."),
  gravity: setting(vectorSetting, { x: 0, y: 0, z: 0 }, "The acceleration of gravity, in m/s²."),
  passive_scalars: setting(
    passiveScalars,
    [],
    "Quantities that the gas carries and diffuses, and that do not act on it.",
  ),
};

/** All that the equations depend on, as plain data. */
export interface GasPhysics {
  readonly gas: Mixture;
  readonly description: GasDescription;
  /** Those of the species that the flow carries. A gas at equilibrium has just one. */
  readonly speciesNames: readonly string[];
  readonly mechanism?: Mechanism;
  /** Whether Newton's method is to solve them. */
  readonly isImplicit?: boolean;
  readonly settings: ValuesOf<typeof NAVIER_STOKES_SETTINGS> & {
    readonly dimensions: number;
    readonly viscous: boolean;
    readonly extrema_clipping: boolean;
  };
}
