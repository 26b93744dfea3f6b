/** Upper limits on input. docs/limits.md lists them. */
import { InputError } from "./input-error.js";

const MiB = 2 ** 20;

export const LIMITS = {
  /** The largest file that Node can read into one buffer. */
  fileBytes: 2048 * MiB - 1,
  textBytes: 256 * MiB,
  textLines: 10_000_000,
  mechanismBytes: 32 * MiB,
  /** Past `textBytes`, how many times its own size a gzip file may unpack to. */
  packing: 100,
  /** Their coordinates must fit in one array. */
  vertices: 2 ** 30,
  blocks: 100_000,
  species: 20_000,
  reactions: 100_000,
  /** Of an equation, a line of Chemkin's reactions, or a number with its unit. */
  characters: 2000,
  nesting: 100,
  aliases: 10_000,
  /** In a list or a range on the command line. */
  values: 1_000_000,
} as const;

export const counted = (count: number): string => count.toLocaleString("en-US");

export function shownSize(bytes: number): string {
  const [unit, size] = bytes >= 1023 * MiB ? ["GiB", 1024 * MiB] : ["MiB", MiB];
  return `${Number((bytes / size).toPrecision(4))} ${unit}`;
}

const ADVICE = {
  species: "Reduce the mechanism.",
  reactions: "Reduce the mechanism.",
  characters: "Look for a line break that has been lost.",
  values: "Ask for fewer.",
};

/** @param owner What has `count` of these things, such as "this gas". */
export function checkCount(owner: string, count: number, things: keyof typeof ADVICE): void {
  if (count <= LIMITS[things]) return;
  throw new InputError(
    `${owner} has ${counted(count)} ${things}, and the limit is ${counted(LIMITS[things])}. ${ADVICE[things]}`,
  );
}
