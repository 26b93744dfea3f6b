import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGE_FOLDERS } from "../scripts/cli/installed.js";
import { metaFile } from "./annotations/meta-file.js";

mkdirSync(LANGUAGE_FOLDERS.lua, { recursive: true });
writeFileSync(join(LANGUAGE_FOLDERS.lua, "jackdaw.lua"), await metaFile());
