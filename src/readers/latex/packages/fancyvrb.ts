import { controlSequence } from "../../../tex/tokens.js";
import { currentEnvironment, openEnvironments } from "../kernel/environments.js";
import { deleteShortVerbatim, makeShortVerbatim } from "../kernel/verbatim-commands.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, environment, perDocument, scoped, tex, type Environment } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { code } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { nextOnLineIs, readVerbatimArgument, readVerbatimBody } from "../reader/verbatim.js";
import {
  addListing,
  inlineListing,
  merged,
  optionsOnLine,
  selectedLines,
  showsSpaces,
  starred,
  type Options,
} from "./listings/options.js";
import { linesOfFile } from "./verbatim.js";

export const verbatimSettings = scoped<Options>(new Map());
const saved = perDocument(() => new Map<string, string[]>());

/** The body of this environment, or of the one that the author wrapped round it. */
export function wrappedLines(reader: LatexReader): string[] {
  const wrapper = openEnvironments(reader).findLast(({ name }) => name === reader.macroText("FV@EnvironName"));
  return readVerbatimBody(reader.engine, [wrapper?.name ?? currentEnvironment(reader)]).lines;
}

function verbatimOf(base: string, star: boolean, preset?: Argument): Environment {
  return environment("", (reader) => {
    const options = merged(starred(verbatimSettings(reader).value, star), preset, optionsOnLine(reader));
    const name = /VerbatimOut|SaveVerbatim/.test(base) ? Argument.read(reader).name : undefined;
    const lines = wrappedLines(reader);
    if (name === undefined) addListing(reader, lines, options);
    else if (base === "SaveVerbatim") saved(reader).set(name, selectedLines(lines, options));
    else reader.files.write(name, `${selectedLines(lines, options).join("\n")}\n`);
  });
}

/** Saved lines. An author may also store them as fancyvrb does, in a macro. */
function savedLines(reader: LatexReader, name: string): string[] {
  const known = saved(reader).get(name);
  if (known) return known;
  if (!reader.isDefined(`FV@SV@${name}`))
    reader.engine.fail("unknown-verbatim", `no verbatim text is saved as ${name}`);
  const lines: string[] = [];
  reader.engine.beginGroup();
  install(reader, { commands: { "FV@ProcessLine": command("m", (_, line) => void lines.push(line.raw)) } });
  reader.execute([controlSequence(`FV@SV@${name}`)]);
  reader.engine.endGroup();
  return lines;
}

const inputVerbatim = command("s o m", (reader, star, options, name) =>
  addListing(reader, linesOfFile(reader, name.name), merged(starred(verbatimSettings(reader).value, star), options)),
);

export const fancyvrb = binding(() => ({
  requires: ["keyval"],
  counters: "FancyVerbLine",
  ignored: { "": "VerbatimFootnotes FV@Gobble", m: "fvinlineset" },
  commands: {
    fvset: command("m", (reader, options) =>
      reader.engine.set(verbatimSettings(reader), merged(verbatimSettings(reader).value, options)),
    ),
    ...each("VerbatimInput BVerbatimInput LVerbatimInput", () => inputVerbatim),
    ...each("UseVerbatim BUseVerbatim LUseVerbatim", (kind) =>
      command("s o m", (reader, star, options, { name }) => {
        const lines = savedLines(reader, name);
        // A box of one line stands in the sentence.
        if (kind === "BUseVerbatim" && lines.length === 1) return code(lines[0]!);
        return addListing(reader, lines, merged(starred(new Map(), star), options));
      }),
    ),
    ...each("DefineVerbatimEnvironment CustomVerbatimEnvironment RecustomVerbatimEnvironment", () =>
      command("m m m", (reader, name, base, preset) =>
        install(reader, {
          environments: each(`${name.name} ${name.name}*`, (form) => verbatimOf(base.name, form.endsWith("*"), preset)),
        }),
      ),
    ),
    Verb: command("", (reader) => {
      const star = nextOnLineIs(reader.engine, "*");
      if (star) reader.engine.input.next();
      const options = merged(starred(verbatimSettings(reader).value, star), optionsOnLine(reader));
      return inlineListing(readVerbatimArgument(reader.engine), options);
    }),
    SaveVerb: command("o m v", (reader, _options, name, text) => void saved(reader).set(name.name, [text.raw])),
    UseVerb: command("s o m", (reader, star, options, name) =>
      inlineListing(savedLines(reader, name.name).join(" "), merged(starred(new Map(), star), options)),
    ),
    DefineShortVerb: command("o m", (reader, options, character) =>
      makeShortVerbatim(reader, character.raw.slice(-1), showsSpaces(merged(verbatimSettings(reader).value, options))),
    ),
    UndefineShortVerb: command("m", (reader, character) => deleteShortVerbatim(reader, character.raw.slice(-1))),
  },
  environments: each("Verbatim Verbatim* BVerbatim BVerbatim* LVerbatim LVerbatim* VerbatimOut SaveVerbatim", (name) =>
    verbatimOf(name, name.endsWith("*")),
  ),
  macros: tex`
    \VerbatimEnvironment{\ifx\FV@EnvironName\relax\edef\FV@EnvironName{\@currenvir}\fi}
    \FV@EnvironName=\relax
    \CustomVerbatimCommand#1#2#3{\expandafter\let\expandafter#1\csname#2\endcsname}
    \RecustomVerbatimCommand=\CustomVerbatimCommand
    \theFancyVerbLine{\arabic{FancyVerbLine}}
  `,
}));
