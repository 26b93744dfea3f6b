import { InputError } from "../../gas/input/input-error.js";
import type { Settings } from "./settings.js";

/** Refuses settings that are each valid, but not together. */
export function checkTogether(settings: Settings, blockCount: number): void {
  const refuse = (key: keyof Settings, message: string): never => {
    throw new InputError(message, [key]);
  };
  const { nib, njb, nkb } = settings;
  if (settings.axisymmetric && settings.dimensions === 3)
    refuse("axisymmetric", "a 3D flow cannot be axisymmetric. Remove config.axisymmetric.");
  if (settings.viscous && settings.mass_diffusion_model !== "none" && settings.diffusion_coefficient_type === "none") {
    refuse(
      "mass_diffusion_model",
      "species diffusion needs coefficients. Set config.diffusion_coefficient_type, for example to 'binary_diffusion'.",
    );
  }
  if (settings.block_marching && (nib < 2 || nib * njb * nkb !== blockCount)) {
    refuse(
      "block_marching",
      `block marching needs config.nib (2 or more), njb and nkb to multiply to the ${blockCount} blocks, but they are ${nib}, ${njb} and ${nkb}.`,
    );
  }
}

/** Settings that do nothing without another, which is named beside them. */
export const PREREQUISITES: Partial<Record<keyof Settings, keyof Settings>> = {
  reactions_file: "reacting",
  mass_diffusion_model: "viscous",
  udf_source_terms_file: "udf_source_terms",
  max_invalid_cells: "adjust_invalid_cell_data",
  adjust_invalid_cell_data: "max_invalid_cells",
};
