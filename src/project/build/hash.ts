import { hash } from "node:crypto";

const known = new WeakMap<Uint8Array, string>();

export function hashOf(data: Uint8Array | string): string {
  if (typeof data === "string") return hash("sha256", data, "base64url").slice(0, 27);
  const digest = known.get(data) ?? hash("sha256", data, "base64url").slice(0, 27);
  known.set(data, digest);
  return digest;
}
