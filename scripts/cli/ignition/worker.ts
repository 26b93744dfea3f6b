import { parentPort, workerData } from "node:worker_threads";
import { Workspace } from "../../lua/workspace.js";
import { outcomesOf, reactorOf, type Sweep } from "./sweep.js";

const { sweep, taken } = workerData as { sweep: Sweep; taken: Int32Array };
// The main thread has already printed these files' output and warnings.
const reactor = reactorOf(sweep, new Workspace({ onOutput: () => undefined, onWarning: () => undefined }));
for (const outcome of outcomesOf(sweep, reactor, taken)) parentPort?.postMessage(outcome);
