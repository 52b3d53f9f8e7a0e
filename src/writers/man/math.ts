/** Turns a LaTeX formula into text that reads well on a terminal. Rows end in `\n`. */
export type MathSetter = (latex: string) => string;

interface Element {
  name: string;
  attributes: string;
  children: Element[];
  text: string;
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" };
const SPACED_OPERATOR = /^(?:[=<>+−×÷±∓⋅∘∗∧∨∩∪∖⊕⊗∈∉∋∣≔←-⇿⟵-⟿∼-⊋⊑⊒⊢⊣⊨⩽⩾]|:=|mod)/;
const ACCENTS: Record<string, string> = {
  "^": "hat",
  ˆ: "hat",
  "~": "tilde",
  "˜": "tilde",
  "‾": "bar",
  "¯": "bar",
  "→": "vec",
  "˙": "dot",
  "¨": "ddot",
};

export async function loadMathSetter(): Promise<MathSetter> {
  const { default: temml } = await import("temml");
  return (latex) => {
    try {
      const mathml = temml.renderToString(latex, { displayMode: true, throwOnError: true });
      const text = linear(parseMathml(mathml)).replace(/\0+([\p{L}\p{N}]?)/gu, (_, next: string) => next && ` ${next}`);
      return text
        .replace(/ +/g, " ")
        .replace(/ ?\n ?/g, "\n")
        .replace(/ (?=[,;)\]])/g, "")
        .trim();
    } catch {
      // Whatever Temml cannot parse is still readable as its source.
      return latex.replace(/\s+/g, " ").trim();
    }
  };
}

function parseMathml(mathml: string): Element {
  const root: Element = { name: "mrow", attributes: "", children: [], text: "" };
  const open = [root];
  for (const [, closing, name, attributes = "", text] of mathml.matchAll(/<(\/?)([\w-]+)([^>]*)>|([^<]+)/g)) {
    const parent = open.at(-1) ?? root;
    if (!name) {
      parent.text += (text ?? "").replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);
    } else if (closing) {
      open.pop();
    } else {
      const element: Element = { name, attributes, children: [], text: "" };
      parent.children.push(element);
      if (!attributes.endsWith("/")) open.push(element);
    }
  }
  return root;
}

/** The text in parentheses, unless it is one name, one number or bracketed already. */
function operand(text: string): string {
  const trimmed = text.replace(/[ \0]+$/, "").trim();
  return /^(?:[\p{L}\p{M}]+|[\d.]+|.|\([^()]*\))$/u.test(trimmed) ? trimmed : `(${trimmed})`;
}

/** It ends in `\0`, which becomes a space if a letter follows: `x^2 y` must not read as `x^(2y)`. */
function scripted(base: string, below: string, above: string): string {
  const script = (mark: string, text: string): string =>
    text && mark + operand(text).replace(/ +(?=[^\p{L} ])|(?<=[^\p{L} ]) +/gu, "");
  const upper = /^[′″‴]+$/.test(above) ? above : script("^", above);
  return `${base.trim()}${script("_", below)}${upper}${/[∑∏∫⋃⋂]|lim|max|min|sup|inf/.test(base) ? " " : "\0"}`;
}

function linear(element: Element, index = 0, siblings: Element[] = []): string {
  const { name, attributes } = element;
  const parts = element.children.map(linear);
  const [first = "", second = "", third = ""] = parts;
  // Terminal fonts lack the mathematical alphabets; U+2061 marks where a function is applied.
  const text = element.text
    .replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"))
    .replace(/[\u2061-\u2064\u200b]|\p{Variation_Selector}/gu, "")
    .replace(/\s/g, " ");
  switch (name) {
    case "mo": {
      if (text === "," || text === ";") return `${text} `;
      const isPrefix =
        attributes.includes('form="prefix"') || (index === 0 && siblings.length > 1 && /[+−±]/.test(text));
      return (SPACED_OPERATOR.test(text) && !isPrefix ? ` ${text} ` : text).replace("−", "-");
    }
    case "mspace":
      return attributes.includes('linebreak="newline"') ? "\n" : /width="[^-]/.test(attributes) ? " " : "";
    case "mphantom":
      return "";
    case "mfrac":
      return /linethickness="0/.test(attributes)
        ? `${first} choose ${second}`
        : `${operand(first)}/${operand(second)} `;
    case "msqrt":
      return `sqrt(${parts.join("").trim()})`;
    case "mroot":
      return `${operand(first)}^(1/${operand(second)})`;
    case "msub":
    case "munder":
      return scripted(first, second, "");
    case "msup":
      return scripted(first, "", second);
    case "mover": {
      const accent = ACCENTS[second.trim()];
      return accent ? `${accent}(${first.trim()})` : scripted(first, "", second);
    }
    case "msubsup":
    case "munderover":
      return scripted(first, second, third);
    case "mtr":
      return parts
        .map((cell) => cell.trim())
        .filter(Boolean)
        .join("\t");
    case "mtable": {
      const bracket = siblings[index - 1];
      if (bracket?.name !== "mo") return parts.join("\n").replaceAll("\t", " ");
      // Rows between brackets are a matrix or cases, and stay on the line.
      const isOpen = bracket.text === "{" && !siblings[index + 1]?.text;
      return parts.join("; ").replace(/,?\t/g, ", ") + (isOpen ? "}" : "");
    }
    default:
      return text + parts.join("");
  }
}
