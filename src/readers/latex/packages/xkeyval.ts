import { binding, tex } from "../reader/binding.js";

export const xkeyval = binding(() => ({
  approximate: "presetkeys",
  requires: ["keyval"],
  ignored: { "o m m m": "presetkeys", "o m m": "disable@keys" },
  macros: tex`
    \define@cmdkey(O{KV} m O{cmd#1@#2@} m o m){\IfValueTF{#5}{\define@key[#1]{#2}{#4}[{#5}]}{\define@key[#1]{#2}{#4}}{\@namedef{#3#4}{##1}#6}}
    \define@boolkey(t+ O{KV} m O{#2@#3@} m O{true} m){\expandafter\newif\csname if#4#5\endcsname
      \define@key[#2]{#3}{#5}[#6]{\csname#4#5##1\endcsname#7}\IfBooleanT{#1}\@gobble}
    \define@choicekey(s t+ O{KV} m m O{} m o m){\IfValueTF{#8}{\define@key[#3]{#4}{#5}[{#8}]}{\define@key[#3]{#4}{#5}}
      {\@choice@bins{##1}{#7}#6\@tempa\@tempb\@nil#9}\IfBooleanT{#2}\@gobble}
    \@choice@bins#1#2#3#4#5\@nil{\edef#3{#1}\count@\z@\@for\@choice:=#2\do{\edef\@choice{\expandafter\@trim@spaces\expandafter{\@choice}}
      \ifx\@choice#3\edef#4{\the\count@}\fi\advance\count@\@ne}}
    \DeclareOptionX{\@ifstar\@gobble\@declare@option@x}
    \@declare@option@x(o D<>{\@currname.\@currext} m O{}){\define@key{#2}{#3}[{#4}]}
    \ExecuteOptionsX(o D<>{\@currname.\@currext} o){\setkeys{#2}}
    \ProcessOptionsX(s o D<>{\@currname.\@currext} o){\@process@keyval{#3}}
  `,
}));
