import { Argument } from "../reader/argument.js";
import { binding, command, each, environment, scoped, tex } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { wrappedLines } from "./fancyvrb.js";
import { addListing, inlineListing, merged, optionsOnLine, type Options } from "./listings/options.js";
import { linesOfFile } from "./verbatim.js";

const settings = scoped<Options>(new Map());

export const minted = binding(() => ({
  requires: ["fancyvrb", "xcolor", "float"],
  counters: "lstlisting listing",
  ignored: { "o m": "usemintedstyle setmintedinline" },
  commands: {
    setminted: command("o m", (reader, _language, options) =>
      reader.engine.set(settings(reader), merged(settings(reader).value, options)),
    ),
    mintinline: command("o m v", (reader, options, _language, text) =>
      inlineListing(text.raw, merged(settings(reader).value, options)),
    ),
    mint: command("o m v", (reader, options, language, text) =>
      addListing(reader, [text.raw], merged(settings(reader).value, options), language.name),
    ),
    inputminted: command("o m m", (reader, options, language, name) =>
      addListing(reader, linesOfFile(reader, name.name), merged(settings(reader).value, options), language.name),
    ),
    newminted: command("o m m", (reader, given, language, preset) => {
      const name = given?.name ?? `${language.name}code`;
      const environments = each(`${name} ${name}*`, (variant) =>
        environment("", () => {
          const options = merged(settings(reader).value, preset, variant === name ? undefined : Argument.read(reader));
          addListing(reader, wrappedLines(reader), options, language.name);
        }),
      );
      install(reader, { environments });
    }),
  },
  environments: {
    minted: environment("", (reader) => {
      const options = merged(settings(reader).value, optionsOnLine(reader));
      const language = Argument.read(reader).name;
      addListing(reader, wrappedLines(reader), options, language);
    }),
  },
  macros: tex`
    \newmintinline(o m m){\expandafter\def\csname\IfValueTF{#1}{#1}{#2inline}\endcsname{\mintinline{#2}}}
    \newmint(o m m){\expandafter\def\csname\IfValueTF{#1}{#1}{#2}\endcsname{\mint{#2}}}
    \newmintedfile(o m m){\expandafter\newcommand\csname\IfValueTF{#1}{#1}{#2file}\endcsname[1][]{\inputminted[##1]{#2}}}
    \listing{\@float{listing}}
    \endlisting{\end@float}
    \listingname{Listing}
  `,
}));
