import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import type { Cache } from "../cache.js";
import { disk, stampOf } from "../disk.js";
import { asBuffer } from "../encoding.js";

export type Environment = Record<string, string | undefined>;

export interface Tree {
  root: string;
  /** Whether its ls-R counts. TeX passes over one in the user's own trees, so it may be out of date. */
  listed: boolean;
}

interface Answer {
  trees: Tree[];
  /** The texmf.cnf files that it came from, with their stamps. */
  settings: [string, string | undefined][];
}

const PATIENCE_MS = 20_000;

/** The trees of the TeX whose kpsewhich is on the PATH, in its order. */
export function installedTrees(environment: Environment, cache: Cache): Tree[] {
  const program = onPath("kpsewhich", environment);
  if (!program) return [];
  const variables = Object.entries(environment).filter(([name]) => /^(TEXMF|HOME$|USERPROFILE$)/i.test(name));
  const key = `installation 1 ${disk.realPath(program)} ${stampOf(program)} ${JSON.stringify(variables.sort())}`;
  const cached = cache.read(key);
  let answer = cached && (JSON.parse(asBuffer(cached).toString()) as Answer);
  if (!answer?.settings.every(([path, stamp]) => stampOf(path) === stamp)) {
    answer = ask(program, environment);
    if (answer) cache.write(key, Buffer.from(JSON.stringify(answer)));
  }
  return answer?.trees ?? [];
}

/** A relative folder on the PATH is passed over: it would let a project bring its own program. */
export function onPath(name: string, environment: Environment): string | undefined {
  const file = delimiter === ";" ? `${name}.exe` : name;
  return (environment.PATH ?? environment.Path ?? "")
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, file))
    .find((path) => disk.stat(path)?.kind === "file");
}

function ask(program: string, env: Environment): Answer | undefined {
  const { stdout } = process
    .getBuiltinModule("node:child_process")
    .spawnSync(program, ["-progname=pdflatex", "-expand-braces=$TEXMF", "-all", "texmf.cnf"], {
      cwd: dirname(program),
      env,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
      timeout: PATIENCE_MS,
      windowsHide: true,
    });
  const [list, ...settings] = (stdout ?? "").split(/\r?\n/).filter(Boolean);
  if (!list) return undefined;
  const trees = list.split(delimiter).flatMap((entry) => {
    const root = entry.replace(/^!!/, "");
    return isAbsolute(root) ? { root: resolve(root), listed: root !== entry } : [];
  });
  return { trees, settings: settings.map((path) => [path, stampOf(path)]) };
}
