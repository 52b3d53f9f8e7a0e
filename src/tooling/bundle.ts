import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, transform, type BuildOptions, type Plugin } from "esbuild";
import { portableName } from "../host/paths.js";

export const DIST = "out/dist";
export const BUNDLES = `${DIST}/bundles`;

/** Libraries that most runs never need, by the bundle that they go into. It is read only when one of them is imported. */
const APART: Record<string, RegExp> = {
  chokidar: /^chokidar$/,
  fetch: /^(https-proxy-agent|modern-tar|xz-decompress)$/,
  fflate: /^fflate$/,
  fontkit: /^fontkit$/,
  handlebars: /^handlebars$/,
  iconv: /^iconv-lite$/,
  markdown: /^(mdast-util-|micromark|decode-named-character-reference)/,
  temml: /^temml$/,
  toml: /^(smol-toml|valibot)$/,
  wasmoon: /^wasmoon$/,
  yaml: /^yaml$/,
};

/** The commonest jobs have bundles of their own. Each keeps one entry of the tables named here. */
const SINGLE_JOBS = {
  unpack: { "src/cli/commands.ts": "./commands/unpack.js" },
  pdf: { "src/cli/commands.ts": "./commands/render.js", "src/writers/formats.ts": "./pdf/index.js" },
};

/** V8's garbage collector copies a shorter string twice, which takes longer than reading the padding. */
const LARGE_OBJECT = 2 ** 17;

const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  mainFields: ["module", "main"],
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname" },
  legalComments: "none",
  logLevel: "warning",
} satisfies BuildOptions;

const LIBRARY_LAUNCHER = `import { Bundles } from "./src/host/bundles.ts";
  const bundles = new Bundles(import.meta.dirname + "/bundles", require);
  export const { DtxkitError, read, render, unpack } = bundles.load("library");`;

/** For each bundle of libraries, the modules that are imported from it. */
type Needed = Map<string, Set<string>>;

/** Writes the launchers of the command, its threads and the library, and the bundles. Returns the files that went in. */
export async function bundleAll(): Promise<string[]> {
  // V8 takes a cache for current if its source has the same length.
  rmSync(BUNDLES, { recursive: true, force: true });
  mkdirSync(BUNDLES, { recursive: true });
  await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    outfile: join(DIST, "dtxkit.cjs"),
    minify: true,
    banner: { js: "#!/usr/bin/env node" },
  });
  await build({ ...COMMON, entryPoints: ["src/cli/helper.ts"], outfile: join(DIST, "helper.cjs") });
  await build({
    ...COMMON,
    stdin: { contents: LIBRARY_LAUNCHER, resolveDir: "." },
    outfile: join(DIST, "library.cjs"),
  });
  const needed: Needed = new Map();
  const inputs = await Promise.all([
    bundle("commands", { entryPoints: ["src/cli/full-bundle.ts"], plugins: [librariesApart(needed), serverApart] }),
    bundle("server", { entryPoints: ["src/editor/server.ts"], plugins: [librariesApart(needed)] }),
    ...Object.entries(SINGLE_JOBS).map(([name, choices]) =>
      bundle(name, {
        entryPoints: ["src/cli/run.ts"],
        minifyIdentifiers: true,
        plugins: [librariesApart(needed), onlyChoices(choices)],
      }),
    ),
    bundle("library", { entryPoints: ["src/index.ts"], plugins: [librariesApart(needed)] }),
  ]);
  for (const name of needed.keys()) inputs.push(await bundleLibraries(name, needed));
  return inputs.flat();
}

/** Start-up time grows with every byte that is read or copied, so a bundle is compact, and is a function as it stands. */
async function bundle(name: string, options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    minifyWhitespace: true,
    minifySyntax: true,
    ...options,
    write: false,
    metafile: true,
  });
  const code = await inAscii(outputFiles[0]?.text ?? "");
  const script = `(function(module,exports,require,__dirname,__filename){${code}})`;
  writeFileSync(join(BUNDLES, `${name}.js`), script.length > LARGE_OBJECT / 2 ? script.padEnd(LARGE_OBJECT) : script);
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** V8 then needs a byte for each character. esbuild escapes all but regular expressions and tagged templates. */
async function inAscii(code: string): Promise<string> {
  const count = (text: string): number => text.match(/[^\0-\x7f]/g)?.length ?? 0;
  if (count(code) === 0) return code;
  // An escape would change what String.raw gives, so such templates have to become calls first.
  const lowered = (await transform(code, { supported: { "template-literal": false }, minifyWhitespace: true })).code;
  return (count(lowered) < count(code) ? lowered : code).replace(/\\\\|\\?([^\0-\x7f])/g, (all, char?: string) =>
    char ? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}` : all,
  );
}

/** A bundle of libraries is a table of modules, each run when it is first asked for. */
async function bundleLibraries(name: string, needed: Needed): Promise<string[]> {
  const table = [...(needed.get(name) ?? [])].sort().map((path) => `"${path}": () => require("${path}")`);
  const stdin = { contents: `module.exports = { ${table.join()} };`, resolveDir: "." };
  const inputs = await bundle(name, {
    stdin,
    minifyIdentifiers: true,
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: 'const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [librariesApart(needed, name)],
  });
  const readsData = inputs.find((input) => input.endsWith("unicode-properties/binaryTrie.node.js"));
  if (readsData) copyFileSync(join(dirname(readsData), "data.trie"), join(BUNDLES, "data.trie"));
  return inputs;
}

/** Points imports of the libraries in `APART` at their bundles, and notes which are needed. */
function librariesApart(needed: Needed, except?: string): Plugin {
  return {
    name: "libraries-apart",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^bundle:/ }, ({ path }) => ({ path, external: true }));
      for (const [name, filter] of Object.entries(APART).filter(([each]) => each !== except)) {
        onResolve({ filter }, ({ path }) => ({ path, namespace: name }));
        onLoad({ filter, namespace: name }, ({ path }) => {
          needed.set(name, (needed.get(name) ?? new Set<string>()).add(path));
          return { contents: `module.exports = require("bundle:${name}")["${path}"]();` };
        });
      }
    },
  };
}

/** Only `lsp` needs the language server, and its protocol's library. */
const serverApart: Plugin = {
  name: "server-apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/editor\/server\.js$/ }, () => ({ path: "bundle:server", external: true })),
};

/** Leaves out all that a table imports on demand, but for one module. */
function onlyChoices(choices: Record<string, string>): Plugin {
  return {
    name: "only-choices",
    setup({ onResolve }) {
      onResolve({ filter: /^\./ }, ({ path, kind, importer }) => {
        const kept = choices[portableName(process.cwd(), importer)];
        return kind === "dynamic-import" && kept && path !== kept ? { path, external: true } : undefined;
      });
    },
  };
}
