/**
 * Where fengari 0.1.5 differs from Lua 5.4 inside its virtual machine and parser, or is needlessly slow. These edits are made to its text
 * as our private copy is loaded; the installed package is not touched. In them, `host` is the object below.
 */
import { cMath } from "./c-math.js";
import * as int from "./integers.js";
import { floatText } from "./printf.js";

export const host = {
  int,
  math: cMath,
  floatText,
  /** A table key for a string. Fengari's own lets different strings collide, and sorts some wrongly. */
  stringKey(bytes: Uint8Array): string {
    return `|${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1")}`;
  },
};

/** A pattern that must occur, and what replaces each occurrence. */
export type Patch = readonly [find: string | RegExp, replacement: string];

/** Redefines one of fengari's top-level functions. */
function redefine(name: string, definition: string): Patch {
  return [new RegExp(`^const ${name} = [^]*?^};`, "gm"), `const ${name} = ${definition};`];
}

const fail = (message: string): string => `ldebug.luaG_runerror(L, to_luastring(${JSON.stringify(message)}))`;

const VIRTUAL_MACHINE: Patch[] = [
  ["(op1.value + op2.value)|0", "host.int.add(op1.value, op2.value)"],
  ["(op1.value - op2.value)|0", "host.int.sub(op1.value, op2.value)"],
  ["(-op.value)|0", "host.int.sub(0, op.value)"],
  ["~op.value", "host.int.sub(-1, op.value)"],
  ["numberop1 & numberop2", "host.int.and(numberop1, numberop2)"],
  ["numberop1 | numberop2", "host.int.or(numberop1, numberop2)"],
  ["numberop1 ^ numberop2", "host.int.xor(numberop1, numberop2)"],
  [
    /(case OP_BNOT: \{\s+let op = .*;)/g,
    "$1 { const n = op.ttisnumber() && tointeger(op); if (n !== false) op = new lobject.TValue(LUA_TNUMINT, n); }",
  ],
  redefine("luaV_imul", "host.int.mul"),
  redefine("luaV_shiftl", "host.int.shiftLeft"),
  redefine("luaV_div", `(L, m, n) => n === 0 ? ${fail("attempt to perform 'n//0'")} : host.int.floorDiv(m, n)`),
  redefine("luaV_mod", `(L, m, n) => n === 0 ? ${fail("attempt to perform 'n%%0'")} : host.int.mod(m, n)`),
  [/= tointeger\((op[12])\)/g, "= ($1.ttisnumber() && tointeger($1))"],
  ["Math.pow(", "host.math.power("],
  // Each evaluation of a function expression gives a new function.
  ["p.cache = ncl;", ""],
  [/(LUA_TNUMBER\)\s+return) o\.value;/g, "$1 Number(o.value);"],
  ["return v.value;", "return Number(v.value);"],
  ["return (t1.value === t2.value) ? 1 : 0;", "return t1.value == t2.value ? 1 : 0;"],
  // In 5.4 arithmetic on strings goes through their metamethods, so that "10" + 1 is an integer.
  [/= tonumber\((op[12]?)\)/g, "= ($1.ttisnumber() && Number($1.value))"],
];

const LOOPS: Patch[] = [
  ["(L.stack[ra].value + step)|0", "host.int.advance(L.stack[ra].value, step)"],
  ["(initv - pstep.value)|0", "host.int.advance(initv, -pstep.value)"],
  ["let forlim;", `let forlim; if (pstep.value === 0) ${fail("'for' step is zero")};`],
  ["ilimit = LUA_MAXINTEGER;", "ilimit = 2n ** 63n - 1n;"],
  ["ilimit = LUA_MININTEGER;", "ilimit = -(2n ** 63n);"],
  // Starting one step back, as 5.3 does, rounds the first value of a float loop, and can lose a pass.
  [
    "L.stack[ra].setfltvalue(ninit - nstep);",
    `if (nstep === 0) ${fail("'for' step is zero")};
    L.stack[ra].setfltvalue(ninit);
    L.stack[ra + 3].setfltvalue(ninit);
    if (0 < nstep ? nlimit < ninit : ninit < nlimit) ci.l_savedpc += i.sBx + 1;
    break;`,
  ],
];

