// Tests run the build in dist/, so it is brought up to date before them, and before each rerun in watch mode.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

function build() {
  const script = fileURLToPath(new URL("../../tools/build.mjs", import.meta.url));
  if (spawnSync(process.execPath, [script], { stdio: "inherit" }).status !== 0)
    throw new Error("The build failed, so no test was run.");
}

export default function setup(project) {
  build();
  project.onTestsRerun(build);
}
