import { InputError } from "./input-error.js";

/** The name and version that every file we store carries. */
export interface StoredFormat {
  readonly format: string;
  readonly format_version: number;
}

/** Refuses a stored file of another kind, or of a version that this release cannot know. */
export function checkFormat(found: Readonly<Record<string, unknown>>, wanted: StoredFormat): void {
  if (found.format !== wanted.format) {
    throw new InputError(`this file's format is '${String(found.format)}', where '${wanted.format}' is needed.`, [
      "format",
    ]);
  }
  const version = found.format_version;
  if (typeof version !== "number" || !(version >= 1 && version <= wanted.format_version)) {
    throw new InputError(
      `this file has format version ${String(version)}, and this release reads up to ${wanted.format_version}. ` +
        "Upgrade Jackdaw to open it.",
      ["format_version"],
    );
  }
}
