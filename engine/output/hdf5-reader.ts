/**
 * Reads HDF5 through h5wasm. That is slow to load, and loads only asynchronously, while a deck may ask for a file at any
 * line. So it runs in a thread of its own, which starts when the first file is read.
 */
import { resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { InputError } from "../../core/input/input-error.js";
import { checkFormat, type StoredFormat } from "../../core/input/stored-format.js";
import { systemCause } from "../../core/files/system-error.js";
import type { Box } from "../mesh/grids/indices.js";
import { freeAddresses, GUARDED_BYTES, isSparing, lackOfMemory, roomForThreads } from "../runtime/address-space.js";
import { ALONE, type Ranks } from "../runtime/ranks/ranks.js";
import type { Answers, Reply } from "./hdf5-worker.js";
import { sealOn } from "./seal.js";

/** In ms. A thread that has died cannot say so to one that is waiting for it. */
const PATIENCE = 600_000;

/** A file is missing, or is not as it was written. */
class Damage extends InputError {}

class Library {
  private readonly channel = new MessageChannel();
  private readonly answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly worker = new Worker(new URL("hdf5-worker.js", import.meta.url), {
    workerData: { replies: this.channel.port2, answered: this.answered },
    transferList: [this.channel.port2],
    execArgv: [],
  });
  /** How many files have been opened. */
  opened = 0;

  constructor() {
    this.worker.unref();
  }

  ask<K extends keyof Answers>(name: K, ...args: Parameters<Answers[K]>): ReturnType<Answers[K]> {
    const before = Atomics.load(this.answered, 0);
    this.worker.postMessage([name, ...args]);
    while (Atomics.load(this.answered, 0) === before)
      if (Atomics.wait(this.answered, 0, before, PATIENCE) === "timed-out")
        throw new InputError("HDF5 gave no answer in ten minutes.");
    const reply = receiveMessageOnPort(this.channel.port1)?.message as Reply;
    if ("failure" in reply) throw new Error(reply.failure);
    return reply.value as ReturnType<Answers[K]>;
  }
}

/** It holds nothing between files, so jobs can share it. */
let loaded: Library | undefined;

export class Hdf5Reader {
  constructor(
    private readonly library: Library,
    private readonly file: number,
  ) {}

  /** A group's attributes, with whole numbers as numbers. */
  attributes(path = "/"): Record<string, unknown> {
    return this.library.ask("attributes", this.file, path);
  }

  /** Throws unless this rank's share of the arrays have their checksums. */
  verify({ rank, size }: Ranks = ALONE): void {
    if (!this.library.ask("isIntact", this.file, rank, size)) throw new Damage("its numbers have been changed.");
  }

  has(path: string): boolean {
    return this.library.ask("has", this.file, path);
  }

  shape(path: string): number[] {
    return this.library.ask("shape", this.file, path);
  }

  /** A whole array, or a box of one whose first three axes are k, j and i. */
  numbers(path: string, box?: Box): Float64Array {
    const value = this.library.ask("numbers", this.file, path, box);
    if (!(value instanceof Float64Array)) throw new Damage(`it has no array ${path}.`);
    return value;
  }

  integers(path: string): Int32Array {
    const value = this.library.ask("numbers", this.file, path);
    if (!(value instanceof Int32Array)) throw new Damage(`it has no list ${path}.`);
    return value;
  }
}

const damageTo = (file: string): Damage =>
  new Damage("this file is damaged, or is not HDF5. Move it out of the folder.", [], { file });

function checkReadable(path: string): void {
  try {
    if (sealOn(path) !== "broken") return;
  } catch (error) {
    const Failure = (error as { code?: string }).code === "ENOENT" ? Damage : InputError;
    throw new Failure(`this file cannot be read: ${systemCause(error) ?? String(error)}.`, [], { file: path });
  }
  throw damageTo(path);
}

export function readHdf5<T>(path: string, format: StoredFormat, read: (file: Hdf5Reader) => T): T {
  checkReadable(path);
  // Its thread could not say that it had failed to start.
  if (!loaded && (roomForThreads() < 1 || (!isSparing() && freeAddresses() < GUARDED_BYTES)))
    throw new InputError(lackOfMemory());
  const library = (loaded ??= new Library());
  const file = library.opened++;
  try {
    library.ask("open", file, resolve(path));
    try {
      const reader = new Hdf5Reader(library, file);
      const attributes = reader.attributes();
      if (attributes.format !== format.format || !Number.isInteger(attributes.format_version))
        throw new Damage(`this file's format is '${String(attributes.format)}', where '${format.format}' is needed.`);
      checkFormat(attributes, format);
      return read(reader);
    } finally {
      library.ask("close", file);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw damageTo(path);
    throw new (error instanceof Damage ? Damage : InputError)(error.reason, [], { file: path });
  }
}

/** The same, but gives nothing for a damaged file. */
export function readUnlessDamaged<T>(path: string, format: StoredFormat, read: (file: Hdf5Reader) => T): T | undefined {
  try {
    return readHdf5(path, format, read);
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
