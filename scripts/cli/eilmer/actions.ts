/** What `e4shared` does. A job's results are in `<job>-results`, as `jackdaw run` leaves them. */
import { availableParallelism } from "node:os";
import type { Job } from "../../../engine/job/job.js";
import { Results } from "../../../engine/post/solution.js";
import { ResultFolder } from "../../../engine/results/result-folder.js";
import { runJob, type RunSummary } from "../../../engine/run.js";
import { InputError } from "../../../gas/input/input-error.js";
import { runDeck } from "../../bindings/deck.js";
import type { ScriptOptions } from "../../lua/workspace.js";
import { post, summaryOf } from "../post.js";
import { closing, onWarning } from "../run.js";
import { countIn } from "../counts.js";
import { snapshotsIn } from "../selections.js";
import type { EilmerOptions } from "./command.js";
import { writeArrays, writeSideFiles } from "./side-files.js";
import { EILMER_LAYOUT, PRETTY_LAYOUT } from "./tables.js";

const resultsOf = (name: string): string => `${name}-results`;

function jobOf(name: string, staged: boolean, options?: ScriptOptions): Job {
  return (staged ? runDeck(`${name}-flow.lua`, options, [`${name}-grid.lua`]) : runDeck(`${name}.lua`, options)).job();
}

async function prepare(name: string, staged: boolean): Promise<void> {
  const job = jobOf(name, staged);
  writeArrays(job, name);
  await runJob(job, { out: resultsOf(name), existing: "overwrite", threads: 1, wallSeconds: 0, onWarning });
  console.log(`Prepared ${name} in ${resultsOf(name)}.`);
}

/** Seconds, or hours:minutes:seconds. */
function secondsIn(text: string): number {
  if (!/^\d+(\.\d+)?(:\d+){0,2}$/.test(text))
    throw new InputError(`--max-wall-clock cannot be '${text}'. Give seconds, or hh:mm:ss.`);
  return text.split(":").reduce((total, part) => 60 * total + Number(part), 0);
}

async function run(name: string, options: EilmerOptions): Promise<void> {
  const out = resultsOf(name);
  const folder = new ResultFolder(out);
  if (!folder.earlier) throw new InputError(`${name} has not been prepared. Run e4shared --prep --job=${name} first.`);
  // The deck has had its say when it was prepared.
  const prepared = folder.earlier.inputs as Job["inputs"];
  const staged = Object.hasOwn(prepared, `${name}-flow.lua`);
  let loading = true;
  const job = jobOf(name, staged, {
    onOutput: (bytes) => void (loading || process.stdout.write(bytes)),
    onWarning: (message) => void (loading || onWarning(message)),
  });
  loading = false;
  const snapshot = snapshotsIn(options["tindx-start"] ?? "0", folder.series("flow").length)[0];
  if (snapshot === 0 && Object.entries(job.inputs).some(([file, hash]) => (prepared[file] ?? hash) !== hash))
    onWarning(`the inputs of ${name} have changed. Their settings are used, but a new initial state needs --prep.`);
  let shown = 0;
  const onProgress = ({ steps, time, dt }: RunSummary): void => {
    if (steps === 0 || steps % 20 !== 0 || performance.now() - shown < 500) return;
    shown = performance.now();
    console.log(
      `Step=${String(steps).padStart(7)} t= ${time.toExponential(3)} dt= ${dt.toExponential(3)} WC=${process.uptime().toFixed(1)}`,
    );
  };
  const cpus = options["max-cpus"];
  const summary = await runJob(job, {
    ...{ out, existing: "resume", onProgress, onWarning },
    snapshot,
    threads: cpus === undefined ? undefined : Math.min(countIn("max-cpus", cpus), availableParallelism()),
    wallSeconds: options["max-wall-clock"] === undefined ? undefined : secondsIn(options["max-wall-clock"]),
  });
  writeSideFiles(out, job, name);
  console.log(
    [
      ...closing(job, summary, out, "--tindx-start=last"),
      `Step= ${summary.steps} final-t= ${Number(summary.time.toPrecision(6))}`,
    ]
      .filter(Boolean)
      .join("\n"),
  );
}

function postProcess(name: string, options: EilmerOptions): void {
  if (options["list-info"]) console.log(summaryOf(new Results(resultsOf(name))).join("\n"));
  const tecplot = options.tecplot || options["tecplot-ascii"] || options["tecplot-ascii-legacy"];
  const request = {
    ...{
      snapshot: options["tindx-plot"],
      add: options["add-vars"],
      reference: options["ref-soln"],
      probe: options.probe,
    },
    ...{ slice: options["slice-list"], line: options["extract-line"], streamline: options["extract-streamline"] },
    ...{
      norms: options.norms,
      region: options.region,
      loads: options["compute-loads-on-group"],
      output: options["output-file"],
    },
    export: [options["vtk-xml"] ? "vtk" : "", tecplot ? "tecplot" : ""].join(),
    folder: options["plot-dir"] ?? "plot",
  };
  const { probe, slice, line, streamline, norms, loads } = request;
  if (options["list-info"] && !(probe ?? slice ?? line ?? streamline ?? norms ?? loads) && request.export === ",")
    return;
  post(resultsOf(name), request, name, options["output-format"] === "pretty" ? PRETTY_LAYOUT : EILMER_LAYOUT);
}

export async function act(options: EilmerOptions): Promise<void> {
  if (options["custom-script"] || options["custom-post"]) return void runDeck(options["script-file"] ?? "post.lua");
  const name = options.job?.replace(/\.lua$/, "");
  if (!name) throw new InputError("name the job with --job=NAME.");
  if (options["prep-grid"]) runDeck(`${name}-grid.lua`);
  if (options.prep || options["prep-flow"]) await prepare(name, !options.prep);
  if (options.run) await run(name, options);
  if (options.post) postProcess(name, options);
}
