import { tokenize } from "../../../tex/tokenizer.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";
import { code, link } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

/** An address as typed, less TeX's escapes. Macros in it are expanded, where they are defined. */
export function addressOf(reader: LatexReader, typed: Argument): string {
  const plain = typed.raw.replace(/\\([#%&_~$])/g, "$1").replace(/\\(?:string|textasciitilde) ?(?=~)/g, "");
  const expanded = plain.replace(/\\([A-Za-z@]+) ?(?:\{\})?/g, (whole, name: string) =>
    reader.isDefined(name) ? reader.quietly(() => reader.textOf(tokenize(`\\${name}`))) : whole,
  );
  return expanded.trim();
}

export const url = binding(() => ({
  ignored: { m: "urlstyle", "": "UrlFont UrlBreaks UrlBigBreaks UrlNoBreaks UrlOrds UrlSpecials" },
  lengths: "Urlmuskip",
  commands: {
    url: command("v", (reader, typed) => {
      const address = addressOf(reader, typed);
      return /^[a-z][\w+.-]*:|^www\./i.test(address)
        ? link(address.replace(/^www\./, "https://www."), [code(address)])
        : code(address);
    }),
    path: command("v", (_, typed) => code(typed.raw)),
    nolinkurl: command("v", (reader, typed) => code(addressOf(reader, typed))),
  },
  defaults: tex`
    \url@=\url
    \hyper@normalise(m v){#1{#2}}
  `,
  macros: tex`
    \DeclareUrlCommand#1#2{\let#1\path}
    \urldef#1#2#3{\def#1{#2{#3}}}
  `,
}));
