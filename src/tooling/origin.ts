import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";

/** `owner/name@commit`, as a workflow names an action, from a git address with `#commit`. */
export function actionAt(address: string): string | undefined {
  const [, repository, commit] =
    /(?:^|[/@])github\.com[:/]([\w-]+\/[\w.-]+?)(?:\.git)?\/?#([\da-f]{40})$/.exec(address) ?? [];
  return repository && `${repository}@${commit}`;
}

/** Notes where on GitHub this copy came from, if it did, for the workflow that `init` writes. */
export function writeOrigin(path: string): void {
  const git = (...words: string[]): string => spawnSync("git", words, { encoding: "utf8" }).stdout?.trim() ?? "";
  // npm gets a GitHub address as a tarball, with no .git, and names it only here.
  const address = existsSync(".git")
    ? `${git("remote", "get-url", "origin")}#${git("rev-parse", "HEAD")}`
    : (process.env._PACOTE_NO_PREPARE_?.split("\n").at(-1) ?? "");
  writeFileSync(path, actionAt(address) ?? "");
}
