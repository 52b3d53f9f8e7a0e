import { getHeapStatistics } from "node:v8";
import { createContext, runInContext } from "node:vm";
import { lauxlib, lua, lualib } from "fengari";
import { FatalError, InputError, startOf, type Place } from "../../../host/diagnostics.js";
import { defaultLimits, limitExceeded, type Limits } from "../../../host/limits.js";
import { chunkOf, pushValue, readValue, type FromLua, type Native, type ToLua } from "./values.js";

const libraries = {
  _G: lualib.luaopen_base,
  string: lualib.luaopen_string,
  table: lualib.luaopen_table,
  math: lualib.luaopen_math,
  utf8: lualib.luaopen_utf8,
};

const HOOK_INTERVAL = 10_000;
// One instruction can double a string or match a pattern for years, so memory and time are bounded too.
// Both bounds grow with luaInstructions.
const MEMORY_BYTES = 160 * 2 ** 20;
const MILLISECONDS = 6000;

/** Only code that `vm` runs can be stopped from outside. */
let timed: object | undefined;

/** A Lua state with the pure libraries alone. Chunks named `@path` are the project's files. */
export class Sandbox {
  private readonly state = lauxlib.luaL_newstate();
  private readonly scale: number;
  private instructions = 0;
  private heapAtStart = 0;
  /** Once set, every instruction fails, so that no `pcall` gets past it. */
  private fault: unknown;

  constructor(
    private readonly file: string,
    private readonly limits: Limits,
  ) {
    this.scale = Math.max(1, limits.luaInstructions / defaultLimits.luaInstructions);
    for (const [name, open] of Object.entries(libraries))
      lauxlib.luaL_requiref(this.state, Buffer.from(name), open, true);
    lua.lua_settop(this.state, 0);
  }

  /** Runs dtxkit's own Lua code, which gets `natives` and `values` as its arguments. */
  install(code: string, natives: Record<string, Native>, values: ToLua): void {
    const guarded = Object.entries(natives).map(([name, native]): [string, Native] => [name, this.guard(native)]);
    const bytes = new TextEncoder().encode(code);
    this.run(
      () => lauxlib.luaL_loadbuffer(this.state, bytes, bytes.length, Buffer.from("=l3build")),
      [Object.fromEntries(guarded), values],
    );
  }

  /** Calls a global function, and returns its first result. */
  call(name: string, ...values: ToLua[]): FromLua {
    return this.run(() => lua.lua_getglobal(this.state, name), values);
  }

  /** The values of those global variables. Each call costs a thread, so they are read together. */
  globals(names: string[]): (name: string) => FromLua {
    const values = this.call("dtxkit_get", names);
    return (name) => (values instanceof Map ? values.get(name) : undefined);
  }

  /** The innermost line of the project's files that is running. */
  place(): Place {
    const record = new lua.lua_Debug();
    for (let level = 0; level < 50 && lua.lua_getstack(this.state, level, record); level++) {
      lua.lua_getinfo(this.state, "Sl", record);
      const chunk = chunkOf(record);
      if (chunk.startsWith("@")) return { file: chunk.slice(1), line: record.currentline || 1, column: 1 };
    }
    return startOf(this.file);
  }

  private run(pushFunction: () => void, values: ToLua[]): FromLua {
    const { state } = this;
    let failedAt = startOf(this.file);
    this.instructions = 0;
    this.heapAtStart ||= getHeapStatistics().used_heap_size;
    lua.lua_settop(state, 0);
    lua.lua_sethook(state, () => this.count(), lua.LUA_MASKCOUNT, HOOK_INTERVAL);
    lua.lua_pushjsfunction(state, () => {
      failedAt = this.place();
      return 1;
    });
    pushFunction();
    for (const value of values) pushValue(state, value);
    const [status, result] = this.bounded(
      () => [lua.lua_pcall(state, values.length, 1, 1), readValue(state, -1)] as const,
    );
    if (this.fault) throw this.fault;
    if (status === lua.LUA_OK) return result;
    const message =
      result instanceof Buffer ? result.toString().replace(/^.*?:\d+: /, "") : "the script raised an error";
    throw new InputError("lua-error", message, failedAt);
  }

  private count(): void {
    this.instructions += HOOK_INTERVAL;
    if (this.instructions > this.limits.luaInstructions)
      this.abort(limitExceeded(this.limits, "luaInstructions", this.place()));
    if (getHeapStatistics().used_heap_size - this.heapAtStart > MEMORY_BYTES * this.scale)
      this.abort(this.exhausted("memory"));
  }

  /** fengari has no allocator to hook: its strings are typed arrays, so those are counted while it runs. */
  private bounded<Result>(work: () => Result): Result {
    const original = Uint8Array;
    let allocated = 0;
    globalThis.Uint8Array = new Proxy(original, {
      construct: (target, values: [number]) => {
        if (typeof values[0] === "number" && !this.fault) allocated += values[0];
        if (allocated > MEMORY_BYTES * this.scale && values[0] > 256) this.abort(this.exhausted("memory"));
        return new target(...values);
      },
    });
    try {
      return runInContext("work()", Object.assign((timed ??= createContext()), { work }), {
        timeout: Math.min(Math.ceil(MILLISECONDS * this.scale), 2 ** 31),
      }) as Result;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? this.exhausted("time") : error;
    } finally {
      globalThis.Uint8Array = original;
    }
  }

  private exhausted(what: string): FatalError {
    return new FatalError(
      "limit",
      `the script takes more ${what} than the limit luaInstructions allows`,
      this.place(),
      {
        hint: "if the script is sound, raise it with --limit luaInstructions=NUMBER.",
      },
    );
  }

  private guard(native: Native): Native {
    return (...values) => {
      try {
        return native(...values);
      } catch (error) {
        return this.abort(error);
      }
    };
  }

  private abort(fault: unknown): never {
    this.fault ??= fault;
    const fail = (): never => {
      lua.lua_pushnil(this.state);
      return lua.lua_error(this.state);
    };
    lua.lua_sethook(this.state, fail, lua.LUA_MASKCOUNT, 1);
    return fail();
  }
}
