/** One Lua state: it runs files, calls our functions, and turns every failure into an error with a file and line. */
import { dirname, resolve } from "node:path";
import { InputError, type Origin, type Place } from "../../core/input/input-error.js";
import { LIMITS } from "../../core/input/limits.js";
import { suggestion } from "../../core/input/spelling.js";
import { runtimeAdvice, syntaxAdvice } from "./advice.js";
import { Call, Results, type CallHost, type Implementation } from "./call.js";
import { fengari, TAG, type Table } from "./runtime/fengari.js";
import type { CallInfo, Closure, HostFunction, LuaState, TValue } from "./runtime/structures.js";
import type { Unset } from "./runtime/table.js";
import { isString, LuaTable, textOf, Values } from "./runtime/values.js";
import { SourceFile } from "./source-file.js";
import type { Workspace } from "./workspace.js";

const ALL_RESULTS = -1;

interface Frame {
  readonly source: SourceFile;
  readonly line: number;
}

export class LuaHost implements CallHost {
  readonly values: Values;
  readonly globals: LuaTable;
  /** The file that this state runs. */
  readonly main: SourceFile;
  /** Names that a script might use and that we do not offer, each with what it is for. */
  lacking: Readonly<Record<string, string>> = {};
  /** Where relative paths start. */
  folder: string;

  /** The state that is running: the main one or a coroutine. */
  private L = fengari.luaL_newstate();
  /** By the key of their chunk names. */
  private readonly sources = new Map<string, SourceFile>();
  /** The lines and variables that {@link warnOfUnset} has dealt with. A function may be called for every cell. */
  private readonly unsetSeen = new Set<string>();
  /** The last error that we raised in Lua, where it travels as its message. */
  private raised?: Error;
  private readonly handler = new fengari.TValue(TAG.hostFunction, ((L) => this.diagnose(L)) satisfies HostFunction);

  constructor(
    path: string,
    readonly workspace: Workspace,
  ) {
    this.main = new SourceFile(resolve(path));
    this.folder = dirname(this.main.path);
    this.values = new Values(
      this.L,
      (fn, args) => this.call(fn, args),
      (unset) => this.warnOfUnset(unset),
    );
    fengari.luaL_openlibs(this.L);
    fengari.lua_pushglobaltable(this.L);
    this.globals = new LuaTable(this.values, this.L.stack[this.L.top - 1].value as Table);
    fengari.lua_pop(this.L, 1);
  }

  resolve(path: string): string {
    return resolve(this.folder, path);
  }

  table(entries: object = {}): LuaTable {
    return new LuaTable(this.values).assign(entries);
  }

  /** A Lua function. An {@link InputError} that it throws becomes a Lua error at the caller's line. */
  fn(name: string, implementation: Implementation): TValue {
    const run: HostFunction = (L) => {
      const outer = this.L;
      this.L = L;
      try {
        const result = implementation(new Call(this, L, name));
        const results = result instanceof Results ? result.values : [result];
        this.push(results);
        return results.length;
      } catch (error) {
        // fengari unwinds Lua's errors and yields by throwing objects that are not Errors, which must pass through.
        if (!(error instanceof Error)) throw error;
        const unplaced = error instanceof InputError && !error.place;
        this.raised = unplaced ? new InputError(error.reason, [], this.callerOrigin().locate(error.trail)) : error;
        this.push([this.raised.message]);
        return fengari.lua_error(L);
      } finally {
        this.L = outer;
      }
    };
    return new fengari.TValue(TAG.hostFunction, run);
  }

  /** Puts functions in a table, which by default is that of the globals. */
  define(functions: Readonly<Record<string, Implementation>>, table = this.globals): LuaTable {
    for (const [name, implementation] of Object.entries(functions)) table.set(name, this.fn(name, implementation));
    return table;
  }

  /** The line of the user's that is running now. */
  callerOrigin(): Origin {
    const [frame] = this.frames(this.L, 1);
    return this.originIn(frame?.source ?? this.main, frame?.line);
  }

  originIn(source: SourceFile, line?: number): Origin {
    const locate = (trail: readonly string[]): Place => source.follow(trail, line);
    return { locate, warn: (message, trail) => this.workspace.warn(message, locate(trail)) };
  }

