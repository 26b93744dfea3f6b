/** The folders that come with the package. This module runs from `dist/scripts/cli`. */
import { fileURLToPath } from "node:url";

const inPackage = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const EXAMPLES = inPackage("examples");
export const MANUAL = inPackage("docs");

/** The wrappers, and the annotations that the build writes for Lua editors. */
export const LANGUAGE_FOLDERS = {
  python: inPackage("scripts/wrappers/python"),
  ruby: inPackage("scripts/wrappers/ruby"),
  lua: inPackage("dist/lua"),
};
