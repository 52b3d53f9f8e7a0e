import type { Position } from "unist";
import type { Phrasing } from "../../document/tree.js";
import { linkedText } from "../shared/addresses.js";
import type { Context } from "./context.js";
import { entity } from "./entities.js";
import { exportsOf, reportUnrun } from "./header-arguments.js";
import { linkNode } from "./links.js";

/** What stands at a place in the text, and where it ends. */
type Found = [nodes: Phrasing[], end: number] | undefined;

const START =
  /(?<![^\s({'"—–-])[*/_=~+](?=\S)|\[(?=\[|fn:|[\d%/])|\b(?:https?|ftp):\/\/|<<|\\|\$|\{\{\{|@@|(?<=\S)[_^](?=\{)|\b(?:src|call)_/g;
const CLOSERS = new Map(
  [..."*/_=~+"].map((mark) => [mark, new RegExp(String.raw`(?<=\S)[${mark}](?![^\s.,;:!?'")}[\\—–-])`, "g")]),
);
const [LINK_END, INLINE_MATH_END, DISPLAY_MATH_END, DOLLARS, MACRO_END, SNIPPET_END] = [
  /\]\]/g,
  /\\\)/g,
  /\\\]/g,
  /\$\$/g,
  /\}\}\}/g,
  /@@/g,
] as const;

const RESULTS_END = /\)\}\}\}/g;

export function readInline(text: string, position: Position, context: Context): Phrasing[] {
  return context.nested(position, () => new InlineReader(text, position, context).read());
}

class InlineReader {
  /** The last place where each closing mark was found, so that no stretch is searched twice. */
  private readonly closers = new Map<RegExp, number>();
  private brackets: Map<number, number> | undefined;

  constructor(
    private readonly text: string,
    private readonly position: Position,
    private readonly context: Context,
  ) {}

  read(): Phrasing[] {
    const groups: Phrasing[][] = [];
    let done = 0;
    for (let at = this.next(START, 0); at >= 0;) {
      const found = this.objectAt(at);
      if (found) {
        groups.push(this.plain(this.text.slice(done, at)), found[0]);
        done = found[1];
      }
      at = this.next(START, found ? done : at + 1);
    }
    return [...groups, this.plain(this.text.slice(done))].flat();
  }

  private plain(text: string): Phrasing[] {
    if (this.context.settings.shows("\\n") && text.includes("\n")) {
      const lineBreak = (): Phrasing => ({ type: "break", position: this.position });
      return text.split("\n").flatMap((line, index) => [...(index ? [lineBreak()] : []), ...this.plain(line)]);
    }
    if (!this.context.settings.shows("-")) return linkedText(text.replace(/[ \n]+/g, " "), this.position);
    const typeset = text
      .replace(/[ \n]+/g, " ")
      .replace(/(?<=[\w ])---(?!-)/g, "—")
      .replace(/(?<=\w)--(?=\w)|(?<= )--(?= )/g, "–");
    return linkedText(typeset.replaceAll("...", "…"), this.position);
  }

  private next(pattern: RegExp, from: number): number {
    const known = this.closers.get(pattern);
    if (known !== undefined && (known < 0 || known >= from)) return known;
    pattern.lastIndex = from;
    const index = pattern.exec(this.text)?.index ?? -1;
    this.closers.set(pattern, index);
    return index;
  }

  /** Reads from `from` up to a closing mark of `width` characters. */
  private upTo(closer: RegExp, from: number, width: number, make: (inside: string) => Phrasing[] | undefined): Found {
    const end = this.next(closer, from + 1);
    const nodes = end < 0 ? undefined : make(this.text.slice(from, end));
    return nodes && [nodes, end + width];
  }

  private matching(pattern: RegExp, at: number, make: (groups: string[]) => Phrasing[] | undefined): Found {
    pattern.lastIndex = at;
    const match = pattern.exec(this.text);
    const nodes = match && make(match.slice(1));
    return nodes ? [nodes, at + match[0].length] : undefined;
  }

  private inner(text: string): Phrasing[] {
    return readInline(text, this.position, this.context);
  }

