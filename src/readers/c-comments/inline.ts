/** The marks within a comment: `@code@`, `%|text|%`, `%$maths$%` and `%%TeX%%`. */
import type { Position } from "unist";
import type { Phrasing, TextStyle } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import { linkedText } from "../shared/addresses.js";
import { placeIn } from "../shared/lines.js";
import { withBreaks } from "../shared/plain-text.js";

// No mark is looked for beyond the next opening of its kind, which keeps unclosed ones cheap.
const MARK =
  /(?<![\w.])@([^@]+)@|%\|((?:(?!%\|)[^]){1,4000}?)\|%|%\$((?:(?!%\$)[^]){1,4000}?)\$%|%%([^%](?:(?!%%)[^]){0,4000})%%/g;

export function commentText(text: string, position: Position, file: string, host: Host): Phrasing[] {
  const nodes: Phrasing[][] = [];
  const plain = (value: string): Phrasing[] => {
    if (value.includes("%$")) {
      host.diagnostics.report("warning", "unclosed-formula", "a %$ here has no $%", placeIn(file, position), {
        hint: "it is shown as text.",
      });
    }
    return withBreaks(value, position, (line) => linkedText(typeset(line), position));
  };
  let done = 0;
  for (const match of text.matchAll(MARK)) {
    const [, code, literal, math, tex] = match.map((group) => group?.replaceAll("\n", " "));
    nodes.push(plain(text.slice(done, match.index)));
    if (math) nodes.push([{ type: "inlineMath", value: math.replace(/^\$([^]+)\$$/, "\\displaystyle $1"), position }]);
    else
      nodes.push(
        tex ? readTex(tex, position, file, host) : [{ type: "inlineCode", value: code ?? literal ?? "", position }],
      );
    done = match.index + match[0].length;
  }
  return [...nodes, plain(text.slice(done))].flat();
}

function typeset(text: string): string {
  return text
    .replace(/``([^`']*)''/g, "“$1”")
    .replace(/`([^`']*)'/g, "‘$1’")
    .replace(/(?<![^ ])---?(?![^ ])/g, (dash) => (dash === "--" ? "–" : "—"));
}

const [italic, bold, mono]: TextStyle[] = [{ shape: "italic" }, { weight: "bold" }, { family: "mono" }];
const [sans, smallCaps, upright]: TextStyle[] = [{ family: "sans" }, { shape: "smallCaps" }, { shape: "upright" }];
const FONTS = new Map(
  Object.entries({
    emph: italic,
    textit: italic,
    textsl: italic,
    textbf: bold,
    texttt: mono,
    textsf: sans,
    textsc: smallCaps,
    textrm: upright,
  }),
);
const SWITCHES = new Map(
  Object.entries({
    em: italic,
    it: italic,
    itshape: italic,
    sl: italic,
    bf: bold,
    bfseries: bold,
    tt: mono,
    ttfamily: mono,
    sc: smallCaps,
  }),
);
const ACCENTS = new Map(
  Object.entries({
    "'": "\u0301",
    "`": "\u0300",
    "^": "\u0302",
    '"': "\u0308",
    "~": "\u0303",
    c: "\u0327",
    v: "\u030c",
    H: "\u030b",
  }),
);
const SYMBOLS = new Map(
  Object.entries({
    ldots: "…",
    dots: "…",
    S: "§",
    P: "¶",
    copyright: "©",
    ss: "ß",
    o: "ø",
    l: "ł",
    ae: "æ",
    ",": "\u2009",
  }),
);
const TOKEN =
  /\\(?:(['`^"~])|([cvH])(?=[ {])) ?(?:\{(\p{L})\}|(\p{L}))|\\([a-zA-Z]+) ?|\\(.)|\$([^$]+)\$|([{}])|[^\\{}$]+|./gsu;

/** The little TeX that comments use: fonts, accents, symbols and formulas. */
function readTex(tex: string, position: Position, file: string, host: Host): Phrasing[] {
  const top: Phrasing[] = [];
  const groups: Phrasing[][] = [];
  let current = top;
  let pending: TextStyle | undefined;
  let depth = 0;
  const enter = (style: TextStyle): void => {
    if (++depth > host.limits.nesting) throw limitExceeded(host.limits, "nesting", placeIn(file, position));
    const children: Phrasing[] = [];
    current.push({ type: "styled", style: { ...style }, children, position });
    current = children;
  };
  const depths: number[] = [];
  const add = (value: string): void => void current.push({ type: "text", value, position });
  for (const [whole, sign, letterSign, braced, letter, name = "", symbol, math, brace] of tex.matchAll(TOKEN)) {
    const style = SWITCHES.get(name);
    if (brace === "{") {
      groups.push(current);
      depths.push(depth);
      if (pending) enter(pending);
    } else if (brace === "}") [current, depth] = [groups.pop() ?? top, depths.pop() ?? 0];
    else if (sign ?? letterSign) add(`${braced ?? letter}${ACCENTS.get(sign ?? letterSign ?? "")}`.normalize());
    else if (math) current.push({ type: "inlineMath", value: math, position });
    else if (style) enter(style);
    else if (name === "TeX" || name === "LaTeX") current.push({ type: "logo", value: name, position });
    else if (symbol ?? SYMBOLS.has(name)) add(SYMBOLS.get(symbol ?? name) ?? symbol ?? "");
    else if (!name) add(typeset(whole).replaceAll("~", "\u00a0").replaceAll("---", "—").replaceAll("--", "–"));
    else if (!FONTS.has(name)) {
      host.diagnostics.report(
        "unsupported",
        "unknown-command",
        `\\${name} is not known in a comment`,
        placeIn(file, position),
        { hint: "it is shown as it is written." },
      );
      current.push({ type: "inlineCode", value: `\\${name} `, position });
    }
    pending = FONTS.get(name);
  }
  return top;
}
