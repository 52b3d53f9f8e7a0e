/** The syntax package's `<nonterminal>`, `"literal"` and `` `quoted literal' ``. */
import { plainText } from "../../../../document/text.js";
import { primitive } from "../../../../tex/meaning.js";
import {
  ACTIVE,
  activeCharacter,
  categoryOf,
  codeOf,
  controlSequence,
  END,
  isActive,
  isNamed,
  LETTER,
  nameOf,
  other,
  OTHER,
  PAR,
  SPACE,
  SPACER,
  type Token,
} from "../../../../tex/tokens.js";
import { scoped, tex } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { typedCharacter } from "../../reader/typed-characters.js";

/** Whether items are stations of a railroad diagram. */
export const inDiagram = scoped(false);

const ESCAPED = new Map([
  ["\\", "\\"],
  [">", ">"],
  ["'", "'"],
  ['"', '"'],
  [" ", "␣"],
]);
const FORMS = [
  { open: "<", close: ">", template: tex`\synt{#1}` },
  { open: '"', close: '"', template: tex`\lit*{#1}` },
  { open: "`", close: "'", template: tex`\lit{#1}` },
];

function literally(token: Token): Token {
  if (isNamed(token) && !isActive(token))
    return ESCAPED.has(nameOf(token)) ? other(ESCAPED.get(nameOf(token))!) : token;
  return categoryOf(token) === LETTER || categoryOf(token) === SPACER ? token : other(nameOf(token));
}

/** Text up to `close`, on this line, in which only the backslash is special. */
export function readAbbreviated(reader: LatexReader, close: string): Token[] {
  const { engine } = reader;
  const tokens: Token[] = [];
  engine.beginGroup();
  engine.setCategory("{}$&#^_~%\r", OTHER);
  engine.setCategory(" ", SPACER);
  for (let token = engine.input.next(); typedCharacter(token) !== close; token = engine.input.next()) {
    if (token === END || token === PAR || typedCharacter(token) === "\r") {
      reader.report("warning", "unclosed-verbatim", `this syntactic item has no closing ${close}`, {
        hint: "it was ended at the end of the line.",
      });
      engine.input.push(token === PAR ? PAR : SPACE);
      break;
    }
    tokens.push(literally(token));
  }
  engine.endGroup();
  return tokens;
}

/** Makes the abbreviations work until the current group ends. */
export function enableShorthand(reader: LatexReader): void {
  const { engine, builder } = reader;
  for (const { open, close, template } of FORMS) {
    engine.define(
      activeCharacter(open.charCodeAt(0)),
      primitive(open, () => {
        if (builder.formula && open === "<") return builder.type(open);
        const tokens = readAbbreviated(reader, close);
        if (!inDiagram(reader).value) return reader.push(template, tokens);
        const text = plainText(reader.phrasing([controlSequence("ttfamily"), ...tokens]));
        builder.place([{ type: "railroad", track: { kind: open === "<" ? "nonterminal" : "terminal", text } }]);
      }),
    );
  }
  engine.define(
    activeCharacter(124),
    primitive("|", () => builder.type("|")),
  );
  engine.setCategory('<"`|', ACTIVE);
}

/** Tokens that were read before the abbreviations were on, as they would have been read after. */
export function withShorthand(tokens: readonly Token[]): Token[] {
  return tokens.map((token) =>
    categoryOf(token) === OTHER && '<"`'.includes(nameOf(token)) ? activeCharacter(codeOf(token)) : token,
  );
}
