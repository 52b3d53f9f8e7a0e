import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import Handlebars from "handlebars";

const read = (path: string): string => readFileSync(path, "utf8");
const folderOf = (name: string): string => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/** Each stands after those that it extends. */
const languages = `markup css clike javascript typescript c cpp java go rust lua perl python ruby bash makefile
  json yaml toml ini diff markdown sql lisp scheme haskell ebnf`.split(/\s+/);

const fonts = [
  { family: "Source Serif 4", faces: ["400-normal", "400-italic", "600-normal"] },
  { family: "Source Sans 3", faces: ["400-normal", "600-normal"] },
  { family: "Source Code Pro", faces: ["400-normal", "600-normal"] },
];

/** Writes what the html writer needs at run time into `folder`. */
export async function buildHtmlAssets(folder: string): Promise<void> {
  const target = join(folder, "html");
  mkdirSync(target, { recursive: true });
  const bundle = (name: string, options: BuildOptions) =>
    build({ bundle: true, minify: true, logLevel: "warning", outfile: join(target, name), ...options });
  const library = (name: string, contents: string) =>
    bundle(`${name}.cjs`, { stdin: { contents, resolveDir: "." }, platform: "node", target: "node20" });

  for (const subset of ["latin", "latin-ext"]) writeFileSync(join(target, `${subset}.css`), fontFaces(subset));
  writeFileSync(join(target, "LICENSES.txt"), licenses());
  await Promise.all([
    bundle("script.js", { entryPoints: ["src/writers/html/browser/main.ts"], target: "es2022" }),
    bundle("style.css", { entryPoints: ["src/writers/html/styles/style.css"] }),
    bundle("math.css", { entryPoints: ["src/writers/html/styles/math.css"], loader: { ".woff2": "dataurl" } }),
    library("templates", precompiledTemplates()),
    library("prism", prismWithLanguages()),
  ]);
}

function precompiledTemplates(): string {
  const templates = readdirSync("templates/html").map((file) => {
    const compiled = String(Handlebars.precompile(read(`templates/html/${file}`), { preventIndent: true }));
    return `${JSON.stringify(file.replace(/\.hbs$/, ""))}: template(${compiled})`;
  });
  return `const { template } = require("handlebars/runtime"); module.exports = { ${templates.join(",")} };`;
}

/** Prism's files expect a global. Joined in one scope they need none, and leave none in a user's program. */
function prismWithLanguages(): string {
  const files = ["core", ...languages].map((name) => read(`${folderOf("prismjs")}/components/prism-${name}.js`));
  return `var global;\n${files.join(";\n")}`;
}

function fontPackage(family: string): string {
  return family.toLowerCase().replaceAll(" ", "-");
}

function fontFaces(subset: string): string {
  const rules = fonts.flatMap(({ family, faces }) =>
    faces.map((face) => {
      const name = fontPackage(family);
      const folder = folderOf(`@fontsource/${name}`);
      const range = (JSON.parse(read(`${folder}/unicode.json`)) as Record<string, string>)[subset];
      const data = readFileSync(`${folder}/files/${name}-${subset}-${face}.woff2`, "base64");
      const [weight, style] = face.split("-");
      return (
        `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};unicode-range:${range};` +
        `src:url(data:font/woff2;base64,${data})}\n`
      );
    }),
  );
  return `/* The Source fonts: copyright Adobe, under the SIL Open Font License 1.1. */\n${rules.join("")}`;
}

function licenses(): string {
  const packages = [...fonts.map(({ family }) => `@fontsource/${fontPackage(family)}`), "temml", "prismjs"];
  return packages.map((name) => `${name}\n\n${read(`${folderOf(name)}/LICENSE`)}`).join("\n\n");
}
