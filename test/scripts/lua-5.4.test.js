// The Lua host against C Lua 5.4: each script must print the same in both.
import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { folderWith, inProject, lacking, script } from "../support/files.js";
import { compared, PROGRAMS } from "../support/lua-programs.js";

function expectSameOutput(text, files) {
  const cwd = folderWith({ ...files, "script.lua": text });
  const reference = execFileSync("lua5.4", ["script.lua"], { cwd, encoding: "utf8" });
  expect(reference).not.toBe("");
  expect(script(text, files).output.split("\n")).toEqual(reference.split("\n"));
}

const SCRIPTS = {
  "64-bit integers": `
    print(100000*100000, 2^53, 1 << 62, 1 << 64, -1 >> 1, math.maxinteger, math.maxinteger + 1 == math.mininteger)
    print(math.mininteger // -1, 7 // -2, -7 % 3, 7.5 // 2, -7.5 % 2, 5 % math.huge, 0xffffffffff, 9007199254740993)
    print(math.floor(1e15), math.ceil(-3e10), math.tointeger(2^40), math.type(3e9 // 1), math.abs(-2^40 // 1 | 0), ~5)
    print(tonumber("12345678901234"), tonumber("ff", 16), tonumber("9", 8), tonumber(" 1e3 "), "10" + 5, "2" * 1.5)
    print(math.fmod(-10000000000, 7), math.max(3e9 // 1 | 0, 5), math.ult(1, -1), 9007199254740993 == 2^53, math.modf(-2.5))
    for i = 2^40 // 1 | 0, (2^40 // 1 | 0) + 2 do io.write(i, " ") end
    local t = {[5000000000] = "far"} print(t[5e9], next(t), ("%d %x"):format(1 << 40, -1))`,
  "the text of floats": `
    print(1e15, 1e100, 1e-5, 0.1, 1/3, -0.0, 100.0, 1e14, 123456789012345678, 2^63, math.pi, 1/0, -1/0, 5e-324)
    print(1.5 .. "", 2.0 .. "|" .. 3, table.concat({1.0, 2, 1e-7}, " ")) io.write(1e20, " ", 3.0, "\\n")`,
  "string.format": `
    print(("%e|%g|%g|%10.3f|%-8.2e|%+d|%05d|%#x|%c|%5s|%.2s|%%|%i"):format(1e-6, 1e-5, 1e5, 2.0005, 12345.678, 3, -42, 255, 65, "a", "xyz", 7))
    print(("%q %q %q %a %G %#g %.0f %.0f %5.1f"):format('a"\\n\\0', 1/3, 7, 1, 1e-10, 1, 0.5, 1.5, 1/0), ("%s %s"):format(nil, 1e3))
    print((pcall(string.format, "%d", 1.5)), (pcall(string.format, "%y", 1)), ("%d"):format(3.0), ("%d"):format("8"))`,
  "the order of pairs": `
    local function walk(t) for k, v in pairs(t) do io.write(k, "=", v, " ") end print() end
    walk{10, 20, 30}; walk{name = "n", 10, 20}; walk(table.move({1, 2, 3, 4}, 1, 4, 1, {}))
    local t = {.3, .1, .4, .2}; table.sort(t); walk(t); table.insert(t, 1, 9); table.remove(t, 3); walk(t)
    t = {}; for i = 8, 1, -1 do t[i] = i end; walk(t); t[0] = 0; walk(t)
    print(#{nil, nil, 3}, #{1, nil}, table.unpack{1, nil, 3})`,
  "float loops and powers": `
    for x = 0.3, 0.3, 1 do print(x) end; for x = 0.9, 1.2, 0.3 do print(x) end; for x = 1e-9, 1 do print(x) end
    for n = -30, 30 do print(10^n == tonumber("1e" .. n)) end
    print(math.floor(10^-4 * 1e4), 8^(1/3), 1^(0/0), math.ldexp(1e-300, 1030), (pcall(function() for x = 1, 2, 0.0 do end end)))`,
  "functions and dates": `
    local function made() return function() end end
    print(made() == made(), os.date("!%j", 1000000000), tonumber("\\1601"), (pcall(function() return "1" | 0 end)))`,
  "constants and goto": `
    local a <const>, b = 2, 3; b = a + b; print(a, b)
    print(load("local x <const> = 1; x = 2") == nil, load("local x <const> = 1; return function() x = 2 end") == nil)
    for i = 1, 3 do if i == 2 then goto continue end print(i) ::continue:: end`,
  files: `
    local f = assert(io.open("t.dat", "w")); print(io.type(f), f:write("1.5 0x10 -2e3 word\\n", 42, "\\n\\nlast") == f); f:close()
    f = io.open("t.dat"); print(f:read("n", "n", "n", "n")); print(f:read("l"), f:read("L"), f:read(0), f:read("a"), f:read("a"), f:read("l"))
    print(f:seek("set", 4), f:read(4), f:seek("cur"), f:seek("end")); f:close(); print(io.type(f), (pcall(f.read, f)))
    f = io.open("t.dat", "a"); f:write("!"); f:close()
    for line in io.lines("t.dat") do print(#line, line) end
    io.input("t.dat"); print(io.read("*n"), io.read("*l")); io.output("u.dat"); io.write("x"); io.close(); io.output(io.stdout)
    print(os.rename("u.dat", "v.dat"), io.open("v.dat"):read("a"), os.remove("v.dat"), (io.open("v.dat")), select(3, io.open("v.dat")))`,
  "other programs": `
    local pipe = io.popen("echo one; echo two; exit 3"); print(pipe:read("l"), pipe:read("a"), pipe:close())
    print(os.execute("true"), os.execute("exit 2"))`,
  "modules and the rest of the library": `
    print(require("parts.wing").span, dofile("parts/wing.lua").span, loadfile("absent.lua") == nil, (pcall(require, "absent")))
    print(collectgarbage(), type(collectgarbage("count")), _VERSION, utf8.len("héllo"), ("x"):rep(3, ","), select("#", table.unpack({}, 1, 3)))
    local next = coroutine.wrap(function() for i = 1, 2 do coroutine.yield(("%g"):format(i / 4)) end end); print(next(), next())
    math.randomseed(42); print(math.random(1000), math.random(), math.random(-5, 5))
    print(os.date("!%Y-%m-%d %H:%M", 86400), pcall(error, {code = 1}) == false, ("a,b"):gsub("%a", "%0%0"))
    print(table.move({1, 2, 3}, 1, 2, 2)[3], string.unpack("<d", string.pack("<d", 0.1)))`,
};

