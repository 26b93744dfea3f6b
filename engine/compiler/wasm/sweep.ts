/** The loop of a WebAssembly kernel over its rows and items, and its traffic with memory. */
import { CALL_TABLE, type Signature } from "../ports.js";
import { Local, type Assembler, type Instruction } from "./assembler.js";
import { op } from "./encoding.js";

export const LANES = 2;
const FLOAT_BYTES = 8;
const INDEX_BYTES = 4;

export function vectorOf(...lanes: number[]): Instruction {
  return op.constant(new Uint8Array(Float64Array.from(lanes).buffer));
}

export class Sweep {
  /** Bytes from the start of each stream to the current item. */
  private readonly offset = new Local("i32");
  /** Items left in the current row. */
  private readonly left = new Local("i32");
  private readonly bases: Local[];
  private readonly totals = new Map<number, Local>();

  constructor(
    private readonly code: Assembler,
    private readonly ports: Signature["ports"],
  ) {
    this.bases = ports.map(({ scratch, access }, port) => {
      const at = this.word(CALL_TABLE.ports + 2 * port);
      if (access === "max" || access === "sum") {
        const start = access === "max" ? -Infinity : 0;
        this.totals.set(port, code.set(new Local("v128"), vectorOf(start, start)));
      }
      return code.set(new Local("i32"), ...at, ...(scratch ? [code.parameters[1], op.i32Add] : []));
    });
  }

  /** Emits `body` inside the loops, and then stores the reductions. */
  run(body: () => void): void {
    const { code, offset, left } = this;
    const positive = (variable: Local): Instruction[] => [variable, op.i32Const(0), op.i32Greater];
    /** Emits `inner` in a loop whose count and pitch are in the call's table, and gives it each pass's start. */
    const repeat = (count: number, pitch: number, first: Instruction, inner: (start: Local) => void): void => {
      const passes = code.set(new Local("i32"), ...this.word(count));
      const start = code.set(new Local("i32"), first);
      code.doWhile(() => {
        inner(start);
        code.set(start, start, ...this.word(pitch), op.i32Add);
        code.set(passes, passes, op.i32Const(1), op.i32Sub);
      }, positive(passes));
    };
    const row = (start: Local): void => {
      code.set(offset, start);
      code.set(left, ...this.word(CALL_TABLE.count));
      code.doWhile(() => {
        body();
        code.set(offset, offset, op.i32Const(LANES * FLOAT_BYTES), op.i32Add);
        code.set(left, left, op.i32Const(LANES), op.i32Sub);
      }, positive(left));
    };
    repeat(CALL_TABLE.planes, CALL_TABLE.planePitch, op.i32Const(0), (plane) =>
      repeat(CALL_TABLE.rows, CALL_TABLE.pitch, plane, row),
    );
    for (const [port, total] of this.totals) {
      code.emit(this.bases[port], total, total, total, op.swapLanes, this.reduction(port), op.storeLane(0));
    }
  }

  /** The mask of the lanes that are still within the row. */
  lanes(): Instruction[] {
    return [vectorOf(0, 1), this.left, op.i32ToF64, op.splat, op.lt];
  }

  load(port: number): Instruction[] {
    const { access } = this.ports[port];
    if (access === "uniform") return [this.bases[port], op.loadSplat(0)];
    if (access === "stream") return [this.bases[port], this.offset, op.i32Add, op.load(0)];
    return [...this.indexedAddress(port, 1), ...this.indexedAddress(port, 0), op.loadSplat(0), op.loadLane(1)];
  }

  /** @param lanes What {@link lanes} gave. */
  store(port: number, value: Instruction[], lanes: Instruction[]): void {
    const total = this.totals.get(port);
    if (total) {
      this.code.set(total, total, ...value, this.reduction(port), total, ...lanes, op.select);
    } else if (this.ports[port].access === "stream") {
      this.code.emit(this.bases[port], this.offset, op.i32Add, ...value, op.store);
    } else {
      // Lanes past the end of a row repeat its last index, so the real item is stored last.
      for (let lane = LANES - 1; lane >= 0; lane--)
        this.code.emit(...this.indexedAddress(port, lane), ...value, op.storeLane(lane));
    }
  }

  private reduction(port: number): Instruction {
    return this.ports[port].access === "max" ? op.max : op.add;
  }

  private word(position: number): Instruction[] {
    return [this.code.parameters[0], op.i32Load(INDEX_BYTES * position)];
  }

  private indexedAddress(port: number, lane: number): Instruction[] {
    // An index is half as wide as a number.
    const entry = [
      ...this.word(CALL_TABLE.ports + 2 * port + 1),
      this.offset,
      op.i32Const(1),
      op.i32ShiftRight,
      op.i32Add,
    ];
    return [...entry, op.i32Load(INDEX_BYTES * lane), op.i32Const(FLOAT_BYTES), op.i32Mul, this.bases[port], op.i32Add];
  }
}
