import fc from "fast-check";

// The limit ends the shrinking of a failure, which can otherwise take hours.
fc.configureGlobal({ seed: 1729, numRuns: 100, interruptAfterTimeLimit: 60_000, markInterruptAsFailure: true });
