/** `jackdaw plot`. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { tubeAxis } from "../../../engine/post/pictures/profiles.js";
import type { Subject } from "../../../engine/post/pictures/subject.js";
import { FILES } from "../../../engine/output/result-folder.js";
import { InputError } from "../../../core/input/input-error.js";
import { chartPictures } from "./chart-pictures.js";
import { fieldPictures, OF_FIELDS } from "./fields.js";
import type { PictureOptions } from "./option-tables.js";
import { isGiven, subjectAt } from "./options.js";
import { pictureWriter, type Picture } from "./output.js";
import { alongLine, atHistoryPoints, lineIn, RESIDUALS, TOTALS, type ChartKind } from "./result-charts.js";
import { tablePicture } from "./table-charts.js";
import { alongWalls, ofForces, surfacePictures } from "./walls.js";

/** The kind of chart that is asked for, if one is. A tube gets profiles in place of a field. */
function chartKindFor(subject: Subject, options: PictureOptions): ChartKind | undefined {
  const { field, line } = options;
  if (options.totals) return TOTALS;
  if (options.residuals) return RESIDUALS;
  if (options.forces !== undefined) return ofForces(options);
  if (options.wall !== undefined) return alongWalls(options);
  if (options.history) return atHistoryPoints(field);
  if (line !== undefined) return alongLine(lineIn(line, subject.dimensions), field ?? "p,T");
  const axis = OF_FIELDS.some((name) => isGiven(options, name)) ? undefined : tubeAxis(subject);
  return axis && alongLine(axis, field ?? "rho,p,T,mach");
}

function checkSource(source: string): void {
  if (!existsSync(source))
    throw new InputError(`there is no ${source}. Name a folder of results, or a file with a table.`);
  if (extname(source) === ".h5" || basename(source) === FILES.series)
    throw new InputError(
      `name the folder ${dirname(source)}, and not one of its files. Choose a time with --snapshot.`,
    );
}

function picturesOf(sources: readonly string[], options: PictureOptions): Iterable<Picture> {
  sources.forEach(checkSource);
  const table = sources.find((source) => !statSync(source).isDirectory());
  if (table !== undefined && sources.length > 1)
    throw new InputError(
      `${table} is a file, and only folders of results share a chart. Draw its points with --measured.`,
    );
  if (table !== undefined) return [tablePicture(table, options)];
  const subjects = sources.map(subjectAt);
  const isSurface = options.wall !== undefined && subjects[0].dimensions === 3 && options.plane === undefined;
  if (isSurface && subjects.length > 1)
    throw new InputError(
      "several results can share a chart, but not a view of a wall. Cut it with --plane, or name one.",
    );
  if (isSurface) return surfacePictures(subjects[0], options);
  const kind = chartKindFor(subjects[0], options);
  if (kind) return chartPictures(kind, subjects, options);
  if (subjects.length > 1)
    throw new InputError(
      "several results can share a chart, but not a field. Add --wall, --line or --history, or name one.",
    );
  return fieldPictures(subjects[0], options);
}

/** @param others More folders of results, whose curves go in the same charts. */
export async function plot(source: string, options: PictureOptions, others: readonly string[] = []): Promise<void> {
  const write = pictureWriter(options);
  await write(picturesOf([source, ...others], options));
}
