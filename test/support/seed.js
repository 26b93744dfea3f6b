import fc from "fast-check";

fc.configureGlobal({ seed: 1729, numRuns: 100 });
