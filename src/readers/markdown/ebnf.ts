/** A fenced `ebnf` block, in the notation of ISO, of the W3C or of plain BNF. */
import type { Position } from "unist";
import type { Block, Code, DefinitionItem, GrammarRule, Phrasing, Track } from "../../document/tree.js";
import { limitExceeded } from "../../host/limits.js";
import type { Context } from "./context.js";
import { EbnfError, parseTrack, tokenize, type Token } from "./ebnf-tracks.js";

interface Rule {
  name: Token;
  operator: string;
  body: Token[];
}

/** A grammar, then a diagram for each rule. The word `grammar` or `railroad` after `ebnf` asks for one of them alone. */
export function readEbnf(node: Code, context: Context): Block[] | undefined {
  const position = context.positionOf(node);
  const at = (token: Token): Position | undefined => {
    const point = position && {
      line: position.start.line + token.line,
      column: position.start.column + token.column - 1,
    };
    return point && { ...position, start: point, end: point };
  };
  try {
    const rules = splitRules(tokenize(node.value));
    const tooDeep = (token: Token): Error => limitExceeded(context.host.limits, "nesting", context.placeAt(at(token)));
    const diagrams = rules.map((rule) =>
      diagram(rule, parseTrack(rule.body, context.host.limits.nesting, tooDeep), at(rule.name)),
    );
    const wanted = node.meta?.trim();
    const blocks: Block[] = [];
    if (wanted !== "railroad")
      blocks.push({ type: "grammar", children: rules.map((rule) => grammarRule(rule, at(rule.name))), position });
    if (wanted !== "grammar") blocks.push({ type: "definitionList", children: diagrams, position });
    return rules.length > 0 ? blocks : undefined;
  } catch (error) {
    if (!(error instanceof EbnfError)) throw error;
    context.report("warning", "ebnf-syntax", error.message, at(error.token), "the block is shown as code.");
    return undefined;
  }
}

function splitRules(tokens: Token[]): Rule[] {
  const rules: Rule[] = [];
  let leading: Token[] = [];
  let open: Rule | undefined;
  for (const [index, token] of tokens.entries()) {
    const next = tokens[index + 1];
    if (token.kind === "name" && next?.kind === "defines") {
      rules.push((open = { name: token, operator: next.text, body: leading }));
      leading = [];
    } else if (token.kind === "defines" && tokens[index - 1] === open?.name) continue;
    else if (token.kind === "end") open = undefined;
    else if (open) open.body.push(token);
    else if (token.kind === "comment") (rules.at(-1)?.body ?? leading).push(token);
    else throw new EbnfError("a rule must start with a name and ::= or =", token);
  }
  return rules;
}

const named = (value: string, position: Position | undefined): Phrasing => ({
  type: "placeholder",
  children: [{ type: "text", value, position }],
  position,
});

function diagram(rule: Rule, track: Track, position: Position | undefined): DefinitionItem {
  return {
    type: "definitionItem",
    children: [
      { type: "definitionTerm", children: [named(rule.name.text, position)], position },
      { type: "paragraph", children: [{ type: "railroad", track, position }], position },
    ],
    position,
  };
}

function grammarRule({ name, operator, body }: Rule, position: Position | undefined): GrammarRule {
  const alternatives: Phrasing[][] = [[]];
  let depth = 0;
  for (const { kind, text } of body) {
    if (kind === "open") depth++;
    if (kind === "close") depth--;
    const current = alternatives.at(-1) ?? [];
    if (kind === "or" && depth === 0) {
      alternatives.push([]);
      continue;
    }
    if (kind === "comma") continue;
    if (current.length > 0 && kind !== "repeat") current.push({ type: "text", value: " ", position });
    if (kind === "name") current.push(named(text, position));
    else if (kind === "literal")
      current.push({ type: "inlineCode", value: text.includes('"') ? `'${text}'` : `"${text}"`, position });
    else if (kind === "class") current.push({ type: "inlineCode", value: text, position });
    else if (kind === "comment" || kind === "special")
      current.push({
        type: "emphasis",
        children: [{ type: "text", value: kind === "comment" ? `(${text})` : text, position }],
        position,
      });
    else current.push({ type: "text", value: text, position });
  }
  const children = alternatives.map((children) => ({ type: "grammarAlternative", children, position }) as const);
  return { type: "grammarRule", name: name.text, operator, children, position };
}
