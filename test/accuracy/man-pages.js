// Man pages that dtxkit has read and written again, against the originals as mandoc shows them.
import { readFileSync } from "node:fs";
import { dtxkit, filesBelow, run } from "./programs.js";
import { bytesOf, uncompressedName } from "./tex-live.js";
import { percent, shareKept } from "./text.js";

/** Without the head, the foot, and the overstriking that makes bold type. */
async function shown(roff) {
  const { text } = await run("mandoc", ["-Tutf8", "-Owidth=1000"], { input: roff });
  return text.replace(/.[\b]/gu, "").trim().split("\n").slice(1, -1).join("\n");
}

function isPage(path) {
  if (!/\.(pod|[1-9][a-z]*(\.gz)?)$/.test(path)) return false;
  return (path.endsWith(".pod") ? /^=head1 +NAME/m : /^\.(TH|Dt) /m).test(
    bytesOf(uncompressedName(path)).toString("latin1"),
  );
}

export const man = {
  needs: ["mandoc", "pod2man"],
  find: (input) =>
    filesBelow(input)
      .filter(isPage)
      .map((name) => ({ name })),
  async score({ name }, folder) {
    const source = bytesOf(uncompressedName(name));
    const original = name.endsWith(".pod") ? (await run("pod2man", ["--utf8"], { input: source })).bytes : source;
    const { ok, complaint } = await dtxkit(["render", name, "--to", "man", "--out", folder], folder, { alone: true });
    // The other files only point to the page, under its other names.
    const page = filesBelow(folder)
      .map((path) => readFileSync(path))
      .reduce((longest, bytes) => (bytes.length > longest.length ? bytes : longest), Buffer.alloc(0));
    const lint = (await run("mandoc", ["-Tlint", "-Wwarning"], { input: page })).text.split("\n");
    // A page keeps its author's date, however that is written.
    const warning = lint.find((line) => line && !line.includes("cannot parse date"));
    const kept = shareKept(await shown(original), await shown(page));
    return {
      passed: ok && kept >= 0.98 && !warning,
      complaint,
      detail: `text ${percent(kept)}${warning ? `, ${warning}` : ""}`,
    };
  },
};
