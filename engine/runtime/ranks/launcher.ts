/** What a launcher such as mpirun or srun tells the processes that it starts. */
import { readFileSync, readlinkSync } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError } from "../../../core/input/input-error.js";

export interface Launch {
  readonly rank: number;
  /** PMIx does not put this in the environment. */
  readonly size?: number;
  /** The family of libraries that speak its protocol. */
  readonly family: "openmpi" | "mpich";
}

/**
 * Whether `srun` started this as one of several tasks. A batch script and an interactive shell have Slurm's variables
 * too, but each is a single process.
 */
function isOneOfSlurmsTasks(): boolean {
  const { env } = process;
  if (env.SLURM_PTY_PORT) return false;
  return env.SLURM_STEP_NUM_TASKS ? Number(env.SLURM_STEP_NUM_TASKS) > 1 : Number(env.SLURM_PROCID) > 0;
}

/** This process's launch, or undefined if it was not started as one of several. */
export function launchOf(): Launch | undefined {
  const { env } = process;
  const launches = [
    [env.OMPI_COMM_WORLD_RANK, env.OMPI_COMM_WORLD_SIZE, "openmpi"],
    [env.PMI_RANK, env.PMI_SIZE, "mpich"],
    [env.PMIX_RANK, env.SLURM_STEP_NUM_TASKS, "openmpi"],
    // From mpiexec -pmi-port.
    [env.PMI_PORT && env.PMI_ID, env.PMI_SIZE, "mpich"],
  ] as const;
  const [rank, size, family] = launches.find(([rank]) => rank) ?? [];
  if (family) return size === "1" ? undefined : { rank: Number(rank), size: size ? Number(size) : undefined, family };
  if (env.JACKDAW_ALONE || !isOneOfSlurmsTasks()) return undefined;
  throw new InputError(
    "srun has started several tasks without PMI, so MPI cannot join them, and each would run the whole job. " +
      "Give srun --mpi=pmix for Open MPI, or --mpi=pmi2 for MPICH. If each task has a job of its own, set JACKDAW_ALONE=1.",
  );
}

/** Removes the launcher's variables, so that a command that a deck runs does not take itself for an MPI rank. */
export function forgetLaunch(): void {
  for (const name of ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "PMI_ID"])
    Reflect.deleteProperty(process.env, name);
  process.env.JACKDAW_ALONE = "1";
}

/** The folder that the launcher is installed in, if Linux shows it among this process's ancestors. */
export function launcherPrefix(): string | undefined {
  try {
    for (
      let pid = process.ppid;
      pid > 1;
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1])
    ) {
      const program = readlinkSync(`/proc/${pid}/exe`);
      if (/^(prte|orte|mpirun|mpiexec|hydra_)/.test(basename(program))) return dirname(dirname(program));
    }
  } catch {
    // Another user's process cannot be looked into.
  }
  return undefined;
}
