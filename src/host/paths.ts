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

/** Why Windows cannot have a file of this relative name, if it cannot. Some such names lead to a device or a hidden stream. */
export function faultOnWindows(name: string): string | undefined {
  for (const part of name.split(/[/\\]/)) {
    const device = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(?=\.|$)/i.exec(part)?.[1];
    const character = /[<>:"|?*\p{Cc}]/u.exec(part)?.[0];
    if (device) return `Windows keeps the name ${device} for a device`;
    if (character) return `Windows allows no ${character} in a name`;
    if (/[. ]$/.test(part)) return "Windows allows no name that ends in a dot or a space";
  }
  return undefined;
}
