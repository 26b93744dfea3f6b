// Random Lua programs, each of which gives a few values or fails. C Lua 5.4 says what they should give.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { folderWith, script } from "./files.js";

const oneOf = (...choices) => fc.oneof(...choices.map((c) => (typeof c === "string" ? fc.constant(c) : c)));
const word = (text) => fc.constantFrom(...text.split(" "));
/** A template whose holes are generators. */
const lua = (parts, ...holes) =>
  fc.tuple(...holes).map((values) => parts.reduce((text, part, n) => text + values[n - 1] + part));
const several = (item, separator, maxLength, minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: "max" }).map((items) => items.join(separator));
const range = (min, max) => fc.integer({ min, max }).map(String);

const small = range(-6, 12);
const integer = oneOf(
  small,
  small,
  word(
    "0 1 -1 63 64 255 0x7fffffff 0x80000000 4294967296 9007199254740992 9007199254740993 math.maxinteger math.mininteger",
  ),
  fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n).map(String),
);
const decimal = oneOf(
  fc.integer({ min: -30, max: 30 }).map((n) => (n / 10).toFixed(1)),
  lua`${range(1, 99)}e${range(-12, 3)}`,
);
const float = oneOf(
  decimal,
  decimal,
  word("-0.0 0.5 10.0 (1/3) math.pi math.huge -math.huge (0/0) 2^53 2^63 -2^63 1e308 5e-324 0x1.8p1 .5e1"),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x.toExponential()),
);
const numeral = lua`"${several(word("1 0 9 25 . - + e E x 0x p f inf nan \\32 \\t"), "", 5, 1)}"`;
const number = oneOf(integer, float, float, small);

const OPERATORS = word("+ - * / // % ^ + - * / // % ^ & | ~ << >> < <= == ~= > .. and or");
const OF_ONE = word(
  "abs ceil floor sqrt sin cos tan asin acos atan exp log log10 deg rad tointeger modf type sinh tanh frexp",
);
const { expression } = fc.letrec((tie) => ({
  operand: fc.oneof({ maxDepth: 3 }, number, number, number, numeral, tie("expression")),
  expression: oneOf(
    lua`(${tie("operand")}) ${OPERATORS} (${tie("operand")})`,
    lua`(same(${tie("operand")}) ${OPERATORS} same(${tie("operand")}))`,
    lua`${number} ${OPERATORS} ${number} ${OPERATORS} ${number}`,
    lua`${word("- ~ not")} (${tie("operand")})`,
    lua`math.${OF_ONE}(${tie("operand")})`,
    lua`math.${word("fmod max min atan log ult pow")}(${tie("operand")}, ${tie("operand")})`,
    lua`${word("10 2 10.0 0.1 3")}^${range(-40, 40)}`,
    lua`${word("tostring tonumber")}(${tie("operand")})`,
    lua`tonumber(${oneOf(numeral, lua`tostring(${integer})`)}, ${range(2, 36)})`,
  ),
}));

const bound = oneOf(small, decimal, decimal, number);
const loop = lua`local seen = {}
  for i = ${bound}, ${bound}${oneOf("", lua`, ${bound}`, lua`, ${decimal}`)} do
    seen[#seen + 1] = i; ${oneOf("", "i = i * 2", "if i == 2 then goto continue end")}
    if #seen == 40 then break end ::continue::
  end return table.unpack(seen)`;

const item = oneOf(range(1, 99), decimal);
const holey = oneOf(item, item, "nil");
const listStep = oneOf(
  lua`t[#t + 1] = ${item}`,
  lua`table.insert(t, ${item})`,
  lua`pcall(table.insert, t, ${small}, ${item})`,
  lua`pcall(table.remove, t, ${small})`,
  "table.remove(t)",
  "t[#t] = nil",
  "table.sort(t)",
  "table.sort(t, function(a, b) return a // 10 > b // 10 end)",
  lua`table.move(t, 1, #t, math.min(#t + 1, ${range(1, 5)}))`,
  "t = {table.unpack(t)}",
  "t = table.pack(table.unpack(t)); t.n = nil",
  "do local u = {}; for k, v in pairs(t) do u[k] = v end; t = u end",
  "for k, v in pairs(t) do t[k] = v + 1 end",
);
/** C Lua may keep the last items of a list in its hash part, and then walks those in an order of its own. */
const list = lua`local t = {${several(item, ", ", 70)}}; ${several(listStep, "; ", 12)}
  local order = {}
  for k in pairs(t) do order[#order + 1] = k end
  return #t, next(t), #order, table.concat(order, " ", 1, #order // 2), table.concat(t, " ")`;
const namedList = lua`local t = {a = 1, ${several(item, ", ", 9, 1)}, b = 2, [0] = 3}
  local order = {}
  for k in pairs(t) do order[#order + 1] = k end
  return #order, table.unpack(order, 1, #t)`;
