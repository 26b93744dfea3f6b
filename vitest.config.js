import { defineConfig } from "vitest/config";

/** These are for `npm run verify`, and the rest for `npm test`. */
const LONG = [
  "test/verification/*.test.js",
  "test/engine/{back-ends,clusters,interruptions,native,ranks}.test.js",
  "test/scripts/{ignition,schemes,tutorial,wrappers}.test.js",
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.js"], exclude: LONG } },
      { extends: true, test: { name: "long", include: LONG } },
    ],
    globalSetup: "test/support/scratch.js",
    setupFiles: "test/support/seed.js",
    // Tests run the build as users do, because workers and the kernels' twins exist only there.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
