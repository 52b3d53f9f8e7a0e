import { plainText } from "../../../document/text.js";
import type { Phrasing, TitlePart } from "../../../document/tree.js";
import { controlSequence, splitTokens, type Tokens } from "../../../tex/tokens.js";
import { binding, blockEnvironment, command, tex } from "../reader/binding.js";
import { setCounter } from "../reader/counters.js";
import { asPhrasing, division, paragraph } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

const AND = controlSequence("and");

function oneLine(part: TitlePart): string {
  return plainText(part.children).replace(/\s+/g, " ").trim();
}

/** Sets a title block from these texts, and takes the document's facts from it. */
export function addTitleBlock(reader: LatexReader, texts: [TitlePart["role"], Tokens][]): void {
  const { meta, builder } = reader;
  builder.endParagraph();
  const children = texts
    .map(([role, tokens]): TitlePart => ({ type: "titlePart", role, children: asPhrasing(reader.blocks(tokens)) }))
    .filter((part) => part.children.length > 0);
  const title = children.find(({ role }) => role === "title");
  const authors = children
    .filter(({ role }) => role === "author")
    .map((author) => {
      const end = author.children.findIndex(({ type }) => type === "break");
      return oneLine(end < 0 ? author : { ...author, children: author.children.slice(0, end) });
    });
  const joined = title?.children.map((node, index, all): Phrasing =>
    node.type === "break" && index === all.findIndex(({ type }) => type === "break")
      ? { type: "text", value: ": " }
      : node,
  );
  if (title && joined) meta.title ??= oneLine({ ...title, children: joined }).replace(/([:—–-]): /, "$1 ");
  if (authors.length > 0) meta.authors ??= authors;
  if (children.length > 0) builder.block({ type: "titleBlock", children });
}

export const title = binding(() => ({
  commands: {
    "@maketitle": command("", (reader) => {
      const authors = splitTokens(reader.macroBody("@author"), AND).map((tokens): ["author", Tokens] => [
        "author",
        tokens,
      ]);
      const body = (name: string): Tokens => reader.macroBody(name);
      addTitleBlock(reader, [
        ["subtitle", body("@titlehead")],
        ["subtitle", body("@subject")],
        ["title", body("@title")],
        ["subtitle", body("@subtitle")],
        ...authors,
        ["date", body("@date")],
      ]);
    }),
    "@title@done": command("", (reader) => {
      reader.meta.title ??= reader.quietly(() => reader.macroText("@title")) || undefined;
      setCounter(reader, "footnote", 0);
    }),
  },
  environments: {
    abstract: blockEnvironment("", (reader) => {
      const heading = reader.phrasing([controlSequence("abstractname")]);
      return (blocks) => division("abstract", [paragraph(heading), ...blocks]);
    }),
  },
  defaults: tex`
    \@date{\today}
  `,
  macros: tex`
    \title(o m){\gdef\@title{#2}}
    \author(o m){\gdef\@author{#2}}
    \date(m){\gdef\@date{#1}}
    \@title{}
    \@author{}
    \@thanks{}
    \and{\quad}
    \maketitle{\par\begingroup\def\thefootnote{\fnsymbol{footnote}}\setcounter{footnote}{0}\@maketitle\@thanks\par\endgroup\gdef\@thanks{}\@title@done}
    \titlepage{\newpage}
    \endtitlepage{\newpage}
    \abstractname{Abstract}
  `,
}));
