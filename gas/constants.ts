/** Universal gas constant in J/(mol K): the value that the CEA fits were made with. */
export const R_universal = 8.31451;

/** One standard atmosphere in Pa. */
export const P_atm = 101325;
