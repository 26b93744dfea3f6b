/** What we know about one species, as plain data in SI units. */

/** NASA nine-coefficient polynomials on adjoining ranges of temperature. */
export interface CeaThermo {
  readonly model: "CEA";
  /** The ends of the ranges in K: one more than there are segments. */
  readonly breaks: readonly number[];
  /** The width in K over which coefficients are blended at each inner break. */
  readonly blends: readonly number[];
  readonly segments: readonly (readonly number[])[];
}

/** Constant specific heats, with entropy `s1` in J/(kg K) at `T1` and `p1`. */
export interface IdealThermo {
  readonly model: "ideal";
  readonly gamma: number;
  readonly s1: number;
  readonly T1: number;
  readonly p1: number;
}

/** One range of a CEA transport fit, in CEA's units: µP, or µW/(cm K). */
export interface TransportSegment {
  readonly T_lower: number;
  readonly T_upper: number;
  readonly A: number;
  readonly B: number;
  readonly C: number;
  readonly D: number;
}

export interface CeaTransport {
  readonly model: "CEA";
  readonly segments: readonly TransportSegment[];
}

export interface Sutherland {
  readonly model: "Sutherland";
  /** The property's value at `T_ref`. */
  readonly reference: number;
  readonly T_ref: number;
  readonly S: number;
}

/** Stands for data that nobody supplied; see `transport/laws.ts`. */
export interface Estimate {
  readonly model: "estimate";
}

export type ViscosityLaw =
  CeaTransport | Sutherland | Estimate | { readonly model: "constant"; readonly value: number };
export type ConductivityLaw = ViscosityLaw | { readonly model: "constPrandtl"; readonly Prandtl: number };

export interface Species {
  readonly name: string;
  /** Molar mass in kg/mol. */
  readonly M: number;
  /** Atoms of each element. Electrons count in `charge` alone. */
  readonly elements: Readonly<Record<string, number>>;
  readonly charge: number;
  readonly thermo: CeaThermo | IdealThermo;
  readonly viscosity: ViscosityLaw;
  readonly conductivity: ConductivityLaw;
  /** The Lennard-Jones diameter in Å and well depth in K, for binary diffusion. */
  readonly sigma?: number;
  readonly epsilon?: number;
  readonly Lewis?: number;
}

export const GAS_MODELS = ["IdealGas", "IdealGasMix", "ThermallyPerfectGas"] as const;

/** All that defines a gas. */
export interface GasDescription {
  readonly model: (typeof GAS_MODELS)[number];
  readonly species: readonly Species[];
}