describe.skipIf(lacking("lua5.4", "-v"))("as in Lua 5.4", () => {
  test.each(Object.entries(SCRIPTS))("%s", (_, text) =>
    expectSameOutput(text, { "parts/wing.lua": "return {span = 12}" }),
  );

  test.each(Object.keys(PROGRAMS))("generated programs on %s", (kind) => {
    const { differing, sound } = compared(PROGRAMS[kind], 1500, 1729);
    expect(differing).toEqual([]);
    expect(sound).toBeGreaterThan(1000);
  });

  test("any integer arithmetic", () => {
    const operand = fc.oneof(
      fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n),
      fc.bigInt(-(2n ** 34n), 2n ** 34n),
      fc.bigInt(-70n, 70n),
    );
    const operator = fc.constantFrom("+", "-", "*", "//", "%", "&", "|", "~", "<<", ">>", "<", "==", "/");
    const lines = fc.sample(fc.tuple(operand, operator, operand.filter(Boolean)), 1500);
    expectSameOutput(
      lines.map(([a, op, b]) => `do local a, b = ${a}, ${b}; print(a ${op} b, (${a}) ${op} (${b})) end`).join("\n"),
    );
  });

  test("any float in any format", () => {
    const value = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1024),
    );
    const parts = [
      fc.constantFrom("", "-", "+", "#", "0", " "),
      fc.constantFrom("", 7, 22),
      fc.nat(20),
      fc.constantFrom(..."efgEG"),
    ];
    const lines = fc.sample(fc.tuple(value, ...parts), 1500).map(([x, flag, width, digits, kind]) => {
      return `print(${x.toExponential()}, ("%${flag}${width}.${digits}${kind}"):format(${x.toExponential()}))`;
    });
    expectSameOutput(lines.join("\n"));
  });
});

test("io.read waits for a slow pipe", () => {
  const folder = folderWith({ "echo.lua": "print(io.read('n') + io.read('n'))" });
  const line = `(echo 1; sleep 1.5; echo 2) | "${process.execPath}" "${inProject("dist/scripts/bin/gas-calc.js")}" echo.lua`;
  expect(spawnSync("sh", ["-c", line], { cwd: folder, encoding: "utf8" }).stdout).toBe("3\n");
});

test("pairs walks a list in order, however it was filled", () => {
  const orders = fc.sample(fc.shuffledSubarray([...Array(40).keys()], { minLength: 40 }), 50);
  const lines = orders.map(
    (order) =>
      `t = {x = 0}; for _, k in ipairs{${order}} do t[k + 1] = k end; for _, v in pairs(t) do io.write(v, " ") end`,
  );
  expect(script(lines.join("\n")).output).toBe(`${[...Array(40).keys()].join(" ")} 0 `.repeat(50));
});

test("lua_helper saves a table whole, and loads it and Eilmer's own files", () => {
  const text = `require 'lua_helper'
    local ids = {4, 7}
    table.save({third = 1/3, whole = 2.0, on = false, far = math.huge, text = 'a"\\n', a = ids, b = ids, f = print}, 'kept.lua')
    local t = table.load('kept.lua')
    print(t.third == 1/3, t.whole, t.on, t.far, t.text == 'a"\\n', t.a == t.b, t.a[2], table.load('theirs.lua').ids[2])
    print(dump{1, a = {b = 'x'}}, (table.load('absent.lua')))`;
  const { output, warnings } = script(text, { "theirs.lua": 'return {\n{\n["ids"]={2},\n},\n{\n4,\n9,\n},\n}' });
  expect(output).toBe('true\t2.0\tfalse\tinf\ttrue\ttrue\t7\t9\n{ [1] = 1,["a"] = { ["b"] = x,} ,} \tnil\n');
  expect(warnings).toEqual([expect.stringMatching(/script.lua:3: table.save leaves out f, because a function/)]);
});
