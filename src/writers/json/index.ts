import { isAbsolute, relative, sep } from "node:path";
import { placeOf } from "../../document/walk.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { Writer } from "../writer.js";
import { documentedItems } from "./items.js";

export const writeJson: Writer = (tree, host, { stem }) => {
  const document = { format: "dtxkit", version: 1, items: documentedItems(tree), tree };
  const paths = new Map<string, string>();
  let length = 0;
  const json = JSON.stringify(document, function (this: object, key, value: unknown) {
    // `data` and the offsets of positions are a parser's own.
    if (key === "data" || (key === "offset" && "line" in this)) return undefined;
    // Each name of an item repeats its description, so a short source can ask for more than a string holds.
    if (typeof value === "string" && (length += value.length) > host.limits.outputBytes)
      throw limitExceeded(host.limits, "outputBytes", placeOf(tree, tree));
    if (key !== "file" || typeof value !== "string") return value;
    if (!paths.has(value)) paths.set(value, portablePath(value, host));
    return paths.get(value);
  });
  return [{ name: `${stem}.json`, bytes: Buffer.from(`${json}\n`) }];
};

/** Relative to the project, or to the folder on the TeX path that holds the file. */
function portablePath(path: string, host: Host): string {
  const candidates = [host.root, ...host.texPaths].map((folder) => relative(folder, path));
  const parts = candidates.find((below) => !isAbsolute(below) && below.split(sep)[0] !== "..")?.split(sep);
  return (parts ?? path.split(sep).slice(-1)).join("/");
}
