/** The catalogue of a lone reactor's kernels, of which there is one. */
import { reactorStep, type Chemistry, type ReactorStep } from "./equations.js";

export const kernelOf =
  (chemistry: Chemistry): ReactorStep =>
  (input) =>
    reactorStep(chemistry, input);
