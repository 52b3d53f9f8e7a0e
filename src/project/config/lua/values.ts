import { lauxlib, lua } from "fengari";
import { asBuffer } from "../../../host/encoding.js";

/** All that is kept of a Lua function is where it was defined. */
export class LuaFunction {
  constructor(
    readonly chunk: string,
    readonly line: number,
  ) {}
}

/** Lua's strings are bytes. */
export type FromLua = undefined | boolean | number | Buffer | LuaFunction | Map<string | number, FromLua>;
export type ToLua = undefined | boolean | number | string | Uint8Array | Native | ToLua[] | { [key: string]: ToLua };
export type Native = (...values: FromLua[]) => ToLua;

/** No setting is nested deeper, and a table may hold itself. */
const DEEPEST_TABLE = 4;

export function readValue(state: lua.State, index: number, depth = 0): FromLua {
  switch (lua.lua_type(state, index)) {
    case lua.LUA_TBOOLEAN:
      return lua.lua_toboolean(state, index);
    case lua.LUA_TNUMBER:
      return lua.lua_tonumber(state, index);
    case lua.LUA_TSTRING:
      return asBuffer(lua.lua_tolstring(state, index) ?? new Uint8Array());
    case lua.LUA_TTABLE:
      return depth < DEEPEST_TABLE ? readTable(state, lua.lua_absindex(state, index), depth) : undefined;
    case lua.LUA_TFUNCTION: {
      const record = new lua.lua_Debug();
      lua.lua_pushvalue(state, index);
      lua.lua_getinfo(state, ">S", record);
      return new LuaFunction(chunkOf(record), record.linedefined);
    }
    default:
      return undefined;
  }
}

export function chunkOf(record: lua.lua_Debug): string {
  return record.source ? asBuffer(record.source).toString() : "";
}

function readTable(state: lua.State, index: number, depth: number): FromLua {
  const table = new Map<string | number, FromLua>();
  lauxlib.luaL_checkstack(state, 4, null);
  lua.lua_pushnil(state);
  while (lua.lua_next(state, index)) {
    const key = readValue(state, -2, DEEPEST_TABLE);
    table.set(typeof key === "number" ? key : String(key), readValue(state, -1, depth + 1));
    lua.lua_pop(state, 1);
  }
  // Lua gives a list's items in no fixed order.
  return new Map(
    [...table].sort(([a], [b]) => (typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === "number" ? -1 : 1)),
  );
}

export function pushValue(state: lua.State, value: ToLua): void {
  lauxlib.luaL_checkstack(state, 4, null);
  if (value === undefined) lua.lua_pushnil(state);
  else if (typeof value === "boolean") lua.lua_pushboolean(state, value);
  else if (typeof value === "number") (value === (value | 0) ? lua.lua_pushinteger : lua.lua_pushnumber)(state, value);
  else if (typeof value === "string") pushValue(state, Buffer.from(value));
  else if (value instanceof Uint8Array) lua.lua_pushstring(state, new Uint8Array(value));
  else if (typeof value === "function") pushNative(state, value);
  else {
    lua.lua_newtable(state);
    const entries = Array.isArray(value) ? value.map((item, at) => [at + 1, item] as const) : Object.entries(value);
    for (const [key, item] of entries) {
      pushValue(state, key);
      pushValue(state, item);
      lua.lua_rawset(state, -3);
    }
  }
}

function pushNative(state: lua.State, native: Native): void {
  lua.lua_pushjsfunction(state, () => {
    const values = Array.from({ length: lua.lua_gettop(state) }, (_, index) => readValue(state, index + 1));
    pushValue(state, native(...values));
    return 1;
  });
}
