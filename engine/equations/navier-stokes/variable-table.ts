import { listVariable, scalarVariable, vectorVariable, type Component, type VariableTable } from "../variables.js";
import type { TransportedScalar } from "./scalars/transported-scalar.js";
import type { GasPhysics } from "./settings.js";

export const speciesDiffuse = ({ settings, gas }: GasPhysics): boolean =>
  settings.mass_diffusion_model !== "none" && gas.molarMasses.length > 1;

/** The units of ρφ. */
const perVolume = (units: string): string => (units === "1" ? "kg/m^3" : `${units} kg/m^3`);

/** The variables of a {@link State} and of {@link Conserved}. */
export function variablesOf(physics: GasPhysics, scalars: readonly TransportedScalar[]): VariableTable {
  const { dimensions } = physics.settings;
  const species = physics.speciesNames;
  const [isMixture, diffuses] = [species.length > 1, speciesDiffuse(physics)];
  const fractions = species.map((name) => ({ name: `massf/${name}`, units: "1" }));
  const densities = (isMixture ? species : []).map((name) => ({ name: `density/${name}`, units: "kg/m^3" }));
  const scalarsIn = (unitsOf: (units: string) => string): Component[] =>
    scalars.map(({ name, units }) => ({ name: `scalars/${name}`, units: unitsOf(units) }));
  return {
    state: [
      scalarVariable("rho", "kg/m^3", { positive: true }),
      scalarVariable("p", "Pa", { positive: true, given: true, reacts: true }),
      scalarVariable("T", "K", { positive: true, given: true, reacts: true, diffuses: true }),
      scalarVariable("u", "J/kg"),
      scalarVariable("a", "m/s", { reacts: true }),
      vectorVariable("vel", "m/s", dimensions, { given: true, diffuses: true }),
      listVariable("massf", fractions, { given: true, reacts: true, diffuses, constant: isMixture ? undefined : 1 }),
      listVariable(
        "scalars",
        scalarsIn((units) => units),
        { given: true, diffuses: true },
      ),
    ],
    conserved: [
      scalarVariable("mass", "kg/m^3", { positive: true }),
      vectorVariable("momentum", "kg/(m^2 s)", dimensions, { diffuses: true }),
      scalarVariable("energy", "J/m^3", { diffuses: true }),
      listVariable("species", densities, { reacts: true, diffuses }),
      listVariable("scalars", scalarsIn(perVolume), { diffuses: true }),
    ],
  };
}
