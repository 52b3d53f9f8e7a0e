import type { Position } from "unist";
import type { Block, Described, Phrasing } from "../../document/tree.js";

export const describedCategories = ["macro", "environment", "function", "variable", "option"];

/**
 * The item that a line such as `::: macro \greet[<style>]{<name>}` describes.
 * A passage that holds code is where the item is defined.
 */
export function describe(category: string, line: string, blocks: Block[], position: Position | undefined): Described {
  const calls = line.replace(/^`(.*)`$/, "$1").split(category === "macro" ? /, +(?=\\)/ : /, +(?=[^\s,()]+(?:, |$))/);
  const names = calls.map((call) => nameIn(call, category));
  const role = blocks.some(({ type }) => type === "codeChunk") ? "definition" : "description";
  const bare = role === "definition" && calls.every((call, index) => call === names[index]);
  const syntax = calls.flatMap((call, index): Block[] => {
    const name = names[index] ?? call;
    if (bare) return [];
    const whole = category === "environment" ? `\\begin{${name}}${call.slice(name.length)} … \\end{${name}}` : call;
    return [{ type: "syntax", children: withPlaceholders(whole, position), position }];
  });
  return {
    type: "described",
    role,
    layout: bare ? "margin" : "synopsis",
    names: names.map((name) => ({ name, category })),
    children: [...syntax, ...blocks],
    position,
  };
}

function nameIn(call: string, category: string): string {
  const pattern =
    category === "macro"
      ? /^\\(?:[\p{L}@_:]+|.)|^[^\s{[(<]+/u
      : category === "option"
        ? /^[^={[(<]*[^\s={[(<]/
        : /^[^\s={[(<]+/;
  return pattern.exec(call)?.[0] ?? call;
}

function withPlaceholders(call: string, position: Position | undefined): Phrasing[] {
  return call.split(/<([^<>]+)>/).flatMap((value, index): Phrasing[] => {
    if (index % 2) return [{ type: "placeholder", children: [{ type: "text", value, position }], position }];
    return value ? [{ type: "inlineCode", value, position }] : [];
  });
}
