/** Forces, moments and heat by group, from a snapshot or from the history. */
import { InputError } from "../../core/input/input-error.js";
import { quoted } from "../../core/input/spelling.js";
import type { Reference } from "../job/reference.js";
import { addFace, noLoads, type LoadSums } from "../output/forces.js";
import { readHdf5 } from "../output/hdf5-reader.js";
import { forceColumnsIn, HISTORY_FORMAT } from "../output/history.js";
import { FILES } from "../output/result-folder.js";
import { groupKey } from "../output/side-notes.js";
import type { Results } from "./solution.js";
import { NO_FREE_STREAM, type WallFace } from "./walls.js";

export function loadSums(faces: readonly WallFace[], reference: Reference): LoadSums {
  const sums = noLoads();
  for (const face of faces) addFace(sums, reference, face, face.inside.p, face);
  return sums;
}

/** Which coefficients are missing, and what to set for them. */
export function missingCoefficients({ stream, area, length }: Reference): string | undefined {
  if (!stream) return `there are no coefficients, because ${NO_FREE_STREAM}.`;
  if (!area) return "for CD, CL and the other coefficients, set config.reference_area or give --reference-area.";
  return length
    ? undefined
    : "for the coefficients of moments, set config.reference_length or give --reference-length.";
}

/** The history's arrays for some groups, or for all, by names such as `cone/CD`. The step and the time come first. */
export function forceHistory({ folder }: Results, groups: readonly string[]): Map<string, Float64Array> {
  return readHdf5(folder.pathOf(FILES.history), HISTORY_FORMAT, (file) => {
    const columns = forceColumnsIn(file).map(({ path }) => ({ path, group: path.split("/")[2] }));
    const [known, wanted] = [new Set(columns.map(({ group }) => group)), groups.map(groupKey)];
    if (known.size === 0)
      throw new InputError("this history has no forces. Use --forces with --snapshot all for those of the snapshots.");
    const absent = wanted.find((group) => !known.has(group));
    if (absent !== undefined)
      throw new InputError(`this history has no forces on '${absent}'. Its groups are ${quoted(known)}.`);
    const paths = columns.filter(({ group }) => wanted.length === 0 || wanted.includes(group)).map(({ path }) => path);
    return new Map(
      ["/step", "/time", ...paths].map((path) => [path.replace(/^\/(forces\/)?/, ""), file.numbers(path)]),
    );
  });
}
