/** Universal gas constant in J/(mol K): the value that the CEA fits were made with. */
export const R_universal = 8.31451;

/** One standard atmosphere in Pa. */
export const P_atm = 101325;

/** One bar in Pa: the pressure of CEA's entropies. */
export const P_bar = 1e5;

/** Avogadro's number in 1/mol and Boltzmann's constant in J/K, as the SI defines them. */
export const AVOGADRO = 6.02214076e23;
export const BOLTZMANN = 1.380649e-23;
