/** tcolorbox's library for documenting commands. Its heads become described names, as doc's do. */
import type { DescribedName, Phrasing } from "../../../document/tree.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, environment, tex, type Environment } from "../reader/binding.js";
import { beginDescribed, endDescribed } from "../reader/described.js";
import { code, commandName, placeholder, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

type Category = "macro" | "environment" | "key";
type Keys = Map<string, Argument | undefined>;

function nameOf(category: Category, keys: Keys): string {
  const [name = "", path] = [keys.get("doc name")?.name, keys.get("doc keypath")?.name];
  return category === "macro" ? `\\${name}` : category === "key" && path ? `/${path}/${name}` : name;
}

function synopsisOf(category: Category, keys: Keys): Phrasing[] {
  const name = nameOf(category, keys);
  const remark = keys.get("doc description")?.nodes ?? [];
  const head: Phrasing[] = [
    code(category === "environment" ? `\\begin{${name}}` : name),
    { type: "styled", style: { family: "mono" }, children: keys.get("doc parameter")?.nodes ?? [] },
  ];
  if (remark.length > 0) head.push(text(" "), { type: "space", em: 1, fill: true }, text("("), ...remark, text(")"));
  if (category !== "environment") return head;
  const content = placeholder([text("environment content")]);
  return [...head, { type: "break" }, { type: "space", em: 1 }, content, { type: "break" }, code(`\\end{${name}}`)];
}

/** `variants` is a list of lists of keys, one for each name. */
function documented(category: Category): Environment {
  return environment(
    "O{} m",
    (reader: LatexReader, shared, variants) => {
      const entries = variants.list.map(({ items, tokens }): Keys => {
        const own = new Argument(reader, items.length === 1 ? items[0]! : tokens);
        return new Map([...shared.pairs, ...own.pairs]);
      });
      const names = entries.map((keys): DescribedName => ({
        name: nameOf(category, keys),
        category,
        ...(keys.has("doc no index") && { unindexed: true }),
      }));
      const dates = (kind: string, at: number): string | undefined =>
        entries[0]?.get(kind)?.text ??
        entries[0]?.get("doc new and updated")?.items.map((date) => reader.textOf(date))[at];
      beginDescribed(reader, {
        role: "description",
        layout: "synopsis",
        names,
        added: dates("doc new", 0),
        updated: dates("doc updated", 1),
      });
      for (const keys of entries) reader.builder.block({ type: "syntax", children: synopsisOf(category, keys) });
    },
    endDescribed,
  );
}

export const tcolorboxDocumentation = binding(() => ({
  commands: {
    refCom: command("s m", (_reader, _star, { name }) => commandName(`\\${name}`)),
    ...each("refEnv refKey", () => command("s m", (_reader, _star, { name }) => commandName(name))),
  },
  environments: {
    docCommands: documented("macro"),
    docEnvironments: documented("environment"),
    docKeys: documented("key"),
  },
  macros: tex`
    \docCommand(O{} m m){\docCommands[{#1}]{{doc name={#2},doc parameter={#3}}}}
    \enddocCommand=\enddocCommands
    \docCommand*(O{}){\docCommand[{doc no index,#1}]}
    \enddocCommand*=\enddocCommands
    \docEnvironment(O{} m m){\docEnvironments[{#1}]{{doc name={#2},doc parameter={#3}}}}
    \enddocEnvironment=\enddocEnvironments
    \docEnvironment*(O{}){\docEnvironment[{doc no index,#1}]}
    \enddocEnvironment*=\enddocEnvironments
    \docKey(O{} O{} m m m){\docKeys[{doc keypath={#1},#2}]{{doc name={#3},doc parameter={#4},doc description={#5}}}}
    \enddocKey=\enddocKeys
    \docKey*(O{} O{}){\docKey[{#1}][{doc no index,#2}]}
    \enddocKey*=\enddocKeys
  `,
  defaults: tex`
    \cs#1{\texttt{\@backslashchar#1}}
    \brackets#1{\texttt{\{}#1\texttt{\}}}
    \marg#1{\brackets{\meta{#1}}}
    \oarg#1{\texttt{[}\meta{#1}\texttt{]}}
    \colDef#1{#1}
    \colOpt#1{#1}
    \colFade#1{#1}
    \docAuxCommand(s o m){\refCom{#3}}
    \docLength=\docAuxCommand
    \docValue(s o m){\texttt{#3}}
    \docAuxEnvironment=\docValue
    \docColor=\docValue
    \docCounter=\docValue
    \docAuxKey(s O{} o m){\texttt{\IfBlankF{#2}{/#2/}#4}}
    \refAux#1{\texttt{\detokenize{#1}}}
    \refAuxcs=\cs
  `,
  fallbacks: { meta: command("m", (_reader, name) => placeholder(name.nodes)) },
}));
