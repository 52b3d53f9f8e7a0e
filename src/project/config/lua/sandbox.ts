import { createContext, runInContext } from "node:vm";
import { LuaEventMasks, LuaReturn } from "wasmoon";
import { FatalError, InputError, startOf, type Place } from "../../../host/diagnostics.js";
import { defaultLimits, limitExceeded, type Limits } from "../../../host/limits.js";
import { locate, withBytes, type Interpreter } from "./interpreter.js";
import { pushValue, readValue, type FromLua, type Native, type ToLua } from "./values.js";

const PURE_LIBRARIES = ["string", "table", "math", "utf8", "coroutine"] as const;

const HOOK_INTERVAL = 10_000;
// One instruction can double a string or match a pattern for years, so memory and time are bounded too.
// Both bounds grow with luaInstructions.
const MEMORY_BYTES = 160 * 2 ** 20;
const MILLISECONDS = 6000;

/** Only code that `vm` runs can be stopped from outside. */
let timed: object | undefined;

/** A Lua state with the pure libraries alone. Chunks named `@path` are the project's files. */
export class Sandbox {
  private readonly state: number;
  private readonly scale: number;
  private readonly hook: number;
  private readonly onError: number;
  private instructions = 0;
  private bytes = 0;
  private running = false;
  private failedAt: Place | undefined;
  /** Once set, every instruction fails, so that no `pcall` gets past it. */
  private fault: unknown;

  constructor(
    private readonly lua: Interpreter,
    private readonly file: string,
    private readonly limits: Limits,
  ) {
    const { addFunction } = lua.module;
    this.scale = Math.max(1, limits.luaInstructions / defaultLimits.luaInstructions);
    this.hook = addFunction((thread: number) => this.count(thread), "vii");
    this.onError = addFunction(() => ((this.failedAt = this.place()), 1), "ii");
    const allocate = (_: number, block: number, old: number, size: number): number => this.allocate(block, old, size);
    this.state = lua.lua_newstate(addFunction(allocate, "iiiii"), null);
    lua.luaopen_base(this.state);
    for (const name of PURE_LIBRARIES) {
      lua[`luaopen_${name}`](this.state);
      lua.lua_setglobal(this.state, name);
    }
  }

  /** Runs dtxkit's own Lua code. It gets a function that calls `natives` by name, `values`, and C's `os.date`. */
  install(code: string, natives: Record<string, Native>, values: ToLua): void {
    const { lua, state } = this;
    const bytes = Buffer.from(code);
    this.run(() => {
      withBytes(lua, bytes, (at) => lua.luaL_loadbufferx(state, at, bytes.length, "=l3build", "t"));
      const dispatch = (thread: number): number => this.callNative(natives, thread);
      lua.lua_pushcclosure(state, lua.module.addFunction(dispatch, "ii"), 0);
      pushValue(lua, state, values);
      lua.luaopen_os(state);
      lua.lua_getfield(state, -1, "date");
      lua.lua_remove(state, -2);
    });
  }

  /** Calls a global function, and returns its first result. */
  call(name: string, ...values: ToLua[]): FromLua {
    const { lua, state } = this;
    return this.run(() => {
      lua.lua_getglobal(state, "dtxkit_call");
      for (const value of [name, ...values]) pushValue(lua, state, value);
    });
  }

  /** The values of those global variables. Each call costs a thread, so they are read together. */
  globals(names: string[]): (name: string) => FromLua {
    const values = this.call("dtxkit_get", names);
    return (name) => (values instanceof Map ? values.get(name) : undefined);
  }

  /** The innermost line of the project's files that is running. */
  place(): Place {
    for (let level = 0, at; level < 50 && (at = locate(this.lua, this.state, level)); level++) {
      if (at.chunk.startsWith("@")) return { file: at.chunk.slice(1), line: at.line, column: 1 };
    }
    return startOf(this.file);
  }

  /** `pushCall` pushes a function and its arguments. */
  private run(pushCall: () => void): FromLua {
    const { lua, state } = this;
    if (this.fault) throw this.fault;
    this.instructions = 0;
    this.failedAt = undefined;
    lua.lua_settop(state, 0);
    lua.lua_sethook(state, this.hook, LuaEventMasks.Count, HOOK_INTERVAL);
    lua.lua_pushcclosure(state, this.onError, 0);
    const [status, result] = this.bounded(() => {
      pushCall();
      this.running = true;
      const outcome = lua.lua_pcallk(state, lua.lua_gettop(state) - 2, 1, 1, 0, null);
      this.running = false;
      return [outcome, readValue(lua, state, -1)] as const;
    });
    if (this.fault) throw this.fault;
    if (status === LuaReturn.Ok) return result;
    const message =
      result instanceof Buffer ? result.toString().replace(/^.*?:\d+: /, "") : "the script raised an error";
    throw new InputError("lua-error", message, this.failedAt ?? startOf(this.file));
  }

  private bounded<Result>(work: () => Result): Result {
    try {
      return runInContext("work()", Object.assign((timed ??= createContext()), { work }), {
        timeout: Math.min(Math.ceil(MILLISECONDS * this.scale), 2 ** 31),
      }) as Result;
    } catch (error) {
      const isLate = (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      throw (this.fault ??= isLate ? this.exhausted("time", this.place()) : error);
    }
  }

  private count(thread: number): void {
    this.instructions += HOOK_INTERVAL;
    if (this.instructions > this.limits.luaInstructions)
      this.fault ??= limitExceeded(this.limits, "luaInstructions", this.place());
    if (this.fault) this.abort(thread);
  }

  /** Lua's allocator. For a new block, `old` is no size. */
  private allocate(block: number, old: number, size: number): number {
    const growth = (size >>> 0) - (block === 0 ? 0 : old);
    if (this.running && growth > 0 && this.bytes + growth > MEMORY_BYTES * this.scale) {
      // The stack cannot be read while it is itself being moved.
      this.fault ??= this.exhausted("memory", block === 0 ? this.place() : startOf(this.file));
      return 0;
    }
    this.bytes += growth;
    if (size !== 0) return this.lua.module._realloc(block, size);
    this.lua.module._free(block);
    return 0;
  }

  private exhausted(what: string, place: Place): FatalError {
    return new FatalError("limit", `the script takes more ${what} than the limit luaInstructions allows`, place, {
      hint: "if the script is sound, raise it with --limit luaInstructions=NUMBER.",
    });
  }

  private callNative(natives: Record<string, Native>, thread: number): number {
    const { lua } = this;
    const [name, ...values] = Array.from({ length: lua.lua_gettop(thread) }, (_, at) => readValue(lua, thread, at + 1));
    let result: ToLua;
    try {
      result = natives[String(name)]?.(...values);
    } catch (error) {
      this.fault ??= error;
    }
    if (this.fault) this.abort(thread);
    pushValue(lua, thread, result);
    return 1;
  }

  private abort(thread: number): void {
    this.lua.lua_sethook(thread, this.hook, LuaEventMasks.Count, 1);
    this.lua.lua_pushnil(thread);
    this.lua.lua_error(thread);
  }
}
