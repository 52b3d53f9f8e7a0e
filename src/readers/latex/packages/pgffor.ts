import { nextNonSpace, readArgument } from "../../../tex/arguments.js";
import { END, isNamed, nameOf, other, splitTokens, stringTokens, unbraced, type Tokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

/** The items of a list, with `1,3,...,9` written out. */
function listItems(reader: LatexReader, list: Argument): Tokens[] {
  const items: Tokens[] = [];
  const given = list.list;
  given.forEach((item, index) => {
    if (item.raw !== "...") return void items.push(unbraced(item.tokens));
    const [before, from, to] = [index - 2, index - 1, index + 1].map((at) => Number(given[at]?.name));
    const step = Number.isNaN(before) ? Math.sign(to! - from!) : from! - before!;
    for (let value = from! + step; step !== 0 && (to! - value) * Math.sign(step) > 1e-6; value += step) {
      reader.engine.spend(20);
      items.push(stringTokens(String(Number(value.toFixed(5)))));
    }
  });
  return items;
}

function forEach(reader: LatexReader): void {
  const { engine } = reader;
  const variables: Tokens[] = [];
  for (
    let token = nextNonSpace(engine), brackets = 0;
    brackets > 0 || nameOf(token) !== "n" || isNamed(token);
    token = nextNonSpace(engine)
  ) {
    if (token === END) engine.fail("runaway-argument", '\\foreach has no "in"');
    if (isNamed(token) && brackets === 0) variables.push([token]);
    brackets += Number(token === other("[")) - Number(token === other("]"));
  }
  const list = readArgument(engine);
  const items = listItems(
    reader,
    new Argument(reader, list.length === 1 && isNamed(list[0]!) ? reader.macroBody(list[0]!) : list),
  );
  const body = readArgument(engine);
  for (const item of items.toReversed()) {
    const values = variables.length > 1 ? splitTokens(item, other("/")) : [item];
    const assign = engine.action(() =>
      variables.forEach(([name = END], index) => reader.setMacro(name, values[index] ?? values.at(-1)!)),
    );
    reader.push(tex`\begingroup#1#2\endgroup`, [assign], body);
  }
}

export const pgffor = binding(() => ({ commands: { foreach: command("", forEach) } }));
