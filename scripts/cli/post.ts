/** `jackdaw post`, and the work of `e4shared --post`. */
import { join } from "node:path";
import { writeAtomically } from "../../core/files/atomic-write.js";
import { makeFolder } from "../../core/files/make-folder.js";
import { systemCause } from "../../core/files/system-error.js";
import { Vector3 } from "../../engine/mesh/geometry/vector3.js";
import { sizeLabel } from "../../engine/mesh/grids/grid.js";
import { zoneAt } from "../../engine/job/zones.js";
import {
  csvRow,
  EXPORTS,
  vtkSeries,
  vtkWalls,
  WALLS_FOLDER,
  type Files,
  type VtkFrame,
} from "../../engine/post/exports.js";
import { blocksAsIn, groupsIn, sidesOfGroups, loadsOn, totalLoad, type FaceLoad } from "../../engine/post/loads.js";
import { alongLine, norms, probe, samplesIn, streamline, type Norms } from "../../engine/post/sampling.js";
import { Results, Solution, type Sample } from "../../engine/post/solution.js";
import {
  basicVariables,
  DERIVED_NAMES,
  derivedVariables,
  lessReference,
  referenceKeys,
  type ReportedVariable,
} from "../../engine/post/variables.js";
import { wallWarningsIn, wallsOf } from "../../engine/post/walls.js";
import { readHdf5 } from "../../engine/output/hdf5-reader.js";
import { FLOW_FORMAT } from "../../engine/output/snapshot.js";
import { InputError } from "../../core/input/input-error.js";
import { checkCount } from "../../core/input/limits.js";
import { choice, dictionaryOf, number, programSite, Site } from "../../core/input/readers.js";
import { judgeForeignKey } from "../../core/input/record.js";
import { spelledAs, suggestion } from "../../core/input/spelling.js";
import { bindCalculator } from "../bindings/gas-script.js";
import { bindVectors } from "../bindings/vectors.js";
import { runFile } from "../lua/library/standard-library.js";
import { Workspace } from "../lua/workspace.js";
import { onWarning } from "./reports.js";
import { numbersIn, pointsIn, slicesIn, snapshotsIn, wordsIn } from "./selections.js";
import { forceHistoryLines, forceLines, wallLines, type ReferenceOptions } from "./wall-reports.js";

/** The options, as they were typed. */
export type PostOptions = Partial<
  Record<
    | "snapshot"
    | "add"
    | "reference"
    | "probe"
    | "slice"
    | "line"
    | "streamline"
    | "norms"
    | "region"
    | "loads"
    | "walls"
    | "forces"
    | "force-history"
    | keyof ReferenceOptions
    | "export"
    | "output"
    | "folder",
    string
  >
>;

/** How reports are written. */
export interface Layout {
  /** Renames the variables, and may add some. */
  columns(variables: ReportedVariable[]): ReportedVariable[];
  table(kind: "probe" | "slice" | "line" | "streamline" | "loads", names: string[], rows: number[][]): string[];
  norms(results: readonly (Norms & { name: string })[]): string[];
}

const CSV: Layout = {
  columns: (variables) => variables,
  table: (_, names, rows) => [names, ...rows].map(csvRow),
  norms: (results) => [
    "variable,L1,L2,Linf,x,y,z",
    ...results.map(({ name, L1, L2, Linf, peak }) => csvRow([name, L1, L2, Linf, ...peak.components()])),
  ],
};

const LOAD_COLUMNS: Readonly<Record<string, (load: FaceLoad) => number>> = {
  ...{ x: ({ centre }) => centre.x, y: ({ centre }) => centre.y, z: ({ centre }) => centre.z },
  ...{ n_x: ({ outward }) => outward.x, n_y: ({ outward }) => outward.y, n_z: ({ outward }) => outward.z },
  ...{ area: ({ area }) => area, p: ({ p }) => p, T: ({ T }) => T },
  ...{ tau_x: ({ tau }) => tau.x, tau_y: ({ tau }) => tau.y, tau_z: ({ tau }) => tau.z, q: ({ q }) => q },
};

