import { readFileSync } from "node:fs";

/** This module runs from `dist/engine`. */
export const VERSION = (
  JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string }
).version;
