import type { Host } from "../host/host.js";
import { allocationCommands } from "./allocation.js";
import type { Client } from "./client.js";
import { Engine } from "./engine.js";
import { conditionalPrimitives } from "./primitives/conditionals.js";
import { controlPrimitives } from "./primitives/control.js";
import { definitionPrimitives } from "./primitives/definitions.js";
import { expansionPrimitives } from "./primitives/expansion.js";
import { filePrimitives } from "./primitives/files.js";
import { idleParameter, parameterPrimitives } from "./primitives/parameters.js";
import { randomPrimitives } from "./primitives/random.js";
import { registerPrimitives } from "./primitives/registers.js";
import { stringPrimitives } from "./primitives/strings.js";
import { PURE_PRIMITIVES } from "./replay/pure.js";

/** An engine with the programming primitives and plain TeX's category codes. Unless `bare`, it has `\newcount` and its like. */
export function createEngine(host: Host, client: Client, mainFile: string, bare = false): Engine {
  const engine = new Engine(host, client, mainFile);
  const tables = [
    definitionPrimitives,
    expansionPrimitives,
    conditionalPrimitives,
    registerPrimitives,
    parameterPrimitives,
    controlPrimitives,
    filePrimitives,
    stringPrimitives,
    randomPrimitives,
  ];
  for (const table of tables) {
    for (const meaning of table) {
      meaning.pure ||= PURE_PRIMITIVES.has(meaning.name);
      engine.definePrimitive(meaning.name, meaning);
    }
  }
  if (!bare) for (const meaning of allocationCommands) engine.define(meaning.name, meaning);
  engine.libraries.push(idleParameter);
  return engine;
}
