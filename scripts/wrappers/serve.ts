/** The process behind a Python or Ruby program's gases. It ends when its input does. */
import { InputError } from "../../core/input/input-error.js";
import { reportOf } from "../cli/reports.js";
import { readFrame, writeFrame, type Frame } from "./frames.js";
import { Server, type Request } from "./requests.js";

/** The version of the requests. A wrapper that pip copied can be older than its server. */
const PROTOCOL = "1";

let messages: { warnings: string[]; output: string } | undefined;
const collected = (): NonNullable<typeof messages> => (messages ??= { warnings: [], output: "" });
const server = new Server({
  onWarning: (message) => collected().warnings.push(message),
  onOutput: (bytes) => (collected().output += Buffer.from(bytes).toString()),
});

function answered(frame: Frame<Request>): Frame<object> {
  try {
    if (process.argv[2] !== PROTOCOL)
      throw new InputError(
        `this wrapper is from another version of Jackdaw. Run: pip install "$(jackdaw path python)"`,
      );
    return server.answer(frame);
  } catch (error) {
    return {
      head: error instanceof InputError ? { error: error.message } : { fault: reportOf(error, "") },
      numbers: [],
    };
  }
}

for (let frame = readFrame(); frame; frame = readFrame()) {
  messages = undefined;
  const { head, numbers } = answered(frame as Frame<Request>);
  try {
    writeFrame({ head: messages ? Object.assign(head, messages) : head, numbers });
  } catch (error) {
    // The wrapper has gone while this was being worked out.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}
