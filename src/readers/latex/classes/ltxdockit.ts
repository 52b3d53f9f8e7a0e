import { END, other, stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";
import { link, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { accept } from "../reader/signature.js";

const RCS_FIELDS = "file revision date time author state locker".split(" ");

function setRcsFields(reader: LatexReader, id: Argument): void {
  const values = /^\$Id: (.*)\$$/.exec(id.raw.trim())?.[1]?.trim().split(/\s+/) ?? [];
  values
    .slice(0, RCS_FIELDS.length)
    .forEach((value, index) => reader.setMacro(`rcs${RCS_FIELDS[index]}`, stringTokens(value), true));
  const [year, month, day] = (/^(\d{4})[/-](\d\d)[/-](\d\d)$/.exec(values[2] ?? "") ?? []).slice(1).map(stringTokens);
  if (year && month && day) reader.runTex(tex`\global\year=#1 \global\month=#2 \global\day=#3\relax`, year, month, day);
}

export const ltxdockit = binding(() => ({
  requires: ["scrartcl.cls", "multicol", "keyval", "ltxdockit"],
  ignored: { m: "AtBeginToc AtEndToc AtBeginLot AtEndLot" },
  commands: {
    titlepage: command("m", (reader, keys) => {
      for (const [key, value] of keys.pairs) reader.setMacro(`ltd@title@${key}`, value?.tokens ?? [], true);
    }),
    "ltd@title@facts": command("", (reader) => {
      const [version, date, summary] = ["revision", "date", "subtitle"].map((key) =>
        reader.quietly(() => reader.macroText(`ltd@title@${key}`)),
      );
      reader.meta.title ??= reader.quietly(() => reader.macroText("ltd@title@title"));
      if (version) reader.meta.version ??= version;
      if (date) reader.meta.date ??= date.replace(/^(\d{4})\/(\d\d)\//, "$1-$2-");
      if (summary) reader.meta.summary ??= summary;
    }),
    rcsid: command("m", setRcsFields),
    email: command("m", (_, { text: address }) => link(`mailto:${address}`, [text(address)])),
    "ltd@fnurl": command("m v", (reader, before, address) =>
      reader.push(tex`\footnote{#1\url{#2}}`, before.tokens, address.tokens),
    ),
    "ltd@quote@mark": command("", ({ engine, builder }) =>
      builder.print(accept(engine, (token) => token === other("="), true) === END ? '"' : "-"),
    ),
  },
  macros: tex`
    \titlefont{\bfseries}
    \printtitlepage{\ltd@title@facts\begingroup
      \def\@title{\ifdefvoid\ltd@title@url{\ltd@title@title}{\href{\ltd@title@url}{\ltd@title@title}}}
      \def\@subtitle{\csuse{ltd@title@subtitle}}
      \def\@author{\csuse{ltd@title@author}\ifdefvoid\ltd@title@email{}{\\\email\ltd@title@email}}
      \def\@date{\ifdefvoid\ltd@title@revision{}{Version \ltd@title@revision\\}\csuse{ltd@title@date}}
      \maketitle\endgroup}
    \ltd@title@title{}
    \fnurl(O{}){\ltd@fnurl{#1}}
    \rcsfile{[rcsfile]}
    \rcsrevision{[revision]}
    \rcsdate{[date]}
    \rcstime{[time]}
    \rcsstate{[state]}
    \rcsauthor{[author]}
    \rcslocker{[unlocked]}
    \rcstoday{\today}
    \tex(){TeX\xspace}
    \etex(){e-TeX\xspace}
    \pdftex(){pdf\tex}
    \xetex(){Xe\tex}
    \luatex(){Lua\tex}
    \latex(){LaTeX\xspace}
    \pdflatex(){pdf\latex}
    \xelatex(){Xe\latex}
    \lualatex(){Lua\latex}
    \bibtex(){BibTeX\xspace}
    \lppl(){LaTeX Project Public License\xspace}
    \pdf(){\acr{PDF}\xspace}
    \utf(){\acr{UTF}-8\xspace}
    \ie{i.\,e.,\xspace}
    \eg{e.\,g.,\xspace}
    \tablesetup{\footnotesize}
    \textln#1{#1}
    \ltd@hyphen@shorthand{\ifnum\catcode34=12 \catcode34=13 \begingroup\lccode126=34 \lowercase{\endgroup\let~}\ltd@quote@mark\fi}
    \labelenumii{\theenumii)}
  `,
  setup(reader, options) {
    reader.meta.paper = options.includes("letterpaper") ? "letter" : "a4";
    // The class makes "= a hyphen after which a word may still break.
    reader.runTex(tex`\setcounter{tocdepth}{2}\AtBeginDocument{\@ifpackageloaded{babel}{\ltd@hyphen@shorthand}{}}`);
  },
}));