const holes = oneOf(
  lua`local t = {${several(holey, ", ", 20)}} return #t, table.unpack(t)`,
  lua`local function f(...) local t = {...} return select("#", ...), #t, #table.pack(...) end return f(${several(holey, ", ", 9)})`,
  lua`local t, n = {}, {}; ${several(lua`t[${range(0, 20)}] = 1; n[#n + 1] = #t`, "; ", 16)} return table.unpack(n)`,
  lua`local t, n = {}, {}; for i = 1, ${range(1, 40)} do t[i] = i end
    ${several(lua`t[${range(1, 30)}] = nil; n[#n + 1] = #t`, "; ", 6)} return table.unpack(n)`,
);
const key = oneOf(small, small, number, word("true false 'a' '1' '1.0' 1.0 2^53"));
const keys = lua`local t = {}; ${several(lua`pcall(rawset, t, ${key}, ${holey})`, "; ", 14)}
  local found = {}
  for k, v in pairs(t) do found[#found + 1] = shown(k, v); if v > 50 then t[k] = nil end end
  table.sort(found)
  local n = #t
  return table.concat(found, "|"), (n == 0 or t[n] ~= nil) and t[n + 1] == nil`;

const text = lua`"${several(word("a b ab A 1 20 . , - ( ) % \\32 \\n \\0 \\200 é \\u{20AC} \\x41"), "", 9)}"`;
const patternItem = lua`${word("a b . %a %d %s %w %p %u %l %S %A %x %c [ab] [^a] [%d.] [a-z] %. %( %b() %f[%w] %f[%W] , %1 [ %")}${oneOf("", "", word("* + - ?"))}`;
const pattern = lua`"${oneOf("", "", "^")}${several(oneOf(patternItem, patternItem, lua`(${patternItem})`, "()"), "", 3)}${oneOf("", "", "$")}"`;
const position = oneOf(range(-12, 12), range(-3, 4), word("2.0 1.5 math.maxinteger math.mininteger"));
const width = oneOf("", range(1, 24));
const precision = oneOf("", lua`.${range(0, 17)}`);
/** Lua 5.4.4 began to refuse flags that mean nothing to a conversion. Eilmer's 5.4.3 takes them, and so do we. */
const conversion = oneOf(
  lua`%${oneOf("", word("- + # 0 \\32 -0 +0"))}${width}${precision}${word("e E f g G a")}`,
  lua`%${oneOf("", word("- + 0 \\32"))}${width}${precision}${word("d i")}`,
  lua`%${oneOf("", word("- # 0"))}${width}${precision}${word("x X o")}`,
  lua`%${oneOf("", "-")}${width}${oneOf("c", "q", lua`${precision}s`)}`,
);
const layout = lua`${word("< > = !4< !>")}${word("b B h H i I l L j J T i3 I3 i7 I8 i9 I16 f d n")}`;
const string = oneOf(
  lua`return (${text}):${word("sub byte")}(${position}, ${position})`,
  lua`return (${text}):${word("upper lower reverse len")}()`,
  lua`return (${text}):rep(${small}, ${text})`,
  lua`return (${text}):${word("find match")}(${pattern}${oneOf("", lua`, ${position}`)})`,
  lua`return (${text}):find(${text}, ${position}, true)`,
  lua`return (${text}):gsub(${pattern}, ${word(`"%0%0" "<%1>" "" "%2" "%%" "%z" 7 {a=1,b=false} string.upper`)}${oneOf("", lua`, ${small}`)})`,
  lua`local all = {} for a, b in (${text}):gmatch(${pattern}${oneOf("", lua`, ${position}`)}) do all[#all + 1] = shown(a, b) end return table.concat(all, "|")`,
  lua`return ${text} ${word("< <= == ..")} ${text}`,
  lua`return ("${conversion}"):format(${oneOf(integer, decimal, small, text)})`,
  lua`return tonumber(${numeral}), math.tointeger(${numeral})`,
  lua`local layout = "${layout}"; local bytes = layout:pack(${oneOf(integer, decimal)}) return bytes, layout:unpack(bytes)`,
  lua`return ("${layout}"):unpack(${text} .. ("\\255"):rep(${range(0, 16)}))`,
  lua`return utf8.${word("len codepoint offset")}(${text}, ${range(-3, 4)}, ${range(-3, 4)})`,
  lua`return utf8.char(${several(range(0, 70000), ", ", 3)}), string.char(${several(range(0, 260), ", ", 3)})`,
  lua`return select(${small}, ${several(item, ", ", 4, 1)})`,
);

export const PROGRAMS = {
  arithmetic: lua`return ${expression}`,
  loops: loop,
  tables: oneOf(list, namedList, holes, keys),
  strings: string,
};

/** Shows values to the bit. The sign of a NaN is the processor's choice, and is left out. */
const HARNESS = `
function same(x) return x end
function shown(...)
  local parts = table.pack(...)
  for n = 1, parts.n do
    local x = parts[n]
    parts[n] = x ~= x and "nan" or ("%q"):format(x):gsub("\\n", "n"):gsub("%-nan", "nan"):gsub("[\\128-\\255]", string.byte)
  end
  return table.concat(parts, " ")
end
local function report(ok, ...) print(ok and shown(...) or "error") end
for program in io.open("programs.txt"):read("a"):gmatch("[^\\n]+") do report(pcall(load(program) or error)) end`;

/** Runs some programs here and in C Lua. It gives those whose results differ, and how many ran without an error. */
export function compared(generator, count, seed) {
  const programs = fc.sample(generator, { numRuns: count, seed, unbiased: true }).map((p) => p.replaceAll("\n", " "));
  const files = { "programs.txt": programs.join("\n") };
  const cwd = folderWith({ ...files, "script.lua": HARNESS });
  const theirs = execFileSync("lua5.4", ["script.lua"], { cwd, encoding: "utf8", maxBuffer: Infinity }).split("\n");
  const ours = script(HARNESS, files).output.split("\n");
  const rows = programs.map((program, n) => ({ program, ours: ours[n], theirs: theirs[n] }));
  return {
    differing: rows.filter((row) => row.ours !== row.theirs),
    sound: rows.filter((row) => row.theirs !== "error").length,
  };
}
