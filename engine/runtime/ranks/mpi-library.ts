/** The few calls of MPI that we use, on Open MPI or on MPICH and its descendants. MPI itself aborts the job on an error. */
import { join } from "node:path";
import type { LibraryHandle } from "koffi";
import { InputError } from "../../../core/input/input-error.js";
import { foreign, systemLibrary } from "../../compiler/foreign.js";
import { launcherPrefix, type Launch } from "./launcher.js";

const FILES = {
  openmpi: ["libmpi.so.40", "libmpi.40.dylib"],
  mpich: ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"],
};

/** What differs between the two binary interfaces. Open MPI's handles are addresses, and MPICH's are numbers. */
interface Abi {
  readonly handle: "void *" | "int";
  readonly world: unknown;
  readonly byte: unknown;
  readonly double: unknown;
  readonly max: unknown;
  readonly anySource: number;
  /** The place of MPI_SOURCE among the integers of a status. */
  readonly sourceAt: number;
}

function abiOf(library: LibraryHandle): Abi {
  try {
    const [world, byte, double, max] = ["comm_world", "byte", "double", "op_max"].map(
      (name) => library.symbol(`ompi_mpi_${name}`) as unknown,
    );
    return { handle: "void *", world, byte, double, max, anySource: -1, sourceAt: 0 };
  } catch {
    const handles = { world: 0x44000000, byte: 0x4c00010d, double: 0x4c00080b, max: 0x58000001 };
    return { handle: "int", ...handles, anySource: -2, sourceAt: 2 };
  }
}

/** The flags of dlopen that keep a library loaded: RTLD_LAZY | RTLD_NODELETE. */
const NEVER_UNLOAD = 1 | (process.platform === "darwin" ? 0x80 : 0x1000);

function load({ family }: Launch): LibraryHandle {
  const names = process.env.JACKDAW_MPI ? [process.env.JACKDAW_MPI] : FILES[family];
  // The launcher's own library comes first. In a conda environment, it is on no search path.
  const prefix = process.env.JACKDAW_MPI ? undefined : launcherPrefix();
  const beside = prefix ? ["lib", "lib64"].flatMap((folder) => names.map((name) => join(prefix, folder, name))) : [];
  for (const name of [...beside, ...names]) {
    try {
      // Open MPI's plug-ins look for its symbols.
      const library = foreign().load(name, { global: true });
      // koffi unloads it as Node ends, but Open MPI 5 leaves code to be run after that.
      systemLibrary().func("void *dlopen(const char *, int)")(name, NEVER_UNLOAD);
      return library;
    } catch {
      continue;
    }
  }
  throw new InputError(
    `this job was started on several ranks, but no MPI library can be loaded (${names.join(", ")}). ` +
      "Load your MPI module, or set JACKDAW_MPI to the library's path.",
  );
}

/** A non-blocking operation that is under way. It holds its buffers, so that they are not garbage-collected. */
export interface Request {
  readonly handle: BigUint64Array;
  readonly buffers: readonly ArrayBufferView[];
}

const ROUTINES = {
  Init_thread: "p p i p",
  Finalize: "",
  Abort: "h i",
  Comm_rank: "h p",
  Comm_size: "h p",
  Isend: "p i h i i h p",
  Irecv: "p i h i i h p",
  Iprobe: "i i h p p",
  Get_count: "p h p",
  Test: "p p p",
  Iallreduce: "p p i h h h p",
  Iallgatherv: "p i h p p p h h p",
};

/** Only the main thread calls MPI. */
const THREAD_FUNNELED = 1;

export class MpiLibrary {
  readonly rank: number;
  readonly size: number;
  private readonly abi: Abi;
  private readonly call: Record<keyof typeof ROUTINES, (...args: unknown[]) => number>;
  private readonly integer = new Int32Array(1);
  private readonly status = new Int32Array(8);
  /** Making a buffer costs more than a short message does, so those of finished requests are used again. */
  private readonly spareHandles: BigUint64Array[] = [];

  constructor(launch: Launch) {
    const library = load(launch);
    const { world, handle } = (this.abi = abiOf(library));
    const types: Record<string, string> = { p: "void *", i: "int", h: handle };
    const routines = Object.entries(ROUTINES).map(([name, letters]) => [
      name,
      library.func(`MPI_${name}`, "int", letters.match(/\w/g)?.map((letter) => types[letter]) ?? []),
    ]);
    this.call = Object.fromEntries(routines) as MpiLibrary["call"];
    this.call.Init_thread(null, null, THREAD_FUNNELED, this.integer);
    [this.rank, this.size] = [this.call.Comm_rank, this.call.Comm_size].map((ask) => {
      ask(world, this.integer);
      return this.integer[0];
    });
  }

  send(data: ArrayBufferView, to: number, tag: number): Request {
    return this.begin("Isend", [data], data, data.byteLength, this.abi.byte, to, tag);
  }

  receive(buffer: ArrayBufferView, from: number, tag: number): Request {
    return this.begin("Irecv", [buffer], buffer, buffer.byteLength, this.abi.byte, from, tag);
  }

  /** The sender and length of a message that waits to be received, if one does. */
  probe(tag: number): { from: number; bytes: number } | undefined {
    const { call, abi, integer, status } = this;
    call.Iprobe(abi.anySource, tag, abi.world, integer, status);
    if (!integer[0]) return undefined;
    call.Get_count(status, abi.byte, integer);
    return { from: status[abi.sourceAt], bytes: integer[0] };
  }

  maximum(own: Float64Array, result: Float64Array): Request {
    return this.begin("Iallreduce", [own, result], own, result, own.length, this.abi.double, this.abi.max);
  }

  /** Puts each rank's bytes at its start in `all`. */
  gather(own: ArrayBufferView, all: ArrayBufferView, lengths: Int32Array, starts: Int32Array): Request {
    const { byte } = this.abi;
    return this.begin(
      "Iallgatherv",
      [own, all, lengths, starts],
      own,
      own.byteLength,
      byte,
      all,
      lengths,
      starts,
      byte,
    );
  }

  /** MPI_Test. Once it has given true, the request must not be used again. */
  finished({ handle }: Request): boolean {
    this.call.Test(handle, this.integer, this.status);
    if (this.integer[0]) this.spareHandles.push(handle);
    return this.integer[0] !== 0;
  }

  finalise(): void {
    this.call.Finalize();
  }

  abort(): void {
    this.call.Abort(this.abi.world, 1);
  }

  private begin(routine: keyof typeof ROUTINES, buffers: ArrayBufferView[], ...args: unknown[]): Request {
    // V8 keeps a short array in its own heap, where it may move, until its buffer is asked for.
    for (const view of buffers) void view.buffer;
    const handle = this.spareHandles.pop() ?? new BigUint64Array(1);
    this.call[routine](...args, this.abi.world, handle);
    return { handle, buffers };
  }
}
