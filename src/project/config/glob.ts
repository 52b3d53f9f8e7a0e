import { join } from "node:path";
import type { Host } from "../../host/host.js";

/** A link to a folder above it would otherwise make `**` endless. */
const DEEPEST_FOLDER = 16;

/** Whether `name` matches `glob`, in which `*` is any text and `?` any character. */
export function matchesGlob(name: string, glob: string): boolean {
  // Only the last star is ever retried, so no glob takes exponential time.
  let [at, globAt, star, starAt] = [0, 0, -1, 0];
  while (at < name.length) {
    if (glob[globAt] === "*") [star, starAt] = [globAt++, at];
    else if (glob[globAt] === "?" || glob[globAt] === name[at]) [at, globAt] = [at + 1, globAt + 1];
    else if (star < 0) return false;
    else [at, globAt] = [++starAt, star + 1];
  }
  while (glob[globAt] === "*") globAt++;
  return globAt === glob.length;
}

/** Whether one of the globs matches. An upper-case ending counts as the lower-case one. */
export function matchesAny(name: string, globs: readonly string[]): boolean {
  const lowered = name.replace(/\.[A-Z]+$/, (ending) => ending.toLowerCase());
  return globs.some((glob) => matchesGlob(name, glob) || (lowered !== name && matchesGlob(lowered, glob)));
}

/**
 * The paths below `directory` that the globs match, relative to it and in the globs' order. `**` is any run of
 * folders. Only files are listed, unless `folders` is set.
 */
export function expandGlobs(
  directory: string,
  globs: readonly string[],
  host: Pick<Host, "list" | "kindOf">,
  folders = false,
): string[] {
  const children = (path: string): string[] =>
    host.list(join(directory, path)).map((name) => (path ? `${path}/${name}` : name));
  const descendants = (path: string, depth: number): string[] =>
    depth > DEEPEST_FOLDER ? [] : [path, ...children(path).flatMap((child) => descendants(child, depth + 1))];
  const step = (paths: string[], part: string): string[] => {
    if (part === "**") return [...new Set(paths.flatMap((path) => descendants(path, 0)))];
    if (part === "..") return paths.map((path) => (path ? `${path}/..` : ".."));
    return paths.flatMap(children).filter((path) => matchesAny(path.slice(path.lastIndexOf("/") + 1), [part]));
  };
  const found = globs.flatMap((glob) =>
    glob
      .split("/")
      .filter((part) => part && part !== ".")
      .reduce(step, [""]),
  );
  return [...new Set(found)].filter((path) => {
    const kind = path && host.kindOf(join(directory, path));
    return kind === "file" || (folders && kind === "directory");
  });
}
