import fc from "fast-check";

fc.configureGlobal({ seed: 1729, numRuns: 100, interruptAfterTimeLimit: 3000, markInterruptAsFailure: true });
