import type { Host } from "../host/host.js";
import type { Root } from "./tree.js";

/** Runs the passes over a reader's tree, in place. */
export function resolveDocument(_tree: Root, _host: Host): void {}
