/** Reads the words and numbers of a grid file straight from its bytes, which may be gigabytes, and be partly binary. */
import { InputError } from "../../../core/input/input-error.js";
import { CURLY_QUOTES } from "../../../core/input/pasted.js";
import { decode } from "../../../core/files/input-file.js";

const [NEWLINE, RETURN, SPACE, COMMA, MINUS, ZERO, NINE] = Buffer.from("\n\r ,-09");
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/i;
const endsLine = (byte: number): boolean => byte === NEWLINE || byte === RETURN;
const separates = (byte: number): boolean => byte <= SPACE || byte === COMMA;

/** How a file holds numbers that are not text. */
export interface Binary {
  readonly littleEndian: boolean;
  /** The width of a count or a tag, if it is not 4. */
  readonly sizeBytes?: number;
}

export class Scanner {
  at = 0;
  /** While this is set, numbers are binary. */
  binary?: Binary;
  /** What is being read, for the message if the file ends in it. */
  within = "its heading";
  private readonly view: DataView;

  /** @param comment The character that starts a comment, if the format has one. */
  constructor(
    readonly name: string,
    readonly bytes: Buffer,
    private readonly comment = "",
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Refuses the file at the present line. */
  fail(cause: string): never {
    const { bytes, name } = this;
    if (this.binary) throw new InputError(`${cause} (This is at byte ${this.at}.)`, [], { file: name });
    let [line, start] = [1, 0];
    for (let at = 0; at < Math.min(this.at, bytes.length - 1); at++)
      if (bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] !== NEWLINE))
        [line, start] = [line + 1, at + 1];
    const [text] = decode(bytes.subarray(start, start + 200)).split(/[\r\n]/);
    throw new InputError(cause, [], { file: name, line, text: /[\0-\b]/.test(text) ? undefined : text });
  }

  cutShort(): never {
    return this.fail(`the file ends in the middle of ${this.within}. It is cut short: save or copy it again.`);
  }

  /** Whether nothing is left but space and comments, which it passes over. */
  get ended(): boolean {
    const { bytes } = this;
    for (const mark = this.comment.charCodeAt(0); this.at < bytes.length;) {
      if (bytes[this.at] === mark) this.skipLine();
      else if (separates(bytes[this.at])) this.at++;
      else return false;
    }
    return true;
  }

  /** Whether the present line has no more words. */
  get lineEnded(): boolean {
    const { bytes } = this;
    while (separates(bytes[this.at]) && !endsLine(bytes[this.at])) this.at++;
    return this.at >= bytes.length || endsLine(bytes[this.at]) || bytes[this.at] === this.comment.charCodeAt(0);
  }

  /** Goes to the start of the next line. */
  skipLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && !endsLine(bytes[this.at])) this.at++;
    this.at += bytes[this.at] === RETURN && bytes[this.at + 1] === NEWLINE ? 2 : 1;
  }

  /** The rest of the present line, or its first thousand bytes. The line's end is left. */
  restOfLine(): string {
    const start = this.at;
    while (this.at < this.bytes.length && !endsLine(this.bytes[this.at])) this.at++;
    return decode(this.bytes.subarray(start, Math.min(this.at, start + 1000))).trim();
  }

  /** The rest of the line as a boundary's name, without its quotes or a comment. */
  boundaryName(): string {
    const line = this.restOfLine();
    if (new RegExp(`^[${CURLY_QUOTES}]|[${CURLY_QUOTES}]$`).test(line)) this.fail(`the name '${line}' cannot be read.`);
    const [, quoted] = /^"(.*)"/.exec(line) ?? [];
    return (quoted ?? (this.comment ? line.split(new RegExp(`\\s${this.comment}`))[0] : line)).trim();
  }

  /** The next word, which also ends after a `=` or a `:`. */
  word(): string {
    if (this.ended) this.cutShort();
    const { bytes, at: start } = this;
    while (this.at < Math.min(bytes.length, start + 100) && !separates(bytes[this.at])) {
      const byte = bytes[this.at++];
      if (byte === 0x3d || byte === 0x3a) break;
    }
    return bytes.toString("latin1", start, this.at);
  }

  /** Reads a word that must be there. */
  expect(word: string): void {
    const found = this.word();
    if (found.toLowerCase() !== word.toLowerCase()) this.stray(found, `'${word}'`);
  }

  stray(found: string, expected: string): never {
    if (this.at >= this.bytes.length) this.cutShort();
    const shown = /[\0-\x1f]/.test(found) ? "something else" : `'${decode(Buffer.from(found, "latin1"))}'`;
    return this.fail(
      `${expected} should come here, in ${this.within}, but there is ${shown}. Check the count before it, or save the file again.`,
    );
  }

  /** Passes over the next `count` bytes, and gives the offset of the first. */
  take(count: number): number {
    if (this.at + count > this.bytes.length) this.cutShort();
    return (this.at += count) - count;
  }

  integer(): number {
    if (this.binary) return this.view.getInt32(this.take(4), this.binary.littleEndian);
    if (this.ended) this.cutShort();
    const { bytes, at: start } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let [at, value] = [first, 0];
    for (; bytes[at] >= ZERO && bytes[at] <= NINE; at++) value = 10 * value + (bytes[at] - ZERO);
    if (at === first || (at < bytes.length && !separates(bytes[at]) && bytes[at] !== this.comment.charCodeAt(0)))
      this.stray(this.word(), "a whole number");
    this.at = at;
    return first > start ? -value : value;
  }

  /** A count or a tag, which in a binary file may be wider than an integer. */
  size(): number {
    if (this.binary?.sizeBytes !== 8) return this.integer();
    const [at, { littleEndian }] = [this.take(8), this.binary];
    const [low, high] = littleEndian ? [at, at + 4] : [at + 4, at];
    return this.view.getUint32(low, littleEndian) + 2 ** 32 * this.view.getUint32(high, littleEndian);
  }

  /** A count of things that each take `numbers` numbers or more. It is refused if the file is too short for them. */
  count(things: string, numbers: number): number {
    return this.fitting(this.size(), things, numbers);
  }

  fitting(count: number, things: string, numbers: number): number {
    const left = this.bytes.length - this.at;
    if (count >= 0 && count * numbers * (this.binary ? 4 : 2) <= left + 1) return count;
    return this.fail(
      `this promises ${count} ${things}, which the ${left} bytes after it cannot hold. The file is cut short, or the count is wrong.`,
    );
  }

  /** @param width Its bytes, if it is binary. */
  number(width = 8): number {
    if (!this.binary) return this.numberIn(this.word());
    const [at, { littleEndian }] = [this.take(width), this.binary];
    const value = width === 8 ? this.view.getFloat64(at, littleEndian) : this.view.getFloat32(at, littleEndian);
    return Number.isFinite(value) ? value : this.fail(`a number in ${this.within} is ${value}. Save the file again.`);
  }

  /** Fortran writes D for an exponent. */
  numberIn(word: string): number {
    const value = NUMBER.test(word) ? Number(word) || Number(word.replace(/d/i, "e")) : NaN;
    return Number.isFinite(value) ? value : this.stray(word, "a number");
  }

  /** x, y and z of `count` points. */
  points(count: number, width = 8): Float64Array {
    return new Float64Array(3 * this.fitting(count, "points", 3)).map(() => this.number(width));
  }
}
