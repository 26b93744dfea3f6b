/** What `e4shared` and `e4-nk-shared` do. A job's results are in `<job>-results`, as `jackdaw run` leaves them. */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Job } from "../../../engine/job/job.js";
import { Results } from "../../../engine/post/solution.js";
import type { Ranks } from "../../../engine/runtime/ranks/ranks.js";
import { ResultFolder } from "../../../engine/output/result-folder.js";
import { tableIn } from "../../../engine/output/run-record.js";
import { runJob, type RunSummary } from "../../../engine/run.js";
import { InputError } from "../../../core/input/input-error.js";
import { runDeck, type DeckOptions } from "../../bindings/deck.js";
import { UNUSED_SOLVER, type Eilmer4Solver } from "../../bindings/newton-krylov.js";
import { post, summaryOf } from "../post.js";
import { jobOnEveryRank, onEveryRank } from "../launch.js";
import { Progress } from "../progress.js";
import { onWarning } from "../reports.js";
import { closing } from "../run.js";
import { countIn } from "../counts.js";
import { Stopping } from "../stopping.js";
import type { EilmerOptions } from "./options.js";
import { writeArrays, writeSideFiles } from "./side-files.js";
import { EILMER_LAYOUT, PRETTY_LAYOUT } from "./tables.js";

const resultsOf = (name: string): string => `${name}-results`;

function jobOf(name: string, staged: boolean, script: DeckOptions): Job {
  const options = { ...script, asEilmer4: script.solver !== "newton-krylov" };
  return (staged ? runDeck(`${name}-flow.lua`, options, [`${name}-grid.lua`]) : runDeck(`${name}.lua`, options)).job();
}

async function prepare(name: string, staged: boolean, ranks: Ranks): Promise<void> {
  const job = jobOnEveryRank(ranks, ranks.leads, (script) => jobOf(name, staged, script));
  ranks.once(() => writeArrays(job, name));
  await runJob(job, {
    out: resultsOf(name),
    existing: "overwrite",
    keepsEarlier: true,
    threads: 1,
    signal: AbortSignal.abort(),
    ranks,
    onWarning,
  });
  if (ranks.leads) console.log(`Prepared ${name} in ${resultsOf(name)}.`);
}

/** The option that names the snapshot to run from. */
const START = { transient: "tindx-start", "newton-krylov": "snapshot-start" } as const;

/** That snapshot, or nothing for the last. */
function startOf(options: EilmerOptions, solver: Eilmer4Solver): number | undefined {
  const text = options[START[solver]] ?? "0";
  if (!/^(\d+|last)$/.test(text))
    throw new InputError(`--${START[solver]} cannot be '${text}'. Give a snapshot's number, or last.`);
  return text === "last" || text === "9999" ? undefined : Number(text);
}

async function run(
  name: string,
  options: EilmerOptions,
  solver: Eilmer4Solver,
  stopping: Stopping,
  ranks: Ranks,
): Promise<void> {
  const out = resultsOf(name);
  const folder = new ResultFolder(out);
  if (!folder.earlier && !folder.hasLostRecord)
    throw new InputError(`${name} has not been prepared. Run e4shared --prep --job=${name} first.`);
  const prepared = tableIn(folder.earlier ?? {}, "inputs");
  const staged = folder.earlier ? Object.hasOwn(prepared, `${name}-flow.lua`) : !existsSync(`${name}.lua`);
  // The deck's output and warnings were printed by --prep, and are not repeated. Only now is the solver known.
  const job = jobOnEveryRank(ranks, false, (script) =>
    jobOf(name, staged, {
      ...script,
      solver,
      onWarning: (message) =>
        (ranks.leads && message.includes(UNUSED_SOLVER) ? onWarning : script.onWarning)?.(message),
    }),
  );
  const snapshot = startOf(options, solver);
  if (
    ranks.leads &&
    (snapshot ?? folder.series("flow").length - 1) === 0 &&
    Object.entries(job.inputs).some(([file, hash]) => (prepared[file] ?? hash) !== hash)
  )
    onWarning(`the inputs of ${name} have changed. Their settings are used, but a new initial state needs --prep.`);
  let shown = 0;
  const steady = job.settings.solver_mode === "steady" ? new Progress(job.settings, ranks.size > 1) : undefined;
  const onProgress = (summary: RunSummary): void => {
    const { steps, time, dt } = summary;
    if (ranks.leads && steady) return steady.update(summary);
    if (!ranks.leads || steps === 0 || steps % 20 !== 0 || performance.now() - shown < 500) return;
    shown = performance.now();
    console.log(
      `Step=${String(steps).padStart(7)} t= ${time.toExponential(3)} dt= ${dt.toExponential(3)} WC=${process.uptime().toFixed(1)}`,
    );
  };
  const flag = options["threads-per-mpi-task"] === undefined ? "max-cpus" : "threads-per-mpi-task";
  const cpus = options[flag];
  const summary = await runJob(job, {
    ...{ out, existing: "resume", keepsEarlier: true, ranks, onProgress, onWarning },
    snapshot,
    threads: cpus === undefined ? undefined : Math.min(countIn(flag, cpus), availableParallelism()),
    ...stopping.options,
  }).finally(() => steady?.stop());
  if (!ranks.leads) return;
  writeSideFiles(out, job, name);
  console.log(
    [
      ...closing(job, summary, out, stopping, `--${START[solver]}=last`),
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

/** Under mpirun, all ranks prepare and run the job, and rank 0 does the rest. */
export function act(command: string, options: EilmerOptions, solver: Eilmer4Solver = "transient"): Promise<void> {
  return onEveryRank(command, async (ranks) => {
    if (options["custom-script"] || options["custom-post"])
      return ranks.once(() => void runDeck(options["script-file"] ?? "post.lua"));
    const name = options.job?.replace(/\.lua$/, "");
    if (!name) throw new InputError("name the job with --job=NAME.");
    const stopping = new Stopping(options);
    if (options["prep-grid"]) ranks.once(() => void runDeck(`${name}-grid.lua`));
    if (options.prep || options["prep-flow"]) await prepare(name, !options.prep, ranks);
    if (options.run) await run(name, options, solver, stopping, ranks);
    if (options.post) ranks.once(() => stopping.received ?? postProcess(name, options));
  });
}
