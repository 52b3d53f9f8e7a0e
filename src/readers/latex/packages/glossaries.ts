import { stringTokens } from "../../../tex/tokens.js";
import { words } from "../../../tex/words.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, perDocument, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";

export interface Term {
  /** By glossaries' keys: `short`, `long`, `plural`, `description` and so on. */
  fields: Map<string, Argument | undefined>;
  used: boolean;
}

/** `usual` is `full` at the first use, and then `short`. */
export type Form = "usual" | "short" | "long" | "full" | "description";

export const termsOf = perDocument(() => new Map<string, Term>());

export function declare(
  reader: LatexReader,
  label: Argument,
  keys?: Argument,
  own: Record<string, Argument> = {},
): void {
  termsOf(reader).set(label.name, { fields: new Map([...Object.entries(own), ...(keys?.keys ?? [])]), used: false });
}

function pushField(reader: LatexReader, { fields }: Term, names: string, plural: boolean): void {
  const first = (keys: string[]): Argument | undefined => keys.map((key) => fields.get(key)).find(Boolean);
  const pluralKeys = words(names).map((name) => (name === "text" ? "plural" : `${name}plural`));
  const own = plural ? first(pluralKeys) : undefined;
  reader.push(plural && !own ? "#1s" : "#1", (own ?? first(words(names)))?.tokens ?? []);
}

export function pushTerm(reader: LatexReader, term: Term, form: Form, plural: boolean): void {
  const isFull = form === "full" || (form === "usual" && !term.used);
  if (form === "usual") term.used = true;
  if (form === "description") return pushField(reader, term, "description long", false);
  if (form === "long") return pushField(reader, term, "long name", plural);
  if (!isFull) return pushField(reader, term, "short text name", plural);
  if (term.fields.has("first") || !term.fields.has("long")) return pushField(reader, term, "first text name", plural);
  // What is pushed last is read first.
  reader.push(")");
  pushField(reader, term, "short", plural);
  reader.push("\\space(");
  pushField(reader, term, "long", plural);
}

/** The commands that print a term. Each name has a twin that starts with a capital, and capitalises. */
export function uses(form: Form, singulars: string, plurals = ""): Record<string, Definition> {
  const use = (plural: boolean, capital: boolean): Definition =>
    command("s o m", (reader, _star, _options, { name }) => {
      const term = termsOf(reader).get(name);
      if (!term) {
        reader.warnOnce("unknown-term", `the term ${name} is not declared`);
        return { type: "text", value: name };
      }
      pushTerm(reader, term, form, plural);
      if (capital) reader.push("\\MakeUppercase{#1}", Argument.read(reader).tokens);
      return undefined;
    });
  const pairs = (names: string, plural: boolean): [string, Definition][] =>
    (names ? words(names) : []).flatMap((name): [string, Definition][] => [
      [name, use(plural, false)],
      [name[0]!.toUpperCase() + name.slice(1), use(plural, true)],
    ]);
  return Object.fromEntries([...pairs(singulars, false), ...pairs(plurals, true)]);
}

export function marking(used: boolean): Definition {
  return command("m", (reader, labels) => {
    for (const { name } of labels.list) Object.assign(termsOf(reader).get(name) ?? {}, { used });
  });
}

export const resetAll = command("o", (reader) => termsOf(reader).forEach((term) => (term.used = false)));

export const listOfTerms = command("o", (reader) => {
  const terms = [...termsOf(reader)].sort(([one], [another]) => (one.toLowerCase() < another.toLowerCase() ? -1 : 1));
  if (terms.length === 0) return;
  reader.push("\\end{description}");
  for (const [, term] of terms.reverse()) {
    pushField(reader, term, "description long", false);
    reader.push("\\item[{#1}]", (term.fields.get("short") ?? term.fields.get("name"))?.tokens ?? []);
  }
  reader.push("\\begin{description}");
});

export const glossaries = binding(() => ({
  approximate: "setacronymstyle setabbreviationstyle glsaddall glsadd glssetcategoryattribute",
  ignored: {
    "": "makeglossaries makenoidxglossaries glsdisablehyper glsenablehyper",
    o: "glsaddall",
    m: "setacronymstyle setglossarystyle glossarystyle",
    "o m": "glsadd setabbreviationstyle",
    "m m m": "glssetcategoryattribute",
  },
  commands: {
    ...each("newglossaryentry provideglossaryentry", () => command("m m", declare)),
    ...each("newacronym newabbreviation", () =>
      command("o m m m", (reader, keys, label, short, long) => declare(reader, label, keys, { short, long })),
    ),
    ...uses("usual", "gls", "glspl"),
    ...uses("short", "glstext glsname glsentrytext glsentryname glsentryshort acrshort glsxtrshort", "acrshortpl"),
    ...uses("long", "acrlong glsxtrlong glsentrylong", "acrlongpl"),
    ...uses("full", "acrfull glsxtrfull glsfirst", "acrfullpl"),
    ...uses("description", "glsdesc glsentrydesc"),
    glsreset: marking(false),
    glsunset: marking(true),
    glsresetall: resetAll,
    ...each("printglossary printglossaries printnoidxglossaries printunsrtglossary printacronyms", () => listOfTerms),
  },
  macros: tex`
    \glslink(o m m){#3}
    \glsdisp=\glslink
    \loadglsentries(o m){\input{#2}}
  `,
}));

/** The real package keeps the entries and prints their uses. Its lists would need makeindex. */
export const glossariesBackEnd = binding(() => ({
  commands: {
    "@glossary@list": command("m", (reader, { name: type }) => {
      const labels = new Argument(reader, reader.macroBody(`glolist@${type}`)).list.map(({ name }) => name);
      const keyOf = (label: string): string => sourceOf(reader.macroBody(`glo@${label}@sort`)).toLowerCase();
      if (labels.every((label) => !label)) return;
      reader.push(tex`\end{description}`);
      for (const label of labels.filter(Boolean).sort((one, other) => (keyOf(one) < keyOf(other) ? 1 : -1)))
        reader.push(tex`\item[\glsentryname{#1}]\glsentrydesc{#1}`, stringTokens(label));
      reader.push(tex`\@top@heading{\csname @glotype@#1@title\endcsname}\begin{description}`, stringTokens(type));
    }),
    ...each("printglossary printnoidxglossary printunsrtglossary", () =>
      command("o", (reader, options) => {
        const [type, title] = ["type", "title"].map((key) => options?.keys.get(key)?.tokens);
        const named = title ? tex`\@namedef{@glotype@#1@title}{#2}` : "";
        reader.push(tex`{${named}\@glossary@list{#1}}`, type ?? stringTokens("main"), title ?? []);
      }),
    ),
  },
}));
