/** The grammar environment. It is read as paragraphs, and each that starts with a nonterminal becomes a rule. */
import { plainText } from "../../../../document/text.js";
import type { Block, GrammarAlternative, GrammarRule, Paragraph, Phrasing } from "../../../../document/tree.js";
import { binding, command, environment, tex } from "../../reader/binding.js";
import { normalFont } from "../../reader/font.js";
import { isMarker } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { enableShorthand } from "./shorthand.js";

const MATH_OPERATORS: Record<string, string> = {
  "\\to": "→",
  "\\rightarrow": "→",
  "\\longrightarrow": "⟶",
  "\\Rightarrow": "⇒",
  "\\leftarrow": "←",
  "\\gets": "←",
  "\\equiv": "≡",
};

/** The breaks that `\alt` made, as against those of `\\`. */
const startsAlternative = new WeakSet<Phrasing>();

function dropLeadingSpace(nodes: Phrasing[]): void {
  const start = nodes.findIndex((node) => node.type !== "space" && (node.type !== "text" || node.value.trim() !== ""));
  nodes.splice(0, start < 0 ? nodes.length : start);
  if (nodes[0]?.type === "text") nodes[0].value = nodes[0].value.trimStart();
}

/** Takes the first word off `nodes`. */
function takeOperator(nodes: Phrasing[]): string | undefined {
  dropLeadingSpace(nodes);
  const [first] = nodes;
  if (first?.type !== "text" && first?.type !== "inlineMath") return undefined;
  const [whole = "", word = ""] =
    first.type === "text" ? (/^\s*(\S+)\s*/.exec(first.value) ?? []) : [first.value, first.value];
  first.value = first.value.slice(whole.length);
  if (first.value === "") nodes.shift();
  dropLeadingSpace(nodes);
  return MATH_OPERATORS[word] ?? word;
}

function ruleOf({ children, position }: Paragraph): GrammarRule | undefined {
  const nodes = children.flatMap((node) => (node.type === "styled" && node.style.size ? node.children : [node]));
  const start = nodes.findIndex((node) => !isMarker(node));
  const head = nodes[start];
  if (head?.type !== "placeholder") return undefined;
  const body = nodes.slice(start + 1);
  const operator = takeOperator(body);
  if (operator === undefined) return undefined;
  const alternatives: GrammarAlternative[] = [{ type: "grammarAlternative", children: nodes.slice(0, start) }];
  for (const node of body) {
    if (startsAlternative.has(node)) alternatives.push({ type: "grammarAlternative", children: [] });
    else alternatives.at(-1)!.children.push(node);
  }
  const rule: GrammarRule = { type: "grammarRule", name: plainText(head.children), children: alternatives, position };
  return operator === "::=" ? rule : { ...rule, operator };
}

function asGrammars(blocks: Block[]): Block[] {
  const result: Block[] = [];
  for (const block of blocks) {
    const rule = block.type === "paragraph" ? ruleOf(block) : undefined;
    const last = result.at(-1);
    if (!rule) result.push(block);
    else if (last?.type === "grammar") last.children.push(rule);
    else result.push({ type: "grammar", children: [rule], position: rule.position });
  }
  return result;
}

function beginGrammar(reader: LatexReader): void {
  const { builder, engine } = reader;
  builder.open({ kind: "grammar", onClose: (blocks) => builder.display(...asGrammars(blocks)) });
  engine.set(builder.font, normalFont);
  engine.set(builder.alignment, undefined);
  enableShorthand(reader);
  reader.runTex(tex`\let\alt\gr@alt\let\\\newline\let\gr@display\[\let\gr@enddisplay\]\let\[\gr@open\let\]\gr@close
    \def\syntdiag{\sd@diagram\sd@options}`);
}

export const grammar = binding(() => ({
  lengths: "grammarparsep grammarindent",
  commands: {
    "gr@alt": command("", (reader) => {
      const node: Phrasing = { type: "break" };
      startsAlternative.add(node);
      reader.builder.place([node]);
    }),
  },
  environments: { grammar: environment("", beginGrammar) },
  macros: tex`
    \grammarlabel#1#2{\synt{#1} #2}
    \gr@open(!t[){\IfBooleanTF{#1}\sd@diagram\gr@display}
    \gr@close(!t]){\IfBooleanTF{#1}{\endsd@diagram\par}\gr@enddisplay}
  `,
}));