/** A constructor tells its table how many keys are coming. The count of named ones is coded as a small float. */
const CONSTRUCTORS: Patch[] = [
  [
    "L.stack[ra].sethvalue(ltable.luaH_new(L));",
    "$& L.stack[ra].value.reserve(0, i.C < 8 ? i.C : ((i.C & 7) + 8) << ((i.C >> 3) - 1));",
  ],
  ["let last = ((c - 1) * LFIELDS_PER_FLUSH) + n;", "$& h.reserve(last, 0);"],
];

/** A table remembers a key that is given a global variable with no value, since that is how a misspelt one shows. */
const UNSET_KEYS: Patch = [
  "luaV_gettable(L, upval, rc, ra);",
  `$& if (L.stack[ra].ttisnil()) {
    const next = ci.l_code[ci.l_savedpc];
    const table = next.opcode === OP_SETTABLE && next.C === i.A && L.stack[base + next.A];
    if (table && table.ttistable() && cl.p.upvalues[i.B].name?.getstr().join() === "${[...Buffer.from("_ENV")].join()}" && !(table.value.unset?.length > 20)) {
      const [key, variable] = [RKB(L, base, k, next), rc].map(({ type, value }) => new lobject.TValue(type, value));
      (table.value.unset ??= []).push({ key, variable, source: cl.p.source, line: cl.p.lineinfo[ci.l_savedpc] });
    }
  }`,
];

const OBJECTS: Patch[] = [
  ["Math.pow(", "host.math.power("],
  redefine("l_str2int", "host.int.parse"),
  ["(v1 + v2)|0", "host.int.add(v1, v2)"],
  ["(v1 - v2)|0", "host.int.sub(v1, v2)"],
  ["(0 - v1)|0", "host.int.sub(0, v1)"],
  ["(~0 ^ v1)", "host.int.sub(-1, v1)"],
  ["(v1 & v2)", "host.int.and(v1, v2)"],
  ["(v1 | v2)", "host.int.or(v1, v2)"],
  ["(v1 ^ v2)", "host.int.xor(v1, v2)"],
];

