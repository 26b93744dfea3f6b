import { InputError } from "../../core/input/input-error.js";
import { FLUX_CALCULATORS } from "../equations/navier-stokes/fluxes/calculators.js";
import { isUnstructured, type Block } from "./block.js";
import type { Settings } from "./settings.js";

export function refuse(key: keyof Settings, message: string): never {
  throw new InputError(message, [key]);
}

/** Refuses settings that are each valid, but not together. */
export function checkTogether(settings: Settings, blocks: readonly Block[]): void {
  const { nib, njb, nkb } = settings;
  if (settings.axisymmetric && settings.dimensions === 3)
    refuse("axisymmetric", "a 3D flow cannot be axisymmetric. Remove config.axisymmetric.");
  if (settings.dimensions === 2 && settings.gravity.z)
    refuse("gravity", "a 2D flow has no z direction for gravity to act in. Give only x and y.");
  if (settings.axisymmetric && settings.gravity.y)
    refuse("gravity", "in axisymmetric flow y is the radius, and gravity can act only along the axis. Give only x.");
  if (settings.viscous && settings.mass_diffusion_model !== "none" && settings.diffusion_coefficient_type === "none") {
    refuse(
      "mass_diffusion_model",
      "species diffusion needs coefficients. Set config.diffusion_coefficient_type, for example to 'binary_diffusion'.",
    );
  }
  if (blocks.some(isUnstructured)) {
    if (settings.block_marching)
      refuse("block_marching", "block marching needs structured blocks. Remove config.block_marching.");
    if (FLUX_CALCULATORS[settings.flux_calculator].central)
      refuse(
        "flux_calculator",
        `the flux '${settings.flux_calculator}' needs lines of cells, which an unstructured block lacks. Use 'ausmdv'.`,
      );
  }
  if (settings.block_marching && (nib < 2 || nib * njb * nkb !== blocks.length)) {
    refuse(
      "block_marching",
      `block marching needs config.nib (2 or more), njb and nkb to multiply to the ${blocks.length} blocks, but they are ${nib}, ${njb} and ${nkb}.`,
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
