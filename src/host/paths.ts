import { isAbsolute, relative, sep } from "node:path";

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return below !== ".." && !below.startsWith(`..${sep}`) && !isAbsolute(below);
}

/** Whether `path` lies within `folder`, with no hidden file or folder on the way there. */
export function isVisibleWithin(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep) && !path.includes(`${sep}.`, folder.length)) return true;
  const below = relative(folder, path);
  return !isAbsolute(below) && !below.split(sep).some((part) => part.startsWith("."));
}

/** `path` from `folder`, with `/` between its parts on every system. */
export function portableName(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}
