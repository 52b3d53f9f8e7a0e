import type Prism from "prismjs";
import { moduleAsset } from "../assets.js";
import { escape } from "../escape.js";

/** Prism's kinds of token, by the style that each gets. */
const styles = new Map(
  Object.entries({
    comment: "comment prolog doctype shebang",
    keyword: "keyword tag selector atrule important directive title table",
    string: "string char regex attr-value url inserted",
    constant: "number boolean constant symbol variable parameter deleted",
    function: "function builtin class-name property key attr-name target",
  }).flatMap(([style, kinds]) => kinds.split(" ").map((kind) => [kind, style])),
);

/** Prism's patterns take quadratic time on some text, so a block this long stays plain. */
const longestBlock = 20_000;
const plainLanguages = new Set(["text", "txt", "plain", "console", "none"]);

/** The HTML of a name in code, where the manual has a place for that name. */
export type Linker = (name: string) => string | undefined;

/** The HTML of each line. */
export function highlightedLines(lines: string[], language: string, link: Linker): string[] {
  const code = lines.join("\n");
  if (plainLanguages.has(language) || code.length > longestBlock) return lines.map(escape);
  const prism = moduleAsset<typeof Prism>("prism");
  const grammar = Object.hasOwn(prism.languages, language) && prism.languages[language];
  return typeof grammar === "object" ? spans(prism.tokenize(code, grammar), link).split("\n") : lines.map(escape);
}

/** No span crosses a line's end. */
function spans(tokens: Prism.TokenStream, link: Linker, style?: string): string {
  if (Array.isArray(tokens)) return tokens.map((token) => spans(token, link, style)).join("");
  if (typeof tokens !== "string") return spans(tokens.content, link, styles.get(tokens.type) ?? style);
  const linked = style === "function" && link(tokens);
  if (linked) return linked;
  return style ? escape(tokens).replace(/[^\n]+/g, `<span class="${style}">$&</span>`) : escape(tokens);
}
