import { copyFileSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";

export const DIST = "out/dist";

/** Large libraries that most runs never need. Each is a bundle of its own, and is read only when it is imported. */
const APART = ["chokidar", "fengari", "fontkit", "handlebars", "mathjax-full", "pdfkit", "svg-to-pdfkit", "yaml"];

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

/** For each large library, the modules of it that are imported. */
type Needed = Map<string, Set<string>>;

/** Points imports of the large libraries at their bundles, and notes which are needed. */
function librariesApart(needed: Needed, except?: string): Plugin {
  const filter = new RegExp(`^(${APART.filter((name) => name !== except).join("|")})(/js/.*)?$`);
  return {
    name: "libraries-apart",
    setup({ onResolve, onLoad }) {
      onResolve({ filter }, ({ path }) => ({ path, namespace: "apart" }));
      onResolve({ filter: /./, namespace: "apart" }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /./, namespace: "apart" }, ({ path }) => {
        const [library = ""] = path.split("/");
        needed.set(library, (needed.get(library) ?? new Set<string>()).add(path));
        return { contents: `module.exports = require("./${library}.cjs")["${path}"]();` };
      });
    },
  };
}

/** A library's bundle is a table of its modules, each run when it is first asked for. */
async function bundleLibrary(name: string, needed: Needed): Promise<Metafile> {
  const table = [...(needed.get(name) ?? [])].sort().map((path) => `"${path}": () => require("${path}")`);
  const { metafile } = await build({
    ...COMMON,
    stdin: { contents: `module.exports = { ${table.join()} };`, resolveDir: "." },
    outfile: join(DIST, `${name}.cjs`),
    // fontkit finds a data file by the bundle's URL.
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    minify: true,
    plugins: [librariesApart(needed, name)],
  });
  for (const input of Object.keys(metafile.inputs)) {
    if (input.endsWith("unicode-properties/binaryTrie.node.js")) copyFileSync(join(dirname(input), "data.trie"), join(DIST, "data.trie"));
  }
  return metafile;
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
  const needed: Needed = new Map();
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
  for (const name of needed.keys()) results.push(await bundleLibrary(name, needed));
  return results.flatMap((metafile) => Object.values(metafile?.outputs ?? {})).flatMap(({ inputs }) => Object.keys(inputs));
}
