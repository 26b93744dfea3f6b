/** Checksums that show damage. An array's is a sum over its numbers, so that ranks can each find a part of it, in any order. */

/** The name of the attribute that holds one. */
export const CHECKSUM = "checksum";

/**
 * Adds a run of an array's numbers, the first of which has the place `start`. Each step maps a word one to one, so a change
 * to any one word changes the sum. Zeros, which a file has wherever nothing was written, add nothing.
 */
export function withNumbers(checksum: number, start: number, numbers: Float64Array): number {
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  let total = checksum | 0;
  let weight = (4 * start + 1) | 0;
  for (let n = 0; n < words.length; n++, weight = (weight + 2) | 0) {
    const weighted = Math.imul(words[n] ^ (words[n] >>> 16), weight);
    total = (total + (weighted ^ (weighted >>> 15))) | 0;
  }
  return total >>> 0;
}
