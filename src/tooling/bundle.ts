import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";

export const DIST = "out/dist";

/** Large libraries that most runs never need. Each is a bundle of its own, and is read only when it is imported. */
const APART = ["chokidar", "fengari", "fontkit", "handlebars", "pdfkit", "svg-to-pdfkit", "yaml"];

const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  mainFields: ["module", "main"],
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
} satisfies BuildOptions;

/** Points imports of the large libraries at their bundles, and notes which are needed. */
function librariesApart(needed: Set<string>, except?: string): Plugin {
  return {
    name: "libraries-apart",
    setup({ onResolve }) {
      onResolve({ filter: new RegExp(`^(${APART.filter((name) => name !== except).join("|")})$`) }, ({ path }) => {
        needed.add(path);
        return { path: `./${path}.cjs`, external: true };
      });
    },
  };
}

/** Leaves every other command out of a bundle. */
function onlyCommand(name: string): Plugin {
  return {
    name: "only-command",
    setup({ onResolve }) {
      onResolve({ filter: /^\.\/commands\/.*\.js$/ }, ({ path }) => (path === `./commands/${name}.js` ? undefined : { path, external: true }));
    },
  };
}

/** Writes the launcher, the command line's bundles and, on request, the library's. Returns the files that went in. */
export async function bundleAll({ library }: { library: boolean }): Promise<string[]> {
  // V8 takes a cache for current if its source has the same length.
  for (const name of readdirSync(DIST)) if (name.endsWith(".cache")) rmSync(join(DIST, name));
  const needed = new Set<string>();
  const own = async (entry: string, name: string, options: BuildOptions = {}): Promise<Metafile | undefined> => {
    const plugins = [librariesApart(needed), ...(options.plugins ?? [])];
    return (await build({ ...COMMON, ...options, entryPoints: [entry], outfile: join(DIST, name), plugins })).metafile;
  };
  const results = await Promise.all([
    own("src/cli/main.ts", "dtxkit.cjs", { banner: { js: "#!/usr/bin/env node" } }),
    own("src/cli/run.ts", "commands.cjs"),
    own("src/cli/run.ts", "unpack.cjs", { plugins: [onlyCommand("unpack")] }),
    library ? own("src/index.ts", "library.cjs") : undefined,
  ]);
  for (const name of needed) {
    const stdin = { contents: `module.exports = require("${name}");`, resolveDir: "." };
    const plugins = [librariesApart(needed, name)];
    results.push((await build({ ...COMMON, stdin, minifyWhitespace: true, outfile: join(DIST, `${name}.cjs`), plugins })).metafile);
  }
  return results.flatMap((metafile) => Object.values(metafile?.outputs ?? {})).flatMap(({ inputs }) => Object.keys(inputs));
}
