import type { Command } from "./command.js";

export const PICTURE_COMMANDS = {} satisfies Record<string, Command>;
