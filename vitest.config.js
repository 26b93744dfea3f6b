import { defineConfig } from "vitest/config";

/** These are for `npm run verify`, and the rest for `npm test`. */
const LONG = [
  "test/verification/*.test.js",
  "test/engine/{back-ends,clusters,contributing,interruptions,native,ranks}.test.js",
  "test/scripts/{ignition,lost-work,post,scalars,schemes,tutorial,wrappers}.test.js",
];

export default defineConfig({
  // A rebuild follows an edit that has already made the tests run again.
  server: { watch: { ignored: ["**/dist/**"] } },
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.js"], exclude: LONG } },
      { extends: true, test: { name: "long", include: LONG } },
    ],
    globalSetup: ["test/support/fresh-build.js", "test/support/scratch.js"],
    // Vitest cannot see which tests a source file reaches through the build.
    forceRerunTriggers: ["**/{core,gas,kinetics,engine,scripts}/**/!(*.d).ts"],
    execArgv: ["--enable-source-maps"],
    setupFiles: "test/support/seed.js",
    // Tests run the build as users do, because workers and the kernels' twins exist only there.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
