/** `\changes` and the change history. */
import { plainText } from "../../../../document/text.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { IGNORED, OTHER, SPACE, type Tokens } from "../../../../tex/tokens.js";
import { entryNodes, marksOf, readEntry } from "../../kernel/indexing.js";
import { parseEntry } from "../../kernel/makeindex.js";
import { Argument } from "../../reader/argument.js";
import { binding, command, tex } from "../../reader/binding.js";
import { counterValue, setCounter } from "../../reader/counters.js";
import { currentSubject } from "../../reader/described.js";
import { isMarker } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import { withModuleName } from "./macrocode.js";

const COLUMNS = 2;
/** makeindex's quote before one of its special characters. */
const QUOTED = /(?<!\\)!([!=>|])|\\quotechar ?/g;

function addChange(reader: LatexReader): void {
  const { engine } = reader;
  engine.beginGroup();
  engine.setCategory("$&#^_~", OTHER);
  engine.setCategory("%", IGNORED);
  const [version, date, text] = [Argument.read(reader), Argument.read(reader), Argument.read(reader)];
  engine.endGroup();
  const { raw } = text;
  const source = withModuleName(reader, raw)
    .replace(/\^\^A.*?(?=$| {2})/g, "")
    .replace(QUOTED, "$1");
  const nodes = reader.quietly(() =>
    reader.phrasing(/[$~^]|@@|![!=>|]|\\quotechar/.test(raw) ? retokenized(reader, source) : text.tokens),
  );
  const plain = (field: Argument): string => (field.raw.includes("\\") ? reader.quietly(() => field.text) : field.raw);
  // An author's own environment names its item in this macro.
  const subject = currentSubject(reader).value ?? sourceOf(reader.macroBody("saved@macroname"));
  reader.builder.inline({
    type: "change",
    // What stands before "=" is only there for makeindex to sort by.
    version: plain(version)
      .replace(/^.*=(?=.)/, "")
      .trim(),
    date: plain(date).trim(),
    ...(subject && { subject }),
    text: nodes.filter((node) => !isMarker(node)),
  });
}

/** A `\changes` text is read with most special characters made plain; formulas that are whole get theirs back. */
function retokenized(reader: LatexReader, source: string): Tokens {
  const hasWholeFormulas = (source.match(/(?<!\\)\$/g)?.length ?? 0) % 2 === 0;
  return tokenize(
    source.replace(/(?<!\\)[#&%]/g, "\\$&").replace(/(?<!\\)\$/g, hasWholeFormulas ? "$$" : "\\$$"),
    reader.engine.state,
  ).filter((token, index, all) => index < all.length - 1 || token !== SPACE);
}

/** Authors who redefine `\changes` write the entry themselves: the version, perhaps a subject, and the text. */
function addGlossaryEntry(reader: LatexReader): void {
  const { levels } = parseEntry(readEntry(reader), marksOf(reader));
  const [version = [], ...rest] = levels.map(({ key, shown }) => entryNodes(reader, shown ?? key));
  const subject = rest.length > 1 ? plainText(rest[0]!).replace(/:$/, "") : "";
  reader.builder.inline({
    type: "change",
    version: plainText(version),
    date: "",
    ...(subject && subject !== reader.macroText("generalname") && { subject }),
    text: rest.at(-1) ?? [],
  });
}

export const changes = binding(() => ({
  counters: "GlossaryColumns",
  switches: "@doc@changes",
  commands: {
    changes: command("", addChange),
    glossary: command("", addGlossaryEntry),
    "@the@changes": command("", (reader) => {
      const general = reader.macroText("generalname");
      const columns = counterValue(reader, "GlossaryColumns");
      reader.builder.block({
        type: "changeHistory",
        ...(general !== "General" && { general }),
        ...(columns !== COLUMNS && columns > 0 && columns <= 10 && { columns }),
      });
    }),
  },
  macros: tex`
    \RecordChanges{\@doc@changestrue}
    \makeglossary{\@doc@changestrue}
    \GlossaryPrologue#1{\def\glossary@prologue{#1}}
    \glossary@prologue{\@top@heading{Change History}}
    \PrintChanges{\if@doc@changes\par\glossary@prologue\@the@changes\fi\global\let\PrintChanges\@empty}
    \generalname{General}
    \saved@macroname{}
    \saved@indexname{}
  `,
  setup: (reader) => setCounter(reader, "GlossaryColumns", COLUMNS),
}));
