import { startOf } from "../../../src/host/diagnostics.js";

/**
 * Stands in for the readers, so that a test needs no LaTeX kernel. A line `need NAME`, `want NAME` or `try NAME` reads
 * that file from the trees. A missing want is noted, and a missing need also reported, which ends the reading.
 * Every other line is text.
 */
export async function readDocument(source, host) {
  const words = [];
  const read = ({ bytes }) =>
    Buffer.from(bytes)
      .toString()
      .split("\n")
      .every((line) => {
        const [, verb, name] = /^(need|want|try) (.*)/.exec(line) ?? [];
        if (!verb) return line.startsWith("\\") || words.push(line);
        const file = host.findInTrees(name);
        if (!file && verb !== "try") host.wanted.add(name);
        if (!file && verb === "need") host.diagnostics.report("warning", "missing", `no ${name}`, startOf(source.path));
        return file ? read(file) : verb !== "need";
      });
  read(source);
  const paragraph = { type: "paragraph", children: [{ type: "text", value: words.join(" ").trim() }] };
  return { type: "root", file: source.path, meta: {}, children: [paragraph] };
}

export const manual = (...lines) =>
  ["\\documentclass{article}", "\\begin{document}", ...lines, "\\end{document}"].join("\n");
