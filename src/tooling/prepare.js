// npm's `prepare` script. It is plain JavaScript, because it may have to install the compiler first.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const here = realpathSync(".");
const isNpmsClone = basename(here).startsWith("git-clone") && here.includes("_cacache");

/** npm hands its flags down, and `--global` or `--omit=dev` would keep the build's tools out of this folder. */
function npm(words) {
  const inherited = /^npm_config_(global|location|prefix|local_prefix|omit|production|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  // What goes to standard output would spoil `npm pack --json`.
  execSync(`npm ${words}`, { env, stdio: ["ignore", process.stderr, "inherit"] });
}

/**
 * To prepare a git URL for `--global`, npm installs its temporary clone globally too, as a link. It then unpacks the package
 * through that link, and deletes the clone. So the folder that it had made is put back, once that inner install is over.
 */
function undoLinkToClone() {
  const {
    npm_config_global_prefix: prefix = "",
    npm_package_name: name = "",
    _PACOTE_NO_PREPARE_: inner,
  } = process.env;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (inner || !existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== here) return;
  unlinkSync(link);
  mkdirSync(link);
}

if (!existsSync("node_modules/esbuild")) npm("ci --include=dev --ignore-scripts --no-audit --no-fund");
// npm prepares its clone twice.
if (!isNpmsClone || !existsSync("out/dist/man")) npm("run build -- --package");
if (isNpmsClone) undoLinkToClone();
