import { linkOptions } from "../kernel/design/links.js";
import { labelOf, referenceCommand } from "../kernel/references.js";
import { binding, command, each, tex } from "../reader/binding.js";
import { link, reference } from "../reader/nodes.js";
import { addressOf } from "./url.js";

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
      linkOptions(reader).push(options);
      const language = options.keys.get("pdflang")?.raw;
      if (language && /^[a-z]{2,3}(-\w+)*$/i.test(language)) reader.meta.language = language;
    }),
    href: command("o v m", (reader, _options, address, shown) => link(addressOf(reader, address), shown.nodes)),
    "@hyperref@label": command("m m", (reader, label, shown) => reference(labelOf(reader, label), "text", shown.nodes)),
    hyperlink: command("m m", (reader, name, shown) => ({
      ...reference(`target:${labelOf(reader, name)}`, "text", shown.nodes),
      optional: true,
    })),
    hypertarget: command("m m", (reader, name, shown) => {
      reader.engine.input.pushAll(shown.tokens);
      return { type: "anchor", label: `target:${labelOf(reader, name)}` };
    }),
    autoref: referenceCommand("named"),
    ...each("nameref Nameref", () => referenceCommand("title")),
  },
  defaults: tex`
    \pdfstringdef#1#2{\def#1{#2}}
    \hyperpage#1{#1}
  `,
  macros: tex`
    \hyperref(o){\IfValueTF{#1}{\@hyperref@label{#1}}\@hyperref@address}
    \@hyperref@address#1#2#3{\href{#1}}
    \hyperdef#1#2{\hypertarget{#1.#2}}
    \autopageref(s m){page~\pageref{#2}}
    \hyper@@link(O{} m m m){\IfBlankTF{#2}{\hyperlink{#3}{#4}}{\href{#2}{#4}}}
    \texorpdfstring#1#2{#1}
    \Acrobatmenu#1#2{#2}
    \@currentHref{}
  `,
}));
