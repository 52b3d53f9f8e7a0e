/** The markdown package. As it does, this turns Markdown into LaTeX and reads that, so the text may hold TeX. */
import { controlSequence } from "../../../tex/tokens.js";
import { loadAsLatex } from "../../markdown/lazy.js";
import { Argument } from "../reader/argument.js";
import { binding, command, environment, scoped } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { readValues, signatureOf } from "../reader/signature.js";
import { nextOnLineIs, readVerbatimBody } from "../reader/verbatim.js";

/** The options that are switched on. */
const switches = scoped<ReadonlySet<string>>(new Set());

function setUp(reader: LatexReader, options: string[]): void {
  const on = new Set(switches(reader).value);
  for (const option of options) {
    const [, name, value] = /^\s*(\w+)\s*(?:=\s*(true|false)\s*)?$/.exec(option) ?? [];
    if (name && value === "false") on.delete(name);
    else if (name) on.add(name);
  }
  reader.engine.set(switches(reader), on);
}

const setUpFrom = (reader: LatexReader, options: Argument | undefined): void =>
  setUp(reader, options?.list.map(({ raw }) => raw) ?? []);

function typeset(reader: LatexReader, markdown: string, path: string, line: number): void {
  const { engine, host } = reader;
  const on = switches(reader).value;
  const source = on.has("stripPercentSigns") ? markdown.replace(/^% ?/gm, "") : markdown;
  const text = loadAsLatex().markdownAsLatex(source, { file: path, line }, host, {
    on,
    chapters: reader.isDefined("chapter"),
  });
  engine.input.fenced([], () => {
    engine.open({ path, text }, line);
    reader.run();
  });
}

function typesetBody(reader: LatexReader, name: string): void {
  const { file } = reader.engine.place;
  const { lines, firstLine } = readVerbatimBody(reader.engine, [name]);
  typeset(reader, lines.join("\n"), file, firstLine);
}

export const markdown = binding(() => ({
  requires: ["hyperref", "graphicx"],
  ignored: { m: "yamlSetup", "m m": "markdownSetupSnippet" },
  commands: {
    markdownSetup: command("m", setUpFrom),
    markdownBegin: command("", (reader) => {
      const { input, place } = reader.engine;
      const body = input.directFile?.takeLinesUntil(/\\markdownEnd[ \t]*$/gm);
      if (body?.match) typeset(reader, body.text, place.file, place.line + 1);
      else
        reader.report("warning", "unclosed-environment", "\\markdownBegin has no \\markdownEnd", {
          hint: "what follows is read as LaTeX.",
        });
    }),
    markdownInput: command("o m", (reader, options, { name }) => {
      const file = reader.files.find(name);
      if (!file) return reader.report("warning", "missing-file", `cannot find ${name}`);
      const before = switches(reader).value;
      setUpFrom(reader, options);
      typeset(reader, file.text, file.path, 1);
      reader.engine.set(switches(reader), before);
    }),
  },
  environments: {
    markdown: environment("", (reader) => {
      // A `[` on the next line starts a link, not the options.
      if (nextOnLineIs(reader.engine, "[")) {
        const [tokens] = readValues(reader.engine, signatureOf(reader.engine, "o"), controlSequence("markdown"));
        if (typeof tokens === "object") setUpFrom(reader, new Argument(reader, tokens));
      }
      typesetBody(reader, "markdown");
    }),
    "markdown*": environment("m", (reader, options) => {
      setUpFrom(reader, options);
      typesetBody(reader, "markdown*");
    }),
  },
  setup: setUp,
}));
