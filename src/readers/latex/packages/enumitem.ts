/** enumitem, enumerate and paralist. */
import {
  braced,
  categoryOf,
  controlSequence,
  depthChange,
  isNamed,
  LETTER,
  nameOf,
  other,
  OTHER,
  stringTokens,
  type Tokens,
} from "../../../tex/tokens.js";
import { beginList, endList, enumerationStyle } from "../kernel/lists.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, environment, ignore, perDocument, type Environment } from "../reader/binding.js";
import { counterValue, setCounter } from "../reader/counters.js";
import { install } from "../reader/install.js";
import type { LatexReader } from "../reader/reader.js";

const NUMBER_STYLES: Record<string, string> = { 1: "arabic", a: "alph", A: "Alph", i: "roman", I: "Roman" };
const CHANGES_TEXT = /^(label\*|ref|before\*?|after\*?|first\*?|series|itemjoin\*?)$/;
const STAR = other("*");
const presets = perDocument(() => new Map<string, Argument[]>());
const lastNumbers = perDocument(() => new Map<string, number>());

/** A label such as `(a)`, in which the first 1, a, A, i or I outside braces is the number. */
function shortLabel(pattern: Tokens, counter: string): Tokens {
  let depth = 0;
  let found = false;
  return pattern.flatMap((token) => {
    depth += depthChange(token);
    const style =
      depth === 0 && !found && [LETTER, OTHER].includes(categoryOf(token)) ? NUMBER_STYLES[nameOf(token)] : undefined;
    found ||= style !== undefined;
    return style ? [controlSequence(style), ...braced(stringTokens(counter))] : [token];
  });
}

function starredLabel(pattern: Tokens, counter: string): Tokens {
  return pattern.flatMap((token, index) =>
    token === STAR && isNamed(pattern[index - 1] ?? STAR) ? braced(stringTokens(counter)) : [token],
  );
}

function listOf(kind: string, name = kind): Environment {
  return environment(
    "o",
    (reader, given) => {
      const keys = new Map(
        [...(presets(reader).get(name) ?? []), ...(given ? [given] : [])].flatMap(({ pairs }) => pairs),
      );
      const unheeded = [...keys.keys()].find((key) => CHANGES_TEXT.test(key));
      if (unheeded || /\*$|inpara/.test(name))
        reader.approximated(unheeded ? `the key ${unheeded} of a list` : `the inline list ${name}`);
      if (kind.startsWith("description")) return beginList(reader, { kind: "description" });
      const first = given?.list[0];
      const isShort =
        first && !first.raw.includes("=") && !/^(no\w+|resume\*?|wide|widest|left|fullwidth)$/.test(first.raw);
      if (kind.startsWith("itemize"))
        return beginList(reader, { kind: "bullet", label: isShort ? first.tokens : keys.get("label")?.tokens });
      const style = enumerationStyle(reader);
      const { counter } = style;
      const pattern = keys.get("label");
      const label = isShort ? shortLabel(first.tokens, counter) : pattern && starredLabel(pattern.tokens, counter);
      beginList(reader, { ...style, label: label ?? style.label });
      const resumed = keys.has("resume") || keys.has("resume*") ? lastNumbers(reader).get(name) : undefined;
      setCounter(reader, counter, resumed ?? (keys.get("start")?.integer ?? 1) - 1);
    },
    (reader: LatexReader) => {
      if (kind.startsWith("enumerate"))
        lastNumbers(reader).set(name, counterValue(reader, reader.macroText("@enumctr") || "enumi"));
      endList(reader);
    },
  );
}

export const enumitem = binding(() => ({
  lengths: "labelindent pltopsep plpartopsep plitemsep plparsep",
  ignored: {
    "o m": "setitemize setenumerate setdescription",
    m: "setlistdepth restartlist",
    "m m": "SetEnumitemKey SetLabelAlign",
    "": "firmlists tightlist",
  },
  commands: {
    setlist: command("s o m", (reader, _star, names, options) => {
      const list = names?.list.map(({ name }) => name) ?? [];
      // Settings for one level of nesting would otherwise reach them all.
      const isForLevel = list.some((name) => Number(name) > 1);
      if ((isForLevel || list.length === 0) && options.keys.has("label"))
        reader.approximated("a label for one level of lists");
      if (isForLevel) return;
      for (const name of list) presets(reader).set(name, [...(presets(reader).get(name) ?? []), options]);
    }),
    ...each("newlist renewlist", () =>
      command("m m m", (reader, { name }, kind) =>
        install(reader, { environments: { [name]: listOf(kind.name, name) } }),
      ),
    ),
  },
  environments: {
    ...each("itemize itemize* compactitem asparaitem inparaitem", (name) => listOf("itemize", name)),
    ...each("enumerate enumerate* compactenum asparaenum inparaenum", (name) => listOf("enumerate", name)),
    ...each("description description* compactdesc asparadesc inparadesc", (name) => listOf("description", name)),
  },
}));

/** It would take LaTeX's own `\item` apart to place a description's label, which is the writers' to do. */
export const enumitemBackEnd = binding(() => ({
  commands: { "enit@postlabel": ignore("") },
}));
