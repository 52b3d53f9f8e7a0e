import type { Call } from "../call.js";
import { run as build } from "./build.js";

export function run(call: Call): Promise<void> {
  return build(call, { packageFiles: false });
}
