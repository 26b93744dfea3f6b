/**
 * Finds the globals and classes that Lua files can use, by running one file of each kind and inspecting its Lua state.
 */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dryRun } from "../../engine/dry-run.js";
import { InputError } from "../../core/input/input-error.js";
import type { Fields, InspectingOrigin } from "../../core/input/readers.js";
import { loadDeck } from "../../scripts/bindings/deck.js";
import { BOUND_CLASSES, type BoundClass } from "../../scripts/lua/classes.js";
import { LuaHost } from "../../scripts/lua/host.js";

const FILES = {
  "deck.lua": `for name in pairs(package.preload) do require(name) end
setGasModel('gas.lua')
config{reacting=true, reactions_file='reactions.lua', max_step=1}
local square = CoonsPatch:new{p00={x=0, y=0}, p10={x=1, y=0}, p11={x=1, y=1}, p01={x=0, y=1}}
FluidBlock:new{grid=StructuredGrid:new{psurface=square, niv=3, njv=3}, initialState={p=1e5, T=300},
               bcList={west=UserDefinedBC:new{fileName='boundary.lua'}}}`,
  "gas.lua": "model = 'thermally perfect gas'; species = {'N2', 'N'}",
  "reactions.lua": "Reaction{'N2 <=> 2 N', fr={'Arrhenius', A=1, n=0, C=0}}",
  "boundary.lua": "function ghostCells() return {p=1e5, T=300}, {p=1e5, T=300} end",
};
/** The globals that those files define for themselves. */
const OWN = ["model", "species", "ghostCells"];

export interface Vocabulary {
  readonly classes: readonly BoundClass[];
  /** The globals that plain Lua lacks, each with a state that has it. */
  readonly globals: ReadonlyMap<string, LuaHost>;
}

export async function vocabulary(): Promise<Vocabulary> {
  const [folder, bound] = [mkdtempSync(join(tmpdir(), "jackdaw-")), [] as BoundClass[]];
  const listen = (message: unknown): void => void bound.push(message as BoundClass);
  BOUND_CLASSES.subscribe(listen);
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    const quiet = (): void => undefined;
    const job = loadDeck(join(folder, "deck.lua"), { onOutput: quiet });
    await dryRun(job, { seconds: 0, threads: 1, backend: "js", onStart: quiet, onWarning: quiet });
    const [{ main, workspace }, ...others] = new Set(bound.map(({ host }) => host));
    const plain = new LuaHost(main.path, workspace).globals.names();
    // A gas file has Reaction only to refuse it, so it comes last.
    const rank = ({ main }: LuaHost): number => Number(main.path.endsWith("gas.lua"));
    const globals = new Map<string, LuaHost>();
    for (const host of [bound[0].host, ...others.sort((a, b) => rank(a) - rank(b))])
      for (const name of host.globals.names())
        if (!globals.has(name) && !plain.includes(name) && !OWN.includes(name)) globals.set(name, host);
    return { classes: bound.filter(({ host }) => host === bound[0].host), globals };
  } finally {
    BOUND_CLASSES.unsubscribe(listen);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Some tables come in several forms, which are told apart by these keys. */
const DECIDING_KEYS = ["pvolume", "filename", "sgrid", "p00", "control_points", "vertices", "ib"];

/**
 * The sets of fields that `read` looks for in a table. Each trial is aborted as soon as `read` announces its fields.
 */
export function formsOf(read: (table: object, origin: InspectingOrigin) => unknown): Fields[] {
  const forms: Fields[] = [];
  const origin: InspectingOrigin = {
    locate: () => undefined,
    warn: () => undefined,
    onRecord(fields, trail) {
      if (trail.length === 0) forms.push(fields);
      throw new InputError("inspected");
    },
  };
  for (const table of [{}, ...DECIDING_KEYS.map((key) => ({ [key]: 0 }))]) {
    try {
      read(table, origin);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return forms;
}

/** Those of the table in a call, such as `Line:new` or `makePatch`. */
export function formsOfCall(host: LuaHost, callee: string): Fields[] {
  return formsOf((table, origin) => {
    host.callerOrigin = () => origin;
    return host.evaluate(`pcall(function(...) ${callee}(...) end, ...)`, table);
  });
}
