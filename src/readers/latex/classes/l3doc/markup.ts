/** l3doc's commands for running text. */
import { modulePath } from "../../../../document/index-paths.js";
import {
  controlSequence,
  isActive,
  isNamed,
  nameOf,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { beginList, endList, enumerationStyle } from "../../kernel/lists.js";
import { argumentBetween } from "../../kernel/synopsis.js";
import { flagIn } from "../../packages/doc/elements.js";
import { withModuleName } from "../../packages/doc/macrocode.js";
import type { Argument } from "../../reader/argument.js";
import { binding, command, environment, tex } from "../../reader/binding.js";
import { commandName, placeholder } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";

/** l3doc sets a mention's page as it sets a description's. */
const MENTION = { italic: true };

const isCommand = (token: Token): boolean => isNamed(token) && !isActive(token);
const isUnderscore = (token: Token): boolean => !isCommand(token) && nameOf(token) === "_";

/** A name as it was typed, or else one with markup in it, such as `\cs{l_\meta{module}_tl}`. */
function addName(reader: LatexReader, start: string, rest: Tokens, options: Argument | undefined, isTex = false): void {
  const keys = options?.keys;
  const replaces = flagIn(keys, "replace") ?? !isTex;
  const shown = (typed: string): string => (replaces ? withModuleName(reader, typed) : typed);
  const firstCommand = rest.findIndex(isCommand);
  const plain = shown(start + sourceOf(firstCommand < 0 ? rest : rest.slice(0, firstCommand)).replace(/[{}]/g, ""));
  const indexed = keys?.has("index") ? `\\${keys.get("index")?.raw}` : firstCommand < 0 && plain;
  if (indexed && reader.isOn("@doc@indexed") && !flagIn(keys, "no-index") && !reader.builder.formula) {
    const path = modulePath(indexed, keys?.get("module")?.raw ?? (isTex ? "TeX" : undefined));
    reader.builder.inline({ type: "indexEntry", role: "use", format: MENTION, path });
  }
  if (firstCommand < 0) return reader.builder.inline(commandName(plain));
  const head = rest.findIndex((token) => isNamed(token) || "{}$".includes(nameOf(token)));
  reader.push(tex`\texttt{#1#2}`, stringTokens(shown(start + sourceOf(rest.slice(0, head)))), rest.slice(head));
}

function withSubscripts({ tokens }: Argument): Tokens {
  const subscript = controlSequence("@meta@subscript");
  return tokens.map((token) => (isUnderscore(token) ? subscript : token));
}

export const markup = binding(() => ({
  ignored: { "": "UnitTested", m: "TestMissing testfile", "m m": "NB" },
  commands: {
    cs: command("o m", (reader, options, name) => addName(reader, "\\", name.tokens, options)),
    tn: command("o m", (reader, options, name) => addName(reader, "\\", name.tokens, options, true)),
    cmd: command("o m", (reader, options, { tokens }) =>
      addName(reader, sourceOf(tokens.slice(0, 1)), tokens.slice(1), options),
    ),
    meta: command("m", (reader, name) => placeholder(reader.phrasing(withSubscripts(name)))),
    oarg: argumentBetween("[", "]"),
    parg: argumentBetween("(", ")"),
  },
  environments: {
    arguments: environment(
      "",
      (reader) => beginList(reader, { ...enumerationStyle(reader), label: [controlSequence("@argument@label")] }),
      endList,
    ),
  },
  macros: tex`
    \@meta@subscript#1{\ifmmode\sb{#1}\else\textsubscript{#1}\fi}
    \@argument@label{\texttt{\#\arabic{\@enumctr}}:}
    \Arg(m){\texttt{\char123}\meta{#1}\texttt{\char125}}
    \marg(m){\Arg{#1}}
    \file(){\nolinkurl}
    \env(){\texttt}
    \pkg(){\textsf}
    \cls(){\textsf}
    \nan(){\textnormal{\texttt{nan}}}
    \texnote{\par\smallskip\noindent\small\textbf{\TeX{}hackers note:} \ignorespaces}
    \endtexnote{\par\smallskip}
    \dbend{\textbf{(!)}}
    \danger{\par\noindent\dbend\ \ignorespaces}
    \enddanger{\par}
    \ddanger{\par\noindent\dbend\dbend\ \ignorespaces}
    \endddanger{\par}
    \TestFiles(m){\par\textit{The following test files are used for this code: \textsf{#1}.}\par\ignorespaces}
    \CodedocExplain{\CodedocExplainEXP\ \CodedocExplainREXP\ \CodedocExplainTF}
    \CodedocExplainEXP{★ indicates fully expandable functions, which can be used within an \texttt{x}-type argument
      { }(in plain \TeX{} terms, inside an \cs{edef}), as well as within an \texttt{f}-type argument.}
    \CodedocExplainREXP{☆ indicates restricted expandable functions, which can be used within an \texttt{x}-type
      { }argument but cannot be fully expanded within an \texttt{f}-type argument.}
    \CodedocExplainTF{\underline{\textit{TF}} indicates conditional (\texttt{if}) functions whose variants with
      { }\texttt{T}, \texttt{F} and \texttt{TF} argument specifiers expect different “true”/“false” branches.}
    \eTeX{\hologo{eTeX}}
    \IniTeX{\hologo{iniTeX}}
    \Lua{Lua}
    \LuaTeX{\hologo{LuaTeX}}
    \pdfTeX{\hologo{pdfTeX}}
    \XeTeX{\hologo{XeTeX}}
    \ConTeXt{\hologo{ConTeXt}}
    \pTeX{p\TeX}
    \upTeX{up\TeX}
    \epTeX{ε-\pTeX}
    \eupTeX{ε-\upTeX}
  `,
}));