  private objectAt(at: number): Found {
    const { position, context } = this;
    const two = this.text.slice(at, at + 2);
    const { settings } = context;
    const math = (value: string): Phrasing[] =>
      settings.shows("tex") ? [{ type: "inlineMath", value, position }] : [];
    if (two === "[[") return this.link(at);
    if (two === "[f") return this.footnote(at);
    if (two[0] === "[")
      return settings.shows("stat") ? undefined : this.matching(/\[\d*(?:%|\/\d*)\] */y, at, () => []);
    if (two === "<<") {
      return this.matching(
        /<<<([^<>\n]+)>>>|<<([^<>\s](?:[^<>\n]*[^<>\s])?)>>/y,
        at,
        ([radio, label = radio ?? ""]) => [{ type: "anchor", label, position }, ...this.plain(radio ?? "")],
      );
    }
    if (two === "\\(") return this.upTo(INLINE_MATH_END, at + 2, 2, math);
    if (two === "\\[" || two === "$$")
      return this.upTo(two === "$$" ? DOLLARS : DISPLAY_MATH_END, at + 2, 2, (value) =>
        math(`\\displaystyle ${value}`),
      );
    if (two === "\\\\") return this.matching(/\\\\(?:\n|$)/y, at, () => [{ type: "break", position }]);
    if (two[0] === "\\") {
      const known = this.matching(/\\([a-zA-Z]+)(?:\{\})?/y, at, ([name = ""]) => this.command(name));
      if (known) return settings.shows("e") ? known : undefined;
      return settings.shows("tex")
        ? undefined
        : this.matching(/\\[a-zA-Z]+\*?(?:\[[^[\]{}\n]*\]|\{[^{}\n]*\})*/y, at, () => []);
    }
    if (two[0] === "$")
      return this.matching(/(?<!\$)\$([^\s.,;$](?:[^$]*[^\s.,$])?)\$(?![\w$])/y, at, ([value = ""]) => math(value));
    if (two === "{{")
      return /[a-z]/i.test(this.text.charAt(at + 3))
        ? this.upTo(MACRO_END, at + 3, 3, (call) => this.macro(call))
        : undefined;
    if (two === "@@") {
      const format = /^[\w-]+:/.exec(this.text.slice(at + 2, at + 30))?.[0];
      const raw = (value: string): Phrasing[] =>
        format === "html:" && context.options.rawHtml ? [{ type: "html", value, position }] : [];
      return format ? this.upTo(SNIPPET_END, at + 2 + format.length, 2, raw) : undefined;
    }
    if (two === "sr" || two === "ca") return this.code(at);
    if (/^[_^]\{/.test(two) && !settings.shows("^")) return undefined;
    if (two === "^{" || (two === "_{" && /\S/.test(this.text.charAt(at - 1)))) {
      const script = two === "^{" ? "super" : "sub";
      return this.matching(/.\{([^{}]*)\}/y, at, ([inside = ""]) => [
        { type: "styled", style: { script }, children: this.inner(inside), position },
      ]);
    }
    // An address is taken whole, as the marks in it mean nothing.
    if (/^[hf]/.test(two))
      return this.matching(/([^\s<>[\]]+)/y, at, ([address = ""]) => linkedText(address, position));
    return this.emphasis(at);
  }

  private emphasis(at: number): Found {
    const { position } = this;
    const mark = this.text.charAt(at);
    const closer = CLOSERS.get(mark);
    const end = closer ? this.next(closer, at + 2) : -1;
    // Org lets emphasis run over one line end, and no more.
    const inside = end < 0 || end - at > 2000 ? "" : this.text.slice(at + 1, end);
    if (inside === "" || inside.indexOf("\n") !== inside.lastIndexOf("\n")) return undefined;
    if (mark === "=" || mark === "~")
      return [[{ type: "inlineCode", value: inside.replace("\n", " "), position }], end + 1];
    if (!this.context.settings.shows("*")) return undefined;
    const children = this.inner(inside);
    if (mark === "_") return [[{ type: "styled", style: { underline: true }, children, position }], end + 1];
    return [[{ type: mark === "*" ? "strong" : mark === "/" ? "emphasis" : "delete", children, position }], end + 1];
  }

  /** `src_sh[:exports code]{ls}` or `call_name[…](…)[…]`, and the result that Emacs has left after it. */
  private code(at: number): Found {
    const { text, position, context } = this;
    const pairs = (this.brackets ??= pairBrackets(text));
    const [head = "", kind, name = ""] = /^(src|call)_([^\s[{(]+)/.exec(text.slice(at, at + 200)) ?? [];
    let end = at + head.length;
    const group = (opening: string): string | undefined => {
      const close = text[end] === opening ? pairs.get(end) : undefined;
      return close === undefined ? undefined : text.slice(end + 1, (end = close + 1) - 1);
    };
    const [before = "", value] = [group("["), group(kind === "src" ? "{" : "(")];
    if (!head || value === undefined) return undefined;
    const own = [before, (kind === "call" && group("[")) || ""];
    const exports = exportsOf(kind === "src" ? name : "", own, "results", position, context);
    const stored = this.matching(/\s*\{\{\{results\(/y, end, () => []);
    const results =
      stored &&
      this.upTo(RESULTS_END, stored[1], 4, (inside) =>
        exports.results ? this.inner(inside.replaceAll("\\,", ",")) : [],
      );
    if (exports.results && !results) reportUnrun(position, context);
    const code: Phrasing[] = exports.code && kind === "src" ? [{ type: "inlineCode", value, position }] : [];
    const gap = code.length > 0 && results?.[0].length ? this.plain(" ") : [];
    return [[...code, ...gap, ...(results?.[0] ?? [])], results?.[1] ?? end];
  }

  private link(at: number): Found {
    const opening = /\[\[((?:[^[\]\\]|\\[^]){1,2000})\]([[\]])/y;
    opening.lastIndex = at;
    const [whole, target, then] = opening.exec(this.text) ?? [];
    if (!whole || !target) return undefined;
    const make = (description?: Phrasing[]): Phrasing[] => [linkNode(target, description, this.position, this.context)];
    const unlinked = (nodes: Phrasing[]): Phrasing[] =>
      nodes.flatMap((node) => (node.type === "link" ? node.children : [node]));
    return then === "]"
      ? [make(), at + whole.length]
      : this.upTo(LINK_END, at + whole.length, 2, (inside) => make(unlinked(this.inner(inside))));
  }

  private footnote(at: number): Found {
    const { position, context, text } = this;
    const end = (this.brackets ??= pairBrackets(text)).get(at);
    const [opening, label = "", defines] = /^\[fn:([\p{L}\d_-]*)(?:(:)|\])/u.exec(text.slice(at, at + 200)) ?? [];
    if (!opening || end === undefined || (!label && !defines)) return undefined;
    if (!context.settings.shows("f")) return [[], end + 1];
    const children = defines ? this.inner(text.slice(at + opening.length, end).trim()) : undefined;
    const identifier = label ? context.footnoteName(label, position.file) : `unnamed ${context.footnotes.size}`;
    if (children)
      context.footnotes.set(identifier, {
        type: "footnoteDefinition",
        identifier,
        children: [{ type: "paragraph", children, position }],
        position,
      });
    return [[{ type: "footnoteReference", identifier, position }], end + 1];
  }

  private command(name: string): Phrasing[] | undefined {
    const value = entity(name);
    if (value) return [{ type: "text", value, position: this.position }];
    return name === "TeX" || name === "LaTeX" ? [{ type: "logo", value: name, position: this.position }] : undefined;
  }

  private macro(call: string): Phrasing[] {
    const { context, position } = this;
    const [, name = "", list = ""] = /^([\w-]*)(?:\((.*)\))?/s.exec(call) ?? [];
    const body =
      context.named("macro", name) ??
      (/^(title|author|date|email)$/.test(name) ? context.values(name).join(" ") : undefined);
    if (body === undefined || body.startsWith("(eval")) {
      context.report(
        "warning",
        "unknown-macro",
        `the macro ${name} has no text to stand for`,
        position,
        "it is shown as it is written.",
      );
      return this.plain(`{{{${call}}}}`);
    }
    const given = list.split(/(?<!\\),/).map((value) => value.trim().replaceAll("\\,", ","));
    const spend = (text: string): string => {
      context.spend(text.length + 10, position);
      return text;
    };
    return this.inner(spend(body).replace(/\$(\d)/g, (_, number: string) => spend(given[Number(number) - 1] ?? "")));
  }
}

function pairBrackets(text: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[][] = [[], [], []];
  for (const { 0: bracket, index } of text.matchAll(/[[\]{}()]/g)) {
    const kind = "[{(]})".indexOf(bracket);
    if (kind < 3) open[kind]?.push(index);
    else pairs.set(open[kind - 3]?.pop() ?? -1, index);
  }
  return pairs;
}
