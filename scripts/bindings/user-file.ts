/** The Lua files that a deck names for use while the flow runs. Each has a Lua state of its own. */
import { number, Site } from "../../core/input/readers.js";
import { nearMiss, quoted } from "../../core/input/spelling.js";
import type { Boundary } from "../../engine/boundaries/boundary-faces.js";
import type { StageContext } from "../../engine/boundaries/stage-context.js";
import { sideNumber } from "../../engine/mesh/grids/grid.js";
import { FACES } from "../../engine/mesh/grids/indices.js";
import type { Exterior } from "../../engine/mesh/mesh-block.js";
import type { LuaHost } from "../lua/host.js";
import { runFile } from "../lua/library/standard-library.js";
import { carriedVariables } from "../lua/runtime/carried-state.js";
import { TAG, type Table } from "../lua/runtime/fengari.js";
import type { TValue } from "../lua/runtime/structures.js";
import { LuaTable } from "../lua/runtime/values.js";
import { SourceFile } from "../lua/source-file.js";
import { bindFlowSampling, cellTable } from "./flow-sampling.js";
import { bindCalculator } from "./gas-script.js";
import { bindVectors } from "./vectors.js";

export class UserFile {
  private readonly host: LuaHost;
  readonly site: Site;
  /** In a resumed run, the functions that have been looked at for state that was lost. */
  private readonly checked?: Set<string>;

  constructor(
    deck: LuaHost,
    path: string,
    private context: StageContext,
    globals: object,
  ) {
    const { gas, blocks } = context.job;
    this.host = runFile(path, deck.workspace, (host) => {
      host.folder = deck.folder;
      for (const bind of [bindCalculator, bindVectors]) bind(host);
      bindFlowSampling(host, () => this.context);
      FACES.forEach((face, n) => host.globals.set(face, BigInt(n)));
      const parallelism = { in_mpi_context: false, is_master_task: true, mpi_rank_for_local_task: 0n, mpi_size: 0n };
      const job = { gmodel: gas, n_species: BigInt(gas.nSpecies()), n_modes: 0n, nFluidBlocks: BigInt(blocks.length) };
      host.globals.assign({ ...parallelism, ...job, ...globals, is_restart: context.step > 0, userPad: this.pad() });
    });
    this.site = new Site("", this.host.originIn(this.host.main));
    this.checked = context.step > 0 ? new Set() : undefined;
  }

  /** Makes `context` the one that the file's functions see. */
  at(context: StageContext): this {
    this.context = context;
    if (context.job.settings.user_pad_length > 0) this.host.globals.set("userPad", this.pad());
    return this;
  }

  /** Passes the file's `userPad` on to the others. */
  sharePad(): void {
    const pad = this.host.globals.table("userPad");
    this.pad().forEach(
      (_, n) =>
        (this.context.memory[`userPad ${n}`] = number.read(pad.get(n + 1), this.site.about(`userPad[${n + 1}]`))),
    );
  }

  has(name: string): boolean {
    return this.host.globals.rawGet(name).ttisfunction();
  }

  /** Refuses a file that lacks this function. */
  need(name: string): this {
    if (this.has(name)) return this;
    const misspelt = nearMiss(name, this.host.globals.names());
    const advice = misspelt ? `Is '${misspelt}' meant to be it?` : "Define it, without 'local'.";
    return this.site.fail(`there is no global function '${name}'. ${advice}`);
  }

  /** Refuses a function whose name is nearly one of these. */
  checkSpelling(names: readonly string[]): void {
    for (const own of this.host.globals.names().filter((name) => !names.includes(name) && this.has(name))) {
      const meant = nearMiss(own, names);
      if (meant && !this.has(meant)) this.site.fail(`nothing calls the function '${own}'. Did you mean '${meant}'?`);
    }
  }

  call(name: string, ...args: unknown[]): unknown[] {
    this.need(name);
    if (this.checked?.has(name) === false) this.warnOfLostState(name);
    return this.host.call(this.host.globals.rawGet(name), args);
  }

  table(parts: readonly object[]): unknown {
    return parts.reduce((table: LuaTable, part) => table.assign(part), this.host.table());
  }

  cell(context: StageContext, address: Parameters<typeof cellTable>[2]): unknown {
    return cellTable(this.host, context, address);
  }

  private warnOfLostState(name: string): void {
    const { globals, values } = this.host;
    const fieldOf = ({ type, value }: TValue, key: string): TValue | undefined =>
      type === TAG.table ? new LuaTable(values, value as Table).rawGet(key) : undefined;
    const lost = carriedVariables(globals.rawGet(name), fieldOf).filter((path) => !/^userPad\b/.test(path));
    this.checked?.add(name);
    if (lost.length === 0) return;
    this.site.warn(
      `${name} keeps ${quoted(lost)} from call to call, but a resumed run starts without that. Keep such numbers in userPad, from a supervisor file.`,
    );
  }

  private pad(): number[] {
    const { job, memory } = this.context;
    return Array.from({ length: job.settings.user_pad_length }, (_, n) => memory[`userPad ${n}`] ?? 0);
  }
}

/** A function that gives the file, loaded when a run first needs it, and once for each boundary that uses it. */
export function opener(deck: LuaHost, name: string): (context: StageContext, boundary?: Boundary) => UserFile {
  const { path } = new SourceFile(deck.resolve(name));
  const open = new WeakMap<object, UserFile>();
  return (context, boundary) => {
    const key = boundary ?? context.memory;
    const file = open.get(key) ?? new UserFile(deck, path, context, boundary ? boundaryGlobals(boundary) : {});
    open.set(key, file);
    return file.at(context);
  };
}

function boundaryGlobals({ block, side }: Boundary): object {
  const [nicell, njcell, nkcell] = block.grid.cells.map(BigInt);
  const condition = block.boundaries[side] as Exterior;
  const tags =
    condition.kind === "join" ? {} : { boundaryLabel: condition.label ?? "", boundaryGroup: condition.group ?? "" };
  return { blkId: BigInt(block.id), boundaryId: BigInt(sideNumber(side)), nicell, njcell, nkcell, ...tags };
}
