/** Shows TypeScript classes to Lua in Eilmer's manner: `Thing:new{…}` makes one, and it has methods and fields. */
import { channel } from "node:diagnostics_channel";
import { InputError } from "../../core/input/input-error.js";
import type { Reader, Site } from "../../core/input/readers.js";
import { suggestion } from "../../core/input/spelling.js";
import { NOTHING, type Call, type Implementation } from "./call.js";
import type { LuaHost } from "./host.js";
import { TAG } from "./runtime/fengari.js";

export interface Field<T> {
  get(self: T): unknown;
  /** The new value is the call's third argument. */
  set?(self: T, call: Call): void;
}

export interface Members<T> {
  readonly methods?: Readonly<Record<string, (self: T, call: Call) => unknown>>;
  readonly fields?: Readonly<Record<string, Field<T>>>;
  /** Such as `__add` and `__call`. */
  readonly metamethods?: Readonly<Record<string, Implementation>>;
}

export interface BoundClass {
  readonly host: LuaHost;
  readonly name: string;
  readonly prototype: object;
  readonly members: Members<never>;
}

/** Each {@link BoundClass} is published here. Only the build listens, to write the annotations for editors. */
export const BOUND_CLASSES = channel("jackdaw:bound-classes");

/** Lets instances of `type` cross into Lua. A member that it lacks is an error, and not a quiet nil. */
export function bindClass<T extends object>(
  host: LuaHost,
  name: string,
  type: { prototype: T },
  members: Members<T>,
): void {
  const { methods = {}, fields = {}, metamethods = {} } = members;
  const functions = new Map(
    Object.entries(methods).map(([key, method]) => {
      const checked = (call: Call): unknown => {
        const self = call.raw(1).type === TAG.userdata ? call.value(1) : undefined;
        if (!Object.prototype.isPrototypeOf.call(type.prototype, self as object)) {
          throw new InputError(`${key} is a method. Call it with a colon, as in x:${key}(…).`);
        }
        return method(self as T, call);
      };
      return [key, host.fn(key, checked)];
    }),
  );
  const fieldOf = (call: Call): Field<T> => {
    const key = call.shown(2).toString();
    if (Object.hasOwn(fields, key)) return fields[key];
    const known = [...Object.keys(fields), ...functions.keys()];
    throw new InputError(
      `a ${name} has no '${key}'.${suggestion(key, known, known.length > 0 ? ` It has ${known.join(", ")}.` : "")}`,
    );
  };
  const access: Record<string, Implementation> = {
    __index: (call) => functions.get(call.value(2) as string) ?? fieldOf(call).get(call.value(1) as T),
    __newindex(call) {
      const field = fieldOf(call);
      if (!field.set) throw new InputError(`the ${call.text(2)} of a ${name} cannot be changed.`);
      field.set(call.value(1) as T, call);
      return NOTHING;
    },
  };
  const metatable = host.table({ __name: name });
  for (const [key, implementation] of Object.entries({ ...access, ...metamethods }))
    metatable.set(key, host.fn(name, implementation));
  host.values.register(type, metatable);
  BOUND_CLASSES.publish({ host, name, prototype: type.prototype, members });
}

/** Defines the global `name`, whose `new` reads its one table with `reader`. */
export function bindConstructor<T>(
  host: LuaHost,
  name: string,
  reader: Reader<T>,
  make: (input: T, site: Site) => unknown,
): void {
  const create = (call: Call): unknown => {
    if (call.raw(1).value !== table.raw) throw new InputError(`write ${name}:new{…}, with a colon.`);
    if (call.count > 2)
      throw new InputError(
        `${name}:new takes one table. Write ${name}:new{…}, with ${reader.expects.replace(/^a table /, "")}.`,
      );
    const { site } = call;
    return make(reader.read(call.value(2) ?? [], site), site);
  };
  const table = host.table({ new: host.fn(name, create) });
  host.globals.set(name, table);
}

/** Gives a global more names. */
export function alias(host: LuaHost, name: string, ...others: string[]): void {
  for (const other of others) host.globals.set(other, host.globals.rawGet(name));
}
