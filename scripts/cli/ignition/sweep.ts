/** Ignition delays for many starting states, shared among threads. */
import { Worker } from "node:worker_threads";
import { roomForThreads } from "../../../engine/runtime/address-space.js";
import { ChemistryUpdate } from "../../../engine/job/thermochemistry.js";
import type { Composition } from "../../../gas/composition.js";
import { InputError } from "../../../core/input/input-error.js";
import { Reactor, type IgnitionOptions, type ReactorOptions } from "../../../kinetics/reactors/reactor.js";
import { readMechanism, type MechanismFiles } from "../../bindings/input-files.js";
import type { Workspace } from "../../lua/workspace.js";

export interface Sweep {
  readonly files: MechanismFiles;
  readonly reactor: ReactorOptions;
  readonly ignition: IgnitionOptions;
  readonly massf: Composition;
  readonly starts: readonly { readonly T: number; readonly p: number }[];
}

/** What became of start number `n`. It has neither a delay nor a failure if the gas did not ignite. */
export interface Outcome {
  readonly n: number;
  readonly delay?: number;
  readonly failure?: string;
}

export function reactorOf({ files, reactor }: Pick<Sweep, "files" | "reactor">, workspace: Workspace): Reactor {
  const { gas, scheme } = readMechanism(files, workspace);
  const update = new ChemistryUpdate(gas, scheme);
  update.warn = (message) => workspace.warn(message, undefined);
  return new Reactor(update, reactor);
}

/** Takes starts until there are none left. `taken` counts those of all threads. */
export function* outcomesOf(sweep: Sweep, reactor: Reactor, taken: Int32Array): Generator<Outcome> {
  const { massf, starts, ignition } = sweep;
  for (let n = Atomics.add(taken, 0, 1); n < starts.length; n = Atomics.add(taken, 0, 1)) {
    try {
      const state = Object.assign(reactor.gasModel.createGasState(), starts[n], { massf });
      yield { n, delay: reactor.ignitionDelay(state, ignition) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield { n, failure: error.message };
    }
  }
}

/** The other threads start after the first case, and so find its kernel in the cache. */
export async function swept(sweep: Sweep, reactor: Reactor, threads: number): Promise<Outcome[]> {
  const most = Math.min(threads, roomForThreads()) - 1;
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const [outcomes, workers]: [Outcome[], Worker[]] = [[], []];
  try {
    await new Promise<void>((resolve, reject) => {
      const record = (outcome: Outcome): void => void (outcomes.push(outcome) === sweep.starts.length && resolve());
      for (const outcome of outcomesOf(sweep, reactor, taken)) {
        record(outcome);
        while (workers.length < Math.min(most, sweep.starts.length - 2)) {
          const worker = new Worker(new URL("worker.js", import.meta.url), { workerData: { sweep, taken } });
          workers.push(worker.on("message", record).on("error", reject));
        }
      }
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return outcomes.sort((a, b) => a.n - b.n);
}
