/** What lies beyond each side of a block, in words. */
import type { Side } from "../../mesh/grids/grid.js";
import { DEFAULT_WALL, isUnstructured, type Block } from "../../job/block.js";

export const JOINED = "joined";

/** The rules whose own names would say little to a user. */
const NAMES: Readonly<Record<string, string>> = {
  givenGhosts: "user-defined or mapped cells",
  givenFlux: "user-defined flux",
  adiabaticWall: "adiabatic no-slip wall",
  isothermalWall: "fixed-temperature no-slip wall",
};

export function conditionName(block: Block, side: Side): string {
  const beyond = block.boundaries[side];
  if (beyond.kind === "join" || beyond.join || beyond.interface) return JOINED;
  if (beyond === DEFAULT_WALL) return "slip wall (by default)";
  return NAMES[beyond.kind] ?? beyond.kind.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

export const sideName = (block: Block, side: Side): string =>
  isUnstructured(block) ? block.grid.boundaries[side as number].name : String(side);
