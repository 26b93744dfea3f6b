// What launchers, limits and kills do on a cluster.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { AIR, folderWith, inProject, lacking } from "../support/files.js";

const FILES = {
  "air.lua": AIR,
  "job.lua": `
    setGasModel('air.lua'); config.max_step = 2
    FluidBlock:new{initialState=FlowState:new{p=1e5, T=300},
      grid=StructuredGrid:new{niv=101, njv=101, psurface=CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}}}`,
};
const RUN = [process.execPath, inProject("dist/scripts/bin/jackdaw.js"), "run", "job.lua"];
const QUICK = [...RUN, "--backend", "wasm"];
const isLinux = process.platform === "linux";

const shell = ([program, ...args], env, cwd = folderWith(FILES)) =>
  spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 100_000 });

test.skipIf(lacking("mpiexec.mpich", "--version"))("the ranks of mpiexec -pmi-port share one job", () => {
  const { status, stdout } = shell(["mpiexec.mpich", "-pmi-port", "-np", "2", ...QUICK]);
  expect(status).toBe(0);
  expect(stdout.match(/kernels on .*/g)).toEqual(["kernels on 2 ranks of 1 thread"]);
});

// .ci/run installs one, and names its mpirun here.
test.skipIf(!process.env.OPEN_MPI_5)("a job on Open MPI 5 finds the launcher's library, and ends cleanly", () => {
  const { status, stdout } = shell([
    process.env.OPEN_MPI_5,
    "--oversubscribe",
    "--allow-run-as-root",
    "-np",
    "2",
    ...QUICK,
  ]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("on 2 ranks")]);
});

test("the tasks of srun are refused without PMI, unless each is to run alone, but a batch script is not", () => {
  const batch = { SLURM_PROCID: "0", SLURM_NTASKS: "4" };
  const task = { ...batch, SLURM_STEP_NUM_TASKS: "4" };
  expect(shell(QUICK, task)).toMatchObject({ status: 1, stderr: expect.stringMatching(/without PMI.*--mpi=pmix/) });
  expect(shell(QUICK, { ...task, JACKDAW_ALONE: "1" })).toMatchObject({ status: 0, stderr: "" });
  expect(shell(QUICK, batch)).toMatchObject({ status: 0, stderr: "" });
});

test.skipIf(!isLinux)("a job runs and resumes under ulimit -v, or else names it", () => {
  const folder = folderWith(FILES);
  const limited = (kilobytes, ...words) =>
    shell(["sh", "-c", `ulimit -v ${kilobytes} && exec "$@"`, "sh", ...words], {}, folder);
  expect(limited(4e6, ...QUICK).status).toBe(0);
  expect(limited(4e6, ...QUICK, "--resume", "--set", "config.max_step=4").stdout).toMatch(/Resuming from step 2/);
  const { status, stderr } = limited(4e6, ...QUICK, "--overwrite", "--set", "config.max_step=1", "--threads", "99");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/ulimit -v leaves address space for only/)]);
  const check = limited(4e6, ...QUICK.with(2, "check"), "--seconds", "0.1", "--threads", "99");
  expect([check.status, check.stderr]).toEqual([0, expect.stringMatching(/ulimit -v leaves address space for only/)]);
  const program = `
    import { loadDeck, runJob } from ${JSON.stringify(inProject("dist/scripts/api.js"))};
    await runJob(loadDeck("job.lua"), { out: "other" }).catch(({ message }) => console.log(message));`;
  expect(limited(4e6, process.execPath, "--input-type=module", "-e", program).stdout).toMatch(
    /ulimit -v.*NODE_OPTIONS/,
  );
});

test.skipIf(!isLinux)("a kill during a compile leaves neither the compiler nor its folder", async () => {
  const slow = '[ "$1" = --version ] && exit\necho $$ > "$MARK"\nexec sleep 60\n';
  const [folder, temporary] = [folderWith({ ...FILES, "cc.sh": slow }), folderWith()];
  const MARK = join(folder, "compiler");
  const env = {
    ...process.env,
    CC: `sh ${join(folder, "cc.sh")}`,
    TMPDIR: temporary,
    JACKDAW_CACHE: join(folder, "cache"),
    MARK,
  };
  const child = spawn(RUN[0], RUN.slice(1), { cwd: folder, env, stdio: "ignore" });
  await vi.waitUntil(() => existsSync(MARK) && readFileSync(MARK, "utf8").endsWith("\n"), 30_000);
  const status = `/proc/${Number(readFileSync(MARK, "utf8"))}/status`;
  const isRunning = () => existsSync(status) && !/^State:\s*Z/m.test(readFileSync(status, "utf8"));
  expect([isRunning(), readdirSync(temporary).length]).toEqual([true, 1]);
  child.kill("SIGKILL");
  await vi.waitFor(() => expect([isRunning(), readdirSync(temporary)]).toEqual([false, []]), 20_000);
});
