import { readAsset } from "../../host/assets.js";

/** For each command or character, Temml's name for its class and the character that it prints. */
export type SymbolTable = Record<string, [group: string, character: string]>;

let table: SymbolTable | undefined;

export function symbolNamed(name: string): SymbolTable[string] | undefined {
  table ??= JSON.parse(readAsset("pdf/symbols.json").toString()) as SymbolTable;
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

export function characterOf(name: string): string {
  return /^[a-z0-9]$/i.test(name) ? name : (symbolNamed(name)?.[1] ?? name.replace(/^\\(?=.)/, ""));
}
