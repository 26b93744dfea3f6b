/** The options of Eilmer's command line. */

export const STAGES = {
  prep: "Check JOB.lua and write its initial state",
  "prep-grid": "Check JOB-grid.lua",
  "prep-flow": "The same as --prep, from JOB-grid.lua and JOB-flow.lua",
  run: "Run a prepared job",
  post: "Report on its results",
  "custom-script": "Run the Lua of --script-file",
  "custom-post": "The same",
};

export const SWITCHES = {
  "list-info": "List the blocks, snapshots and variables",
  "vtk-xml": "Write VTK files",
  "tecplot-ascii": "Write Tecplot files",
  "tecplot-ascii-legacy": "The same",
  tecplot: "The same: they are always text",
};

export const VALUES = {
  job: "The deck's name, without .lua",
  "script-file": "By default post.lua",
  "tindx-start": "The snapshot to run from: a number or last. Later ones are replaced",
  "max-cpus": "Threads to use",
  "threads-per-mpi-task": "The same, for each rank",
  "max-wall-clock": "Stop with a checkpoint after this many seconds",
  "checkpoint-interval": "Seconds between checkpoints: 600 by default, or 0 for none",
  "tindx-plot": "The snapshots to report on: numbers, last or all",
  "add-vars": "mach, pitot, total-p, total-h, total-T, enthalpy, entropy, molef, conc, cyl",
  "ref-soln": "A Lua file whose refSoln(t, x, y, z) is subtracted",
  probe: "x,y,z;…",
  "slice-list": "block,i,j,k;…",
  "extract-line": "x0,y0,z0,x1,y1,z1,n;…",
  "extract-streamline": "x,y,z;…",
  "compute-loads-on-group": "A group of boundaries",
  norms: "Variables to give the norms of",
  region: "x0,y0,z0,x1,y1,z1: a box that limits the norms",
  "output-file": "By default, standard output",
  "output-format": "gnuplot or pretty",
  "plot-dir": "By default plot",
};

/** Those of `e4-nk-shared` and `e4-nk-dist`. */
export const STEADY_VALUES = {
  job: VALUES.job,
  "snapshot-start": VALUES["tindx-start"],
  "max-cpus": VALUES["max-cpus"],
  "threads-per-mpi-task": VALUES["threads-per-mpi-task"],
  "max-wall-clock": VALUES["max-wall-clock"],
  "checkpoint-interval": VALUES["checkpoint-interval"],
};

/** These cannot change a result here: all of a job is prepared at once, and VTK files are always binary. */
export const INERT = ["verbosity", "only-blocks", "next-loads-indx"];
export const INERT_SWITCHES = ["no-block-files", "no-config-files", "binary-format"];
export const WAIVED = ["report-residuals"];
export const REFUSED = ["surface-list", "track-wave", "extract-solid-line"];

export type EilmerOptions = Partial<
  Record<keyof typeof STAGES | keyof typeof SWITCHES, boolean> &
    Record<keyof typeof VALUES | keyof typeof STEADY_VALUES, string>
>;
