import { LuaType } from "wasmoon";
import { bytesAt, locate, withBytes, withMemory, type Interpreter } from "./interpreter.js";

/** All that is kept of a Lua function is where it was defined. */
export class LuaFunction {
  constructor(
    readonly chunk: string,
    readonly line: number,
  ) {}
}

/** Lua's strings are bytes. */
export type FromLua = undefined | boolean | number | Buffer | LuaFunction | Map<string | number, FromLua>;
export type ToLua = undefined | boolean | number | string | Uint8Array | ToLua[] | { [key: string]: ToLua };
export type Native = (...values: FromLua[]) => ToLua;

/** No setting is nested deeper, and a table may hold itself. */
const DEEPEST_TABLE = 4;

export function readValue(lua: Interpreter, state: number, index: number, depth = 0): FromLua {
  switch (lua.lua_type(state, index)) {
    case LuaType.Boolean:
      return lua.lua_toboolean(state, index) !== 0;
    case LuaType.Number:
      return lua.lua_tonumberx(state, index, null);
    case LuaType.String:
      return withMemory(lua, 4, (length) =>
        bytesAt(lua, lua.module._lua_tolstring(state, index, length), lua.module.getValue(length, "i32")),
      );
    case LuaType.Table:
      return depth < DEEPEST_TABLE ? readTable(lua, state, lua.lua_absindex(state, index), depth) : undefined;
    case LuaType.Function: {
      lua.lua_pushvalue(state, index);
      const { chunk = "", line = 1 } = locate(lua, state) ?? {};
      return new LuaFunction(chunk, line);
    }
    default:
      return undefined;
  }
}

function readTable(lua: Interpreter, state: number, index: number, depth: number): FromLua {
  const table = new Map<string | number, FromLua>();
  lua.lua_checkstack(state, 4);
  lua.lua_pushnil(state);
  while (lua.lua_next(state, index)) {
    const key = readValue(lua, state, -2, DEEPEST_TABLE);
    table.set(typeof key === "number" ? key : String(key), readValue(lua, state, -1, depth + 1));
    lua.lua_pop(state, 1);
  }
  // Lua gives a list's items in no fixed order.
  return new Map(
    [...table].sort(([a], [b]) => (typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === "number" ? -1 : 1)),
  );
}

export function pushValue(lua: Interpreter, state: number, value: ToLua): void {
  lua.lua_checkstack(state, 4);
  if (value === undefined) lua.lua_pushnil(state);
  else if (typeof value === "boolean") lua.lua_pushboolean(state, Number(value));
  else if (typeof value === "number") lua.lua_pushinteger(state, BigInt(Math.floor(value) || 0));
  else if (typeof value === "string") pushValue(lua, state, Buffer.from(value));
  else if (value instanceof Uint8Array)
    withBytes(lua, value, (at) => lua.module._lua_pushlstring(state, at, value.length));
  else {
    lua.lua_createtable(state, 0, 0);
    const entries = Array.isArray(value) ? value.map((item, at) => [at + 1, item] as const) : Object.entries(value);
    for (const [key, item] of entries) {
      pushValue(lua, state, key);
      pushValue(lua, state, item);
      lua.lua_rawset(state, -3);
    }
  }
}
