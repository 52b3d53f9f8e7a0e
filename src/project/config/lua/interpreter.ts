import { LuaWasm } from "wasmoon";
import { assetPath } from "../../../host/assets.js";

/** The parts of wasmoon's module that its types leave out. Its wrappers decode strings as UTF-8, and Lua's are bytes. */
type Memory = LuaWasm["module"] & {
  _lua_tolstring(state: number, index: number, length: number): number;
  _lua_pushlstring(state: number, address: number, length: number): number;
};

/** Lua's C interface, compiled to WebAssembly. Its integers have 64 bits, like texlua's. */
export type Interpreter = LuaWasm & { module: Memory };

const interpreters = new WeakMap<object, Promise<LuaWasm>>();

/** The scripts of one `owner` share an interpreter, whose memory goes when they do. */
export function interpreterFor(owner: object): Promise<Interpreter> {
  const started = interpreters.get(owner) ?? LuaWasm.initialize(assetPath("lua.wasm"));
  interpreters.set(owner, started);
  return started as Promise<Interpreter>;
}

/** Lends `use` a place in the interpreter's memory. */
export function withMemory<Result>({ module }: Interpreter, size: number, use: (address: number) => Result): Result {
  const address = module._malloc(size + 1);
  try {
    return use(address);
  } finally {
    module._free(address);
  }
}

export function withBytes<Result>(lua: Interpreter, bytes: Uint8Array, use: (address: number) => Result): Result {
  return withMemory(lua, bytes.length, (address) => {
    lua.module.HEAPU8.set(bytes, address);
    return use(address);
  });
}

export function bytesAt({ module }: Interpreter, address: number, length: number): Buffer {
  return Buffer.from(module.HEAPU8.subarray(address, address + length));
}

/** Where `lua_Debug` has its fields, on a 32-bit machine. */
const RECORD = { size: 128, source: 16, sourceLength: 20, currentLine: 24, firstLine: 28 };

export interface Location {
  /** `@path` for one of the project's files. */
  chunk: string;
  line: number;
}

/** The line that runs at this level of the stack. With no level, where the function on top is defined: it is popped. */
export function locate(lua: Interpreter, state: number, level?: number): Location | undefined {
  return withMemory(lua, RECORD.size, (record) => {
    if (level !== undefined && !lua.lua_getstack(state, level, record)) return undefined;
    lua.lua_getinfo(state, level === undefined ? ">S" : "Sl", record);
    const field = (offset: number): number => lua.module.getValue(record + offset, "i32");
    return {
      chunk: bytesAt(lua, field(RECORD.source), field(RECORD.sourceLength)).toString(),
      line: Math.max(1, field(level === undefined ? RECORD.firstLine : RECORD.currentLine)),
    };
  });
}
