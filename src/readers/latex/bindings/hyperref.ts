import { tokenize } from "../../../tex/tokenizer.js";
import type { Argument } from "../argument.js";
import { binding, command, each, tex } from "../binding.js";
import { labelOf, referenceCommand } from "../kernel/references.js";
import { code, link, reference } from "../nodes.js";
import type { LatexReader } from "../reader.js";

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
  macros: tex`
    \DeclareUrlCommand#1#2{\let#1\path}
    \url@=\url
    \hyper@normalise(m v){#1{#2}}
    \urldef#1#2#3{\def#1{#2{#3}}}
  `,
}));

export const hyperref = binding(() => ({
  requires: ["url", "color"],
  counters: "Hfootnote",
  ignored: {
    "": "phantomsection HyperFirstAtBeginDocument NoHyper endNoHyper",
    m: "hyperbaseurl pdfstringdefDisableCommands setpdflinkmargin Hy@raisedlink bookmarksetup BookmarkAtEnd hyperlinkfileprefix",
    "o m m": "pdfbookmark",
    "m m": "currentpdfbookmark subpdfbookmark belowpdfbookmark",
    "o m": "bookmark",
    "s o m": "MakeLinkTarget",
  },
  commands: {
    hypersetup: command("m", (reader, options) => {
      const language = options.keys.get("pdflang")?.raw;
      if (language && /^[a-z]{2,3}(-\w+)*$/i.test(language)) reader.meta.language = language;
    }),
    href: command("o v m", (reader, _options, address, shown) => link(addressOf(reader, address), shown.nodes)),
    "@hyperref@label": command("m m", (reader, label, shown) => reference(labelOf(reader, label), "text", shown.nodes)),
    hyperlink: command("m m", (reader, name, shown) => ({
      ...reference(`target:${labelOf(reader, name)}`, "text", shown.nodes),
      optional: true,
    })),
    hypertarget: command("m m", (reader, name, shown) => [
      { type: "anchor", label: `target:${labelOf(reader, name)}` },
      ...shown.nodes,
    ]),
    autoref: referenceCommand("named"),
    ...each("nameref Nameref", () => referenceCommand("title")),
  },
  macros: tex`
    \hyperref(o){\IfValueTF{#1}{\@hyperref@label{#1}}\@hyperref@address}
    \@hyperref@address#1#2#3{\href{#1}}
    \hyperdef#1#2{\hypertarget{#1.#2}}
    \autopageref(s m){page~\pageref{#2}}
    \texorpdfstring#1#2{#1}
    \pdfstringdef#1#2{\def#1{#2}}
    \hyperpage#1{#1}
    \Acrobatmenu#1#2{#2}
    \@currentHref{}
  `,
}));
