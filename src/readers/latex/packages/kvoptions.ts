import { binding, tex } from "../reader/binding.js";

export const kvoptions = binding(() => ({
  approximate: "DeclareDefaultOption",
  requires: ["keyval", "ltxcmds"],
  ignored: { m: "DeclareDefaultOption DeclareLocalOption DeclareLocalOptions", "o m m": "DisableKeyvalOption" },
  macros: tex`
    \SetupKeyvalOptions#1{\setkeys*{@kvo}{#1}}
    \KV@@kvo@family#1{\expandafter\xdef\csname @kvo@family@\@currname\endcsname{#1}}
    \KV@@kvo@prefix#1{\expandafter\xdef\csname @kvo@prefix@\@currname\endcsname{#1}}
    \@kvo@family{\@ifundefined{@kvo@family@\@currname}{\@currname}{\csname @kvo@family@\@currname\endcsname}}
    \@kvo@prefix{\@ifundefined{@kvo@prefix@\@currname}{\@currname @}{\csname @kvo@prefix@\@currname\endcsname}}
    \@kvo@key#1#2#3{\expanded{\noexpand\define@key{\@kvo@family}{#1}\unexpanded{#2}{#3}}}
    \DeclareBoolOption(O{false} m){\expandafter\newif\csname if\@kvo@prefix#2\endcsname\csname\@kvo@prefix#2#1\endcsname
      \@kvo@key{#2}{[true]}{\noexpand\csname\@kvo@prefix#2##1\noexpand\endcsname}}
    \DeclareComplementaryOption#1#2{\@kvo@key{#1}{[true]}{\noexpand\csname\@kvo@prefix#2false\noexpand\endcsname}}
    \DeclareStringOption(O{} m O{}){\@namedef{\@kvo@prefix#2}{#1}\@kvo@key{#2}{[{#3}]}{\noexpand\@namedef{\@kvo@prefix#2}{##1}}}
    \DeclareVoidOption#1#2{\@kvo@key{#1}{[]}{\unexpanded{#2}}}
    \ProcessKeyvalOptions{\@ifstar{\@process@keyval\@kvo@family}\@process@keyval}
    \ProcessLocalKeyvalOptions=\ProcessKeyvalOptions
  `,
}));
