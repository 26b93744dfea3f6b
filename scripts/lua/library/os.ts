/** The functions of Lua's `os` library that touch files or run commands. They start from the script's folder. */
import { randomUUID } from "node:crypto";
import { renameSync, rmdirSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { systemCause } from "../../../core/files/system-error.js";
import { Results } from "../call.js";
import type { LuaHost } from "../host.js";

/** Runs `work`. If the system refuses, gives Lua's nil, message and number. */
export function orFailure(path: string | undefined, work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    const cause = systemCause(error);
    if (!cause) throw error;
    const number = constants.errno[(error as { code: keyof typeof constants.errno }).code];
    return new Results(
      undefined,
      `${path ? `${path}: ` : ""}${cause[0].toUpperCase()}${cause.slice(1)}`,
      BigInt(number),
    );
  }
}

/** Runs a shell command to its end, and gives what it printed and Lua's account of how it ended. */
export function runCommand(
  host: LuaHost,
  command: string,
  input?: Uint8Array,
): { printed: Uint8Array; ending: Results } {
  // Loaded on demand, because few scripts need it and every command would pay for it.
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof import("node:child_process");
  const { stdout, status, signal } = host.workspace.once(() =>
    spawnSync(command, {
      shell: true,
      cwd: host.resolve("."),
      input,
      stdio: [input ? "pipe" : "inherit", "pipe", "inherit"],
      maxBuffer: Infinity,
    }),
  );
  const how = signal ? ["signal", BigInt(constants.signals[signal])] : ["exit", BigInt(status ?? 127)];
  return { printed: stdout ?? new Uint8Array(), ending: new Results(status === 0 || undefined, ...how) };
}

/** The same, with what the command printed passed on as the script's own output. */
export function runAloud(host: LuaHost, command: string, input?: Uint8Array): Results {
  const { printed, ending } = runCommand(host, command, input);
  host.workspace.output(printed);
  return ending;
}

export function temporaryFile(): string {
  const path = join(tmpdir(), `lua_${randomUUID()}`);
  writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  return path;
}

export function installOs(host: LuaHost): void {
  host.define(
    {
      execute: (call) => call.count === 0 || runAloud(host, call.text(1)),
      tmpname: () => host.workspace.once(temporaryFile),
      remove: (call) =>
        orFailure(call.text(1), () => {
          const path = host.resolve(call.text(1));
          host.workspace.once(() =>
            (statSync(path, { throwIfNoEntry: false })?.isDirectory() ? rmdirSync : unlinkSync)(path),
          );
          return true;
        }),
      rename: (call) =>
        orFailure(undefined, () => {
          host.workspace.once(() => renameSync(host.resolve(call.text(1)), host.resolve(call.text(2))));
          return true;
        }),
    },
    host.globals.table("os"),
  );
}
