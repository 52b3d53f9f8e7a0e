import { unpackTar } from "modern-tar";
import { TOP_FOLDERS } from "../../host/trees/search-order.js";
import { FetchError } from "./fetch-error.js";
import { expandXz } from "./xz.js";

/** The files that a manual could read from one of TeX Live's archives, by their paths in a tree. */
export async function filesOf(bytes: Uint8Array, name: string, mostBytes: number): Promise<Map<string, Uint8Array>> {
  const refusal = (why: string): Error => new FetchError("bad-archive", `${name} is refused: ${why}`);
  const entries = await unpackTar(await expandXz(bytes, name, mostBytes), { strict: true }).catch(() => {
    throw refusal("it is not a sound tar file");
  });
  const files = new Map<string, Uint8Array>();
  for (const { header, data } of entries) {
    const { name: path, type = "file" } = header;
    if (type !== "file" && type !== "directory")
      throw refusal(`${path} is a ${type.endsWith("link") ? "link" : "special file"}`);
    if (!staysInside(path)) throw refusal(`${path} leads outside its folder`);
    const parts = path.split("/").filter((part) => part && part !== ".");
    // Only a package that is not "relocated" has this folder.
    if (parts[0] === "texmf-dist") parts.shift();
    if (type === "file" && parts.length > 1 && TOP_FOLDERS.includes(parts[0] ?? ""))
      files.set(parts.join("/"), data ?? new Uint8Array());
  }
  return files;
}

/** By the rules of every system: Windows parts names at a backslash too, and has drives and streams after a colon. */
function staysInside(path: string): boolean {
  return !/^\/|[\\:\p{Cc}]/u.test(path) && !path.split("/").some((part) => /^\.\.[. ]*$/.test(part));
}
