// The parts of fengari that the sandbox uses.
declare module "fengari" {
  export namespace lua {
    interface State {
      readonly brand: unique symbol;
    }
    type NativeFunction = (state: State) => number;
    class lua_Debug {
      source: Uint8Array | null;
      currentline: number;
      linedefined: number;
    }
    const LUA_OK: number;
    const LUA_MASKCOUNT: number;
    const LUA_TBOOLEAN: number;
    const LUA_TNUMBER: number;
    const LUA_TSTRING: number;
    const LUA_TTABLE: number;
    const LUA_TFUNCTION: number;
    function lua_absindex(state: State, index: number): number;
    function lua_error(state: State): never;
    function lua_getglobal(state: State, name: string): number;
    function lua_getinfo(state: State, what: string, record: lua_Debug): number;
    function lua_getstack(state: State, level: number, record: lua_Debug): number;
    function lua_gettop(state: State): number;
    function lua_newtable(state: State): void;
    function lua_next(state: State, index: number): number;
    function lua_pcall(state: State, argumentCount: number, resultCount: number, handler: number): number;
    function lua_pop(state: State, count: number): void;
    function lua_pushboolean(state: State, value: boolean): void;
    function lua_pushinteger(state: State, value: number): void;
    function lua_pushjsfunction(state: State, native: NativeFunction): void;
    function lua_pushnil(state: State): void;
    function lua_pushnumber(state: State, value: number): void;
    function lua_pushstring(state: State, value: Uint8Array): void;
    function lua_pushvalue(state: State, index: number): void;
    function lua_rawset(state: State, index: number): void;
    function lua_sethook(state: State, hook: (state: State) => void, mask: number, count: number): void;
    function lua_settop(state: State, index: number): void;
    function lua_toboolean(state: State, index: number): boolean;
    function lua_tolstring(state: State, index: number): Uint8Array | null;
    function lua_tonumber(state: State, index: number): number;
    function lua_type(state: State, index: number): number;
  }

  export namespace lauxlib {
    function luaL_newstate(): lua.State;
    function luaL_checkstack(state: lua.State, room: number, message: null): void;
    function luaL_loadbuffer(state: lua.State, code: Uint8Array, size: number, name: Uint8Array): number;
    function luaL_requiref(state: lua.State, name: Uint8Array, open: lua.NativeFunction, global: boolean): void;
  }

  export const lualib: Record<`luaopen_${"base" | "string" | "table" | "math" | "utf8"}`, lua.NativeFunction>;
}
