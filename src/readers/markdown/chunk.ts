import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { mathFromMarkdown } from "mdast-util-math";
import { gfm } from "micromark-extension-gfm";
import { math } from "micromark-extension-math";
import type { Construct, Extension } from "micromark-util-types";
import { guards } from "./guards.js";
import { ownNodes, ownSyntax, type Parsed } from "./syntax.js";

/** A stretch of top-level blocks, parsed by itself. It is shared through the cache, so nothing may change it. */
export interface Chunk {
  nodes: readonly Parsed[];
  /** The links and footnotes that it defines. A footnote's label starts with `^`. */
  definitions: Parsed[];
  /** The labels that the parser asked about, and the answers. With other answers the result may differ. */
  asked: Map<string, boolean>;
}

export const labelOf = (node: Parsed): string =>
  "identifier" in node ? `${node.type.startsWith("footnote") ? "^" : ""}${node.identifier}` : "";

const CACHED_CHARACTERS = 4_000_000;
const cache = new Map<string, Chunk>();
let cachedCharacters = 0;

export const holds = (chunk: Chunk, labels: ReadonlySet<string>): boolean =>
  [...chunk.asked].every(([label, answer]) => labels.has(label) === answer);

/** Any parse of `text`: its blocks and definitions are right, whatever labels it assumed. */
export function chunkOf(text: string, labels: ReadonlySet<string>): Chunk {
  return cache.get(text) ?? parseChunk(text, labels);
}

export function parseChunk(text: string, labels: ReadonlySet<string>): Chunk {
  const asked = new Map<string, boolean>();
  // To look for an address at each h and w cuts a long line into a great many tokens.
  const mayLink = /www\.|https?:/i.test(text);
  const { children } = fromMarkdown(text, {
    extensions: [
      (syntaxes[Number(mayLink)] ??= gfmSyntax(mayLink)),
      math(),
      ownSyntax,
      guards(text, mayLink),
      outsideLabels(labels, asked),
    ],
    mdastExtensions: [gfmFromMarkdown(), mathFromMarkdown(), ownNodes],
  });
  const chunk = { nodes: children, definitions: text.includes("]:") ? definitionsIn(children, []) : [], asked };
  remember(text, chunk);
  return chunk;
}

const syntaxes: Extension[] = [];

/** Looking for a mail address at every letter is slow. The library finds them again in the finished tree. */
function gfmSyntax(mayLink: boolean): Extension {
  const unwanted = mayLink ? /^emailAutolink$/ : /Autolink$/;
  const { text = {}, ...rest } = gfm({ singleTilde: false });
  const entries = Object.entries(text).map(
    ([code, constructs = []]) => [code, [constructs].flat().filter(({ name }) => !unwanted.test(name ?? ""))] as const,
  );
  return { ...rest, text: Object.fromEntries(entries.filter(([, constructs]) => constructs.length > 0)) };
}

function remember(text: string, chunk: Chunk): void {
  if (!cache.delete(text)) cachedCharacters += text.length;
  cache.set(text, chunk);
  for (const oldest of cache.keys()) {
    if (cachedCharacters <= CACHED_CHARACTERS) break;
    cache.delete(oldest);
    cachedCharacters -= oldest.length;
  }
}

function definitionsIn(nodes: readonly Parsed[], found: Parsed[]): Parsed[] {
  for (const node of nodes) {
    if (node.type === "definition" || node.type === "footnoteDefinition") found.push(node);
    if ("children" in node && node.type !== "paragraph") definitionsIn(node.children, found);
  }
  return found;
}

/** Makes the parser look labels up in the whole document. It has read all its own definitions by the first `]`. */
function outsideLabels(labels: ReadonlySet<string>, asked: Map<string, boolean>): Extension {
  const lookUp = (own: string[] = [], prefix: string): string[] => {
    const local = new Set(own);
    const includes = (identifier: string): boolean => {
      if (local.has(identifier)) return true;
      const label = prefix + identifier.toLowerCase();
      asked.set(label, labels.has(label));
      return labels.has(label);
    };
    return Object.assign([], { includes });
  };
  let installed = false;
  const install: Construct = {
    tokenize(_effects, _ok, nok) {
      if (!installed) {
        this.parser.defined = lookUp(this.parser.defined, "");
        this.parser.gfmFootnotes = lookUp(this.parser.gfmFootnotes, "^");
        installed = true;
      }
      return nok;
    },
  };
  return { text: { 91: install, 93: install } };
}