function loadLines(solution: Solution, groups: string[], layout: Layout): string[] {
  const { results } = solution;
  const sides = sidesOfGroups(
    { blocks: readHdf5(solution.path, FLOW_FORMAT, (file) => blocksAsIn(file, results)) },
    groups,
  );
  const loads = readHdf5(solution.path, FLOW_FORMAT, (file) =>
    sides.flatMap(({ block, side }) => loadsOn(results, file, block, side, solution)),
  );
  const { force, heat } = totalLoad(loads, results.axisymmetric);
  const rows = loads.map((load) => Object.values(LOAD_COLUMNS).map((of) => of(load)));
  return [
    ...layout.table("loads", Object.keys(LOAD_COLUMNS), rows),
    `# force (N): ${force.components().join(" ")}  heat (W): ${heat}`,
  ];
}

function referenceIn(
  path: string,
  time: number,
  variables: readonly ReportedVariable[],
): (sample: Sample) => Record<string, number> {
  const host = runFile(path, new Workspace(), (fresh) => [bindCalculator, bindVectors].forEach((bind) => bind(fresh)));
  const site = new Site("the result of refSoln", host.originIn(host.main));
  const fn = host.globals.rawGet("refSoln");
  if (!fn.ttisfunction()) site.fail("there is no global function refSoln(t, x, y, z). Define it.");
  const known = variables.flatMap(referenceKeys);
  // Such a function often serves a boundary too.
  const bystanders = { inert: ["tke", "omega", "nuhat", "mu", "k", "mu_t", "k_t"] };
  return ({ centre }) => {
    const values = dictionaryOf(number).read(host.call(fn, [time, ...centre.components()])[0], site);
    for (const key in values) if (!known.includes(key)) judgeForeignKey(values[key], site.at(key), known, bystanders);
    return values;
  };
}

function normsOf(
  solution: Solution,
  variables: readonly ReportedVariable[],
  options: PostOptions,
): (Norms & { name: string })[] {
  const zones = numbersIn(options.region, "x0,y0,z0,x1,y1,z1", 6).map((ends) => ({
    p0: new Vector3(...ends.slice(0, 3)),
    p1: new Vector3(...ends.slice(3)),
  }));
  const samples = solution.results.blocks.flatMap(({ id, grid }) =>
    samplesIn(solution, id).filter(({ centre }) => zones.length === 0 || zoneAt(zones, centre, grid.dimensions)),
  );
  return wordsIn(options.norms).map((name) => {
    const spelling = spelledAs(name, [...new Set(variables.flatMap((one) => [one.name, one.alias]))]);
    const found = variables.find((one) => one.name === spelling || one.alias === spelling);
    const names = variables.map((one) => one.name);
    if (!found)
      throw new InputError(
        `there is no variable '${name}'.${suggestion(name, names, ` There are ${names.join(", ")}, and others can be added.`)}`,
      );
    return { name, ...norms(samples, found.of) };
  });
}

function reportLines(
  solution: Solution,
  variables: readonly ReportedVariable[],
  options: PostOptions,
  layout: Layout,
): string[] {
  const names = variables.map(({ name }) => name);
  const row = (sample: Sample): number[] => variables.map(({ of }) => of(sample));
  const table = (kind: "probe" | "slice" | "line", samples: () => Sample[]): string[] =>
    options[kind] ? layout.table(kind, names, samples().map(row)) : [];
  const line = ([x0, y0, z0, x1, y1, z1, count]: number[]): Sample[] => {
    if (!(Number.isInteger(count) && count > 0))
      throw new InputError(`a line cannot have ${count} points. End it with a whole number, 1 or more.`);
    checkCount("this line", count, "values");
    const [from, to] = [new Vector3(x0, y0, z0), new Vector3(x1, y1, z1)];
    const samples = alongLine(solution, from, to, count);
    if (samples.length === 0)
      onWarning(`the line from ${from.toString()} to ${to.toString()} has no point in the grid.`);
    return samples;
  };
  return [
    ...table("probe", () => pointsIn(options.probe).map((point) => probe(solution, point, onWarning))),
    ...table("slice", () =>
      slicesIn(options.slice, solution.results).flatMap(({ block, box }) => samplesIn(solution, block, box)),
    ),
    ...table("line", () => numbersIn(options.line, "x0,y0,z0,x1,y1,z1,n", 7).flatMap(line)),
    ...pointsIn(options.streamline).flatMap((seed) => {
      const rows = streamline(solution, seed).map(({ position, distance, sample }) => [
        ...position.components(),
        distance,
        ...row(sample),
      ]);
      return layout.table("streamline", ["xStreamPos", "yStreamPos", "zStreamPos", "relDistance", ...names], rows);
    }),
    ...(options.norms ? layout.norms(normsOf(solution, variables, options)) : []),
    ...(options.loads === undefined ? [] : loadLines(solution, wordsIn(options.loads), layout)),
    ...(options.walls === undefined ? [] : wallLines(solution, options.walls)),
    ...(options.forces === undefined ? [] : forceLines(solution, options.forces, options)),
  ];
}

