/** Why a cell is not valid. Kernels give the code, which is 0 for a valid cell. */
import { SPINODAL } from "../../gas/thermo/redlich-kwong.js";
import { FAILURES } from "../../kinetics/react.js";

export const FAULT = {
  density: 1,
  temperature: 2,
  composition: 3,
  outOfAttempts: 4,
  outOfSubcycles: 5,
  spinodal: 6,
  unconverged: 7,
  draining: 8,
};

/** The faults that a first-order flux can prevent. */
export const FAULTS_OF_FLUXES: readonly number[] = [
  FAULT.density,
  FAULT.temperature,
  FAULT.composition,
  FAULT.draining,
];

const GENTLER =
  "Try a smaller config.cfl_value or config.dt_init, a more dissipative config.flux_calculator such as 'hanel', " +
  "or a smoother grid there";

export const FAULT_CAUSES: Readonly<Record<number, string>> = {
  [FAULT.density]: `its density is not a positive number. ${GENTLER}`,
  [FAULT.temperature]: `no positive temperature gives its internal energy. ${GENTLER}`,
  [FAULT.composition]: `its species no longer add up to its density. ${GENTLER}`,
  [FAULT.draining]: `its gas is draining away. ${GENTLER}`,
  [FAULT.spinodal]: `its fluid is ${SPINODAL}`,
  [FAULT.unconverged]: "the implicit step does not converge. Try a smaller config.cfl_value or config.dt_init",
  [FAULT.outOfAttempts]: FAILURES.outOfAttempts,
  [FAULT.outOfSubcycles]: FAILURES.outOfSubcycles,
};
