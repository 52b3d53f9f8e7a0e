import type { Block, ListItem, Phrasing } from "../../../document/tree.js";
import { scanText } from "../../../tex/primitives/files.js";
import { stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, environment, perDocument, tex } from "../reader/binding.js";
import { counterText, setCounter, stepCounter } from "../reader/counters.js";
import { division, reference, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { bibliographyItems } from "./bibtex.js";
import { wording } from "./design/probe.js";

const citedKeys = perDocument(() => new Set<string>());
const openItems = perDocument<ListItem[]>(() => []);

export function citedIn(reader: LatexReader, keys: Argument): string[] {
  const list = keys.name
    .split(",")
    .map((key) => key.trim())
    .filter(Boolean);
  for (const key of list) citedKeys(reader).add(key);
  return list;
}

export function citation(reader: LatexReader, keys: Argument, after?: Argument, before?: Argument): Phrasing[] {
  const numbers = citedIn(reader, keys).flatMap((key, index) => [
    ...(index > 0 ? [text(", ")] : []),
    reference(`cite:${key}`, "number"),
  ]);
  const lead = before && !before.isEmpty ? [...before.nodes, text(" ")] : [];
  const note = after && !after.isEmpty ? [text(", "), ...after.nodes] : [];
  return [text("["), ...lead, ...numbers, ...note, text("]")];
}

/** Sets the cited entries of these `.bib` files, as BibTeX's plain style would. */
export function printBibliography(reader: LatexReader, names: string[]): void {
  const { files, engine } = reader;
  reader.shipOut();
  const prepared = files.findSource([`${reader.jobName}.bbl`]);
  if (prepared) return engine.open(files.decode(prepared));
  const databases = names.flatMap((name) => {
    const source = files.findSource([name.endsWith(".bib") ? name : `${name}.bib`]);
    if (!source) reader.report("warning", "missing-file", `the bibliography ${name} is not there`);
    return source ? [files.decode(source).text] : [];
  });
  const items = bibliographyItems(databases.join("\n"), citedKeys(reader), reader.isDefined("NAT@parse"));
  if (items) scanText(engine, `\\begin{thebibliography}{99}${items}\\end{thebibliography}`);
}

function beginItem(reader: LatexReader, label: Argument | undefined, key: Argument): void {
  const { builder } = reader;
  builder.close("bibitem");
  if (!label) stepCounter(reader, "enumiv");
  const number = label?.text ?? counterText(reader, "@bib");
  const marker = wording(reader, tex`\@biblabel{#1}`, stringTokens(number)) || `[${number}]`;
  const item: ListItem = { type: "listItem", marker: [text(marker)], children: [] };
  const listed = builder.depthOf("bibliography") >= 0;
  if (listed) openItems(reader).push(item);
  builder.open({
    kind: "bibitem",
    onClose: (blocks: Block[]) => (listed ? (item.children = blocks) : builder.display(...blocks)),
  });
  builder.frame.continued = true;
  if (reader.realKernel)
    reader.runTex(tex`\immediate\write\@auxout{\string\bibcite{#1}{#2}}`, key.tokens, stringTokens(number));
  builder.inline({ type: "anchor", label: `cite:${key.name}`, number });
}

export const bibliography = binding(() => ({
  ignored: { m: "bibliographystyle", "m m": "bibcite" },
  commands: {
    cite: command("s o o m", (reader, _star, first, second, keys) =>
      citation(reader, keys, second ?? first, second && first),
    ),
    nocite: command("m", (reader, keys) => void citedIn(reader, keys)),
    bibitem: command("", (reader) => {
      // A package has its own list, and its own way with the items.
      const isReal = reader.realKernel && reader.builder.depthOf("bibliography") < 0;
      reader.push(isReal ? tex`\real@bibitem` : tex`\@own@bibitem`);
    }),
    "@own@bibitem": command("o m", beginItem),
    bibliography: command("m", (reader, list) =>
      printBibliography(
        reader,
        list.name.split(",").map((name) => name.trim()),
      ),
    ),
  },
  environments: {
    "@bibliography": environment(
      "",
      (reader) => {
        const { builder } = reader;
        setCounter(reader, "enumiv", 0);
        builder.open({
          kind: "bibliography",
          onClose(before) {
            const children = openItems(reader).splice(0);
            builder.block(
              division(
                "bibliography",
                children.length > 0 ? [...before, { type: "list", ordered: true, children }] : before,
              ),
            );
          },
        });
      },
      (reader) => reader.builder.close("bibliography"),
    ),
  },
  macros: tex`
    \thebibliography#1{\@top@heading{\@bibliography@name}\@bibliography}
    \endthebibliography{\end@bibliography}
    \@bibliography@name{\refname}
    \the@bib{\arabic{enumiv}}
    \refname{References}
    \bibname{Bibliography}
    \newblock{ }
  `,
  defaults: tex`
    \@biblabel#1{[#1]}
  `,
  setup(reader) {
    reader.files.auxListeners.push((line) => {
      const [, cited, label] = /^\\bibcite\{([^{}]*)\}\{+([^{}]*)/.exec(line) ?? [];
      if (cited && reader.builder.frame.kind !== "bibitem")
        reader.builder.inline({ type: "anchor", label: `cite:${cited}`, number: label });
      for (const key of /^\\citation\{(.*)\}/.exec(line)?.[1]?.split(",") ?? []) citedKeys(reader).add(key.trim());
    });
  },
}));