/** Of the walls that are reported on. */
function warnOfWalls(solution: Solution, { loads, walls, forces }: PostOptions): void {
  const lists = [...new Set([loads, walls, forces])].filter((list) => list !== undefined);
  for (const warning of new Set(lists.flatMap((list) => wallWarningsIn(solution, wallsOf(solution, wordsIn(list))))))
    onWarning(warning);
}

export function writeFiles(folder: string, files: Files): void {
  try {
    makeFolder(folder);
  } catch (error) {
    throw new InputError(`cannot make the folder ${folder}: ${systemCause(error) ?? String(error)}.`);
  }
  for (const [name, content] of Object.entries(files)) writeAtomically(join(folder, name), content);
}

export function summaryOf(results: Results): string[] {
  const variables = basicVariables(results).map(({ name }) => name);
  const groups = groupsIn(results);
  return [
    ...results.blocks.map(({ id, grid }) => `block ${id}: ${sizeLabel(grid)} cells`),
    `snapshots: 0 to ${results.snapshotCount - 1}`,
    `variables: ${variables.join(" ")}`,
    `can be added: ${DERIVED_NAMES.join(" ")}`,
    ...(groups.length > 0 ? [`groups of boundaries: ${groups.join(", ")}`] : []),
  ];
}

/** @param stem The start of the names of exported files. */
export function post(path: string, options: PostOptions, stem = "flow", layout = CSV): void {
  if (options.region && !options.norms)
    throw new InputError("--region limits the norms. Add --norms, or leave it out.");
  for (const name of ["reference-area", "reference-length", "moment-centre"] as const)
    if (options[name] !== undefined && options.forces === undefined)
      throw new InputError(`--${name} is for the table of forces. Add --forces, or leave it out.`);
  const results = new Results(path);
  const site = programSite("");
  const added = wordsIn(options.add).map((name) => choice(DERIVED_NAMES).read(name, site.about("the variable to add")));
  const formats = wordsIn(options.export).map((name) =>
    choice(["vtk", "tecplot", "csv"]).read(name, site.about("--export")),
  );
  const folder = options.folder ?? join(path, "plot");
  const indices = snapshotsIn(options.snapshot ?? "last", results.snapshotCount);
  const frames: VtkFrame[] = [];
  const lines = indices.flatMap((index) => {
    const solution = new Solution(results, index);
    const own = [...basicVariables(results), ...derivedVariables(results.gas, added)];
    const variables = layout.columns(
      options.reference ? lessReference(own, referenceIn(options.reference, solution.time, own)) : own,
    );
    for (const format of formats) writeFiles(folder, EXPORTS[format](solution, variables, stem));
    if (formats.includes("vtk")) {
      const { files, parts } = vtkWalls(solution, stem);
      if (Object.keys(files).length > 0) writeFiles(join(folder, WALLS_FOLDER), files);
      frames.push({ index, time: solution.time, parts });
    }
    const report = reportLines(solution, variables, options, layout);
    if (index === indices.at(-1)) warnOfWalls(solution, options);
    return report.length > 0 && indices.length > 1
      ? [`# snapshot ${index}, t = ${solution.time} s`, ...report]
      : report;
  });
  if (options["force-history"] !== undefined) lines.push(...forceHistoryLines(results, options["force-history"]));
  if (formats.includes("vtk")) writeFiles(folder, vtkSeries(frames, stem));
  if (formats.length > 0) console.error(`Wrote ${formats.join(" and ")} files in ${folder}.`);
  else if (lines.length === 0) lines.push(...summaryOf(results));
  if (options.output && lines.length === 0)
    onWarning(`${options.output} is not written, because there is no report for it. Exports go in a folder.`);
  else if (options.output) writeAtomically(options.output, `${lines.join("\n")}\n`);
  else if (lines.length > 0) console.log(lines.join("\n"));
}
