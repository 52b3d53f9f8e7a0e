/** Runs a tree's `latex.ltx` once, and keeps the state that it leaves in the cache. */
import { extname, resolve } from "node:path";
import { InputError, startOf, type Diagnostic } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { longWork } from "../../host/long-work.js";
import { buildIdentity } from "../../host/version.js";
import type { OutputStream, TextFile } from "../../tex/client.js";
import { Format, saveFormat } from "../../tex/format.js";
import { ACTIVE, OTHER } from "../../tex/tokens.js";
import { pdftexDriver } from "./drivers/pdftex.js";
import { structuralLayer } from "./kernel/index.js";
import { installPrimitives } from "./reader/install.js";
import type { Plan } from "./reader/plan.js";
import { LatexReader } from "./reader/reader.js";
import { FONT_PREFIX, fontCommand, texFont, texFonts } from "./reader/tex-fonts.js";

interface Extra {
  /** The files that went in, each with its path and stamp. */
  inputs: [name: string, identity: string][];
  /** Their parameters are the format's lists of numbers, in this order. */
  fonts: string[];
}

/** The writers hyphenate and map glyphs by themselves, and no installation's settings may count. */
const OWN_FILES: Record<string, string> = {
  "hyphen.cfg":
    "\\chardef\\l@english=0 \\chardef\\l@USenglish=0 \\chardef\\l@usenglish=0 \\chardef\\l@american=0 \\def\\languagename{english}\\lefthyphenmin=2 \\righthyphenmin=3\n",
  "glyphtounicode.tex": "%\n",
  glyphtounicode: "%\n",
  "texsys.cfg": "%\n",
};
const KERNEL = "latex.ltx";
const formats = new Map<string, Format>();

function identityOf(host: Host, name: string): string {
  const path = host.inTrees(name);
  return path ? `${path} ${host.stampOf(path)}` : "";
}

/** Where a tree lacks these tables, the kernel gets their lines for ASCII's letters. */
const isUnicodeData = (name: string): boolean => name.endsWith(".txt");

function asciiData(name: string): string {
  const pairs = Array.from({ length: 26 }, (_, at) => [65, 97].map((a) => `00${(a + at).toString(16).toUpperCase()}`));
  if (name === "CaseFolding.txt") return pairs.map(([upper, lower]) => `${upper}; C; ${lower}; #\n`).join("");
  if (name !== "UnicodeData.txt") return "";
  const capitals = pairs.map(([upper, lower]) => `${upper};A;Lu;0;L;;;;;N;;;;${lower};\n`);
  return [...capitals, ...pairs.map(([upper, lower]) => `${lower};A;Ll;0;L;;;;;N;;;${upper};;${upper}\n`)].join("");
}

/** It sees the trees alone, so that one format serves every project. */
class FormatReader extends LatexReader {
  readonly inputs = new Set([KERNEL]);

  override findFile(name: string): TextFile | undefined {
    longWork.say?.(`running LaTeX's kernel, once for this TeX tree: ${name}`);
    const own = OWN_FILES[name] ?? this.files.written.get(resolve(this.files.directory, name));
    if (own !== undefined) return { path: this.source.path, text: own, isMade: true };
    const source = this.treeFile(name);
    return source && { path: source.path, text: Buffer.from(source.bytes).toString("latin1").replace(/\r\n?/g, "\n") };
  }

  override fileBytes(name: string): Uint8Array | undefined {
    return name in OWN_FILES ? Buffer.from(OWN_FILES[name]!) : this.treeFile(name)?.bytes;
  }

  override openOutput(): OutputStream {
    return { write() {}, close() {} };
  }

  private treeFile(name: string): Source | undefined {
    if (!/^[\w-]+(\.\w+)?$/.test(name) || name.endsWith(".aux")) return undefined;
    const file = extname(name) ? name : `${name}.tex`;
    const source = this.host.findInTrees(file);
    this.inputs.add(file);
    if (!source) this.host.wanted.add(file);
    return (
      source ?? (isUnicodeData(file) ? { path: this.source.path, bytes: Buffer.from(asciiData(file)) } : undefined)
    );
  }
}

function makeFormat(kernel: Source, host: Host): Uint8Array | Diagnostic {
  const plan: Plan = { engine: "pdftex", written: new Map(), realKernel: () => undefined };
  const reader = new FormatReader(kernel, host, {}, plan, () => undefined, true);
  const { engine } = reader;
  for (const layer of PRIMITIVE_LAYERS) installPrimitives(reader, layer());
  // As in INITEX.
  engine.setCategory("{}$&#^_~\t\f", OTHER);
  engine.open(reader.findFile(KERNEL)!);
  try {
    reader.run();
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    throw error;
  }
  const [fault] = reader.faults.all;
  if (fault || !reader.isDefined("@onefilewithoptions"))
    return fault ?? { severity: "error", id: "no-kernel", message: "it ends too soon", place: engine.place };
  // A source is decoded before it is read, so no character is a byte of another.
  for (let code = 128; code < 256; code++) engine.state.categories.at(code).value = OTHER;
  for (let code = 1; code < 32; code++)
    if (engine.state.categories.at(code).value === ACTIVE && code !== 12)
      engine.state.categories.at(code).value = OTHER;
  const extra: Extra = {
    inputs: Array.from(reader.inputs, (name) => [name, identityOf(host, name)]),
    fonts: [...texFonts(reader).keys()],
  };
  const parameters = Array.from(texFonts(reader).values(), (font) =>
    [...font.parameters].flatMap(([number, { value }]) => [number, value]),
  );
  return saveFormat(engine, extra, parameters);
}

export const PRIMITIVE_LAYERS = [structuralLayer, pdftexDriver];

/** The real kernel, or why it does not run. Nothing if no tree has it. */
export function realKernelOf(host: Host): Format | Diagnostic | undefined {
  const identity = identityOf(host, KERNEL);
  if (!identity) return void host.wanted.add(KERNEL);
  longWork.begins?.();
  const key = `format ${buildIdentity()} ${identity}`;
  const isCurrent = (format: Format): boolean =>
    (format.extra as Extra).inputs.every(([name, known]) => identityOf(host, name) === known);
  const saved = formats.has(key) ? undefined : host.cache.read(key);
  let format = saved ? new Format(saved) : formats.get(key);
  if (!format || !isCurrent(format)) {
    const made = makeFormat(host.findInTrees(KERNEL)!, host);
    if (!(made instanceof Uint8Array)) return made;
    host.cache.write(key, made);
    format = new Format(made);
  }
  formats.set(key, format);
  return format;
}

export function restoreFormat(reader: LatexReader, format: Format): void {
  for (const [name, identity] of (format.extra as Extra).inputs) {
    if (identity || !isUnicodeData(name)) continue;
    reader.host.wanted.add(name);
    const message = "the TeX tree lacks the package unicode-data, so expl3 changes the case of ASCII letters only";
    reader.report("note", "no-unicode-data", message, {}, startOf(reader.source.path));
  }
  format.restore(reader.engine, (name) =>
    name.startsWith(FONT_PREFIX) ? fontCommand(reader, texFont(reader, name.slice(FONT_PREFIX.length))) : undefined,
  );
  (format.extra as Extra).fonts.forEach((name, index) => (texFont(reader, name).saved = format.numbers(index)));
  reader.runTex("\\the\\everyjob");
}
