import { parseDatabase } from "../../../bibtex/database.js";
import { runStyle, StyleError } from "../../../bibtex/style.js";
import type { Block, ListItem, Phrasing } from "../../../document/tree.js";
import type { TextFile } from "../../../tex/client.js";
import { scanText } from "../../../tex/primitives/files.js";
import { stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, environment, perDocument, tex } from "../reader/binding.js";
import { counterText, setCounter, stepCounter } from "../reader/counters.js";
import { addToHook } from "../reader/hooks.js";
import { division, reference, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { plainBibliography } from "./plain-bibliography.js";
import { wording } from "./design/probe.js";

const citedKeys = perDocument(() => new Set<string>());
const named = perDocument(() => ({ style: "" }));
const ORDER_ENDING = "bibtex-order";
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

/** What BibTeX would take from the `.aux` file: the style, and then the keys. */
function orderOf(reader: LatexReader): string {
  return [named(reader).style, ...citedKeys(reader)].join("\n");
}

/** Nothing, if the style's file is not at hand or does not run. */
function styledItems(reader: LatexReader, name: string, database: string, keys: string[]): string | undefined {
  const { files, host, engine } = reader;
  const file = `${name.replace(/\.bst$/, "")}.bst`;
  const style = files.findSource([file]) ?? files.findInTrees([file]);
  if (!style) {
    host.wanted.add(file);
    return void reader.approximated(`the bibliography style ${name}`, name === "plain" ? "note" : "unsupported");
  }
  try {
    return runStyle(files.decode(style).text, { database, keys, spend: (steps) => engine.spendOnExpansion(steps) });
  } catch (error) {
    if (!(error instanceof StyleError)) throw error;
    const place = { file: style.path, line: error.line, column: 1 };
    const hint = "the entries are worded after the plain style.";
    return void reader.report(
      "warning",
      "bibliography-style",
      `${file} does not run: ${error.message}`,
      { hint },
      place,
    );
  }
}

function reportBrokenEntries(reader: LatexReader, { path, text: source }: TextFile, keys: string[]): void {
  for (const { key, brokenAt } of parseDatabase(source, []).entries) {
    if (brokenAt === undefined || !(keys.includes(key) || keys.includes("*"))) continue;
    const place = { file: path, line: source.slice(0, brokenAt).split("\n").length, column: 1 };
    const hint = "a comma, a quote or a brace may be missing. The fields after it are left out.";
    reader.report("warning", "bibliography-entry", `the entry ${key} breaks off here`, { hint }, place);
  }
}

/** Sets the cited entries of these `.bib` files. */
export function printBibliography(reader: LatexReader, names: string[]): void {
  const { files, engine, jobName } = reader;
  reader.shipOut();
  const prepared = files.findSource([`${jobName}.bbl`]);
  if (prepared) return engine.open(files.decode(prepared));
  const databases = names.flatMap((name) => {
    const file = name.endsWith(".bib") ? name : `${name}.bib`;
    const source = files.findSource([file]) ?? files.findInTrees([file]);
    if (!source) reader.report("warning", "missing-file", `the bibliography ${name} is not there`);
    return source ? [files.decode(source)] : [];
  });
  // The style or more citations may follow, and then the manual is read again.
  const later = files.findSource([`${jobName}.${ORDER_ENDING}`]);
  const order = later ? files.decode(later).text : orderOf(reader);
  const review = (): void => {
    reader.shipOut();
    if (later || orderOf(reader) !== order) files.writeAtEnd(`${jobName}.${ORDER_ENDING}`, orderOf(reader));
  };
  addToHook(reader, "enddocument", [engine.action(review)]);
  const [style, ...keys] = order.split("\n");
  for (const file of databases) reportBrokenEntries(reader, file, keys);
  const database = databases.map((file) => file.text).join("\n");
  const styled = style && databases.length > 0 ? styledItems(reader, style, database, keys) : undefined;
  if (styled) return scanText(engine, styled);
  scanText(engine, plainBibliography(database, keys, reader.isDefined("NAT@parse")));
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
  ignored: { "m m": "bibcite" },
  fallbacks: { bibliographystyle: command("m", (reader, { name }) => void (named(reader).style ||= name)) },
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
      named(reader).style ||= /^\\bibstyle\{(.*)\}/.exec(line)?.[1] ?? "";
      for (const key of /^\\citation\{(.*)\}/.exec(line)?.[1]?.split(",") ?? []) citedKeys(reader).add(key.trim());
    });
  },
}));
