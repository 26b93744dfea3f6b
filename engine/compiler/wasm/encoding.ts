/** The parts of WebAssembly's binary format that we use (WebAssembly Core Specification 2.0, chapter 5). */

export type Bytes = readonly number[];

export function unsigned(value: number): number[] {
  const low = value % 128;
  return value < 128 ? [low] : [low | 0x80, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): number[] {
  const low = value & 0x7f;
  return value >= -64 && value < 64 ? [low] : [low | 0x80, ...signed(value >> 7)];
}

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];
/** An access with no promise of alignment. */
const memoryArgument = (offset: number): number[] => [0, ...unsigned(offset)];

export const I32 = 0x7f;
export const V128 = 0x7b;
const NO_RESULT = 0x40;

export const op = {
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  else: [0x05],
  end: [0x0b],
  repeatIf: [0x0d, 0],
  localGet: 0x20,
  localSet: 0x21,

  i32Const: (value: number) => [0x41, ...signed(value)],
  i32Load: (offset: number) => [0x28, ...memoryArgument(offset)],
  i32Add: [0x6a],
  i32Sub: [0x6b],
  i32Mul: [0x6c],
  i32Greater: [0x4a],
  i32ShiftRight: [0x76],
  i32ToF64: [0xb7],

  load: (offset: number) => [...simd(0x00), ...memoryArgument(offset)],
  loadSplat: (offset: number) => [...simd(0x0a), ...memoryArgument(offset)],
  loadLane: (lane: number, offset = 0) => [...simd(0x57), ...memoryArgument(offset), lane],
  /** The low 32 bits of a lane. */
  lowBits: (lane: number) => [...simd(0x1b), 2 * lane],
  store: [...simd(0x0b), ...memoryArgument(0)],
  storeLane: (lane: number) => [...simd(0x5b), ...memoryArgument(0), lane],
  constant: (bytes: Iterable<number>) => [...simd(0x0c), ...bytes],
  swapLanes: [...simd(0x0d), 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7],
  splat: simd(0x14),

  not: simd(0x4d),
  and: simd(0x4e),
  /** The first operand's bits where the second's are clear. */
  andNot: simd(0x4f),
  or: simd(0x50),
  /** Takes two values and then the mask. */
  select: simd(0x52),
  anyTrue: simd(0x53),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  integerAdd: simd(0xce),

  eq: simd(0x47),
  lt: simd(0x49),
  le: simd(0x4b),
  abs: simd(0xec),
  neg: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  // The "pseudo" forms are one machine instruction each, where the IEEE ones are about eight.
  min: simd(0xf6),
  max: simd(0xf7),
};

function sized(content: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.from(unsigned(content.length)), content]);
}

function section(id: number, items: readonly (Bytes | Uint8Array)[]): Uint8Array {
  const content = Buffer.concat([unsigned(items.length), ...items].map((item) => Uint8Array.from(item)));
  return Buffer.concat([Uint8Array.of(id), sized(content)]);
}

const name = (text: string): number[] => [...sized(Buffer.from(text))];

/** The most pages of 64 KiB that a 32-bit memory can have. */
const MOST_PAGES = 65536;

/**
 * A module whose functions take two i32s and are exported as "0", "1", …. It imports a shared memory as
 * `arena.memory`, and writes `data` there from the address `start`. Its section `constants` has the address at which they end.
 */
export function moduleOf(bodies: readonly Uint8Array[], data: Uint8Array, start: number): Uint8Array {
  const SHARED_WITH_MAXIMUM = 0x03;
  return Buffer.concat([
    Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0),
    section(1, [[0x60, 2, I32, I32, 0]]),
    section(2, [[...name("arena"), ...name("memory"), 0x02, SHARED_WITH_MAXIMUM, 1, ...unsigned(MOST_PAGES)]]),
    section(
      3,
      bodies.map(() => [0]),
    ),
    section(
      7,
      bodies.map((_, n) => [...name(String(n)), 0x00, ...unsigned(n)]),
    ),
    section(10, bodies.map(sized)),
    section(11, [Buffer.concat([Uint8Array.of(0, ...op.i32Const(start), ...op.end), sized(data)])]),
    Uint8Array.of(0, ...sized(Uint8Array.of(...name("constants"), ...Buffer.from(String(start + data.length))))),
  ]);
}
