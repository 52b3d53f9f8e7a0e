import { basename, dirname, join } from "node:path";
import { disk } from "../host/disk.js";
import { isWithin } from "../host/paths.js";

const INNER_FOLDERS = /^(src|source|docs?|docs-src|man|out)$/;

/** The folder in which one would run `dtxkit build` for this file. The search ends at `root`. */
export function projectFolderOf(path: string, root: string): string {
  const own = dirname(path);
  const above = [own];
  for (let folder = own; folder !== root && isWithin(root, folder);) above.push((folder = dirname(folder)));
  const configured = above.find((folder) => ["dtxkit.toml", "build.lua"].some((name) => disk.stat(join(folder, name))));
  const folder = above.find((each) => disk.list(each).some((name) => /\.(ins|dtx)$/i.test(name))) ?? own;
  return configured ?? (folder !== root && INNER_FOLDERS.test(basename(folder)) ? dirname(folder) : folder);
}
