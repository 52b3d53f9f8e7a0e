import { binding, tex } from "../reader/binding.js";

export const refstyle = binding(() => ({
  approximate: "newref",
  ignored: { "m m": "newref" },
  macros: tex`
    \secref(s o m){\S\ref{sec:#3}}
    \Secref(s o m){Section~\ref{sec:#3}}
    \figref(s o m){figure~\ref{fig:#3}}
    \Figref(s o m){Figure~\ref{fig:#3}}
    \tabref(s o m){table~\ref{tab:#3}}
    \Tabref(s o m){Table~\ref{tab:#3}}
    \seclabel#1{\label{sec:#1}}
    \figlabel#1{\label{fig:#1}}
    \tablabel#1{\label{tab:#1}}
  `,
}));
