import type { Clock } from "../integrators/clock.js";
import type { Flow } from "../integrators/flow.js";
import type { UserCode } from "../integrators/user-code.js";
import type { Probes } from "./probes.js";

/** The parts of a simulation that its results are made from. */
export interface Recorded {
  readonly flow: Flow;
  readonly probes: Probes;
  readonly userCode: UserCode;
  /** Readies the flow for its first step from this clock. */
  begin(clock: Clock): void;
}
