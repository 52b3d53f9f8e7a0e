// Running dtxkit and the programs that it is compared with.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "../..");
export const LAUNCHER = join(ROOT, "out/dist/dtxkit.cjs");
const REFERENCES = join(ROOT, "out/accuracy");
/** Both sides print the same date, on any day. */
const ENVIRONMENT = { ...process.env, SOURCE_DATE_EPOCH: "1790000000", FORCE_SOURCE_DATE: "1", TZ: "UTC" };

export function isInstalled(program) {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Never rejects. A program that is stopped after `seconds` has not succeeded. */
export function run(program, words, { cwd, input = "", seconds = 120, env = ENVIRONMENT } = {}) {
  return new Promise((done) => {
    const options = {
      cwd,
      env,
      timeout: 1000 * seconds,
      killSignal: "SIGKILL",
      encoding: "buffer",
      maxBuffer: 2 ** 30,
    };
    const child = execFile(program, words, options, (error, bytes, errors) =>
      done({ ok: !error, timedOut: Boolean(error?.killed), bytes, text: bytes.toString(), errors: errors.toString() }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

/** docstrip asks before it replaces a file. */
export function runTex(program, words, options) {
  return run(program, ["-no-shell-escape", "-halt-on-error", ...words], { input: "y\n".repeat(2000), ...options });
}

let trees;

/** The installed TeX's trees, the main one first. Debian keeps some fonts in a second. */
export function texTrees() {
  return (trees ??= execFileSync("kpsewhich", ["-expand-var=$TEXMFDIST\n$TEXMFDEBIAN"], { encoding: "utf8" })
    .split("\n")
    .filter((path) => existsSync(path)));
}

/** With no PATH, so that it can call on no other program. `complaint` is the first thing that --strict would fail on. */
export async function dtxkit(words, cwd, { alone }) {
  const flags = (alone ? ["none"] : texTrees()).flatMap((tree) => ["--texmf", tree]);
  const env = { ...ENVIRONMENT, PATH: "" };
  const { ok, timedOut, text, errors } = await run(process.execPath, [LAUNCHER, ...words, ...flags, "--json"], {
    cwd,
    env,
  });
  const said = `${errors}\n${text}`
    .split("\n")
    .flatMap((line) => (line.startsWith('{"') && line.endsWith("}") ? JSON.parse(line) : []));
  const first = said.find(({ severity }) => ["error", "warning", "unsupported"].includes(severity));
  return {
    ok,
    complaint: timedOut ? "no result in time" : (first?.message ?? (ok ? undefined : errors.trim() || "nothing")),
  };
}

/** The paths of the files below a folder, in order. A file stands for itself. */
export function filesBelow(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.name !== ".git" && !entry.isSymbolicLink())
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => filesBelow(join(path, name)));
}

export function filesIn(folder) {
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

const hashOf = (parts) =>
  parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
const stamps = new Map();

/** Changes with any file beside the source, since TeX may read any of them. */
export function stampOf(folder) {
  if (!stamps.has(folder)) stamps.set(folder, hashOf(filesIn(folder).flatMap((path) => [path, readFileSync(path)])));
  return stamps.get(folder);
}

const references = new Map();

/** The folder that `make` has filled, now or in an earlier run; or nothing, if `make` gave false. */
export function reference(key, make) {
  const entry = join(REFERENCES, hashOf(key).slice(0, 24));
  const [folder, verdict] = [join(entry, "files"), join(entry, "made")];
  const fill = async () => {
    if (!existsSync(verdict)) {
      rmSync(entry, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      writeFileSync(verdict, (await make(folder)) ? "yes" : "no");
    }
    return readFileSync(verdict, "utf8") === "yes" ? folder : undefined;
  };
  if (!references.has(entry)) references.set(entry, fill());
  return references.get(entry);
}