  /** A file as a Lua function. */
  load(source: SourceFile): TValue {
    const running = this.frames(this.L, 10 * LIMITS.nesting).filter((frame) => frame.source.name === source.name);
    if (running.length >= LIMITS.nesting)
      throw new InputError(
        `${source.name} has loaded itself ${LIMITS.nesting} times. Remove the dofile or require that does so.`,
      );
    this.workspace.inputs[source.name] = source.sha256;
    const chunkName = `@${source.name}`;
    this.sources.set(fengari.luaS_hashlongstr(new fengari.TString(null, Buffer.from(chunkName))), source);
    // A first line that starts with # is for the shell.
    const chunk = this.compile(source.text.replace(/^#/, "--"), chunkName);
    if (!isString(chunk)) return chunk;
    const [, line, message = textOf(chunk)] = /:(\d+): (.*)/s.exec(textOf(chunk)) ?? [];
    // An unclosed bracket is found at the end of the file, and the line that opened it is the one to see.
    const opened = /at line (\d+)\) near <eof>/.exec(message)?.[1];
    const place = source.placeOf(Number(opened ?? line) || undefined);
    throw new InputError(syntaxAdvice(message, place.text), [], place);
  }

  /** Runs Lua of our own. Its lines never appear in messages. */
  evaluate(text: string, ...args: unknown[]): unknown[] {
    return this.call(this.compile(text, "=jackdaw"), args);
  }

  run(): void {
    this.call(this.load(this.main), [], 0);
  }

  /** Calls a Lua function, and gives copies of its results. */
  call(fn: TValue, args: readonly unknown[], wanted = ALL_RESULTS): unknown[] {
    const { L } = this;
    const [base, depth] = [L.top, fengari.lua_gettop(L)];
    this.push([this.handler, fn, ...args]);
    const failed = fengari.lua_pcall(L, args.length, wanted, depth + 1) !== 0;
    const results = L.stack.slice(base + 1, L.top).map((value) => this.values.toLua(value));
    fengari.lua_pop(L, L.top - base);
    if (!failed) return results.map((value) => this.values.fromLua(value));
    const error =
      this.raised ??
      new InputError(
        "Lua's stack overflowed. Look for a function that calls itself without end.",
        [],
        this.main.placeOf(undefined),
      );
    this.raised = undefined;
    throw error;
  }

  /** Whether any file that has run names a variable anywhere but to assign to it. */
  reads(name: string): boolean {
    const use = new RegExp(`(?<![\\w.:]|[^.]\\.\\s+)${name}(?!\\w|\\s*=[^=])|\\.\\.${name}(?!\\w)`);
    return [...this.sources.values()].some((source) => source.hasCode(use));
  }

  private warnOfUnset({ key, variable, source: chunk, line }: Unset): void {
    const source = this.sources.get(fengari.luaS_hashlongstr(chunk));
    const [name, seen] = [isString(variable) ? textOf(variable) : "", this.unsetSeen.size];
    // Decks often write None, as Python does, for an entry that they mean to leave out.
    if (/^(none|null)$/i.test(name)) return;
    if (!source || this.unsetSeen.add(`${source.name}:${line} ${name}`).size === seen) return;
    const entry = isString(key) ? textOf(key) : `entry ${String(this.values.fromLua(key))}`;
    this.workspace.warn(
      `${entry} is left out, because the variable '${name}' has no value.` +
        suggestion(name, this.globals.names(), " Check its spelling, or put a word in quotes."),
      source.placeOf(line),
    );
  }

  /** The function, or else the syntax error's message. */
  private compile(text: string, chunkName: string): TValue {
    const bytes = new Uint8Array(Buffer.from(text));
    fengari.lua_checkstack(this.L, 2);
    fengari.luaL_loadbufferx(this.L, bytes, bytes.length, new Uint8Array(Buffer.from(chunkName)), Buffer.from("t"));
    const result = this.values.toLua(this.L.stack[this.L.top - 1]);
    fengari.lua_pop(this.L, 1);
    return result;
  }

  private push(values: readonly unknown[]): void {
    const { L } = this;
    fengari.lua_checkstack(L, values.length);
    for (const value of values) L.stack[L.top++] = this.values.toLua(value);
  }

  /** The innermost frames that run the user's files. */
  private frames(L: LuaState, most: number): Frame[] {
    const frames: Frame[] = [];
    // The outermost frame is the state's own, and runs no function.
    for (let info: CallInfo = L.ci; info.previous && frames.length < most; info = info.previous) {
      const prototype = (info.func.value as Closure | null)?.p;
      const source = prototype && this.sources.get(fengari.luaS_hashlongstr(prototype.source));
      if (source) frames.push({ source, line: prototype.lineinfo[Math.max(info.l_savedpc - 1, 0)] });
    }
    return frames;
  }

  /** The message handler. It runs while the stack that failed is still there. */
  private diagnose(L: LuaState): number {
    const thrown = L.stack[L.top - 1];
    const overflow = thrown.value instanceof RangeError ? "stack overflow" : undefined;
    const message =
      overflow ?? (isString(thrown) ? textOf(thrown) : Buffer.from(fengari.luaL_tolstring(L, -1)).toString());
    if (this.raised && message.endsWith(this.raised.message)) return 1;
    // Lua starts most messages with a file and line, of which `error` can choose an outer one.
    const [, file, line, cause = message] = /^(?:\.\.\.)?(.+?):(\d+): (.*)/s.exec(message) ?? [];
    const named = [...this.sources.values()].find(({ name }) => file !== undefined && name.endsWith(file));
    const [frame] = named ? [{ source: named, line: Number(line) }] : this.frames(L, 1);
    const reason = runtimeAdvice(named || file === "jackdaw" ? cause : message, this.globals.names(), this.lacking);
    this.raised = new InputError(reason, [], (frame?.source ?? this.main).placeOf(frame?.line));
    return 1;
  }
}
