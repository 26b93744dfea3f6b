/** What we know about one species, as plain data in SI units. */

/** NASA nine-coefficient polynomials on adjoining ranges of temperature. */
export interface CeaThermo {
  readonly model: "CEA";
  /** The ends of the ranges in K: one more than there are segments. */
  readonly breaks: readonly number[];
  /** The width in K over which coefficients are blended at each inner break. */
  readonly blends: readonly number[];
  readonly segments: readonly (readonly number[])[];
  /** The pressure in Pa at which the entropies hold, if it is not 1 bar. */
  readonly standardPressure?: number;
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

/** Follows from the species' molecular data; see `transport/kinetic-theory.ts`. */
export interface KineticTheory {
  readonly model: "kinetic theory";
}

export const GEOMETRIES = ["atom", "linear", "nonlinear"] as const;

export type ViscosityLaw =
  CeaTransport | Sutherland | Estimate | KineticTheory | { readonly model: "constant"; readonly value: number };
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
  /** The Lennard-Jones diameter in Å and well depth in K, for kinetic theory. */
  readonly sigma?: number;
  readonly epsilon?: number;
  readonly geometry?: (typeof GEOMETRIES)[number];
  /** The dipole moment in debye, the polarizability in Å³, and the collisions that relax rotation at 298 K. */
  readonly dipole?: number;
  readonly polarizability?: number;
  readonly Zrot?: number;
  readonly Lewis?: number;
  /** A pure solid or liquid, which has no volume and adds no pressure. */
  readonly condensed?: boolean;
  /** Redlich and Kwong's constants, in Pa m⁶ K^½/mol² and m³/mol. */
  readonly a?: number;
  readonly b?: number;
}

export const MIXTURE_MODELS = ["IdealGas", "IdealGasMix", "ThermallyPerfectGas", "Redlich-Kwong"] as const;

/** The variables of one of Eilmer's look-up tables; see docs/equilibrium.md. */
export interface LookUpFile {
  readonly emin: number;
  readonly de: number;
  readonly lrmin: number;
  readonly dlr: number;
  readonly s1: number;
  readonly T1: number;
  readonly p1: number;
  /** By energy and then by density: u/T, Cv, p/ρT, the Cp of the entropy, a²ρ/p, μ and k. */
  readonly data: readonly (readonly (readonly number[])[])[];
}

/** The species of a `CEAGas`, by their places in its list, and what becomes of them. */
export interface Recipe {
  /** The mass fractions that are brought to equilibrium. */
  readonly reactants: readonly number[];
  /** Whether each may be present afterwards. */
  readonly products: readonly boolean[];
  /** Mass fractions below this are reported as zero. */
  readonly trace: number;
}

/** All that defines a gas. One that has a `name` is a single substance to its users, whatever species are inside it. */
export type GasDescription = { readonly species: readonly Species[] } & (
  | { readonly model: (typeof MIXTURE_MODELS)[number] }
  | { readonly model: "CEAGas"; readonly name: string; readonly recipe: Recipe }
  | { readonly model: "look-up table"; readonly name: string; readonly table: LookUpFile }
);
