/** expl3's category codes. */
import type { Engine } from "../../../../tex/engine.js";
import { Cell, CellTable } from "../../../../tex/scopes.js";
import { plainCategory, type Syntax } from "../../../../tex/state.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { ALIGNMENT_TAB, IGNORED, LETTER, OTHER, SPACER, SUPERSCRIPT, type Tokens } from "../../../../tex/tokens.js";

const CATEGORIES: Record<string, number> = {
  "\t": IGNORED,
  " ": IGNORED,
  '"': OTHER,
  "&": ALIGNMENT_TAB,
  ":": LETTER,
  "^": SUPERSCRIPT,
  _: LETTER,
  "|": OTHER,
  "~": SPACER,
};

let builtInSyntax: Syntax | undefined;

/** Tokenizes expl3 code of dtxkit's own, in which `@` is a letter too. */
export function explTokens(source: string): Tokens {
  return tokenize(
    source,
    (builtInSyntax ??= {
      categories: new CellTable((code) =>
        code === 64 ? LETTER : (CATEGORIES[String.fromCodePoint(code)] ?? plainCategory(code)),
      ),
      endLineChar: new Cell(-1),
    }),
  );
}

/** While the syntax is on: what to restore. */
function saved({ state }: Engine): Cell<[Cell<number>, number][] | undefined> {
  return state.cell("before expl3", undefined);
}

export function syntaxIsOn(engine: Engine): boolean {
  return saved(engine).value !== undefined;
}

export function switchSyntax(engine: Engine, on: boolean): void {
  const { categories, endLineChar } = engine.state;
  const before = saved(engine);
  const settings = Object.entries(CATEGORIES).map(([character, category]): [Cell<number>, number] => [
    categories.at(character.charCodeAt(0)),
    category,
  ]);
  settings.push([endLineChar, 32]);
  const wanted = on ? settings : (before.value ?? []);
  engine.set(before, on ? (before.value ?? settings.map(([cell]) => [cell, cell.value])) : undefined);
  for (const [cell, value] of wanted) engine.set(cell, value);
}
