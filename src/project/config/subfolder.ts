import { basename, join } from "node:path";
import type { Host } from "../../host/host.js";
import type { Layer } from "./config.js";
import { guessName } from "./defaults.js";

const CONFIGURATION = /^(build\.lua|dtxkit\.toml)$/;
const LITERATE = /\.(ins|dtx|fdd)$/i;
const STYLE = /\.(sty|cls)$/i;
const DOCUMENT = /^docs-src$|\.(tex|pod|[1-9])$/i;
const NO_PACKAGE =
  /^(out|build|dist|node_modules|vendor|support|old|archive|obsolete|docs?(-src)?|(test|example|demo|sample|template)\w*)$/i;
/** Enough for `texmf/tex/latex/NAME`. */
const DEEPEST = 4;

/** Where a folder with no package of its own keeps its one package. Nothing, if it has none or several. */
export function packageInSubfolder(directory: string, host: Host): Layer {
  const has = (folder: string, sign: RegExp): boolean => host.list(folder).some((name) => sign.test(name));
  const isPlain = ["src", "source"].some(
    (name) => has(join(directory, name), LITERATE) && !has(join(directory, name), CONFIGURATION),
  );
  if (has(directory, LITERATE) || has(directory, STYLE) || isPlain || basename(directory) === "docs-src") return {};
  // Beside documents, a style is more likely theirs. And a project with modules would no longer build them.
  const signs = has(directory, DOCUMENT) ? [LITERATE] : [CONFIGURATION, LITERATE, STYLE];
  let level = [directory];
  for (let depth = 1; depth <= DEEPEST; depth++) {
    level = level
      .flatMap((folder) => host.list(folder).flatMap((name) => (NO_PACKAGE.test(name) ? [] : join(folder, name))))
      .filter((path) => host.kindOf(path) === "directory");
    const found = level.filter((folder) => signs.some((sign) => sign !== STYLE && has(folder, sign)));
    if (found.length === 0 && signs.includes(STYLE)) found.push(...level.filter((folder) => has(folder, STYLE)));
    if (found.length === 0) continue;
    const source = found.length === 1 ? found[0] : found.find((folder) => basename(folder) === basename(directory));
    if (!source) return {};
    if (signs.includes(CONFIGURATION) && has(source, CONFIGURATION)) return { modules: [source] };
    const text = has(source, /^readme/i) ? source : directory;
    return { name: guessName(source, host), directories: { source, text } };
  }
  return {};
}
