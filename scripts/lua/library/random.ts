/** `math.random` by Blackman and Vigna's xoshiro256**, seeded as in Lua 5.4, so that a seed gives the same numbers. */
import { InputError } from "../../../core/input/input-error.js";
import { Results, type Call } from "../call.js";
import type { LuaHost } from "../host.js";
import { fengari, TAG } from "../runtime/fengari.js";

const bits64 = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotated = (value: bigint, by: bigint): bigint => bits64(value << by) | (value >> (64n - by));

class Xoshiro {
  private state: bigint[];

  constructor(first: bigint, second: bigint) {
    this.state = [bits64(first), 0xffn, bits64(second), 0n];
    for (let n = 0; n < 16; n++) this.next();
  }

  next(): bigint {
    const [a, b, c, d] = this.state;
    this.state = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ bits64(b << 17n), rotated(d ^ b, 45n)];
    return bits64(rotated(bits64(b * 5n), 7n) * 9n);
  }

  /** From 0 to `most`, each as likely as any other. */
  upTo(most: bigint): bigint {
    const mask = most === 0n ? 0n : (1n << BigInt(most.toString(2).length)) - 1n;
    for (;;) {
      const drawn = this.next() & mask;
      if (drawn <= most) return drawn;
    }
  }
}

/** Without a seed the numbers are the same in every run, so that a job can be repeated and resumed. */
export function installRandom(host: LuaHost): void {
  let generator = new Xoshiro(0n, 0n);
  const random = (call: Call): number | bigint => {
    if (call.count === 0) return Number(generator.next() >> 11n) / 2 ** 53;
    const [low, high] = call.count === 1 ? [1n, call.integer(1)] : [call.integer(1), call.integer(2)];
    if (call.count === 1 && high === 0n) return generator.next();
    if (low > high) throw new InputError(`bad argument #${call.count} to 'random' (interval is empty)`);
    return low + generator.upTo(high - low);
  };
  const randomseed = (call: Call): Results => {
    const seedAt = (n: number): bigint => {
      if (n > call.count) return 0n;
      return call.raw(n).type === TAG.integer
        ? call.integer(n)
        : BigInt(Math.trunc(fengari.luaL_checknumber(call.L, n) % 2 ** 64) || 0);
    };
    generator = new Xoshiro(seedAt(1), seedAt(2));
    return new Results(seedAt(1), seedAt(2));
  };
  host.define({ random, randomseed }, host.globals.table("math"));
}
