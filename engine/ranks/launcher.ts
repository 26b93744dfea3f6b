/** What a launcher such as mpirun or srun tells the processes that it starts. */

export interface Launch {
  readonly rank: number;
  /** PMIx does not put this in the environment. */
  readonly size?: number;
  /** The family of libraries that speak its protocol. */
  readonly family: "openmpi" | "mpich";
}

/** Nothing, if this process was not started as one of several. */
export function launchOf(): Launch | undefined {
  const { OMPI_COMM_WORLD_RANK, OMPI_COMM_WORLD_SIZE, PMI_RANK, PMI_SIZE, PMIX_RANK, SLURM_STEP_NUM_TASKS } =
    process.env;
  const launches = [
    [OMPI_COMM_WORLD_RANK, OMPI_COMM_WORLD_SIZE, "openmpi"],
    [PMI_RANK, PMI_SIZE, "mpich"],
    [PMIX_RANK, SLURM_STEP_NUM_TASKS, "openmpi"],
  ] as const;
  const [rank, size, family] = launches.find(([rank]) => rank) ?? [];
  return family && size !== "1" ? { rank: Number(rank), size: size ? Number(size) : undefined, family } : undefined;
}

/** Keeps a command that a deck runs from taking itself for one of the ranks. */
export function forgetLaunch(): void {
  for (const name of ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"]) Reflect.deleteProperty(process.env, name);
}
