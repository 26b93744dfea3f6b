/** Lua's `io` library, most of which fengari lacks. */
import { closeSync, openSync, unlinkSync } from "node:fs";
import { InputError } from "../../../core/input/input-error.js";
import { NOTHING, Results, type Call } from "../call.js";
import { bindClass } from "../classes.js";
import type { LuaHost } from "../host.js";
import { fengari, TAG } from "../runtime/fengari.js";
import { orFailure, runAloud, runCommand, temporaryFile } from "./os.js";
import { fileDevice, readChunk, Stream } from "./stream.js";

type Format = string | number;

function usable(stream: Stream): Stream {
  if (stream.closed) throw new InputError("attempt to use a closed file");
  return stream;
}

function standardStream(device: { read?(): Uint8Array; write?(bytes: Uint8Array): unknown }): Stream {
  const stream: Stream = new Stream({
    ...device,
    close() {
      stream.closed = false;
      return new Results(undefined, "cannot close standard file");
    },
  });
  return stream;
}

export class IoLibrary {
  private readonly opened = new Set<Stream>();
  private readonly current: { input: Stream; output: Stream };

  constructor(private readonly host: LuaHost) {
    const formats = (call: Call, first: number): Format[] => call.from(first).map((n) => call.value(n) as Format);
    bindClass(host, "file", Stream, {
      methods: {
        read: (self, call) => this.read(self, formats(call, 2)),
        write: (self, call) => this.write(self, call, 2),
        lines: (self, call) => this.lines(self, formats(call, 2), false),
        seek: (self, call) =>
          orFailure(undefined, () => BigInt(usable(self).seek(call.text(2, "cur"), Number(call.value(3) ?? 0)))),
        close: (self) => usable(self).close(),
        flush: (self) => usable(self),
        setvbuf: () => true,
      },
    });
    const stdin = standardStream({ read: () => readChunk(0, null) });
    const stdout = standardStream({ write: (bytes) => host.workspace.output(bytes) });
    const stderr = standardStream({ write: (bytes) => process.stderr.write(bytes) });
    const current = (this.current = { input: stdin, output: stdout });
    const library = host.define(
      {
        open: (call) => this.open(call.text(1), call.text(2, "r")),
        popen: (call) => this.pipe(call.text(1), call.text(2, "r")),
        tmpfile: () => this.scratchFile(),
        read: (call) => this.read(current.input, formats(call, 1)),
        write: (call) => this.write(current.output, call, 1),
        lines: (call) =>
          call.value(1) === undefined
            ? this.lines(current.input, formats(call, 2), false)
            : this.lines(this.mustOpen(call.text(1), "r"), formats(call, 2), true),
        input: (call) => this.select("input", call, "r"),
        output: (call) => this.select("output", call, "w"),
        close: (call) => usable(call.value(1) instanceof Stream ? (call.value(1) as Stream) : current.output).close(),
        flush: () => current.output,
        type: (call) =>
          call.value(1) instanceof Stream ? ((call.value(1) as Stream).closed ? "closed file" : "file") : undefined,
      },
      host.table({ stdin, stdout, stderr }),
    );
    host.globals.set("io", library).table("package").table("loaded").set("io", library);
  }

  /** Closes what the script left open, which also runs the commands that it was writing to. */
  closeAll(): void {
    for (const stream of this.opened) if (!stream.closed) stream.close();
  }

  private tracked(stream: Stream): Stream {
    this.opened.add(stream);
    return stream;
  }

  private open(name: string, mode: string): unknown {
    if (!/^[rwa]\+?b*$/.test(mode)) throw new InputError("bad argument #2 to 'open' (invalid mode)");
    return orFailure(name, () => {
      const { workspace } = this.host;
      const [path, flags] = [this.host.resolve(name), mode.replace(/b/g, "")];
      let own: number | undefined;
      if (flags !== "r") workspace.once(() => void (own = openSync(path, flags)));
      // A rank that leaves the writing to another may still read what was written.
      const descriptor = own ?? openSync(path, "r");
      const close = (): boolean => {
        closeSync(descriptor);
        return true;
      };
      const device = fileDevice(descriptor, close);
      return this.tracked(new Stream({ ...device, write: (...what) => workspace.once(() => device.write?.(...what)) }));
    });
  }

  private mustOpen(name: string, mode: string): Stream {
    const result = this.open(name, mode);
    if (result instanceof Results) throw new InputError(String(result.values[1]));
    return result as Stream;
  }

  private scratchFile(): Stream {
    const { workspace } = this.host;
    const path = workspace.once(temporaryFile);
    const stream = this.mustOpen(path, "w+");
    workspace.once(() => unlinkSync(path));
    return stream;
  }

  /** A command that is read from runs at once. One that is written to runs when it is closed. */
  private pipe(command: string, mode: string): Stream {
    if (mode === "r") {
      const { printed, ending } = runCommand(this.host, command);
      return new Stream({ read: (position) => printed.subarray(position), close: () => ending });
    }
    if (mode !== "w") throw new InputError("bad argument #2 to 'popen' (invalid mode)");
    const written: Uint8Array[] = [];
    return this.tracked(
      new Stream({
        write: (bytes) => void written.push(bytes),
        close: () => runAloud(this.host, command, Buffer.concat(written)),
      }),
    );
  }

  private select(which: "input" | "output", call: Call, mode: string): Stream {
    const chosen = call.value(1);
    if (chosen !== undefined)
      this.current[which] = chosen instanceof Stream ? chosen : this.mustOpen(call.text(1), mode);
    return this.current[which];
  }

  private write(stream: Stream, call: Call, first: number): unknown {
    // Unlike `tostring`, C Lua's `write` gives a whole float no ".0".
    const bytesOf = (n: number): Buffer =>
      call.raw(n).type === TAG.float ? Buffer.from(call.text(n).replace(/\.0$/, "")) : call.bytes(n);
    const bytes = Buffer.concat(call.from(first).map(bytesOf));
    return orFailure(undefined, () => {
      usable(stream).write(bytes);
      return stream;
    });
  }

  private readOne(stream: Stream, format: Format): unknown {
    if (typeof format === "number") return stream.readBytes(format);
    const letter = String(format).replace(/^\*/, "")[0];
    if (letter === "a") return stream.readBytes(Infinity) ?? "";
    if (letter === "l" || letter === "L") return stream.readLine(letter === "L");
    if (letter !== "n") throw new InputError("bad argument to 'read' (invalid format)");
    const number = this.host.values.toLua(undefined);
    return fengari.luaO_str2num(stream.readNumeral(), number) > 0 ? number : undefined;
  }

  /** Reading stops at the first format that fails. */
  private read(stream: Stream, formats: readonly Format[]): Results {
    return orFailure(undefined, () => {
      const items: unknown[] = [];
      for (const format of formats.length > 0 ? formats : ["l"]) {
        if (items.includes(undefined)) break;
        items.push(this.readOne(usable(stream), format));
      }
      return new Results(...items);
    }) as Results;
  }

  private lines(stream: Stream, formats: readonly Format[], closeAtEnd: boolean): unknown {
    return this.host.fn("lines", () => {
      const items = this.read(stream, formats);
      const [first, failure] = items.values;
      if (first !== undefined) return items;
      if (failure) throw new InputError(failure as string);
      if (closeAtEnd) stream.close();
      return NOTHING;
    });
  }
}
