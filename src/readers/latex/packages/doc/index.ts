/** The doc package, versions 2 and 3. */
import { plainText } from "../../../../document/text.js";
import { inputFile } from "../../../../tex/primitives/files.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { COMMENT, SPACE, splitTokens, stringTokens } from "../../../../tex/tokens.js";
import { logo } from "../../kernel/symbols.js";
import type { Argument } from "../../reader/argument.js";
import { binding, command, perDocument, tex } from "../../reader/binding.js";
import { addToHook } from "../../reader/hooks.js";
import { fileInfo } from "../../reader/meta.js";
import { commandName, placeholder } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { changes } from "./changes.js";
import { docElements } from "./elements.js";
import { docIndexing } from "./indexing.js";
import { addCodeChunk, macrocode, withModuleName } from "./macrocode.js";

const hasReadDocumentation = perDocument(() => ({ value: false }));

function getFileInfo(reader: LatexReader, file: Argument): void {
  const [date = [], version = [], ...rest] = splitTokens(fileInfo(reader, file.name), SPACE).filter(
    (word) => word.length > 0,
  );
  reader.setMacro("filename", stringTokens(file.name));
  reader.setMacro("filedate", date.length > 0 ? date : stringTokens("?"));
  reader.setMacro("fileversion", version.length > 0 ? version : stringTokens("?"));
  reader.setMacro(
    "fileinfo",
    rest.flatMap((word, index) => (index > 0 ? [SPACE, ...word] : word)),
  );
}

/** A source that has been renamed still names itself as it was called before. */
function inputDocumentation(reader: LatexReader, { name }: Argument): void {
  const { engine, source, files } = reader;
  const meansItself = !files.locate(name) && /\.dtx$/i.test(source.path) && !hasReadDocumentation(reader).value;
  hasReadDocumentation(reader).value = true;
  if (!meansItself) return inputFile(engine, name);
  reader.report("warning", "missing-file", `the file ${name} is not there`, {
    hint: "this source was read in its place.",
  });
  engine.open(files.decode(source));
}

export function switchAudience({ builder }: LatexReader, audience: "user" | "implementer"): void {
  builder.block({ type: "audienceSwitch", audience });
}

export const doc = binding(() => ({
  requires: ["shortvrb", "multicol", "hyperref"],
  parts: [macrocode, docIndexing, docElements, changes],
  counts: "macro@cnt check@sum bslash@cnt guard@level",
  lengths: "MacrocodeTopsep MacroTopsep MacroIndent IndexMin GlossaryMin",
  switches: "have@multicol check@modules",
  ignored: {
    "": "CheckModules DontCheckModules OldMakeindex IndexParms GlossaryParms DocstyleParms ps@titlepage init@checksum check@checksum HD@target",
    m: "CheckSum CharacterTable",
  },
  commands: {
    meta: command("m", (_, name) => placeholder(name.nodes)),
    cs: command("o m", (reader, _options, name) => {
      const { nodes } = name;
      if (nodes.every(({ type }) => type === "text"))
        return commandName(withModuleName(reader, `\\${/[-`']/.test(name.raw) ? name.name : plainText(nodes)}`));
      return reader.push(tex`\texttt{\bslash#1}`, name.tokens);
    }),
    GetFileInfo: command("m", getFileInfo),
    IndexInput: command("m", (reader, name) => {
      const file =
        reader.files.find(name.name) ?? reader.engine.fail("missing-file", `the file ${name.name} is not there`);
      addCodeChunk(reader, file.text.trimEnd().split("\n"), reader.engine.place.line);
    }),
    "@read@documentation": command("m", inputDocumentation),
    "@for@users": command("", (reader) => switchAudience(reader, "user")),
    "@for@implementers": command("", (reader) => switchAudience(reader, "implementer")),
    AmSTeX: logo("AMS-TeX"),
    BibTeX: logo("BibTeX"),
    SliTeX: logo("SliTeX"),
  },
  macros: tex`
    \DocInput#1{\MakePercentIgnore\@read@documentation{#1}\MakePercentComment}
    \MakePercentIgnore{\catcode37=9\relax}
    \MakePercentComment{\catcode37=14\relax}
    \MakePrivateLetters{\makeatletter}
    \AlsoImplementation{\long\def\MaybeStop##1{\gdef\Finale{\@for@users##1}\@for@implementers}}
    \OnlyDescription{\long\def\MaybeStop##1{##1\endinput}}
    \StopEventually{\MaybeStop}
    \Finale=\relax
    \bslash{\@backslashchar}
    \percentchar{\@percentchar}
    \MacroFont{\normalfont\ttfamily\small}
    \AltMacroFont{\MacroFont\slshape}
    \macro@font{\MacroFont}
    \meta@font@select{\itshape}
    \Module#1{\textlangle\textsf{#1}\textrangle}
    \*{\textasciitilde}
    \PlainTeX{\textsc{Plain}\,\TeX}
    \Web{\textsc{Web}}
  `,
  setup(reader) {
    reader.engine.setCategory("\x01\x18", COMMENT);
    reader.runTex(tex`\AlsoImplementation`);
    addToHook(reader, "begindocument", tokenize(tex`\catcode1=14\relax`));
  },
}));