/** `local x <const>`. */
const PARSER: Patch[] = [
  [/(const localstat = [^]*?new_localvar\(ls, str_checkname\(ls\)\);)/g, "$1 if (testnext(ls, 60)) readAttribute(ls);"],
  [/(f\.upvalues\[fs\.nups\] = \{)/g, "$1 constant: fs.prev && constantOf(fs.prev, v),"],
  [/(check_condition\(ls, vkisvar\(lh\.v\.k\).*)/g, "$1 refuseConstant(ls, lh.v);"],
  ["let ismethod = funcname(ls, v);", "let ismethod = funcname(ls, v); refuseConstant(ls, v);"],
  [
    "const localstat =",
    `const readAttribute = (ls) => {
      const name = Buffer.from(str_checkname(ls).getstr()).toString();
      checknext(ls, 62);
      if (name === "close") semerror(ls, to_luastring("<close> is not supported. Close the value yourself"));
      if (name !== "const") semerror(ls, to_luastring("unknown attribute '" + name + "'"));
      const variable = ls.fs.f.locvars[ls.fs.nlocvars - 1];
      variable.constant = Buffer.from(variable.varname.getstr()).toString();
    };
    const constantOf = (fs, v) =>
      v.k === expkind.VLOCAL ? getlocvar(fs, v.u.info).constant : v.k === expkind.VUPVAL && fs.f.upvalues[v.u.info].constant;
    const refuseConstant = (ls, v) => {
      const name = constantOf(ls.fs, v);
      if (name) semerror(ls, to_luastring("attempt to assign to const variable '" + name + "'"));
    };
    const localstat =`,
  ],
];

/** `string.pack` on 64-bit integers, the starting position of `string.gmatch`, and `%1` of a position. */
const STRINGS: Patch[] = [
  ["const SZINT = 4;", "const SZINT = 8;"],
  [/(\/\*'[lLjJT]'\*\/: r\.size =) 4/g, "$1 8"],
  ["getnumlimit(h, fmt, 4); r.opt = Kstring", "getnumlimit(h, fmt, 8); r.opt = Kstring"],
  ["let n = luaL_checkinteger(L, arg);", "luaL_checkinteger(L, arg); let n = lua_tointeger(L, arg);"],
  ["let lim = 1 << (size * 8) - 1;", "let lim = 2 ** (size * 8 - 1);"],
  [/\(n>>>0\) < \(1 << \(size \* NB\)\)/g, "n >= 0 && n < 2 ** (size * NB)"],
  ["packint(b, n>>>0,", "packint(b, n,"],
  redefine(
    "packint",
    `(b, n, islittle, size, neg) => {
      luaL_prepbuffsize(b, size).set(host.int.toBytes(n, size, islittle, neg));
      luaL_addsize(b, size);
    }`,
  ),
  redefine(
    "unpackint",
    `(L, bytes, islittle, size, issigned) => host.int.fromBytes(bytes.subarray(0, size), islittle, issigned) ??
      luaL_error(L, to_luastring("%d-byte integer does not fit into Lua Integer"), size)`,
  ),
  ["lua_settop(L, 2);  /* keep them on", "let init = Math.max(posrelat(luaL_optinteger(L, 3, 1), ls), 1); $&"],
  ["if ((ms.src_end-s) >= len &&", "if (len >= 0 && (ms.src_end-s) >= len &&"],
  ["gm.src = 0;", "gm.src = init - 1;"],
];

/** V8 deletes an entry of an array many times slower than it overwrites one. */
const QUICK_POP: Patch = [/delete (L\.stack\[[^\]]*\])/g, "$1 = undefined"];

export const PATCHES: Readonly<Record<string, readonly Patch[]>> = {
  "lvm.js": [...VIRTUAL_MACHINE, ...LOOPS, ...CONSTRUCTORS, UNSET_KEYS, QUICK_POP],
  "ldo.js": [QUICK_POP],
  "lobject.js": OBJECTS,
  "lparser.js": PARSER,
  "luaconf.js": [
    // The libraries use these as bounds on lengths and indices; `math` gets the true ones.
    ["= 2147483647", "= Number.MAX_SAFE_INTEGER"],
    ["= -2147483648", "= Number.MIN_SAFE_INTEGER"],
    redefine("lua_number2str", "host.floatText"),
    redefine("lua_numbertointeger", "host.int.fromFloat"),
  ],
  "llimits.js": [["(m*b) < 0", "m !== 0 && m < 0 !== b < 0"]],
  "lapi.js": [
    ['typeof n === "number" && (n|0) === n', 'typeof n === "bigint" || Number.isInteger(n)'],
    ["let t = new lobject.TValue(LUA_TTABLE, ltable.luaH_new(L));", "$& t.value.reserve(narray ?? 0, nrec ?? 0);"],
    QUICK_POP,
  ],
  "lauxlib.js": [[/(interror\(L, arg\);\s+return) d;/g, "$1 Number(d);"]],
  "lbaselib.js": [redefine("b_str2int", "host.int.parseInBase")],
  "lmathlib.js": [
    [/Math\.(a?sin|a?cos|tan|atan2|exp|log|log2|log10)\(/g, "host.math.$1("],
    ["(-n)|0", "host.int.sub(0, n)"],
    ["(lua_tointeger(L, 1) % d)|0", "host.int.remainder(lua_tointeger(L, 1), d)"],
    [/let ([ab]) = (luaL_checkinteger\(L, (\d)\));/g, "$2; let $1 = lua_tointeger(L, $3);"],
    ["lua_pushinteger(L, LUA_MAXINTEGER)", "lua_pushinteger(L, 2n ** 63n - 1n)"],
    ["lua_pushinteger(L, LUA_MININTEGER)", "lua_pushinteger(L, -(2n ** 63n))"],
  ],
  "llex.js": [["ls.h.strong.get(", "ls.h.storedKey("]],
  // Our own `io` replaces this one. Node makes a standard stream non-blocking as soon as it is named.
  "liolib.js": [[/process\.std(in|out|err)/g, "null"]],
  "loslib.js": [
    ["let yday = Math.floor((date", "let yday = 1 + Math.floor((date"],
    // A format that starts with ! asks for UTC.
    [
      "strftime(L, b, s, stm);",
      "strftime(L, b, s.subarray(i), utc ? new Date(+stm + 6e4 * stm.getTimezoneOffset()) : stm);",
    ],
  ],
  "ltm.js": [[/lvm\.tonumber\((p[12])\)/g, "$1.ttisnumber()"]],
  // Every rank, and a resumed run, must sort equal items into the same order.
  "ltablib.js": [
    ["Math.floor(Math.random()*0x100000000)", "0x9e3779b9"],
    [/lualib\.lua_assert\(.*/g, ""],
  ],
  "lstrlib.js": STRINGS,
  "lstring.js": [redefine("luaS_hash", "host.stringKey")],
};
