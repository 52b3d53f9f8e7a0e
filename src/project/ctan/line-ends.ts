import { posix } from "node:path";
import { asBuffer } from "../../host/encoding.js";
import { matchesAny, type ProjectConfig } from "../config/index.js";

/** Images may have no NUL, and Windows needs the CR in its scripts. */
const KEPT = ["*.bat", "*.cmd", "*.ps1", "*.eps", "*.ps", "*.pdf", "*.png", "*.jpg", "*.jpeg", "*.gif"];

export function hasDosLineEnds(path: string, bytes: Uint8Array, { files }: ProjectConfig): boolean {
  return bytes.includes(13) && !bytes.includes(0) && !matchesAny(posix.basename(path), [...files.binary, ...KEPT]);
}

export function withUnixLineEnds(bytes: Uint8Array): Uint8Array {
  return Buffer.from(asBuffer(bytes).toString("latin1").replace(/\r\n?/g, "\n"), "latin1");
}
