import { createEngine } from "../../src/tex/index.js";
import { primitive } from "../../src/tex/meaning.js";
import { Replayer } from "../../src/tex/replay/index.js";
import { nameOf } from "../../src/tex/tokens.js";
import { inMemory } from "../helpers.js";

/** Runs TeX code, and returns what it typeset, what it said, and the files that it wrote. */
export function runTex(code, { files = {}, limits = {}, replaysAs = undefined } = {}) {
  const { host, source } = inMemory({ "job.tex": code }, { limits });
  const result = { text: "", messages: [], files: { ...files }, diagnostics: host.diagnostics.all };
  const client = {
    jobName: "job",
    character: (token) => (result.text += nameOf(token)),
    undefinedCommand: (token) => engine.fail("undefined", nameOf(token)),
    findFile: (name) => (name in result.files ? { path: name, text: result.files[name], isCode: true } : undefined),
    openOutput(name) {
      result.files[name] = "";
      return { write: (line) => (result.files[name] += `${line}\n`), close() {} };
    },
    ignores: (what) => what === "braces",
    message: (text) => result.messages.push(text),
  };
  const engine = createEngine(host, client, source.path);
  engine.open({ path: source.path, text: code });
  if (replaysAs) engine.replayer = new Replayer(engine, replaysAs);
  engine.define(
    "document",
    primitive("document", () => engine.replayer?.endPreamble()),
  );
  engine.run();
  return { ...result, calls: engine.calls };
}
