import { compileBody, pushBody } from "../../../../tex/macros.js";
import { stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { words } from "../../../../tex/words.js";
import { currentEnvironment } from "../../kernel/environments.js";
import { deleteShortVerbatim, makeShortVerbatim, verbatimLines } from "../../kernel/verbatim-commands.js";
import { Argument } from "../../reader/argument.js";
import { binding, command, each, environment, ignore, perDocument, scoped, tex } from "../../reader/binding.js";
import { install } from "../../reader/install.js";
import type { LatexReader } from "../../reader/reader.js";
import { readVerbatimArgument } from "../../reader/verbatim.js";
import { linesOfFile } from "../verbatim.js";
import { addToListingHook } from "./hooks.js";
import {
  addListing,
  inlineListing,
  merged,
  optionsOnLine,
  selectedLines,
  showsSpaces,
  type Options,
} from "./options.js";

const KEYS = words(
  "gobble language numbers firstnumber firstline lastline linerange caption title label escapechar escapeinside style",
);
const settings = scoped<Options>(new Map());
const styles = perDocument(() => new Map<string, Argument>());
/** Set by `\lst@BeginWriteFile` and its like. */
const copyTo = scoped<{ file: string; shows: boolean } | undefined>(undefined);

function optionsWith(reader: LatexReader, given: Argument | undefined): Options {
  const style = styles(reader).get(given?.keys.get("style")?.name ?? "");
  return merged(settings(reader).value, style, given);
}

function addBody(reader: LatexReader, options: Options): void {
  const lines = verbatimLines(reader, currentEnvironment(reader));
  // Old versions took a name in braces, which many authors still leave empty.
  if (lines[0]?.trim() === "{}") lines.shift();
  const copy = copyTo(reader).value;
  if (copy) reader.files.write(copy.file, `${selectedLines(lines, options).join("\n")}\n`);
  if (copy?.shows !== false) addListing(reader, lines, options);
}

function newEnvironment(
  reader: LatexReader,
  name: Argument,
  count: Argument | undefined,
  fallback: Argument | undefined,
  begin: Argument,
  end: Argument,
): void {
  const parameters = Math.min(count?.integer ?? 0, 9);
  const withValues = (code: Argument, values: Argument[]): Tokens =>
    reader.engine.input.fenced([], () => {
      pushBody(
        reader.engine,
        compileBody(code.tokens, parameters),
        values.map(({ tokens }) => tokens),
      );
      return reader.engine.input.takePending();
    });
  const defined = environment("", () => {
    const values = Array.from({ length: parameters }, (_, index) =>
      index === 0 && fallback ? (optionsOnLine(reader) ?? fallback) : Argument.read(reader),
    );
    reader.setMacro(`end${name.name}`, withValues(end, values));
    reader.engine.input.pushAll([
      ...withValues(begin, values),
      reader.engine.action(() => addBody(reader, settings(reader).value)),
    ]);
  });
  install(reader, { environments: { [name.name]: defined } });
}

export const listings = binding(() => ({
  requires: ["keyval"],
  counters: "lstlisting lstnumber",
  ignored: {
    "o m o m": "lstalias",
  },
  commands: {
    "lst@AddToHook": addToListingHook,
    lstset: command("m", (reader, options) => reader.engine.set(settings(reader), optionsWith(reader, options))),
    // Manuals also set these with keyval's own command.
    ...each(KEYS.map((key) => `KV@lst@${key}`).join(" "), (name) =>
      command("m", (reader, value) =>
        reader.push(tex`\lstset{#1={#2}}`, stringTokens(name.slice("KV@lst@".length)), value.tokens),
      ),
    ),
    // The real ones would load code that replaces the commands here.
    ...each("lst@RequireAspects lstloadlanguages lstloadaspects", () => ignore("m")),
    "lst@EndWriteFile": ignore(""),
    lstdefinestyle: command("m m", (reader, name, options) => void styles(reader).set(name.name, options)),
    lstinline: command("", (reader) => {
      const options = optionsWith(reader, optionsOnLine(reader));
      return inlineListing(readVerbatimArgument(reader.engine), options);
    }),
    lstinputlisting: command("o m", (reader, options, name) => {
      const fileOptions = optionsWith(reader, options);
      // listings gobbles only in environments.
      fileOptions.delete("gobble");
      addListing(reader, linesOfFile(reader, name.name), fileOptions);
    }),
    lstnewenvironment: command("m o o m m", newEnvironment),
    lstMakeShortInline: command("o m", (reader, options, character) =>
      makeShortVerbatim(reader, character.raw.slice(-1), showsSpaces(optionsWith(reader, options))),
    ),
    lstDeleteShortInline: command("m", (reader, character) => deleteShortVerbatim(reader, character.raw.slice(-1))),
    "lst@BeginWriteFile": command("m", (reader, file) =>
      reader.engine.set(copyTo(reader), { file: file.name, shows: false }),
    ),
    "lst@BeginAlsoWriteFile": command("m", (reader, file) =>
      reader.engine.set(copyTo(reader), { file: file.name, shows: true }),
    ),
  },
  fallbacks: { lstdefinelanguage: command("o m", (reader) => reader.push(tex`\@lst@language`)) },
  environments: {
    lstlisting: environment("", (reader) => addBody(reader, optionsWith(reader, optionsOnLine(reader)))),
  },
  macros: tex`
    \@lst@language(o m){\IfValueTF{#1}{\@lst@language}{\@lst@aspects}}
    \@lst@aspects(o){}
    \lstname{}
    \lstlistingname{Listing}
    \lstlistlistingname{Listings}
    \lstlistoflistings{\@top@heading{\lstlistlistingname}\@starttoc{lol}}
  `,
}));
