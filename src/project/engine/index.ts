import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, extname, join, parse, relative, resolve } from "node:path";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { isVisibleWithin } from "../../host/paths.js";
import type { OutputFile } from "../../writers/writer.js";
import type { TexProgram, Typesetting } from "../config/index.js";
import { programFor } from "./choose.js";
import { firstError, lostCharacters, undefinedReferences } from "./log.js";

export interface EngineJob {
  engine: TexProgram | "auto";
  typesetting: Typesetting;
  /** The PDF's name without its ending. */
  stem: string;
  /** The package files by their paths, which TeX finds before any that are installed. */
  generated: ReadonlyMap<string, Uint8Array>;
  typesetCommands?: string;
  defines?: Record<string, string>;
  environment?: Record<string, string>;
}

const MOST_PASSES = 8;
const PROGRAM_MILLISECONDS = 600_000;
/** What a pass writes for the next to read. */
const AUXILIARY = /\.(aux|toc|lo[a-fh-z]|out|idx|ind|glo|gls|bbl|bcf|nav|snm|hd|brf)$/;

/** Typesets a manual with the user's TeX, in a scratch folder. It searches the manual's folder and `host.texPaths`. */
export function typesetWithEngine(source: Source, host: Host, job: EngineJob): OutputFile[] {
  const scratch = mkdtempSync(join(tmpdir(), "dtxkit-"));
  try {
    return [{ name: `${job.stem}.pdf`, bytes: new TexRun(source, host, job, scratch).run() }];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

class TexRun {
  private readonly program: TexProgram;
  private readonly results: string;
  private readonly inputs: string;
  /** Sources rely on `\jobname` being their own name. */
  private readonly jobName: string;
  private readonly folder: string;

  constructor(
    private readonly source: Source,
    private readonly host: Host,
    private readonly job: EngineJob,
    scratch: string,
  ) {
    this.program = job.engine === "auto" ? programFor(source, job.typesetting) : job.engine;
    this.results = join(scratch, "results");
    this.inputs = join(scratch, "inputs");
    this.jobName = parse(source.path).name;
    this.folder = dirname(source.path);
  }

  run(): Uint8Array {
    this.prepare();
    let before = "";
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      const log = this.typeset();
      this.runHelpers(log);
      const after = this.auxiliaryState();
      if (after === before && !/Rerun to get|rerun LaTeX/i.test(log)) return this.finish(log);
      before = after;
    }
    this.warn("engine-unsettled", `references still change after ${MOST_PASSES} passes`, "page numbers may be wrong.");
    return this.finish(this.result("log"));
  }

  private prepare(): void {
    const { defines = {}, typesetCommands = "", generated } = this.job;
    const name = basename(this.source.path);
    const definitions = Object.entries(defines).map(
      ([macro, value]) => `\\expandafter\\def\\csname ${macro}\\endcsname{${value}}%\n`,
    );
    const start = `${definitions.join("")}${typesetCommands}\n\\input "${name}"\n`;
    mkdirSync(this.inputs);
    mkdirSync(this.results);
    // \include writes its .aux file into a folder like the source's.
    for (const entry of this.host.list(this.folder)) {
      if (this.host.kindOf(join(this.folder, entry)) === "directory") mkdirSync(join(this.results, entry));
    }
    const write = (path: string, bytes: Uint8Array | string): void => {
      mkdirSync(dirname(join(this.inputs, path)), { recursive: true });
      writeFileSync(join(this.inputs, path), bytes);
    };
    for (const [path, bytes] of generated) {
      write(basename(path), bytes);
      if (isVisibleWithin(this.folder, path)) write(relative(this.folder, path), bytes);
    }
    write(name, this.source.bytes);
    write("dtxkit-start.tex", start);
  }

  private typeset(): string {
    const flags = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "-file-line-error", "-recorder"];
    const names = [`-output-directory=${this.results}`, `-jobname=${this.jobName}`, "dtxkit-start.tex"];
    const { status, output } = this.spawn(
      this.program,
      [...flags, ...names],
      existsSync(this.folder) ? this.folder : this.inputs,
    );
    const log = this.result("log") || output;
    if (status === 0) return log;
    this.observeInputs();
    const { message, file, line, context } = firstError(log);
    const path = file && join(this.folder, basename(file));
    const place =
      path && line && this.host.kindOf(path) === "file" ? { file: path, line, column: 1 } : startOf(this.source.path);
    const where = file && place.file !== path ? ` (${basename(file)}:${line})` : "";
    throw new InputError("engine-error", `${this.program}: ${message}${where}`, place, {
      hint: context && `TeX had read: ${context}`,
    });
  }

  private runHelpers(log: string): void {
    const name = this.jobName;
    const usesDoc = /[/(]doc(-[\d-]+)?\.sty/.test(log);
    const { indexStyle = usesDoc ? "gind.ist" : "", glossaryStyle = usesDoc ? "gglo.ist" : undefined } =
      this.job.typesetting;
    const sort = (style: string, from: string, to: string): void => {
      if (this.result(from))
        this.help("makeindex", [...(style ? ["-s", style] : []), "-o", `${name}.${to}`, `${name}.${from}`]);
    };
    sort(indexStyle, "idx", "ind");
    if (glossaryStyle !== undefined) sort(glossaryStyle, "glo", "gls");
    if (this.result("bbl")) return;
    if (this.result("bcf")) this.help("biber", ["--input-directory", this.folder, name]);
    else if (/\\bibdata/.test(this.result("aux")) && /\\citation/.test(this.result("aux"))) this.help("bibtex", [name]);
  }

  private help(program: string, words: string[]): void {
    const { status, output } = this.spawn(program, words, this.results);
    if (status !== 0) this.warn("engine-helper", `${program} failed`, output.trim().split("\n").slice(-3).join(" "));
  }

  private spawn(program: string, words: string[], cwd: string): { status: number | null; output: string } {
    // The empty last entry stands for the installation's own folders.
    const searched = [this.inputs, ".", this.folder, ...this.host.texPaths, ""].join(delimiter);
    const env = {
      ...process.env,
      ...Object.fromEntries(Object.entries(this.job.environment ?? {}).filter(([name]) => isHarmless(name))),
      ...Object.fromEntries(
        ["TEXINPUTS", "LUAINPUTS", "BIBINPUTS", "BSTINPUTS", "INDEXSTYLE"].map((name) => [
          name,
          searched + (process.env[name] ?? ""),
        ]),
      ),
      SOURCE_DATE_EPOCH: String(Math.floor(this.host.now.getTime() / 1000)),
      FORCE_SOURCE_DATE: "1",
      max_print_line: "10000",
      openout_any: "p",
      shell_escape: "f",
      TEXMFOUTPUT: this.results,
    };
    // Windows would first look for the program in the project's folder.
    if (process.platform === "win32") process.env.NoDefaultCurrentDirectoryInExePath = "1";
    const { status, error, stdout, stderr } = spawnSync(program, words, {
      cwd,
      env,
      stdio: ["ignore", "pipe", "pipe"],
      encoding: "utf8",
      timeout: PROGRAM_MILLISECONDS,
      maxBuffer: this.host.limits.fileBytes,
    });
    if (!error) return { status, output: stdout + stderr };
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new InputError(
      "engine-error",
      missing ? `${program} is not on the PATH` : `${program} was stopped: ${error.message}`,
      startOf(this.source.path),
      {
        hint: missing ? "install it, or use --engine builtin, which needs no TeX." : undefined,
      },
    );
  }

  private finish(log: string): Uint8Array {
    this.observeInputs();
    for (const label of undefinedReferences(log))
      this.warn("dangling-reference", `nothing is labelled ${label}`, "it is printed as ??.");
    const lost = lostCharacters(log);
    if (lost.length > 0)
      this.warn(
        "missing-glyph",
        `${this.program} finds no ${lost.slice(0, 10).join(" ")} in its fonts`,
        "they are left out.",
      );
    const pdf = join(this.results, `${this.jobName}.pdf`);
    if (existsSync(pdf)) return readFileSync(pdf);
    throw new InputError("engine-error", `${this.program} made no pages`, startOf(this.source.path));
  }

  /** Tells the host what TeX read of the project, so that a change to it makes the manual out of date. */
  private observeInputs(): void {
    for (const [, name = ""] of this.result("fls").matchAll(/^INPUT (.*?)\r?$/gm)) {
      const path = resolve(this.folder, name);
      if (extname(path) && isVisibleWithin(this.host.root, path) && !isVisibleWithin(dirname(this.inputs), path))
        this.host.read(path);
    }
  }

  private auxiliaryState(): string {
    const names = readdirSync(this.results, { recursive: true, encoding: "utf8" }).filter((name) =>
      AUXILIARY.test(name),
    );
    return ["", ...names.sort().map((name) => name + readFileSync(join(this.results, name), "latin1"))].join("\0");
  }

  private result(ending: string): string {
    const path = join(this.results, `${this.jobName}.${ending}`);
    return existsSync(path) ? readFileSync(path, "utf8") : "";
  }

  private warn(id: string, message: string, hint: string): void {
    this.host.diagnostics.report("warning", id, message, startOf(this.source.path), { hint });
  }
}

/** A project's variables are for its documents. They may not steer the loader, kpathsea or Lua. */
function isHarmless(name: string): boolean {
  return (
    !(name in process.env) &&
    !/^(LD_|DYLD_|TEX|LUA|CLUA|PERL|MKTEX|KPATHSEA|GCONV|MISSFONT|PATH$|shell_escape|open(in|out)_any)/i.test(name)
  );
}
